import type { WorkerPool } from "../workers/pool.ts";
import type { NostreamDatabase } from "./nostream_database.ts";

/** Copies all but the events from nostream's database, and says how much that was. */
export async function importAccounts(
  source: NostreamDatabase,
  { pool, processor }: { pool: WorkerPool; processor: string },
): Promise<string> {
  const members = await copy(source.members(), pool.ledger.addMembers);
  const invoices = await copy(source.invoices(processor), pool.ledger.addInvoices);
  const records = await copy(source.verifications(), pool.verifications.add);
  const vanished = await copy(source.vanished(), async (page) => {
    for (const { pubkey, until } of page) await pool.events.vanish(pubkey, until);
  });
  return `${members} users, ${invoices} invoices, ${records} verifications, ${vanished} vanished keys`;
}

async function copy<Row>(
  pages: AsyncIterable<Row[]>,
  store: (page: Row[]) => Promise<void>,
): Promise<number> {
  let count = 0;
  for await (const page of pages) {
    await store(page);
    count += page.length;
  }
  return count;
}
