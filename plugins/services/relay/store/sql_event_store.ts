import type { NostrEvent } from "../nostr/event.ts";
import type { Filter } from "../nostr/filter.ts";
import type { Reader } from "../nostr/reader.ts";
import type { Database } from "./database.ts";
import { applyRetention, applyVanish } from "./erase.ts";
import type { Cursor, EventStore, Found, Outcome, Retention } from "./event_store.ts";
import { FilterSql } from "./filter_sql.ts";
import { saveEvents } from "./save.ts";
import { sql } from "./sql.ts";

/** A page ends with the event that takes it past this many characters. */
const PAGE_SIZE = 256 * 1024;
const SCAN_ROWS = 500;

interface Sized {
  seq: number;
  size: number;
}

/** The event store, in any SQL database that has been migrated. */
export class SqlEventStore implements EventStore {
  constructor(private readonly db: Database) {}

  save(events: NostrEvent[]): Promise<Outcome[]> {
    return this.db.transaction((tx) => saveEvents(tx, events));
  }

  vanish(pubkey: string, until: number): Promise<void> {
    return this.db.transaction((tx) => applyVanish(tx, pubkey, until));
  }

  purge(retention: Retention): Promise<number> {
    return this.db.transaction((tx) => applyRetention(tx, retention));
  }

  async find(filters: Filter[], reader: Reader): Promise<Found> {
    const rows = await this.db.run<Sized>(new FilterSql(this.db.dialect, reader).find(filters));
    const [first = [], ...rest] = paginate(rows);
    const horizon = rows.reduce((highest, row) => Math.max(highest, row.seq), 0);
    return { first: await this.load(first), rest, horizon };
  }

  async load(page: number[]): Promise<string[]> {
    if (!page.length) return [];
    const rows = await this.db.run<{ seq: number; body: string }>(
      sql`SELECT seq, body FROM events WHERE ${this.db.dialect.within("seq", "integer", page)}`,
    );
    const bodies = new Map(rows.map((row) => [row.seq, row.body]));
    return page.flatMap((seq) => bodies.get(seq) ?? []);
  }

  async count(filters: Filter[], reader: Reader): Promise<number> {
    const statement = new FilterSql(this.db.dialect, reader).count(filters);
    const [{ count }] = await this.db.run<{ count: number }>(statement);
    return count;
  }

  async lastSeq(): Promise<number> {
    const [{ seq }] = await this.db.run<Sized>(
      sql`SELECT coalesce(max(seq), 0) AS seq FROM events`,
    );
    return seq;
  }

  async after(seq: number): Promise<{ seq: number; json: string }[]> {
    const next =
      sql`SELECT seq, size FROM events WHERE seq > ${seq} ORDER BY seq LIMIT ${SCAN_ROWS}`;
    const [page] = paginate(await this.db.run<Sized>(next));
    if (!page) return [];
    return await this.db.run(
      sql`SELECT seq, body AS json FROM events
          WHERE seq > ${seq} AND seq <= ${page[page.length - 1]} ORDER BY seq`,
    );
  }

  async scan({ created_at, id }: Cursor = { created_at: -1, id: "00" }): Promise<string[]> {
    const rows = await this.db.run<{ body: string }>(
      sql`SELECT body FROM events
          WHERE created_at >= ${created_at}
            AND (created_at > ${created_at} OR id > ${this.db.dialect.bytes(id)})
          ORDER BY created_at, id LIMIT ${SCAN_ROWS}`,
    );
    return rows.map((row) => row.body);
  }
}

function paginate(rows: Sized[]): number[][] {
  const pages: number[][] = [];
  let room = 0;
  for (const { seq, size } of rows) {
    if (room <= 0) {
      pages.push([]);
      room = PAGE_SIZE;
    }
    pages[pages.length - 1].push(seq);
    room -= size;
  }
  return pages;
}
