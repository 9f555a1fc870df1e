import type { Delivery } from "../ingest/live.ts";
import { type NostrEvent, searchableTags } from "../nostr/event.ts";
import type { Filter } from "../nostr/filter.ts";

/** Whoever wants to hear of events that may match some filters. */
export interface Subscriber {
  readonly filters: Filter[];
  offer(delivery: Delivery): void;
}

const EVERYTHING = "*";

/**
 * All open subscriptions, each filed under the values of its filters' most telling field, so that
 * an event meets only those that it has a chance with.
 */
export class Subscribers {
  readonly #byKey = new Map<string, Set<Subscriber>>();

  add(subscriber: Subscriber): void {
    for (const key of subscriber.filters.flatMap(filterKeys)) {
      this.#byKey.getOrInsertComputed(key, () => new Set()).add(subscriber);
    }
  }

  remove(subscriber: Subscriber): void {
    for (const key of subscriber.filters.flatMap(filterKeys)) {
      const filed = this.#byKey.get(key);
      if (filed?.delete(subscriber) && !filed.size) this.#byKey.delete(key);
    }
  }

  /** Offers an event once to each subscriber that it may match. */
  deliver(delivery: Delivery): void {
    if (!this.#byKey.size) return;
    const candidates = new Set<Subscriber>();
    for (const key of eventKeys(delivery.event)) {
      this.#byKey.get(key)?.forEach((subscriber) => candidates.add(subscriber));
    }
    for (const subscriber of candidates) subscriber.offer(delivery);
  }
}

// Keys of different fields may collide. That only costs a match that fails.
function filterKeys({ ids, authors, tags: [tag], kinds }: Filter): string[] {
  return ids ?? authors ?? tag?.values ?? kinds?.map(String) ?? [EVERYTHING];
}

function eventKeys(event: NostrEvent): string[] {
  const values = searchableTags(event).map((tag) => tag[1]);
  return [event.id, event.pubkey, String(event.kind), EVERYTHING, ...values];
}
