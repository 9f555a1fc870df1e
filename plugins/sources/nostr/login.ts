import { finalizeEvent, generateSecretKey } from "@nostr/tools/pure";
import { Emitter, type Time } from "inkblock";
import type { RelayClient } from "./client.ts";

const AUTH_KIND = 22242;

/** NIP-42, only for a relay that insists, and with a key made for the one connection. */
export class Login {
  readonly accepted = new Emitter();
  #session: { challenge?: string; isDemanded?: boolean; sentId?: string } = {};

  constructor(
    private readonly client: RelayClient,
    private readonly time: Time,
    signal: AbortSignal,
  ) {
    client.events.close.on(() => this.#session = {}, signal);
    client.events.message.on((message) => this.#receive(message), signal);
  }

  get isUnderWay(): boolean {
    return this.#session.sentId !== undefined;
  }

  #receive([type, subject, detail]: unknown[]): void {
    const session = this.#session;
    if (type === "OK" && session.sentId && subject === session.sentId) {
      session.sentId = undefined;
      if (detail === true) this.accepted.emit();
    }
    if (type === "AUTH" && typeof subject === "string") session.challenge = subject;
    if (type === "CLOSED" && typeof detail === "string" && detail.startsWith("auth-required:")) {
      session.isDemanded = true;
    }
    if (!session.isDemanded || session.challenge === undefined) return;

    const event = finalizeEvent({
      kind: AUTH_KIND,
      created_at: Math.floor(this.time.now() / 1000),
      tags: [["relay", this.client.url], ["challenge", session.challenge]],
      content: "",
    }, generateSecretKey());
    this.#session = { sentId: event.id };
    this.client.send("AUTH", event);
  }
}
