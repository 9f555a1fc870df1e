import { isHexKey, type NostrEvent, tagValues } from "../nostr/event.ts";
import { addressOf, Kind } from "../nostr/kinds.ts";
import type { Dialect, Runner } from "./database.ts";
import { digest } from "./digest.ts";
import type { Retention } from "./event_store.ts";
import { kindIn } from "./filter_sql.ts";
import { type Sql, sql } from "./sql.ts";

const PURGE_BATCH = 1000;
const FOREVER = Number.MAX_SAFE_INTEGER;

/** Requests to erase cannot themselves be deleted (NIP-09, NIP-62). */
export const ERASING_KINDS: readonly number[] = [Kind.deletion, Kind.vanish];

/**
 * A tombstone keeps out the events that bear its name and were created up to its time. The name is
 * a key, a key followed by an event's id, or the digest of an address: no two have the same length.
 */
export interface TombstoneNames {
  vanished: string[];
  deleted: string[];
}

/** The names of the tombstones that would keep this event out. */
export function tombstoneNames(event: NostrEvent): TombstoneNames {
  if (event.kind === Kind.vanish) return { vanished: [], deleted: [] };
  const recipients = event.kind === Kind.giftWrap ? tagValues(event, "p").filter(isHexKey) : [];
  const address = addressOf(event);
  const deleted = event.kind === Kind.deletion ? [] : [event.pubkey + event.id];
  if (address) deleted.push(digest(address));
  return { vanished: [event.pubkey, ...recipients], deleted };
}

/** Removes the events whose `seq` the statement selects, and says how many there were. */
export async function erase(tx: Runner, select: Sql): Promise<number> {
  const gone = await tx.run<{ seq: number }>(
    sql`DELETE FROM events WHERE ${tx.dialect.selected(select)} RETURNING seq`,
  );
  if (gone.length) {
    const isGone = tx.dialect.within("seq", "integer", gone.map((row) => row.seq));
    await tx.run(sql`DELETE FROM event_tags WHERE ${isGone}`);
  }
  return gone.length;
}

/** Carries out a kind 5 request, for the events that are here and those that may yet come. */
export async function applyDeletion(tx: Runner, request: NostrEvent): Promise<void> {
  const { dialect } = tx;
  const { pubkey, created_at } = request;
  const ids = tagValues(request, "e").filter(isHexKey);
  const addresses = tagValues(request, "a")
    .filter((address) => address.split(":")[1] === pubkey)
    .map((address) => digest(address.split(":").length > 2 ? address : `${address}:`));
  await bury(tx, ids.map((id) => pubkey + id), FOREVER);
  await bury(tx, addresses, created_at);
  await erase(
    tx,
    sql`SELECT seq FROM events e ${dialect.using("events_id_idx")}
        WHERE ${dialect.within("id", "hex", ids)} AND pubkey = ${dialect.bytes(pubkey)}
          AND NOT ${kindIn(ERASING_KINDS)}
        UNION ALL SELECT seq FROM events
        WHERE ${dialect.within("address", "hex", addresses)} AND created_at + 0 <= ${created_at}`,
  );
}

/** Carries out a request to vanish (NIP-62). */
export async function applyVanish(tx: Runner, pubkey: string, until: number): Promise<void> {
  const { bytes } = tx.dialect;
  await bury(tx, [pubkey], until);
  await tx.run(sql`DELETE FROM nip05_verifications WHERE pubkey = ${bytes(pubkey)}`);
  await erase(
    tx,
    sql`SELECT seq FROM events
        WHERE pubkey = ${bytes(pubkey)} AND created_at <= ${until} AND kind <> ${Kind.vanish}
        UNION ALL SELECT e.seq FROM event_tags t CROSS JOIN events e
        WHERE t.tag = ${bytes(digest("p", pubkey))} AND t.age >= ${-until}
          AND e.seq = t.seq AND e.kind = ${Kind.giftWrap}`,
  );
}

/** Removes a batch of expired events and a batch of old ones. */
export async function applyRetention(tx: Runner, retention: Retention): Promise<number> {
  const { expired, old } = retentionQueries(tx.dialect, retention);
  return await erase(tx, expired) + await erase(tx, old);
}

/** The statements that select those batches. */
export function retentionQueries(
  dialect: Dialect,
  retention: Retention,
): { expired: Sql; old: Sql } {
  const due = (index: string, condition: Sql): Sql =>
    sql`SELECT seq FROM events e ${dialect.using(index)}
        WHERE ${condition} AND NOT ${kindIn([Kind.vanish, ...retention.sparedKinds])}
          AND NOT ${dialect.within("pubkey", "hex", retention.sparedPubkeys)}
        LIMIT ${PURGE_BATCH}`;
  return {
    expired: due("events_expires_at_partial_idx", sql`expires_at <= ${retention.now}`),
    old: due("events_event_created_at_index", sql`created_at < ${retention.oldest}`),
  };
}

async function bury(tx: Runner, names: string[], until: number): Promise<void> {
  if (!names.length) return;
  const rows = [...new Set(names)].map((name) => [name, until]);
  await tx.run(
    sql`INSERT INTO tombstones ${tx.dialect.rows({ name: "hex", until: "integer" }, rows)}
        WHERE true ON CONFLICT (name)
        DO UPDATE SET until = excluded.until WHERE excluded.until > tombstones.until`,
  );
}
