import { fileErrorOf, UsageError } from "inkblock";
import { publicUrl } from "../settings/derived.ts";
import { type Bytes, decompress } from "../transfer/compression.ts";
import { importEvents, type Tally } from "../transfer/import_events.ts";
import { readRecords } from "../transfer/records.ts";
import { openForCommand, progressPrinter } from "./terminal.ts";

const MOST_COMPLAINTS = 20;

/** `relay import`. It fails if any event was invalid, after storing all the others. */
export async function runImport(source: string, dataDir: string): Promise<void> {
  const records = readRecords(decompress(await openSource(source)));
  await using foundation = await openForCommand(dataDir);
  const ownHost = URL.parse(publicUrl(foundation.file.current()) ?? "")?.hostname;
  const printProgress = progressPrinter();
  let [complaints, soFar] = [0, ""];
  const tally = await importEvents(records, {
    pool: foundation.pool,
    now: Math.floor(Date.now() / 1000),
    isOwnUrl: (url) => ownHost !== undefined && URL.parse(url)?.hostname === ownHost,
    onProgress: (tally) => printProgress(soFar = summary(tally)),
    onInvalid(place, reason): void {
      if (++complaints <= MOST_COMPLAINTS) console.error(`${source}, ${place}: ${reason}`);
    },
  }).catch((error) => {
    throw new Error(`Cannot finish ${source}: ${fileErrorOf(error)} (so far ${soFar})`);
  });
  console.error(`Imported ${source}: ${summary(tally)}`);
  if (tally.invalid) Deno.exitCode = 1;
}

async function openSource(path: string): Promise<Bytes> {
  if (path === "-") return Deno.stdin.readable;
  try {
    if ((await Deno.stat(path)).isDirectory) throw new Error("it is a folder");
    return (await Deno.open(path)).readable;
  } catch (error) {
    throw new UsageError(`Cannot read ${path}: ${fileErrorOf(error)}`);
  }
}

function summary({ stored, skipped, invalid }: Tally): string {
  return `${stored} stored, ${skipped} skipped, ${invalid} invalid`;
}
