import { getPow } from "@nostr/tools/nip13";
import type { NostrEvent } from "../nostr/event.ts";
import { listsKind } from "../nostr/kinds.ts";
import { Refusal } from "../nostr/refusal.ts";
import { exceeds, listsKey } from "../settings/derived.ts";
import type { EventLimits } from "../settings/schema.ts";

/** Refuses an event whose content is too long, or whose date is too far from `now`. */
export function checkBounds(event: NostrEvent, limits: EventLimits, now: number): void {
  for (const { kinds, maxLength } of limits.content) {
    if (exceeds(event.content.length, maxLength) && (!kinds || listsKind(kinds, event.kind))) {
      throw new Refusal("invalid", `content is longer than ${maxLength} characters`);
    }
  }
  const { maxPositiveDelta, maxNegativeDelta } = limits.createdAt;
  if (exceeds(event.created_at - now, maxPositiveDelta)) {
    throw new Refusal("invalid", `created_at is more than ${maxPositiveDelta} seconds ahead`);
  }
  if (exceeds(now - event.created_at, maxNegativeDelta)) {
    throw new Refusal("invalid", `created_at is more than ${maxNegativeDelta} seconds ago`);
  }
}

/** Refuses an event with too little proof of work, or whose author or kind is not welcome. */
export function checkWelcome(event: NostrEvent, { eventId, pubkey, kind }: EventLimits): void {
  const [work, keyWork] = [difficultyOf(event), getPow(event.pubkey)];
  if (work < eventId.minLeadingZeroBits) {
    throw new Refusal("pow", `difficulty ${work}<${eventId.minLeadingZeroBits}`);
  }
  if (keyWork < pubkey.minLeadingZeroBits) {
    throw new Refusal("pow", `pubkey difficulty ${keyWork}<${pubkey.minLeadingZeroBits}`);
  }
  const uninvited = pubkey.whitelist.length > 0 && !listsKey(pubkey.whitelist, event.pubkey);
  if (uninvited || listsKey(pubkey.blacklist, event.pubkey)) {
    throw new Refusal("blocked", "pubkey not allowed");
  }
  const unlisted = kind.whitelist.length > 0 && !listsKind(kind.whitelist, event.kind);
  if (unlisted || listsKind(kind.blacklist, event.kind)) {
    throw new Refusal("blocked", `event kind ${event.kind} not allowed`);
  }
}

/** Luck beyond the target that the miner committed to does not count (NIP-13). */
function difficultyOf({ id, tags }: NostrEvent): number {
  const target = tags.find((tag) => tag[0] === "nonce")?.[2] ?? "";
  return Math.min(getPow(id), /^\d+$/.test(target) ? Number(target) : Infinity);
}
