import type { NostrEvent } from "@nostr/tools";
import { defineSource } from "inkblock";
import { MAX_SKEW_MS, subscriberOf, tagOf } from "../_shared/nostr.ts";
import { type Claim, claimsOf, KINDS } from "./claims.ts";

type Dated = Claim & { at: number; expires: number };

const MINUTE_MS = 60_000;

/** A relay keeps serving the last words of an author who has stopped, so each figure has an age limit. */
const OLDEST_MS = { blockHeight: 120 * MINUTE_MS, feeRate: 30 * MINUTE_MS, prices: 15 * MINUTE_MS };

/** Within that limit, a figure stands only this long after the relay last proved alive. */
const UNCONFIRMED_MS = 2 * MINUTE_MS;

export default defineSource<{ nostrPubKey: string; nostrRelay?: string }>((context) => {
  const { settings, facts, time, health, signal } = context;
  if (!settings.nostrRelay) return health.down("nostrRelay is empty");
  if (!settings.nostrPubKey) return health.down("nostrPubKey is empty");
  const authors = [settings.nostrPubKey];
  const currencies = facts.get<string[]>("currencies")?.value ?? [];
  const newest = new Map<string, Dated>();
  let trouble = "The relay has no figures from nostrPubKey";

  /** Says whether the figure is live. */
  const publish = ({ name, part, value, at, expires }: Dated): boolean => {
    const age = Math.max(0, time.now() - at);
    const lifetimeMs = Math.min(OLDEST_MS[name], age + UNCONFIRMED_MS, Math.max(0, expires - at));
    facts.publish(name, value, { part, at, lifetimeMs });
    return age < lifetimeMs;
  };

  const take = (event: NostrEvent): void => {
    const at = event.created_at * 1000;
    if (at > time.now() + MAX_SKEW_MS) {
      trouble = "The feed is dated in the future; check this computer's clock";
      return;
    }
    const expires = Number(tagOf(event, "expiration")) * 1000 || Infinity;
    for (const claim of claimsOf(event)) {
      const key = claim.part ?? claim.name;
      if (claim.part && !currencies.includes(claim.part)) continue;
      if (at < (newest.get(key)?.at ?? 0)) continue;
      newest.set(key, { ...claim, at, expires });
      trouble = "The relay has only old figures from nostrPubKey";
      if (publish({ ...claim, at, expires })) health.up();
    }
  };

  subscriberOf(context)({
    filters: () => [
      { kinds: [KINDS.slot, KINDS.single], authors },
      { kinds: [KINDS.note], authors, limit: 5 },
    ],
    onEvent: take,
    onCurrent: () =>
      [...newest.values()].map(publish).includes(true) ? health.up() : health.down(trouble),
    onTrouble: health.down,
    signal,
  });
});
