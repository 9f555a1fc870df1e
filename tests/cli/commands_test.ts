import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pluginFiles } from "../support/clock.ts";
import { tempDir } from "../support/files.ts";
import { decodePng, inkBox } from "../support/pictures.ts";
import { runMain } from "../support/process.ts";

Deno.test("render prints the cells, writes the picture, and stores nothing", async () => {
  using dir = tempDir();
  const [out, data] = [join(dir.path, "a.png"), join(dir.path, "data")];
  const { code, stdout } = await runMain([
    ...["render", "20", "--facts", '{"prices": {"EUR": 59100}}', "--currency", "eur"],
    ...["--set", "suffixPrice=true", "--out", out, "--size", "800x480", "--data-dir", data],
  ]);
  assert.deepEqual([code, stdout], [0, '["BTC/EUR","€","5","9",".","1","K"]\n']);
  const picture = decodePng(Deno.readFileSync(out));
  assert.ok(picture.width === 800 && picture.height === 480 && inkBox(picture));
  assert.ok(!existsSync(data));
});

Deno.test("settings can be set, read, exported and imported while the clock is stopped", async () => {
  using dir = tempDir();
  const settings = (folder: string, ...args: string[]) =>
    runMain(["settings", ...args, "--data-dir", join(dir.path, folder)]);
  const file = join(dir.path, "export.json");
  await settings("a", "set", "fontName=inter", "httpAuthUser=007", "httpAuthPass=hunter2");
  await settings("a", "export", file);
  assert.doesNotMatch(Deno.readTextFileSync(file), /httpAuthPass|scrypt/);
  assert.equal((await settings("b", "import", file)).code, 0);
  assert.partialDeepStrictEqual(JSON.parse((await settings("b", "get")).stdout), {
    fontName: "inter",
    httpAuthUser: "007",
    httpAuthPassSet: false,
  });
});

Deno.test("a currency that no feed has offered yet is read back as it was set", async () => {
  using dir = tempDir();
  await runMain(["settings", "set", "actCurrencies=usd,brl", "--data-dir", dir.path]);
  const { stdout } = await runMain(["settings", "get", "actCurrencies", "--data-dir", dir.path]);
  assert.equal(stdout, '["USD","BRL"]\n');
});

Deno.test("a plugin that wants an option or a command that is taken is named, and stops nothing", async () => {
  const wishes = { flags: { port: "" }, commands: { render: { help: "", module: "mod.ts" } } };
  using dir = tempDir(pluginFiles({ id: "pushy", kind: "service", ...wishes }, ""));
  const { code, stderr } = await runMain([
    "render",
    "0",
    "--plugins",
    dir.path,
    "--trust",
    "pushy",
  ]);
  assert.equal(code, 0);
  assert.match(stderr, /pushy cannot add --port .*\n.*pushy cannot add render /);
});

const MISTAKES: [args: string[], message: RegExp][] = [
  [["rendr"], /no command "rendr"\. Did you mean "render"\?/],
  [["--panels", "6"], /from 7 to 32/],
  [["--set", "fontname=inter"], /Did you mean "fontName"\?/],
  [["--display", "pgn:a.png"], /no display is called "pgn"; choose from .*png/],
  [["--config", "missing.yaml"], /Cannot read missing\.yaml: No such file/],
  [["--set", "hostname=kitchen"], /hostname can be read, but not set/],
  [["--data-dir", ""], /cannot be empty/],
  [["render", "3", "--at", "2026-02-30T10:00Z"], /is not a time/],
  [["render", "0", "--out", "-"], /--out takes a file/],
  [["render", "tikker"], /Did you mean "ticker"\?/],
  [["render", "0", "--facts", "{"], /--facts is not JSON/],
  [["settings", "get", "httpAuthPass"], /is a secret/],
];

Deno.test("a mistake gets one line that names it, and exit code 2", async () => {
  using dir = tempDir();
  for (const [args, message] of MISTAKES) {
    const { code, stderr } = await runMain([...args, "--data-dir", dir.path]);
    assert.match(stderr, message);
    assert.deepEqual([code, stderr.split("\n").length], [2, 2], stderr);
  }
});
