/** Kills a clock while it saves settings, again and again. Argument: how many times (200). */
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { tempDir } from "../tests/support/files.ts";
import { spawnClock } from "../tests/support/process.ts";

const kills = Number(Deno.args[0] ?? 200);

/** Settings of several plugins, each of which tells which save it came from. */
const generation = (number: number): Record<string, unknown> => ({
  jsonLabel: `${number}`,
  proxyBypass: `${number}.example`.padStart(120, "a"),
  httpAuthUser: `user${number}`,
  minSecPriceUpd: 1 + number % 3600,
});

using dir = tempDir();
const start = (): ReturnType<typeof spawnClock> => spawnClock(["--demo", "--data-dir", dir.path]);
let clock = await start();
let acknowledged = 0;
await clock.set(generation(acknowledged));
const found = { old: 0, new: 0 };

try {
  for (let kill = 0; kill < kills; kill++) {
    await clock.set(generation(++acknowledged));
    const saving = (async (): Promise<void> => {
      while ((await clock.patch(generation(acknowledged + 1))).status === 200) acknowledged++;
    })().catch(() => {});
    await sleep(kill * 7 % 41); // Saves follow one another, so any moment is in the middle of one.
    await clock.stop("SIGKILL");
    await saving;

    clock = await start();
    const settings = await clock.get("/api/settings");
    const isNew = settings.jsonLabel === `${acknowledged + 1}`;
    assert.partialDeepStrictEqual(settings, generation(isNew ? ++acknowledged : acknowledged));
    found[isNew ? "new" : "old"]++;
  }
} finally {
  await clock.stop("SIGKILL");
}
console.log(JSON.stringify({ kills, saves: acknowledged, ...found }));
