import { Emitter } from "inkblock";
import type { NostrEvent } from "../nostr/event.ts";

/** An event that has just been accepted, on its way to whoever listens. */
export interface Delivery {
  event: NostrEvent;
  /** The event as JSON, made once for all subscribers. */
  json: string;
  /** Its place in the store. An ephemeral event has none. */
  seq?: number;
  /** The address of the mirror that brought it, which must not get it back. */
  mirror?: string;
}

/** How many ephemeral events are remembered. */
const REMEMBERED = 10_000;

/** The events that this relay accepts, as they come. */
export class LiveEvents extends Emitter<Delivery> {
  readonly #recent = new Set<string>();

  /**
   * Whether an ephemeral event is here for the first time. No store says so, and two relays that
   * mirror each other would pass it back and forth for ever.
   */
  isFirstSight({ id }: NostrEvent): boolean {
    if (this.#recent.has(id)) return false;
    this.#recent.add(id);
    if (this.#recent.size > REMEMBERED) this.#recent.delete(this.#recent.values().next().value!);
    return true;
  }
}
