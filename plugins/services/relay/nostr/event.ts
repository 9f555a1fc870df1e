import { Refusal } from "./refusal.ts";

/** A signed event, as NIP-01 defines it. */
export interface NostrEvent {
  id: string;
  pubkey: string;
  created_at: number;
  kind: number;
  tags: string[][];
  content: string;
  sig: string;
}

/** The most tags in one event. A follow list that fills the default frame has about 7,000. */
export const MAX_TAGS = 10_000;

const HEX_KEY = /^[0-9a-f]{64}$/;
const HEX_SIGNATURE = /^[0-9a-f]{128}$/;

/** Whether this is 32 bytes in lower-case hex, the form of ids and public keys. */
export function isHexKey(value: unknown): value is string {
  return typeof value === "string" && HEX_KEY.test(value);
}

/** Whether this is an integer from zero up that a double holds exactly. */
export function isWholeNumber(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

/** Whether this is a JSON object. Workers use it, and must not have to load the core for it. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Checks an event's shape, not its id or signature. Fields that are not signed are dropped. */
export function parseEvent(value: unknown): NostrEvent {
  if (!isRecord(value)) throw new Refusal("invalid", "an event must be an object");
  const { id, pubkey, created_at, kind, tags, content, sig } = value;
  if (!isHexKey(id)) throw malformed("id", "64 lower-case hex digits");
  if (!isHexKey(pubkey)) throw malformed("pubkey", "64 lower-case hex digits");
  if (!isWholeNumber(created_at)) throw malformed("created_at", "a whole number of seconds");
  if (!isWholeNumber(kind)) throw malformed("kind", "a whole number");
  if (!Array.isArray(tags) || !tags.every(isTag)) throw malformed("tags", "lists of strings");
  if (tags.length > MAX_TAGS) throw malformed("tags", `at most ${MAX_TAGS} in number`);
  if (typeof content !== "string") throw malformed("content", "a string");
  if (typeof sig !== "string" || !HEX_SIGNATURE.test(sig)) {
    throw malformed("sig", "128 lower-case hex digits");
  }
  return { id, pubkey, created_at, kind, tags, content, sig };
}

/** The first value of each tag with this name. */
export function tagValues(event: NostrEvent, name: string): string[] {
  return event.tags.filter((tag) => tag[0] === name && tag.length > 1).map((tag) => tag[1]);
}

/** The tags that filters can ask for: those with a one-letter name and a value. */
export function searchableTags(event: NostrEvent): string[][] {
  return event.tags.filter((tag) => tag.length > 1 && /^[a-zA-Z]$/.test(tag[0]));
}

/** The time of the NIP-40 `expiration` tag, if the event has a readable one. */
export function expiresAt(event: NostrEvent): number | undefined {
  const [text = ""] = tagValues(event, "expiration");
  return /^\d{1,15}$/.test(text) ? Number(text) : undefined;
}

/** Whether the event has expired at `now`, in Unix seconds. */
export function isExpired(event: NostrEvent, now: number): boolean {
  return (expiresAt(event) ?? Infinity) <= now;
}

/** Whether only its author may publish the event (NIP-70). */
export function isProtected(event: Pick<NostrEvent, "tags">): boolean {
  return event.tags.some((tag) => tag[0] === "-");
}

function isTag(tag: unknown): tag is string[] {
  return Array.isArray(tag) && tag.every((item) => typeof item === "string");
}

function malformed(field: string, expected: string): Refusal {
  return new Refusal("invalid", `${field} must be ${expected}`);
}
