import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { FONT_NAMES, fontFiles } from "../../core/epd/fonts.ts";
import { pluginFiles } from "../support/clock.ts";
import { ROOT, tempDir } from "../support/files.ts";
import { runMain, spawn } from "../support/process.ts";
import { testWith } from "../support/requires.ts";
import { newSigner } from "./signing.ts";

const screen = (code = "") =>
  pluginFiles({ id: "mine", kind: "screen" }, `${code}\nexport default { render: () => [] };`);

/** The paths in the table of contents that `deno compile` writes, as JSON after its length. */
function embeddedFiles(file: string) {
  const bytes = readFileSync(file);
  const start = bytes.lastIndexOf('\0[{"') + 1;
  const end = start + Number(bytes.readBigUInt64LE(start - 8));
  const paths = (entries, parent = "") =>
    entries.flatMap(({ Dir, File }) => Dir ? paths(Dir.e, `${parent}${Dir.n}/`) : parent + File?.n);
  return paths(JSON.parse(bytes.toString("utf8", start, end))) as string[];
}

// Deno itself stands in for the runtime that `deno compile` would download, so the file cannot run.
Deno.test("deno compile embeds every module and asset, and no test, key or test package", async () => {
  const files = {
    ...screen('import "../_shared/help.ts";'),
    "_shared/help.ts": "",
    "mine/logo.png": "picture",
    "mine/mod_test.ts": "",
    "mine/.env": "",
    "mine/update.key": (await newSigner()).pem,
    "notes.txt": "",
  };
  using dir = tempDir(files);
  const options = { cwd: dir.path, env: { DENORT_BIN: Deno.execPath() } };
  const args = ["--out", "kiosk", "--plugins", ".", "--trust", "mine", "--release", "4.5"];
  const { code, stderr } = await runMain(["compile", ...args], options);
  assert.equal(code, 0, stderr);

  const embedded = embeddedFiles(join(dir.path, "kiosk"));
  const source = ["cli", "core", "plugins", "screens"].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).map((name) => `${folder}/${name}`)
  ).filter((path) => statSync(join(ROOT, path)).isFile() && !/_test\.ts$|\/\./.test(path));
  const assets = [
    ...FONT_NAMES.flatMap(fontFiles).map(({ pathname }) => pathname.split("/").at(-1)),
    "canvaskit-wasm/bin/canvaskit.wasm",
  ];
  assert.deepEqual(source.filter((path) => !embedded.includes(path)), []);
  assert.deepEqual(assets.filter((end) => !embedded.some((path) => path.endsWith(`/${end}`))), []);
  assert.deepEqual(embedded.filter((path) => /\/(playwright-core|fast-check)\//.test(path)), []);
  assert.deepEqual(embedded.filter((path) => path.startsWith("kiosk/")).sort(), [
    "kiosk/label.json",
    "kiosk/plugins/0/_shared/help.ts",
    "kiosk/plugins/0/mine/logo.png",
    "kiosk/plugins/0/mine/mod.ts",
    "kiosk/plugins/0/mine/plugin.yaml",
    "kiosk/presets.json",
  ]);

  const signed = await runMain(["update", "sign", "kiosk", "--key", "mine/update.key"], options);
  assert.match(signed.stdout, new RegExp(`version 4.5 for ${Deno.build.target}`));
});

Deno.test("compile refuses in one line what would fail on the wall, and keeps the earlier file", async () => {
  const inside = (folder: string, files: Record<string, string>) =>
    Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]);
  using dir = tempDir(Object.fromEntries([
    ["out/kiosk", "earlier"],
    ...inside("good", screen()),
    ...inside("linked", screen()),
    ...inside("stray", { ...screen('import "../near.ts";'), "near.ts": "" }),
    ["broken/mine/plugin.yaml", "id: mine"],
  ]));
  Deno.symlinkSync(join(dir.path, "out/kiosk"), join(dir.path, "linked/mine/secret"));
  const cases: [string, RegExp][] = [
    ["--plugins good", /add --trust mine/],
    [
      "--plugins good --trust mine --trust mien",
      /--trust mien names no plugin. Did you mean "mine"/,
    ],
    ["--plugins broken --offline", /mine cannot be embedded: .*plugin.yaml:1/],
    ["--plugins linked --trust mine", /secret is a link/],
    ["--plugins stray --trust mine", /mine\/mod.ts imports "..\/near.ts"/],
    ["--set fontName=nope", /fontName cannot be "nope"/],
    ["--release v2", /numbers parted by dots/],
    ["--offline --target x86_64-pc-windows-msvc", /this machine's Deno/],
    ["--out good", /Cannot write .*good: It is not a plain file/],
  ];
  for (const [args, cause] of cases) {
    const line = ["compile", "--out", "out/kiosk", ...args.split(" ")];
    const { code, stderr } = await runMain(line, { cwd: dir.path });
    assert.match(stderr, cause);
    assert.deepEqual([code, stderr.split("\n").length], [2, 2], stderr);
  }
  assert.deepEqual(readdirSync(join(dir.path, "out")), ["kiosk"]);
  assert.equal(readFileSync(join(dir.path, "out/kiosk"), "utf8"), "earlier");
});

Deno.test("after the install task, inkblock works from any folder", async () => {
  using dir = tempDir();
  const bin = join(dir.path, "my bin");
  const install = spawn(Deno.execPath(), ["task", "install", bin], { cwd: ROOT });
  assert.equal(await install.exited, 0, install.stderr());
  const args = ["render", "block-height", "--facts", '{"blockHeight": 7}', "--out", "a.png"];
  const render = spawn(join(bin, "inkblock"), args, { cwd: dir.path });
  assert.equal(await render.exited, 0, render.stderr());
  assert.equal(JSON.parse(render.stdout()).at(-1), "7");
});

testWith({ "systemd-analyze": "systemd" })(
  "systemd finds the unit valid and hardened",
  async () => {
    const unit = readFileSync(join(ROOT, "deploy/inkblock.service"), "utf8");
    using dir = tempDir();
    const file = dir.write(
      "inkblock.service",
      unit.replace(/^ExecStart=\S+/m, "ExecStart=/bin/sh"),
    );
    const verify = spawn("systemd-analyze", ["verify", file]);
    assert.equal(await verify.exited, 0, verify.stderr());
    assert.doesNotMatch(verify.stderr(), /inkblock/);
    const rate = spawn("systemd-analyze", ["security", "--offline=true", "--threshold=25", file]);
    assert.equal(await rate.exited, 0, rate.stdout());
  },
);
