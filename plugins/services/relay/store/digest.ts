import { hash } from "node:crypto";

/**
 * A 128-bit name for some strings, in hex. Tags and addresses are indexed by it, so
 * an index entry has the same small size whatever length or characters a value has.
 */
export function digest(...parts: string[]): string {
  return hash("sha256", JSON.stringify(parts)).slice(0, 32);
}
