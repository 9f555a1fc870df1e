import type { NostrEvent } from "../nostr/event.ts";
import { listsKind } from "../nostr/kinds.ts";
import { listsKey } from "../settings/derived.ts";
import type { Settings } from "../settings/schema.ts";
import { listsAddress } from "./address.ts";
import type { Client } from "./client.ts";
import type { Limiter } from "./limiter.ts";

/** What a client's address is limited in. */
export type Activity = "connection" | "message" | "invoice" | "admissionCheck";

type Rule = Settings["limits"]["event"]["rateLimits"][number];

/** Applies the `rateLimits` of the settings as they are at each call. */
export class RateLimits {
  constructor(private readonly limiter: Limiter, private readonly settings: () => Settings) {}

  /** Counts an activity against the client's address, and says whether it may go ahead. */
  async allows(activity: Activity, client: Client): Promise<boolean> {
    const { rateLimits, ipWhitelist, ipBlacklist } = this.settings().limits[activity];
    if (listsAddress(ipBlacklist, client.address)) return false;
    if (listsAddress(ipWhitelist, client.address)) return true;
    // Each invoice costs the operator's processor work, so those without an address share a limit.
    const name = activity === "invoice" && !client.address ? "anonymous" : client.name;
    const subject = `${name}:${activity}`;
    if (activity === "message") return await this.#untilRefused(subject, rateLimits);
    const verdicts = await Promise.all(rateLimits.map((rule) => this.#hit(subject, rule)));
    return !verdicts.includes(false);
  }

  /** Counts an event against its author. Call it only once the signature is known to be good. */
  async allowsEvent({ pubkey, kind }: NostrEvent, client: Client): Promise<boolean> {
    const { rateLimits, whitelists } = this.settings().limits.event;
    if (listsKey(whitelists.pubkeys, pubkey)) return true;
    if (listsAddress(whitelists.ipAddresses, client.address)) return true;
    const rules = rateLimits.filter((rule) => !rule.kinds || listsKind(rule.kinds, kind));
    return await this.#untilRefused(`${pubkey}:events`, rules);
  }

  async #untilRefused(subject: string, rules: Rule[]): Promise<boolean> {
    for (const rule of rules) {
      if (!await this.#hit(subject, rule)) return false;
    }
    return true;
  }

  #hit(subject: string, { period, rate, kinds = [] }: Rule): Promise<boolean> {
    const { strategy } = this.settings().limits.rateLimiter;
    const key = `${subject}:${strategy}:${period}:${kinds.join(";")}`;
    return this.limiter.hit({ key, period, rate, strategy });
  }
}
