import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pluginFiles } from "../support/clock.ts";
import { tempDir } from "../support/files.ts";
import { runMain } from "../support/process.ts";

const screen = (code = "") =>
  pluginFiles({ id: "mine", kind: "screen" }, `${code}\nexport default { render: () => [] };`);

Deno.test("compile refuses in one line what would fail on the wall, and keeps the earlier file", async () => {
  const inside = (folder: string, files: Record<string, string>) =>
    Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]);
  using dir = tempDir(Object.fromEntries([
    ["out/kiosk", "earlier"],
    ...inside("good", screen()),
    ...inside("linked", screen()),
    ...inside("stray", { ...screen('import "../near.ts";'), "near.ts": "" }),
    ...inside("garbled", { ...screen('import "./b.ts";'), "mine/b.ts": "\nlet x = ;" }),
    ["bare/mine/plugin.yaml", screen()["mine/plugin.yaml"]],
    ["broken/mine/plugin.yaml", "id: mine"],
  ]));
  Deno.symlinkSync(join(dir.path, "out/kiosk"), join(dir.path, "linked/mine/secret"));
  const cases: [string, RegExp][] = [
    ["--plugins good", /no sandbox for mine. Use --offline, .* --trust mine$/m],
    [
      "--plugins good --trust mine --trust mien",
      /--trust mien names no plugin. Did you mean "mine"/,
    ],
    ["--plugins broken --offline", /mine cannot be embedded: .*plugin.yaml:1/],
    ["--plugins linked --trust mine", /secret is a link/],
    ["--plugins stray --trust mine", /mine\/mod.ts imports "..\/near.ts"/],
    ["--plugins garbled --offline", /mine\/b.ts:2: SyntaxError/],
    ["--plugins bare --offline", /mine has no mod.ts/],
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
