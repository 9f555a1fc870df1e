import { Queue } from "inkblock";
import type { Sender } from "../ingest/ingest.ts";
import type { Client } from "../limits/client.ts";
import { isRecord, parseEvent } from "../nostr/event.ts";
import { Refusal } from "../nostr/refusal.ts";
import { sameSecret } from "../same_secret.ts";
import { privateKinds } from "../settings/derived.ts";
import { Authentication } from "./authentication.ts";
import type { Connection } from "./connection.ts";
import type { RelayParts } from "./parts.ts";
import { Queries } from "./queries.ts";

/** The other end of a session. */
export interface Peer {
  connection: Connection;
  client: Client;
  /** Whether a URL names this relay, as this peer has reached it. */
  isOwnUrl(url: string): boolean;
}

/** The Nostr protocol on one connection. Every message but CLOSE gets an answer. */
export class Session {
  readonly #auth: Authentication;
  readonly #queries: Queries;
  readonly #arrivals = new Queue();

  constructor(private readonly relay: RelayParts, private readonly peer: Peer) {
    this.#auth = new Authentication(relay, peer.isOwnUrl);
    this.#queries = new Queries(relay, {
      connection: peer.connection,
      reader: () => ({
        pubkeys: this.#auth.pubkeys,
        privateKinds: privateKinds(relay.settings()),
        now: relay.now(),
      }),
    });
    peer.connection.send("AUTH", this.#auth.challenge);
  }

  /** Handles a frame, and never rejects. Messages begin in order, and then run side by side. */
  async receive(frame: string): Promise<void> {
    const message = parseMessage(frame);
    try {
      const { finished } = await this.#arrivals.run(async () => {
        await this.#countMessage(message);
        const finished = this.#handle(message);
        // What follows an AUTH relies on it.
        if (message[0] === "AUTH") await finished;
        return { finished };
      });
      await finished;
    } catch (error) {
      this.#refuse(message, this.relay.failures.reasonFor(error));
    }
  }

  /** Frees what the connection held. */
  end(): void {
    this.#queries.closeAll();
  }

  async #countMessage(message: unknown[]): Promise<void> {
    if (this.#mirrorOf(message)) return;
    const allowed = this.relay.limits.allows("message", this.peer.client);
    // A CLOSE counts, but is always obeyed: it can only lessen the load.
    if (message[0] === "CLOSE") await allowed.catch(() => {});
    else if (!await allowed) throw new Refusal("rate-limited", "too many messages; slow down");
  }

  async #handle(message: unknown[]): Promise<void> {
    const [type, subject, ...filters] = message;
    const { connection, client, isOwnUrl } = this.peer;
    switch (type) {
      case "EVENT": {
        const event = parseEvent(subject);
        const from = this.#mirrorOf(message) ?? { client };
        const sender = { pubkeys: this.#auth.pubkeys, from, isOwnUrl };
        return connection.send("OK", event.id, true, await this.relay.ingest.accept(event, sender));
      }
      case "AUTH": {
        const event = parseEvent(subject);
        await this.#auth.prove(event);
        return connection.send("OK", event.id, true, "");
      }
      case "REQ":
        return await this.#queries.subscribe(subscriptionId(subject), filters);
      case "COUNT":
        return await this.#queries.count(subscriptionId(subject), filters);
      case "CLOSE":
        return this.#queries.close(subscriptionId(subject));
      default:
        throw new Refusal("invalid", "send a JSON list of EVENT, REQ, CLOSE, COUNT or AUTH");
    }
  }

  /** Says no in the form that the client is waiting for. */
  #refuse([type, subject]: unknown[], reason: string): void {
    const { connection } = this.peer;
    if ((type === "EVENT" || type === "AUTH") && isRecord(subject) && isText(subject.id)) {
      connection.send("OK", subject.id, false, reason);
    } else if ((type === "REQ" || type === "COUNT") && isText(subject)) {
      this.#queries.close(subject);
      connection.send("CLOSED", subject, reason);
    } else {
      connection.send("NOTICE", reason);
    }
  }

  /** A mirror that pushes to this relay makes itself known by its secret, after the event. */
  #mirrorOf([type, , secret]: unknown[]): Sender["from"] | undefined {
    if (type !== "EVENT" || !isText(secret)) return undefined;
    const mirror = this.relay.settings().mirroring.static
      .find((entry) => entry.secret && sameSecret(entry.secret, secret));
    return mirror && { mirror };
  }
}

/** A frame that is not a JSON list reads as an empty one, which no handler takes. */
function parseMessage(frame: string): unknown[] {
  try {
    const message: unknown = JSON.parse(frame);
    return Array.isArray(message) ? message : [];
  } catch {
    return [];
  }
}

function subscriptionId(value: unknown): string {
  if (isText(value)) return value;
  throw new Refusal("invalid", "a subscription's id must be a string");
}

function isText(value: unknown): value is string {
  return typeof value === "string";
}
