import { Buffer } from "node:buffer";
import { existsSync } from "node:fs";
import { DatabaseSync, type SQLInputValue, type StatementSync } from "node:sqlite";
import type { ColumnType, Database, Dialect, Runner } from "./database.ts";
import { raw, type Sql, sql } from "./sql.ts";

const CACHED_STATEMENTS = 200;

function decode(type: ColumnType, expression: string): string {
  return type === "hex" ? `unhex(${expression})` : expression;
}

const dialect: Dialect = {
  types: { bytes: "BLOB", serial: "INTEGER PRIMARY KEY AUTOINCREMENT", clustered: "WITHOUT ROWID" },
  mergesRanges: true,
  bytes: (hex) => sql`${Buffer.from(hex, "hex")}`,
  hex: (column) => raw(`lower(hex(${column}))`),
  within: (column, type, values) =>
    sql`${raw(`${column} IN (SELECT ${decode(type, "value")}`)}
        FROM json_each(${JSON.stringify(values)}))`,
  selected: (select) => sql`seq IN (${select})`,
  rows(columns, rows): Sql {
    const list = Object.entries(columns)
      .map(([name, type], index) => `${decode(type, `value ->> ${index}`)} AS ${name}`);
    return sql`SELECT ${raw(list.join(", "))} FROM jsonb_each(${JSON.stringify(rows)})`;
  },
  forEachKey: (keys, select) =>
    sql`SELECT hit.seq FROM (${keys}) k CROSS JOIN events hit ON hit.seq IN (${select})`,
  using: (index) => raw(`INDEXED BY ${index}`),
};

/** The embedded database: one file, which several threads and processes may have open. */
export class SqliteDatabase implements Database {
  readonly dialect = dialect;
  readonly #db: DatabaseSync;
  readonly #statements = new Map<string, StatementSync>();
  /** There is one connection, so whatever is asked during a transaction waits for its end. */
  #turn: Promise<unknown> = Promise.resolve();

  constructor(path: string, { readOnly }: { readOnly: boolean }) {
    // It holds private messages. SQLite gives its log the mode of the file.
    if (!readOnly && !existsSync(path)) {
      Deno.writeTextFileSync(path, "", { append: true, mode: 0o600 });
    }
    this.#db = new DatabaseSync(path, { readOnly });
    this.#db.exec("PRAGMA busy_timeout = 20000; PRAGMA temp_store = MEMORY");
    if (readOnly) return;
    this.#db.exec(`
      PRAGMA journal_mode = WAL;
      PRAGMA synchronous = FULL;          -- A commit survives a power cut, not only a crash.
      PRAGMA secure_delete = ON;          -- What is erased is overwritten.
      PRAGMA cache_size = -16000;         -- KiB
      PRAGMA wal_autocheckpoint = 8000;   -- Pages. A hot page is then copied back once, not often.
      PRAGMA journal_size_limit = 67108864;
    `);
  }

  run<Row>(statement: Sql): Promise<Row[]> {
    return this.#inTurn(() => this.#all<Row>(statement));
  }

  transaction<T>(work: (tx: Runner) => Promise<T>): Promise<T> {
    return this.#inTurn(async () => {
      this.#db.exec("BEGIN IMMEDIATE");
      try {
        const result = await work({ dialect, run: (query) => Promise.resolve(this.#all(query)) });
        this.#db.exec("COMMIT");
        return result;
      } finally {
        if (this.#db.isTransaction) this.#db.exec("ROLLBACK");
      }
    });
  }

  async explain(statement: Sql): Promise<string[]> {
    const steps = await this.run<{ detail: string }>(sql`EXPLAIN QUERY PLAN ${statement}`);
    return steps.map((step) => step.detail);
  }

  close(): Promise<void> {
    return this.#inTurn(() => this.#db.close());
  }

  #inTurn<T>(work: () => T | Promise<T>): Promise<T> {
    const result = this.#turn.then(work);
    this.#turn = result.catch(() => {});
    return result;
  }

  #all<Row>(statement: Sql): Row[] {
    const { text, values } = statement.render("?");
    let prepared = this.#statements.get(text);
    if (!prepared) {
      if (this.#statements.size >= CACHED_STATEMENTS) this.#statements.clear();
      this.#statements.set(text, prepared = this.#db.prepare(text));
    }
    return prepared.all(...values as SQLInputValue[]) as Row[];
  }
}
