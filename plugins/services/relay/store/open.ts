import type { Database } from "./database.ts";
import { migrate } from "./migrations.ts";

/** Where the store is. */
export interface StoreLocation {
  kind: "sqlite";
  path: string;
}

/** The writer opens first, and brings the store to the current format. Readers never write. */
export type Access = "writer" | "reader";

/** Opens the database. Its driver is loaded only now. */
export async function openDatabase(location: StoreLocation, access: Access): Promise<Database> {
  let db: Database | undefined;
  try {
    const { SqliteDatabase } = await import("./sqlite.ts");
    db = new SqliteDatabase(location.path, { readOnly: access === "reader" });
    if (access === "writer") await migrate(db);
    return db;
  } catch (cause) {
    await db?.close();
    const reason = (cause as Error).message;
    throw new Error(`Cannot open the relay's store ${describe(location)}: ${reason}`, { cause });
  }
}

/** The store's name for people. */
export function describe(location: StoreLocation): string {
  return location.path;
}
