import assert from "node:assert/strict";
import { btclockFeed } from "../support/btclock_feed.ts";
import { tempDir } from "../support/files.ts";
import { decodePng, watchStream } from "../support/pictures.ts";
import { asFlags, runMain, spawnClock } from "../support/process.ts";
import { sample, testWithSamples } from "../support/requires.ts";
import { frameOf } from "../support/screens.ts";
import { until } from "../support/until.ts";

testWithSamples("a new block reaches the status and the stream, and outlives SIGKILL", async () => {
  const recorded = sample("upstreams/btclock/v2-frames.assembled.json")
    .filter(({ direction }: { direction: string }) => direction === "server")
    .map(({ hex }: { hex: string }) => Uint8Array.fromHex(hex));
  await using feed = btclockFeed({ silent: true });
  using dir = tempDir();
  await using clock = await spawnClock(["--data-dir", dir.path, ...asFlags(feed.settings)]);
  await until(() => feed.subscriptions.includes("blockheight"));
  for (const frame of recorded) feed.broadcast(frame);
  await until(async () => await clock.row() === "BLOCK/HEIGHT 8 7 0 1 2 3");

  using stream = await watchStream(`${clock.url}/display/stream`);
  feed.setHeight(870_124);
  await until(async () => await clock.row() === "BLOCK/HEIGHT 8 7 0 1 2 4");
  const expected = await (await frameOf("0", { facts: { blockHeight: 870_124 } })).bitmap();
  await until(() => expected.equals(decodePng(stream.frames.at(-1)!)));

  await clock.set({ fontName: "inter" });
  await clock.stop("SIGKILL");
  await using again = await spawnClock(["--data-dir", dir.path]);
  assert.partialDeepStrictEqual(await again.get("/api/settings"), {
    fontName: "inter",
    ...feed.settings,
  });
  assert.equal(await again.row(), "BLOCK/HEIGHT 8 7 0 1 2 4");
  assert.equal((await again.status()).stale, true);
});

Deno.test("a clock with no network", async (t) => {
  using dir = tempDir();
  await using clock = await spawnClock(["--trust", "tikker"], {
    env: { INKBLOCK_DATA_DIR: dir.path },
  });
  const { port } = new URL(clock.url);

  await t.step("says which source it cannot reach", async () => {
    await until(() => /btclock: Cannot reach ws\.btclock\.dev:443/.test(clock.stderr()));
    assert.match((await clock.plugin("btclock")).health.error, /Cannot reach/);
    assert.equal(await clock.row(), "BLOCK/HEIGHT _ _ _ _ _ _");
  });
  await t.step("names a --trust that fits no plugin", () => {
    assert.match(clock.stderr(), /--trust tikker names no plugin\. Did you mean "ticker"\?/);
  });
  await t.step("tells the time", async () => {
    await clock.post("/api/show/screen?s=3");
    assert.match(await clock.row(), /^\d+\/\d+ _ \d \d : \d \d$/);
  });
  await t.step("keeps a second clock off its folder and its port", async () => {
    using other = tempDir();
    const [sameFolder, samePort] = await Promise.all([
      runMain(["--data-dir", dir.path, "--port", "0"]),
      runMain(["--data-dir", other.path, "--port", port]),
    ]);
    assert.deepEqual([sameFolder.code, samePort.code], [1, 1]);
    assert.match(sameFolder.stderr, /^error: Another inkblock is already running.*\n$/);
    assert.match(samePort.stderr, new RegExp(`^error: .*${port}.*--port.*\n$`, "m"));
  });
  await t.step("restarts inside its process, on the same port", async () => {
    await clock.set({ enableDebugLog: true });
    await clock.post("/api/restart");
    await until(() => clock.stderr().includes("debug btclock: Started"));
    await until(() => clock.get("/healthz"));
  });
  await t.step("stops cleanly", async () => assert.equal(await clock.stop(), 0));
});

Deno.test("--demo gives figures, marks them, and stores none", async () => {
  using dir = tempDir();
  const args = ["--data-dir", dir.path];
  await using demo = await spawnClock([...args, "--demo"]);
  const { blockHeight } = await until(async () => {
    const facts = await demo.get("/api/facts");
    return facts.blockHeight && facts;
  });
  assert.equal(blockHeight.source, "demo");
  const marked = (await frameOf("0", { facts: { blockHeight: blockHeight.value } }))
    .with({ simulated: true });
  await until(async () =>
    (await marked.bitmap()).equals(decodePng(await demo.bytes("/display.png")))
  );
  assert.doesNotMatch(demo.stderr(), /Cannot reach/);
  await demo.stop();

  await using real = await spawnClock(args);
  assert.equal(await real.row(), "BLOCK/HEIGHT _ _ _ _ _ _");
});
