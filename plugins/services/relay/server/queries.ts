import { Queue } from "inkblock";
import { countValues, type Filter, parseFilter } from "../nostr/filter.ts";
import { isPrivateKind } from "../nostr/reader.ts";
import { Refusal } from "../nostr/refusal.ts";
import { exceeds } from "../settings/derived.ts";
import type { RelayParts } from "./parts.ts";
import { type Audience, Subscription } from "./subscription.ts";

/** How many events a filter without a `limit` gets. */
export const DEFAULT_LIMIT = 500;
/** What one SQL statement has room for. It holds when `maxFilters` is off or higher. */
export const MOST_FILTERS = 200;

/** One connection's REQ, CLOSE and COUNT. Its queries take turns, so it cannot hog the workers. */
export class Queries {
  readonly #open = new Map<string, Subscription>();
  readonly #turns = new Queue();

  constructor(private readonly relay: RelayParts, private readonly audience: Audience) {}

  /** Opens a subscription at once, and resolves when its stored events have been sent. */
  async subscribe(id: string, requested: unknown[]): Promise<void> {
    this.close(id);
    const { maxSubscriptions, maxLimit } = this.relay.settings().limits.client.subscription;
    const filters = this.#check(id, requested).map((filter) => ({
      ...filter,
      limit: Math.min(filter.limit ?? filter.ids?.length ?? DEFAULT_LIMIT, maxLimit || Infinity),
    }));
    if (exceeds(this.#open.size + 1, maxSubscriptions)) {
      throw new Refusal("blocked", `too many subscriptions; the limit is ${maxSubscriptions}`);
    }
    if (!this.audience.connection.isOpen) return;
    const subscription = new Subscription(id, filters, this.audience);
    this.#open.set(id, subscription);
    this.relay.subscribers.add(subscription);
    try {
      await this.#turns.run(() => subscription.replay(this.relay.pool.reader()));
    } catch (error) {
      // If the id has been reused since, CLOSED would end the wrong subscription.
      if (this.#open.get(id) === subscription) throw error;
    }
  }

  /** Answers with the number of matching events (NIP-45). */
  async count(id: string, requested: unknown[]): Promise<void> {
    const { settings, pool } = this.relay;
    const { connection, reader } = this.audience;
    if (!settings().nip45.enabled) throw new Refusal("blocked", "this relay does not count events");
    const filters = this.#check(id, requested);
    await this.#turns.run(async () => {
      if (!connection.isOpen) return;
      connection.send("COUNT", id, { count: await pool.reader().count(filters, reader()) });
    });
  }

  close(id: string): void {
    const subscription = this.#open.get(id);
    if (!subscription) return;
    subscription.close();
    this.#open.delete(id);
    this.relay.subscribers.remove(subscription);
  }

  closeAll(): void {
    for (const id of this.#open.keys()) this.close(id);
  }

  #check(id: string, requested: unknown[]): Filter[] {
    const limits = this.relay.settings().limits.client.subscription;
    const { maxSubscriptionIdLength, maxFilterValues } = limits;
    const maxFilters = Math.min(limits.maxFilters || Infinity, MOST_FILTERS);
    if (!id) throw new Refusal("invalid", "the id is empty");
    if (exceeds(id.length, maxSubscriptionIdLength)) {
      throw new Refusal("invalid", `the id is longer than ${maxSubscriptionIdLength} characters`);
    }
    if (!requested.length || requested.length > maxFilters) {
      throw new Refusal("invalid", `give from 1 to ${maxFilters} filters`);
    }
    const filters = requested.map(parseFilter);
    if (filters.some((filter) => exceeds(countValues(filter), maxFilterValues))) {
      throw new Refusal("invalid", `a filter may list ${maxFilterValues} values`);
    }
    const reader = this.audience.reader();
    const isPrivate = ({ kinds }: Filter): boolean =>
      !!kinds?.length && kinds.every((kind) => isPrivateKind(reader, kind));
    if (!reader.pubkeys.length && filters.every(isPrivate)) {
      throw new Refusal("auth-required", "these kinds are served only to their recipients");
    }
    return filters;
  }
}
