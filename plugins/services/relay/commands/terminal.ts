import type { Log } from "inkblock";
import { type Foundation, openFoundation } from "../foundation.ts";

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

/** A function that prints the line that it is given, unless it has just printed one. */
export function progressPrinter(): (line: string) => void {
  let printedAt = performance.now();
  return (line) => {
    if (performance.now() - printedAt < PROGRESS_EVERY_MS) return;
    printedAt = performance.now();
    console.error(`${line}...`);
  };
}
