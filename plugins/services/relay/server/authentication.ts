import { type NostrEvent, tagValues } from "../nostr/event.ts";
import { Kind } from "../nostr/kinds.ts";
import { Refusal } from "../nostr/refusal.ts";
import { exceeds } from "../settings/derived.ts";
import type { RelayParts } from "./parts.ts";

const MAX_SKEW_SECONDS = 600;
const MAX_KEYS = 32;

/** The keys that one connection has proved to hold (NIP-42). */
export class Authentication {
  readonly challenge: string = crypto.randomUUID();
  readonly #provedAt = new Map<string, number>();

  constructor(
    private readonly relay: Pick<RelayParts, "settings" | "now" | "pool">,
    private readonly isOwnUrl: (url: string) => boolean,
  ) {}

  /** The keys whose sessions have not expired. */
  get pubkeys(): string[] {
    const { settings, now } = this.relay;
    for (const [pubkey, at] of this.#provedAt) {
      if (exceeds(now() - at, settings().nip42.sessionExpirySeconds)) this.#provedAt.delete(pubkey);
    }
    return [...this.#provedAt.keys()];
  }

  /** Takes an answer to the challenge, or throws a `Refusal`. */
  async prove(event: NostrEvent): Promise<void> {
    const now = this.relay.now();
    if (event.kind !== Kind.auth) throw new Refusal("invalid", `AUTH takes kind ${Kind.auth}`);
    if (Math.abs(now - event.created_at) > MAX_SKEW_SECONDS) {
      throw new Refusal("invalid", `created_at is more than ${MAX_SKEW_SECONDS} seconds off`);
    }
    if (tagValues(event, "challenge")[0] !== this.challenge) {
      throw new Refusal("invalid", "the challenge is not this connection's");
    }
    if (!this.isOwnUrl(tagValues(event, "relay")[0] ?? "")) {
      throw new Refusal("invalid", "the relay tag does not match this relay's info.relay_url");
    }
    if (this.pubkeys.length >= MAX_KEYS && !this.#provedAt.has(event.pubkey)) {
      throw new Refusal("restricted", `a connection may have at most ${MAX_KEYS} keys`);
    }
    await this.relay.pool.verify(event);
    this.#provedAt.set(event.pubkey, now);
  }
}
