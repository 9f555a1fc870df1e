import * as nip04 from "@nostr/tools/nip04";
import * as nip44 from "@nostr/tools/nip44";
import { verifyEvent } from "@nostr/tools/pure";
import { type Net, Scope, type Time } from "inkblock";
import { z } from "zod";
import { isHexKey, type NostrEvent, parseEvent, tagValues } from "../nostr/event.ts";
import { keyFrom, type RelayKey } from "../settings/relay_key.ts";
import { readReply } from "./processor.ts";

const [INFO, REQUEST, RESPONSE] = [13_194, 23_194, 23_195];

const response = z.object({
  result: z.unknown().optional(),
  error: z.object({ code: z.string().optional(), message: z.string().optional() }).nullish(),
});

interface Link {
  net: Net;
  time: Time;
  replyTimeoutMs: number;
}

/** A wallet that is reached over Nostr (NIP-47). Each question has a connection of its own. */
export class Wallet {
  readonly #pubkey: string;
  readonly #relays: string[];
  readonly #secret: Uint8Array;
  readonly #key: RelayKey;

  constructor(connectionUrl: string, private readonly link: Link) {
    const [, pubkey = "", query] =
      /^nostr\+?walletconnect:(?:\/\/)?(\w+)\/?\?(.*)$/.exec(connectionUrl.trim()) ?? [];
    const params = new URLSearchParams(query);
    [this.#pubkey, this.#relays] = [pubkey.toLowerCase(), params.getAll("relay")];
    if (!isHexKey(this.#pubkey) || !this.#relays.length) {
      throw new Error("NWC_URL must look like nostr+walletconnect://KEY?relay=URL&secret=HEX");
    }
    this.#key = keyFrom(params.get("secret") ?? "", "the secret in NWC_URL");
    this.#secret = Uint8Array.fromHex(params.get("secret")!);
  }

  /** Calls a method through the first of the wallet's relays that works, and gives its result. */
  async ask(method: string, params: object): Promise<unknown> {
    const { time, replyTimeoutMs } = this.link;
    let failure: unknown;
    for (const relay of this.#relays) {
      using scope = new Scope();
      const exchange = this.#exchange(relay, JSON.stringify({ method, params }), scope.signal);
      const reply = await time.within(replyTimeoutMs, exchange, "the wallet did not answer in time")
        .catch((error) => void (failure = error));
      if (reply === undefined) continue;
      const { result, error } = readReply(response, JSON.parse(reply));
      if (error) throw new Error(`the wallet says: ${error.message ?? error.code}`);
      return result;
    }
    throw failure;
  }

  async #exchange(relay: string, question: string, signal: AbortSignal): Promise<string> {
    const { net, time } = this.link;
    const answer = Promise.withResolvers<string>();
    const send = (...message: unknown[]): void => socket.send(JSON.stringify(message));
    const authors = [this.#pubkey];
    let hasNip44 = false;
    let request: NostrEvent | undefined;

    const socket = await net.socket(relay, {
      signal,
      onMessage: (frame) => {
        const [type, subject, detail, reason] = JSON.parse(String(frame));
        const event = type === "EVENT" ? this.#ownEvent(detail) : undefined;
        if (event?.kind === INFO) {
          hasNip44 = tagValues(event, "encryption").join(" ").split(" ").includes("nip44_v2");
        } else if (event?.kind === RESPONSE && tagValues(event, "e").includes(request?.id ?? "")) {
          answer.resolve(this.#decrypt(event.content));
        } else if (type === "EOSE" && subject === "info") {
          request = this.#request(question, { hasNip44, now: Math.floor(time.now() / 1000) });
          send("REQ", "answer", { kinds: [RESPONSE], authors, "#e": [request.id] });
          send("EVENT", request);
        } else if (type === "CLOSED" || (type === "OK" && !detail)) {
          answer.reject(new Error(`the wallet's relay says: ${reason ?? detail}`));
        }
      },
    });
    socket.closed.then(({ error }) => answer.reject(error ?? new Error("its relay hung up")));
    send("REQ", "info", { kinds: [INFO], authors, limit: 1 });
    return await answer.promise;
  }

  /** The relay between us is not trusted, so only what the wallet has signed counts. */
  #ownEvent(value: unknown): NostrEvent | undefined {
    const event = parseEvent(value);
    return event.pubkey === this.#pubkey && verifyEvent(event) ? event : undefined;
  }

  #request(question: string, { hasNip44, now }: { hasNip44: boolean; now: number }): NostrEvent {
    const content = hasNip44
      ? nip44.encrypt(question, nip44.getConversationKey(this.#secret, this.#pubkey))
      : nip04.encrypt(this.#secret, this.#pubkey, question);
    const tags = [["p", this.#pubkey], ...hasNip44 ? [["encryption", "nip44_v2"]] : []];
    return this.#key.sign({ kind: REQUEST, created_at: now, tags, content });
  }

  #decrypt(content: string): string {
    return content.includes("?iv=")
      ? nip04.decrypt(this.#secret, this.#pubkey, content)
      : nip44.decrypt(content, nip44.getConversationKey(this.#secret, this.#pubkey));
  }
}
