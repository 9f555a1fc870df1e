import { type NostrEvent, validateEvent, verifyEvent } from "@nostr/tools/pure";

/** A Nostr event that is well formed, is wanted, and is signed by the author that it names. */
export function signedEvent(
  value: unknown,
  isWanted: (event: NostrEvent) => boolean,
): NostrEvent | undefined {
  const event = value as NostrEvent;
  const isWellFormed = validateEvent(event) && Number.isSafeInteger(event.created_at);
  // The signature comes last, since it alone takes time.
  return isWellFormed && isWanted(event) && verifyEvent(event) ? event : undefined;
}
