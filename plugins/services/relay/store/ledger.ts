import { type Database, insertInto } from "./database.ts";
import { raw, type Sql, sql } from "./sql.ts";

/** A key that has paid. Amounts are in millisatoshis, here and below. */
export interface Member {
  pubkey: string;
  is_admitted: 0 | 1;
  balance: number;
}

/** An invoice for admission. Times are Unix seconds. */
export interface Invoice {
  id: string;
  processor: string;
  pubkey: string;
  bolt11: string;
  amount: number;
  /** `completed` is final. An `expired` invoice can still turn out to have been paid. */
  status: "pending" | "completed" | "expired";
  created_at: number;
  expires_at: number;
  /** When to ask the processor next. */
  check_at: number;
  verify_url: string | null;
}

const USERS = {
  name: "users",
  columns: { pubkey: "hex", is_admitted: "integer", balance: "integer" },
} as const;
const INVOICES = {
  name: "invoices",
  columns: {
    id: "text",
    processor: "text",
    pubkey: "hex",
    bolt11: "text",
    amount: "integer",
    status: "text",
    created_at: "integer",
    expires_at: "integer",
    check_at: "integer",
    verify_url: "text",
  },
} as const;

const DUE_BATCH = 10;

/** The oldest pending invoices that are due to be checked. */
export function dueInvoices(columns: Sql, now: number): Sql {
  return sql`SELECT ${columns} FROM invoices WHERE status = 'pending' AND check_at <= ${now}
             ORDER BY created_at LIMIT ${DUE_BATCH}`;
}

/** Who has paid, and who has been asked to. */
export class Ledger {
  readonly #invoiceColumns: Sql;

  constructor(private readonly db: Database) {
    const others = Object.keys(INVOICES.columns).filter((name) => name !== "pubkey");
    this.#invoiceColumns = sql`${db.dialect.hex("pubkey")} AS pubkey, ${raw(others.join())}`;
  }

  /** For each key, its account if it has one. */
  async members(pubkeys: string[]): Promise<(Member | undefined)[]> {
    const { hex, within } = this.db.dialect;
    const rows = await this.db.run<Member>(
      sql`SELECT ${hex("pubkey")} AS pubkey, is_admitted, balance FROM users
          WHERE ${within("pubkey", "hex", pubkeys)}`,
    );
    const byKey = new Map(rows.map((row) => [row.pubkey, row]));
    return pubkeys.map((pubkey) => byKey.get(pubkey));
  }

  /** Adds accounts from another relay. Nobody loses by it, and doing it again changes nothing. */
  async addMembers(members: Member[]): Promise<void> {
    await this.db.run(
      sql`${insertInto(this.db, USERS, members)} ON CONFLICT (pubkey) DO UPDATE SET
          is_admitted = users.is_admitted | excluded.is_admitted,
          balance = CASE WHEN excluded.balance > users.balance
                    THEN excluded.balance ELSE users.balance END`,
    );
  }

  /** Adds invoices. Of one that is here already, only the news that it was completed counts. */
  async addInvoices(invoices: Invoice[]): Promise<void> {
    await this.db.run(
      sql`${insertInto(this.db, INVOICES, invoices)} ON CONFLICT (id)
          DO UPDATE SET status = 'completed' WHERE excluded.status = 'completed'`,
    );
  }

  async invoice(id: string): Promise<Invoice | undefined> {
    const select = sql`SELECT ${this.#invoiceColumns} FROM invoices WHERE id = ${id}`;
    return (await this.db.run<Invoice>(select))[0];
  }

  /** A few of the pending invoices that are due. */
  due(now: number): Promise<Invoice[]> {
    return this.db.run(dueInvoices(this.#invoiceColumns, now));
  }

  async postpone(id: string, until: number): Promise<void> {
    await this.db.run(sql`UPDATE invoices SET check_at = ${until} WHERE id = ${id}`);
  }

  async expire(id: string): Promise<void> {
    await this.db.run(
      sql`UPDATE invoices SET status = 'expired' WHERE id = ${id} AND status = 'pending'`,
    );
  }

  /** Completes an invoice, credits what was paid and admits if that is enough. False on a repeat. */
  settle({ id, pubkey, amount }: Invoice, paid: number): Promise<boolean> {
    return this.db.transaction(async (tx) => {
      const changed = await tx.run(
        sql`UPDATE invoices SET status = 'completed'
            WHERE id = ${id} AND status <> 'completed' RETURNING id`,
      );
      if (!changed.length) return false;
      await tx.run(
        sql`INSERT INTO users VALUES (${tx.dialect.bytes(pubkey)}, ${
          Number(paid >= amount)
        }, ${paid})
            ON CONFLICT (pubkey) DO UPDATE SET
              is_admitted = users.is_admitted | excluded.is_admitted,
              balance = users.balance + excluded.balance`,
      );
      return true;
    });
  }
}
