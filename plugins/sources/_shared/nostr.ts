import type { Filter, NostrEvent } from "@nostr/tools";
import { onAbort, type SourceContext } from "inkblock";

/** A standing request to the relay. It outlives any one connection. */
export interface Subscription {
  /** Asked each time the request is made, so that `since` can move on. */
  filters(): Filter[];
  /** Only for events that match the filters and bear their author's signature. */
  onEvent(event: NostrEvent): void;
  /** Nothing is outstanding: once the stored events are in, then whenever the relay proves alive. */
  onCurrent?(): void;
  /** The relay is out of reach, or has refused the request. It will be made again. */
  onTrouble?(cause: unknown): void;
  signal: AbortSignal;
}

/** The events by which the plugin that holds the socket meets those that use it. */
export const SUBSCRIBE = "nostrSubscribe";
export const CLIENT_STARTED = "nostrClientStarted";

/** How far ahead of our clock an event may be dated. */
export const MAX_SKEW_MS = 10 * 60_000;

/** Gives a way to subscribe on the shared socket, whether its plugin starts before or after this one. */
export function subscriberOf(
  { events }: Pick<SourceContext, "events">,
): (subscription: Subscription) => void {
  const open = new Set<Subscription>();
  events.on(CLIENT_STARTED, () => open.forEach((it) => events.emit(SUBSCRIBE, it)));
  return (subscription) => {
    open.add(subscription);
    onAbort(subscription.signal, () => open.delete(subscription));
    events.emit(SUBSCRIBE, subscription);
  };
}

/** The value of an event's first tag of some name. */
export function tagOf({ tags }: Pick<NostrEvent, "tags">, name: string): string | undefined {
  return tags.find(([key]) => key === name)?.[1];
}
