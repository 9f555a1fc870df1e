import { existsSync } from "node:fs";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { fileErrorOf } from "./errors.ts";

/** The layout of the keys. Raise it only together with a migration in `readEntries`. */
const FORMAT_VERSION = 1;
const FORMAT_KEY = ["format"];

/** An open Deno KV file that has been checked and read. */
export interface KvFolder {
  path: string;
  entries: Deno.KvEntry<unknown>[];
  commit(fill: (batch: Deno.AtomicOperation) => void): Promise<void>;
  close(): void;
}

/**
 * Opens the store of a data folder. With `lock` it is created if need be and kept from other
 * processes; without, a folder that has no store gives `undefined`.
 */
export async function openKvFolder(
  dataDir: string,
  { lock }: { lock: boolean },
): Promise<KvFolder | undefined> {
  const path = join(dataDir, "settings.db");
  if (!lock && !existsSync(path)) return undefined;
  using cleanup = new DisposableStack();
  if (lock) cleanup.use(await lockFolder(dataDir));
  if (!existsSync(path)) await create(path);

  let kv: Deno.Kv, entries: Deno.KvEntry<unknown>[];
  try {
    checkIntegrity(path);
    kv = cleanup.use(await Deno.openKv(path));
    entries = await readEntries(kv);
  } catch (error) {
    throw new Error(
      `The settings store ${path} cannot be opened: ${fileErrorOf(error)}. It was left as it is. ` +
        "Restore it from a backup, or move it away to start again with the defaults",
    );
  }
  const held = cleanup.move();
  return {
    path,
    entries,
    async commit(fill): Promise<void> {
      const batch = kv.atomic();
      fill(batch);
      await batch.commit();
    },
    close: () => held.dispose(),
  };
}

/**
 * Moves what SQLite's side log holds into the main file. SQLite drops a damaged log without a word,
 * so settings must not rest there.
 */
export function checkpoint(path: string): void {
  try {
    using database = new DatabaseSync(path);
    database.exec("PRAGMA wal_checkpoint(PASSIVE)");
  } catch {
    // The commit itself is safe in the log, and the next checkpoint will take it along.
  }
}

/** The kernel frees the lock when the process ends, however it ends. */
async function lockFolder(dataDir: string): Promise<Deno.FsFile> {
  let file: Deno.FsFile;
  try {
    await Deno.mkdir(dataDir, { recursive: true, mode: 0o700 });
    file = await Deno.open(join(dataDir, "lock"), { create: true, write: true });
  } catch (error) {
    throw new Error(`Cannot use the data folder ${dataDir}: ${fileErrorOf(error)}`);
  }
  if (await file.tryLock(true)) return file;
  file.close();
  throw new Error(
    `Another inkblock is already running on the data folder ${dataDir}. ` +
      "Stop it, or choose another folder with --data-dir",
  );
}

/** Made under another name first, so that a store without a format version is always a damaged one. */
async function create(path: string): Promise<void> {
  const draft = `${path}.new`;
  for (const leftover of [draft, `${draft}-wal`, `${draft}-shm`, `${path}-wal`, `${path}-shm`]) {
    if (existsSync(leftover)) await Deno.remove(leftover);
  }
  await Deno.writeFile(draft, new Uint8Array(), { mode: 0o600 });
  {
    using kv = await Deno.openKv(draft);
    await kv.set(FORMAT_KEY, FORMAT_VERSION);
    checkpoint(draft);
  }
  await Deno.rename(draft, path);
}

/** Deno KV would take an empty file for a new store, and notice a bad page only on reaching it. */
function checkIntegrity(path: string): void {
  if (Deno.statSync(path).size === 0) throw new Error("it is damaged (the file is empty)");
  let verdict: unknown;
  try {
    using database = new DatabaseSync(path, { readOnly: true });
    verdict = database.prepare("PRAGMA quick_check(1)").get()?.quick_check;
  } catch (error) {
    if (!/malformed|not a database/.test(fileErrorOf(error))) throw error;
    verdict = fileErrorOf(error);
  }
  if (verdict !== "ok") throw new Error(`it is damaged (${verdict})`);
}

async function readEntries(kv: Deno.Kv): Promise<Deno.KvEntry<unknown>[]> {
  const { value: format } = await kv.get(FORMAT_KEY);
  if (typeof format !== "number") throw new Error("it is damaged (it has no format version)");
  if (format > FORMAT_VERSION) {
    throw new Error(
      `a newer inkblock wrote it (format ${format}; this one reads ${FORMAT_VERSION})`,
    );
  }
  return await Array.fromAsync(kv.list({ prefix: [] }));
}
