// How the indexed queries' time grows from 100,000 stored events to 1,000,000. It needs 1.5 GB in
// the temporary folder. With DB_URI it fills that database instead: give it an empty one.
import { readEnvironment } from "../../plugins/services/relay/settings/environment.ts";
import type { Database } from "../../plugins/services/relay/store/database.ts";
import { hotQueries, measure } from "../../plugins/services/relay/store/hot_queries.ts";
import { openDatabase } from "../../plugins/services/relay/store/open.ts";
import { raw } from "../../plugins/services/relay/store/sql.ts";
import { SqlEventStore } from "../../plugins/services/relay/store/sql_event_store.ts";
import { tempDir } from "../../tests/support/files.ts";
import { note, sha } from "./notes.ts";

const [SMALL, LARGE, BATCH, RUNS] = [100_000, 1_000_000, 10_000, 201];
const [START, SECONDS_APART] = [1_700_000_000, 10];

// Each author and each tag has more events than the limit, so both sizes give full answers.
const pubkeys = Array.from({ length: 500 }, (_, index) => sha(`author ${index}`));

using dir = tempDir();
const { store: location } = readEnvironment({ env: Deno.env.toObject(), dataDir: dir.path });
const writer = await openDatabase(location, "writer");

async function fill(from: number, to: number): Promise<void> {
  for (let first = from; first < to; first += BATCH) {
    const indexes = Array.from({ length: BATCH }, (_, offset) => first + offset);
    const events = indexes.map((index) => note(index, pubkeys, START + index * SECONDS_APART));
    await new SqlEventStore(writer).save(events);
  }
  // A server does this by itself within a minute.
  if (location.kind === "postgres") await writer.run(raw("VACUUM ANALYZE"));
}

async function timeQueries(db: Database, size: number): Promise<Map<string, number>> {
  const probe = { kind: 1, limit: 100, horizonDays: 7, now: START + size * SECONDS_APART };
  const times = new Map<string, number>();
  for (const [name, statement] of await hotQueries(db, probe)) {
    await measure(db, statement, RUNS); // To warm the caches and the compiler.
    times.set(name, (await measure(db, statement, RUNS)).ms);
  }
  return times;
}

const reader = await openDatabase(location, "reader");
await fill(0, SMALL);
const small = await timeQueries(reader, SMALL);
await fill(SMALL, LARGE);
const large = await timeQueries(reader, LARGE);
await reader.close();
await writer.close();

console.log(
  `${"Median ms".padEnd(18)}${
    ["100,000", "1,000,000", "Ratio"].map((it) => it.padStart(11)).join("")
  }`,
);
for (const [name, before] of small) {
  const after = large.get(name)!;
  const cells = [before.toFixed(3), after.toFixed(3), (after / before).toFixed(2)];
  console.log(name.padEnd(18) + cells.map((cell) => cell.padStart(11)).join(""));
}
