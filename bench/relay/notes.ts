import { hash } from "node:crypto";
import type { NostrEvent } from "../../plugins/services/relay/nostr/event.ts";

/** The hash of some text, in hex. */
export function sha(text: string): string {
  return hash("sha256", text);
}

/** A kind 1 note of usual size, with a `p` and an `e` tag. It has its id, but no signature. */
export function note(index: number, pubkeys: string[], created_at: number): NostrEvent {
  const random = sha(`note ${index}`);
  const pubkey = pubkeys[index % pubkeys.length];
  const tags = [["p", pubkeys[parseInt(random.slice(0, 8), 16) % pubkeys.length]], ["e", random]];
  const content = random.repeat(3);
  const id = sha(JSON.stringify([0, pubkey, created_at, 1, tags, content]));
  return { id, pubkey, created_at, kind: 1, tags, content, sig: random + random };
}
