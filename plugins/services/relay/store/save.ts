import { expiresAt, type NostrEvent, searchableTags } from "../nostr/event.ts";
import { addressOf, Kind } from "../nostr/kinds.ts";
import type { Runner } from "./database.ts";
import { digest } from "./digest.ts";
import { applyDeletion, applyVanish, erase, ERASING_KINDS, tombstoneNames } from "./erase.ts";
import type { Cursor, Outcome } from "./event_store.ts";
import { raw, sql } from "./sql.ts";

/** An event on its way in. It has no outcome for as long as nothing stands in its way. */
interface Candidate {
  event: NostrEvent;
  address: string | null;
  outcome?: Outcome;
}

const EVENT_COLUMNS = {
  id: "hex",
  pubkey: "hex",
  kind: "integer",
  created_at: "integer",
  expires_at: "integer",
  address: "hex",
  size: "integer",
  body: "text",
} as const;

/** Stores a batch with a handful of statements, however many events it has. */
export async function saveEvents(tx: Runner, events: NostrEvent[]): Promise<Outcome[]> {
  const all = events.map((event): Candidate => {
    const address = addressOf(event);
    return { event, address: address ? digest(address) : null };
  });
  for (const run of splitAfterErasures(all)) {
    await refuseBuried(tx, run);
    await replaceOlder(tx, undecided(run));
    await insert(tx, undecided(run));
    const { event, outcome } = run[run.length - 1];
    if (outcome?.status !== "stored") continue;
    if (event.kind === Kind.deletion) await applyDeletion(tx, event);
    if (event.kind === Kind.vanish) await applyVanish(tx, event.pubkey, event.created_at);
  }
  return all.map(({ outcome }) => outcome ?? { status: "duplicate" });
}

/** A request to erase ends a run, because what follows must meet its tombstones. */
function* splitAfterErasures(all: Candidate[]): Generator<Candidate[]> {
  let start = 0;
  for (const [index, { event }] of all.entries()) {
    if (ERASING_KINDS.includes(event.kind) || index === all.length - 1) {
      yield all.slice(start, start = index + 1);
    }
  }
}

function undecided(run: Candidate[]): Candidate[] {
  return run.filter((candidate) => !candidate.outcome);
}

async function refuseBuried(tx: Runner, run: Candidate[]): Promise<void> {
  const names = run.map(({ event }) => tombstoneNames(event));
  const wanted = names.flatMap(({ vanished, deleted }) => [...vanished, ...deleted]);
  const rows = await tx.run<{ name: string; until: number }>(
    sql`SELECT ${tx.dialect.hex("name")} AS name, until FROM tombstones
        WHERE ${tx.dialect.within("name", "hex", wanted)}`,
  );
  const tombstones = new Map(rows.map((row) => [row.name, row.until]));
  for (const [index, candidate] of run.entries()) {
    const covers = (name: string): boolean =>
      candidate.event.created_at <= (tombstones.get(name) ?? -1);
    if (names[index].vanished.some(covers)) candidate.outcome = { status: "vanished" };
    else if (names[index].deleted.some(covers)) candidate.outcome = { status: "deleted" };
  }
}

async function replaceOlder(tx: Runner, run: Candidate[]): Promise<void> {
  const { hex, within } = tx.dialect;
  const replaceable = run.filter((candidate) => candidate.address);
  if (!replaceable.length) return;
  const stored = await tx.run<Cursor & { address: string; seq: number }>(
    sql`SELECT ${hex("address")} AS address, ${hex("id")} AS id, created_at, seq FROM events
        WHERE ${within("address", "hex", replaceable.map(({ address }) => address))}`,
  );
  const newest = new Map<string | null, Cursor>(stored.map((row) => [row.address, row]));
  for (const { address, event } of replaceable) {
    const rival = newest.get(address);
    if (!rival || supersedes(event, rival)) newest.set(address, event);
  }
  for (const candidate of replaceable) {
    if (newest.get(candidate.address)?.id !== candidate.event.id) {
      candidate.outcome = { status: "outdated" };
    }
  }
  const replaced = stored.filter((row) => newest.get(row.address) !== row).map((row) => [row.seq]);
  if (replaced.length) await erase(tx, tx.dialect.rows({ seq: "integer" }, replaced));
}

function supersedes(event: Cursor, rival: Cursor): boolean {
  return event.created_at === rival.created_at
    ? event.id < rival.id
    : event.created_at > rival.created_at;
}

async function insert(tx: Runner, run: Candidate[]): Promise<void> {
  const { hex, rows } = tx.dialect;
  const eventRows = run.map(({ event, address }) => {
    const { id, pubkey, kind, created_at } = event;
    const body = JSON.stringify(event);
    return [id, pubkey, kind, created_at, expiresAt(event) ?? null, address, body.length, body];
  });
  const inserted = await tx.run<{ id: string; seq: number }>(
    sql`INSERT INTO events (${raw(Object.keys(EVENT_COLUMNS).join(", "))})
        ${rows(EVENT_COLUMNS, eventRows)}
        WHERE true ON CONFLICT DO NOTHING RETURNING ${hex("id")} AS id, seq`,
  );
  const seqs = new Map(inserted.map((row) => [row.id, row.seq]));
  const tagRows = run.flatMap((candidate) => {
    const { event } = candidate;
    const seq = seqs.get(event.id);
    if (seq === undefined) return [];
    seqs.delete(event.id); // A second copy in the same batch is a duplicate.
    candidate.outcome = { status: "stored", seq };
    const tags = new Set(searchableTags(event).map(([name, value]) => digest(name, value)));
    return [...tags].map((tag) => [tag, -event.created_at, seq]);
  });
  if (!tagRows.length) return;
  await tx.run(
    sql`INSERT INTO event_tags ${rows({ tag: "hex", age: "integer", seq: "integer" }, tagRows)}`,
  );
}
