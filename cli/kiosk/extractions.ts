import { dirname, join } from "node:path";

/** A whole extraction or, with a suffix, one that is being made or removed. */
const EXTRACTION = /^kiosk-[0-9a-f]{16}(\.\w+)?$/;

/** The launcher touches its folder, which is then safe until the new process has locked it. */
const GRACE_MS = 600_000;

/** Keeps the locks from being collected. The kernel frees them when the process ends. */
const held: Deno.FsFile[] = [];

/** Marks an offline kiosk's unpacked folder as in use, and clears out those that no process uses. */
export async function claimExtraction(own: string): Promise<void> {
  const lock = await Deno.open(own);
  await lock.lock(false);
  held.push(lock);
  const cache = dirname(own);
  for (const { name } of [...Deno.readDirSync(cache)]) {
    // Another process may be clearing out the same folder, and whatever stays is tried next time.
    if (EXTRACTION.test(name)) await removeIfUnused(join(cache, name)).catch(() => {});
  }
}

async function removeIfUnused(dir: string): Promise<void> {
  using lock = await Deno.open(dir);
  if (!await lock.tryLock(true)) return;
  if (Date.now() - (await lock.stat()).mtime!.getTime() < GRACE_MS) return;
  // Renamed first, since a launcher would take a half-removed folder for a whole one.
  const doomed = dir.replace(/(\.\w+)?$/, `.old${Deno.pid}`);
  await Deno.rename(dir, doomed);
  await Deno.remove(doomed, { recursive: true });
}
