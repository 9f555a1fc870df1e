import { type Database, insertInto } from "./database.ts";
import { type Sql, sql } from "./sql.ts";

/** What is known of an author's NIP-05 identifier. Times are in milliseconds, and 0 is never. */
export interface Verification {
  pubkey: string;
  /** `name@domain`, in lower case. */
  identifier: string;
  verified_at: number;
  checked_at: number;
  /** Checks that have failed in a row. */
  failures: number;
}

/** An author's word that an identifier is theirs. */
export type Claim = Pick<Verification, "pubkey" | "identifier">;

/** What a domain said of a claim. With no answer, what was known before stands. */
export type Verdict = "confirmed" | "denied" | "no answer";

const TABLE = {
  name: "nip05_verifications",
  columns: {
    pubkey: "hex",
    identifier: "text",
    verified_at: "integer",
    checked_at: "integer",
    failures: "integer",
  },
} as const;

const DUE_BATCH = 50;

/** The NIP-05 records, one for each author. */
export class Verifications {
  readonly #select: Sql;

  constructor(private readonly db: Database) {
    this.#select = sql`SELECT ${db.dialect.hex("pubkey")} AS pubkey, identifier, verified_at,
      checked_at, failures FROM nip05_verifications`;
  }

  /** For each key, its record if it has one. */
  async of(pubkeys: string[]): Promise<(Verification | undefined)[]> {
    const rows = await this.db.run<Verification>(
      sql`${this.#select} WHERE ${this.db.dialect.within("pubkey", "hex", pubkeys)}`,
    );
    const byKey = new Map(rows.map((row) => [row.pubkey, row]));
    return pubkeys.map((pubkey) => byKey.get(pubkey));
  }

  /** Adds records from another relay, for the authors who have none here. */
  async add(records: Verification[]): Promise<void> {
    await this.db.run(sql`${insertInto(this.db, TABLE, records)} ON CONFLICT DO NOTHING`);
  }

  /** Notes a claim, and makes it due. A new identifier inherits nothing from the last. */
  async claim(claim: Claim): Promise<void> {
    const fresh = { ...claim, verified_at: 0, checked_at: 0, failures: 0 };
    await this.db.run(
      sql`${insertInto(this.db, TABLE, [fresh])} ON CONFLICT (pubkey) DO UPDATE SET
          verified_at = CASE WHEN nip05_verifications.identifier = excluded.identifier
                        THEN nip05_verifications.verified_at ELSE 0 END,
          identifier = excluded.identifier, checked_at = 0, failures = 0`,
    );
  }

  async forget(pubkey: string): Promise<void> {
    const key = this.db.dialect.bytes(pubkey);
    await this.db.run(sql`DELETE FROM nip05_verifications WHERE pubkey = ${key}`);
  }

  /** Notes a verdict, unless the author has moved on to another identifier in the meantime. */
  async record({ pubkey, identifier }: Claim, verdict: Verdict, now: number): Promise<void> {
    const change = {
      "confirmed": sql`verified_at = ${now}, failures = 0`,
      "denied": sql`verified_at = 0, failures = failures + 1`,
      "no answer": sql`failures = failures + 1`,
    };
    await this.db.run(
      sql`UPDATE nip05_verifications SET checked_at = ${now}, ${change[verdict]}
          WHERE pubkey = ${this.db.dialect.bytes(pubkey)} AND identifier = ${identifier}`,
    );
  }

  /** The records that have waited longest, of those not checked since a time and not given up. */
  due(checkedBefore: number, maxFailures: number): Promise<Verification[]> {
    return this.db.run(
      sql`${this.#select} WHERE checked_at <= ${checkedBefore} AND failures < ${maxFailures}
          ORDER BY checked_at LIMIT ${DUE_BATCH}`,
    );
  }
}
