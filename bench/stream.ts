/** From a feed's message to the PNG at the last of some stream viewers, with the clock as a process. */
import { btclockFeed } from "../tests/support/btclock_feed.ts";
import { tempDir } from "../tests/support/files.ts";
import { watchStream } from "../tests/support/pictures.ts";
import { asFlags, spawnClock } from "../tests/support/process.ts";
import { until } from "../tests/support/until.ts";
import { cpuMs, median, memoryMib, percentile, rounded } from "./measure.ts";

const RUNS = [[1, 1000], [10, 300], [100, 100], [1000, 50]];
const PAUSE_MS = 10;

await using feed = btclockFeed();
using dir = tempDir();
await using clock = await spawnClock(["--data-dir", dir.path, ...asFlags(feed.settings)]);
await until(async () => (await clock.get("/api/facts")).blockHeight);

using open = new DisposableStack();
const viewers: Awaited<ReturnType<typeof watchStream>>[] = [];
let [missing, done] = [0, (): void => {}];
const table = [];
for (const [count, blocks] of RUNS) {
  while (viewers.length < count) {
    const url = `${clock.url}/display/stream?size=800x480`;
    viewers.push(open.use(await watchStream(url, () => --missing === 0 && done())));
  }
  await until(() => viewers.every(({ frames }) => frames.length > 0));

  const [times, cpuBefore] = [[] as number[], cpuMs(clock.pid)];
  while (times.length < blocks) {
    for (const { frames } of viewers) frames.length = 0;
    const began = performance.now();
    await new Promise<void>((resolve) => {
      [missing, done] = [count, resolve];
      feed.setHeight(feed.state.height + 1);
    });
    times.push(performance.now() - began);
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
  }
  const cpuPerFrame = (cpuMs(clock.pid) - cpuBefore) / blocks;
  table.push({
    "viewers": count,
    "median ms": rounded(median(times)),
    "p99 ms": rounded(percentile(times, 0.99)),
    "clock's CPU ms a frame": rounded(cpuPerFrame),
    "a viewer": rounded(cpuPerFrame / count),
    "different PNGs": new Set(viewers.map(({ frames }) => frames[0].toBase64())).size,
    "resident MiB": memoryMib(clock.pid).resident,
  });
}
console.table(table);
