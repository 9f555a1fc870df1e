import { fileErrorOf, UsageError } from "inkblock";
import type { Foundation } from "../foundation.ts";
import { publicUrl } from "../settings/derived.ts";
import { causeOf, withoutLogin } from "../store/location.ts";
import { type Bytes, decompress } from "../transfer/compression.ts";
import { importAccounts } from "../transfer/import_accounts.ts";
import { importEvents, type Tally } from "../transfer/import_events.ts";
import { type EventRecord, readRecords } from "../transfer/records.ts";
import { openForCommand, progressPrinter } from "./terminal.ts";

const MOST_COMPLAINTS = 20;

/** `relay import`. It fails if any event was invalid, after storing all the others. */
export async function runImport(source: string, dataDir: string): Promise<void> {
  if (/^postgres(ql)?:/.test(source)) return await importDatabase(source, dataDir);
  const records = readRecords(decompress(await openFile(source)));
  await using foundation = await openForCommand(dataDir);
  const { stored, skipped, invalid } = await importRecords(records, source, foundation);
  if (!stored && !skipped && !invalid) throw new Error(`${source} holds no events`);
}

async function importDatabase(url: string, dataDir: string): Promise<void> {
  if (!URL.canParse(url)) throw new UsageError("Escape the odd characters in the database's URL");
  const name = withoutLogin(url);
  const { NostreamDatabase } = await import("../transfer/nostream_database.ts");
  await using source = await NostreamDatabase.open(url).catch((error) => {
    throw new Error(`Cannot read ${name}: ${causeOf(error)}`);
  });
  await using foundation = await openForCommand(dataDir);
  const { pool, file } = foundation;
  const { processor } = file.current().payments;
  console.error(`Imported ${name}: ${await importAccounts(source, { pool, processor })}`);
  await importRecords(source.events(), name, foundation);
}

async function importRecords(
  records: AsyncIterable<EventRecord>,
  name: string,
  { pool, file }: Foundation,
): Promise<Tally> {
  const ownHost = URL.parse(publicUrl(file.current()) ?? "")?.hostname;
  const printProgress = progressPrinter();
  let [complaints, soFar] = [0, "nothing stored"];
  const tally = await importEvents(records, {
    pool,
    now: Math.floor(Date.now() / 1000),
    isOwnUrl: (url) => ownHost !== undefined && URL.parse(url)?.hostname === ownHost,
    onProgress: (tally) => printProgress(soFar = summary(tally)),
    onInvalid(place, reason): void {
      if (++complaints <= MOST_COMPLAINTS) console.error(`${name}, ${place}: ${reason}`);
    },
  }).catch((error) => {
    throw new Error(`Cannot finish ${name}: ${fileErrorOf(error)} (so far ${soFar})`);
  });
  console.error(`Imported ${name}: ${summary(tally)}`);
  if (tally.invalid) Deno.exitCode = 1;
  return tally;
}

async function openFile(path: string): Promise<Bytes> {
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
