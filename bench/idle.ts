/** The start of a clock, and its size and load while it idles on a feed, beside a bare Deno server. */
import { setTimeout as sleep } from "node:timers/promises";
import { btclockFeed } from "../tests/support/btclock_feed.ts";
import { makeCertificates } from "../tests/support/certificates.ts";
import { tempDir } from "../tests/support/files.ts";
import { asFlags, listening, spawn, spawnClock } from "../tests/support/process.ts";
import { cpuMs, median, memoryMib, rounded } from "./measure.ts";

const STARTS = 7;
const [SETTLE_S, WATCH_S] = [30, 60];
const BARE_SERVER = `Deno.serve({ hostname: "127.0.0.1", port: 0,
  onListen: ({ port }) => console.log("listening on http://127.0.0.1:" + port) }, () => new Response());`;

const { authority, tls } = await makeCertificates(["localhost"]);
await using feed = btclockFeed({}, tls);
using dir = tempDir();
const [roots, bare] = [dir.write("roots.pem", authority), dir.write("bare.js", BARE_SERVER)];
const settings = { ...feed.settings, ceEndpoint: `localhost:${feed.port}` };

async function measure(start: () => ReturnType<typeof listening>): Promise<Record<string, number>> {
  const startTimes = [];
  while (startTimes.length < STARTS) {
    const began = performance.now();
    await using server = await start();
    await server.bytes("/display.png");
    startTimes.push(performance.now() - began);
  }

  await using server = await start();
  await server.bytes("/display.png");
  const ticker = setInterval(() => feed.setPrice("USD", 64_000 + Math.random() * 100), 1000);
  await sleep(SETTLE_S * 1000);
  const cpuBefore = cpuMs(server.pid);
  await sleep(WATCH_S * 1000);
  const cpuShare = (cpuMs(server.pid) - cpuBefore) / (WATCH_S * 1000);
  clearInterval(ticker);
  const { resident, own, peak } = memoryMib(server.pid);
  return {
    "first reply ms": rounded(median(startTimes)),
    "resident MiB": resident,
    "its own MiB": own,
    "peak MiB": peak,
    "% of a core": rounded(cpuShare * 100),
    "feed sockets": feed.sockets.size,
  };
}

console.table({
  "inkblock": await measure(() =>
    spawnClock(["--data-dir", dir.path, ...asFlags(settings)], {
      env: { NODE_EXTRA_CA_CERTS: roots },
    })
  ),
  "bare Deno": await measure(() => listening(spawn(Deno.execPath(), ["run", "-A", bare]))),
});
