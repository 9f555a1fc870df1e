import { existsSync } from "node:fs";
import { type Log, UsageError } from "inkblock";
import { type Foundation, openFoundation } from "../foundation.ts";
import type { RelayHost } from "../host.ts";
import { readEnvironment } from "../settings/environment.ts";
import type { StoreLocation } from "../store/location.ts";

const PROGRESS_EVERY_MS = 2000;

/** Commands talk on standard error, since an export may have standard output. */
const log: Log = {
  debug(): void {},
  info: console.error,
  warn: console.error,
  error: console.error,
};

/** The relay's settings and store, for a command. It may run beside a running relay. */
export function openForCommand(dataDir: string): Promise<Foundation> {
  return openFoundation({ dataDir, env: Deno.env.toObject(), hub: false, log });
}

/** Where the store is. A mistyped folder must not pass for an empty relay. */
export function existingStore(host: Pick<RelayHost, "env" | "dataDir">): StoreLocation {
  const { store } = readEnvironment(host);
  if (store.kind !== "sqlite" || existsSync(store.path)) return store;
  throw new UsageError(`There is no relay store at ${store.path}`);
}

/** A function that prints the line that it is given, unless it has just printed one. */
export function progressPrinter(): (line: string) => void {
  let printedAt = performance.now();
  return (line) => {
    if (performance.now() - printedAt < PROGRESS_EVERY_MS) return;
    printedAt = performance.now();
    console.error(`${line}...`);
  };
}
