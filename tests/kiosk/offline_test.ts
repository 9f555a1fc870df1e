import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { existsSync, readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { clientOf } from "../support/client.ts";
import { pluginFiles } from "../support/clock.ts";
import { tempDir } from "../support/files.ts";
import { decodePng, inkBox } from "../support/pictures.ts";
import { listening, runMain, spawn } from "../support/process.ts";
import { freePort } from "../support/server.ts";
import { until } from "../support/until.ts";
import { newSigner, upload, uploadHalf } from "./signing.ts";

// Building and unpacking are slow, so these tests share one file and one home folder.

const signer = await newSigner();
const shared = tempDir({
  ...pluginFiles(
    { id: "hello", kind: "screen", screen: { id: 2000 } },
    `import { parse } from "yaml";
    if (Deno.env.get("BREAK_HELLO")) throw new Error("broken on purpose");
    const word = parse(Deno.readTextFileSync(new URL("word.yaml", import.meta.url)));
    export default ink.defineScreen({ render: () => [...word] });`,
  ),
  "hello/word.yaml": "HELLO",
  "kiosk.yaml": `fontName: oswald\nhttpAuthPass: open sesame\notaPublicKeys: ${signer.publicKey}`,
});
addEventListener("unload", () => shared[Symbol.dispose]());

const BUILT = join(shared.path, "built");
const HOME = join(shared.path, "home");
const CACHE = join(HOME, ".cache/inkblock");

const build = await runMain([
  ...["compile", "--offline", "--out", BUILT, "--release", "1", "--config", "kiosk.yaml"],
  ...["--plugins", ".", "--trust", "hello"],
], { cwd: shared.path });
assert.equal(build.code, 0, build.stderr);
Deno.mkdirSync(HOME);

/** The built file as another version, perhaps with a line more in its launcher. */
function versionOf(version: string, line = "") {
  const bytes = readFileSync(BUILT);
  const end = bytes.indexOf("\nfail()");
  const start = bytes.toString("utf8", 0, end).replace('"version":"1"', `"version":"${version}"`);
  return Buffer.concat([Buffer.from(start + line), bytes.subarray(end)]);
}

function start(file: string, args: string[], env = {}) {
  return spawn(file, args, { cwd: "/", clearEnv: true, env: { HOME, PATH: "/nowhere", ...env } });
}

/** A copy of the built file in a folder of its own, to be started as a clock. */
function install() {
  const dir = tempDir();
  const [file, port] = [join(dir.path, "kiosk"), freePort()];
  Deno.copyFileSync(BUILT, file);
  const args = ["--demo", "--port", String(port), "--data-dir", join(dir.path, "data")];
  const client = clientOf(() => `http://127.0.0.1:${port}`);
  return {
    ...dir,
    file,
    start: (...more: string[]) => listening(start(file, [...args, ...more])),
    files: () => readdirSync(dir.path).sort(),
    isBuiltFile: (name = "kiosk") => readFileSync(join(dir.path, name)).equals(readFileSync(BUILT)),
    kiosk: async () => (await client.status()).kiosk,
  };
}

Deno.test("two first starts at once, after an interrupted one, both work", async () => {
  using dir = tempDir();
  const cut = join(dir.path, "cut");
  writeFileSync(cut, readFileSync(BUILT).subarray(0, 2 ** 20), { mode: 0o755 });
  const damaged = start(cut, ["--version"]);
  assert.equal(await damaged.exited, 1);
  assert.match(damaged.stderr(), /^error: Cannot unpack .* the file is damaged.*\n$/);
  assert.deepEqual(readdirSync(CACHE), []);

  // What a power cut leaves.
  const name = readFileSync(cut, "latin1").match(/^name=(.*)/m)![1];
  shared.write(`home/.cache/inkblock/${name}.Ab12Cd/${name}/deno`, "half");
  for (const run of [start(BUILT, ["--version"]), start(BUILT, ["--version"])]) {
    assert.equal(await run.exited, 0, run.stderr());
    assert.match(run.stdout(), /, kiosk 1\n$/);
  }
  assert.deepEqual(readdirSync(CACHE).sort(), [name, `${name}.Ab12Cd`]);
});

Deno.test("with no Deno and no network it serves a user's plugin, and stops on a signal", async () => {
  using place = install();
  await using clock = await place.start();
  assert.equal((await clock.post("/api/show/screen?s=2000")).status, 200);
  await until(async () => await clock.row() === "H E L L O _ _");
  assert.ok(inkBox(decodePng(await clock.bytes("/display.png"))));
  const plugins = await clock.get("/api/plugins");
  assert.deepEqual(plugins.filter(({ state }) => state === "failed"), []);
  assert.equal(await clock.stop("SIGTERM"), 0);
});

Deno.test("embedded settings hold until the owner changes them, and a password is only hashed", async () => {
  using place = install();
  {
    await using clock = await place.start();
    const { fontName, httpAuthPassSet } = await clock.get("/api/settings");
    assert.deepEqual([fontName, httpAuthPassSet], ["oswald", true]);
    await clock.set({ fontName: "antonio" });
  }
  await using clock = await place.start();
  assert.equal((await clock.get("/api/settings")).fontName, "antonio");
  const presets = join(CACHE, readdirSync(CACHE).sort()[0], "app/kiosk/presets.json");
  assert.match(readFileSync(presets, "utf8"), /"httpAuthPass","scrypt\$/);
});

Deno.test("it runs nothing from a folder that another user could have changed", async () => {
  using dir = tempDir({ "open/own/file": "" });
  Deno.chmodSync(join(dir.path, "open"), 0o777);
  for (const folder of ["open", "open/own"]) {
    const run = start(BUILT, ["--version"], { INKBLOCK_CACHE_DIR: join(dir.path, folder) });
    assert.equal(await run.exited, 1);
    assert.match(run.stderr(), /^error: Another user could change \S+\/open: /);
  }
});

Deno.test("other versions' folders are cleared out, unless they are in use or new", async () => {
  const [old, inUse, fresh] = [..."abc"].map((digit) => `kiosk-${digit.repeat(16)}`);
  const names = [old, `${old}.Xy34Zw`, inUse, fresh, "not-ours"];
  for (const name of names) {
    shared.write(`home/.cache/inkblock/${name}/deno`, "");
    if (name !== fresh) utimesSync(join(CACHE, name), 0, 0);
  }
  using lock = Deno.openSync(join(CACHE, inUse));
  lock.lockSync(false);
  assert.equal(await start(BUILT, ["--version"]).exited, 0);
  assert.deepEqual(names.filter((name) => existsSync(join(CACHE, name))), names.slice(2));
});

Deno.test("a signed update takes over in the same process, and keeps the settings", async () => {
  using place = install();
  await using clock = await place.start();
  await clock.set({ fontName: "bitter" });
  assert.equal((await upload(clock.url, await signer.sign(versionOf("2"), "2"))).status, 200);
  await until(async () => (await place.kiosk()).version === "2");

  assert.equal((await clock.get("/api/settings")).fontName, "bitter");
  assert.deepEqual(place.files(), ["data", "kiosk", "kiosk.previous"]);
  assert.ok(place.isBuiltFile("kiosk.previous") && !place.isBuiltFile());
  assert.equal(await clock.stop("SIGTERM"), 0);
});

Deno.test("a version that fails to start, however early, leaves the old one running", async () => {
  using place = install();
  await using clock = await place.start();
  const cases: [string | Buffer, RegExp][] = [
    ["#!/bin/sh\nkill -SEGV $$", /ended with SIGSEGV/],
    ["#!/bin/sh\nexit 0", /ended with exit code 0/],
    [versionOf("2", "export BREAK_HELLO=1"), /ended with exit code 1/],
  ];
  for (const [program, cause] of cases) {
    assert.equal((await upload(clock.url, await signer.sign(program, "2"))).status, 200);
    assert.match(await until(async () => (await place.kiosk()).updateError), cause);
    assert.equal((await place.kiosk()).version, "1");
    assert.doesNotMatch(await clock.row(), /UPDATE/);
    assert.deepEqual(place.files(), ["data", "kiosk"]);
  }
  assert.match(clock.stderr(), /hello ran before, and now fails: broken on purpose/);
  assert.ok(place.isBuiltFile());
});

Deno.test("killed halfway through receiving or trying an update, it comes back as it was", async () => {
  using place = install();
  {
    await using clock = await place.start();
    using _line = await uploadHalf(clock.url, await signer.sign(versionOf("2"), "2"));
    await until(() => place.files().some((name) => name.endsWith(".new")));
    await clock.stop("SIGKILL");
  }
  {
    await using clock = await place.start();
    assert.deepEqual(place.files(), ["data", "kiosk"]);
    await upload(clock.url, await signer.sign("#!/bin/sh\nkill -KILL $PPID", "2"));
    assert.equal(await clock.exited, 137);
  }
  await using _clock = await place.start();
  assert.equal((await place.kiosk()).version, "1");
  assert.deepEqual(place.files(), ["data", "kiosk"]);
  assert.ok(place.isBuiltFile());
});
