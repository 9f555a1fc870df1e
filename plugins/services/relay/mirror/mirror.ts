import { type Conversation, messageOf, type OpenSocket } from "inkblock";
import type { Life } from "../host.ts";
import type { Delivery } from "../ingest/live.ts";
import { isProtected, type NostrEvent, parseEvent } from "../nostr/event.ts";
import { matcher, parseFilter } from "../nostr/filter.ts";
import { isEphemeral } from "../nostr/kinds.ts";
import { isPrivateKind } from "../nostr/reader.ts";
import { Refusal } from "../nostr/refusal.ts";
import type { RelayParts } from "../server/parts.ts";
import { privateKinds } from "../settings/derived.ts";
import type { MirrorSettings } from "../settings/schema.ts";

const [PULL, PROBE] = ["mirror", "probe"];
/** How far back the first request reaches, unless a filter has a `since` of its own. */
const FIRST_LOOK_BACK_SECONDS = 600;
/** How far a later request overlaps what is known to have arrived. */
const OVERLAP_SECONDS = 30;
/** The most characters of events that wait, in each direction, for the peer or for the store. */
const MAX_WAITING = { pushed: 2 * 1024 * 1024, pulled: 32 * 1024 * 1024 };

/** One entry of `mirroring.static`: it pulls what the filters match, and pushes what is public. */
export class Mirror {
  readonly #matchers: ((event: NostrEvent) => boolean)[];
  readonly #name: string;
  readonly #startedAt: number;
  /** The frames that the peer has not yet answered, by event id, to be sent again after a drop. */
  readonly #unanswered = new Map<string, string>();
  readonly #waiting = { pushed: 0, pulled: 0 };
  #socket?: OpenSocket;
  /** When the pull was last known to be complete, in Unix seconds. */
  #completeAt?: number;

  constructor(
    private readonly entry: MirrorSettings,
    private readonly relay: RelayParts & { isOwnUrl(url: string): boolean },
    private readonly life: Life,
  ) {
    this.#matchers = entry.filters.map((filter) => matcher(parseFilter(filter)));
    this.#name = new URL(entry.address).host;
    this.#startedAt = relay.now();
    life.net.keepSocket({
      url: entry.address,
      signal: life.signal,
      maxBytes: relay.settings().network.maxPayloadSize + 1024,
      onOpen: (socket) => this.#converse(socket),
    });
  }

  /** Passes on an event, unless it came from this peer or is not for everyone's eyes. */
  push({ event, json, mirror }: Delivery): void {
    const { address, secret } = this.entry;
    const isPrivate = isPrivateKind(
      { privateKinds: privateKinds(this.relay.settings()) },
      event.kind,
    );
    if (mirror === address || isPrivate || isProtected(event)) return;
    const frame = `["EVENT",${json}${secret ? `,${JSON.stringify(secret)}` : ""}]`;
    this.#socket?.send(frame);
    if (isEphemeral(event.kind)) return;
    this.#unanswered.set(event.id, frame);
    this.#waiting.pushed += frame.length;
    for (const oldest of this.#unanswered.keys()) {
      if (this.#waiting.pushed <= MAX_WAITING.pushed) break;
      this.#forget(oldest);
    }
  }

  #converse(socket: OpenSocket): Conversation {
    const send = (...message: unknown[]): void => socket.send(JSON.stringify(message));
    let [isCaughtUp, hasComplained] = [false, false];
    const complain = (reason: unknown): void => {
      if (!hasComplained) this.life.log.warn(`The mirror ${this.#name} says: ${reason}`);
      hasComplained = true;
    };
    this.#socket = socket;
    this.life.log.info(`Mirroring ${this.#name}`);
    if (this.entry.filters.length) send("REQ", PULL, ...this.#filters());
    this.#unanswered.forEach((frame) => socket.send(frame));
    return {
      probe: () => send("REQ", PROBE, { ids: ["0".repeat(64)], limit: 1 }),
      onClose: () => this.#socket = undefined,
      onMessage: (frame) => {
        const [type, subject, detail, reason] = JSON.parse(String(frame));
        if (type === "EVENT" && subject === PULL) this.#pull(detail, frame.length, socket);
        else if (type === "EOSE" && subject === PULL) isCaughtUp = true;
        else if (type === "EOSE") send("CLOSE", PROBE);
        else if (type === "CLOSED" && subject === PULL) throw new Error(`it refused: ${detail}`);
        else if (type === "NOTICE") complain(subject);
        else if (type === "OK") this.#forget(subject);
        if (type === "OK" && !detail) complain(reason);
        if (isCaughtUp && !this.#waiting.pulled) this.#completeAt = this.relay.now();
        return true;
      },
    };
  }

  #filters(): object[] {
    const resumeAt = this.#completeAt && this.#completeAt - OVERLAP_SECONDS;
    return this.entry.filters.map((filter) => ({
      ...filter,
      since: Math.max(resumeAt ?? 0, filter.since ?? this.#startedAt - FIRST_LOOK_BACK_SECONDS),
    }));
  }

  async #pull(value: unknown, size: number, socket: OpenSocket): Promise<void> {
    const { ingest, isOwnUrl } = this.relay;
    this.#waiting.pulled += size;
    try {
      if (this.#waiting.pulled > MAX_WAITING.pulled) throw new Error("the store cannot keep up");
      const event = parseEvent(value);
      if (!this.#matchers.some((matches) => matches(event))) return;
      await ingest.accept(event, { pubkeys: [], from: { mirror: this.entry }, isOwnUrl });
    } catch (error) {
      // After a failure of ours, the next connection asks for the event again.
      if (error instanceof Refusal) this.relay.failures.reasonFor(error);
      else socket.close(new Error(`Cannot store from ${this.#name}: ${messageOf(error)}`));
    } finally {
      this.#waiting.pulled -= size;
    }
  }

  #forget(id: string): void {
    this.#waiting.pushed -= this.#unanswered.get(id)?.length ?? 0;
    this.#unanswered.delete(id);
  }
}
