import { messageOf, Scope, type SourceContext } from "inkblock";
import { dig } from "../_shared/figures.ts";
import type { Subscription } from "../_shared/nostr.ts";
import { payUrlOf } from "./pay_url.ts";

const PROFILE_KIND = 0;
const REFRESH_MS = 6 * 3_600_000;

export interface ProviderSearch {
  recipient: string;
  subscribe(subscription: Subscription): void;
  onKey(key: string): void;
  onTrouble(cause: unknown): void;
}

/** Learns which key signs someone's zap receipts, and follows them to another wallet. */
export function followProvider(
  { recipient, subscribe, onKey, onTrouble }: ProviderSearch,
  { net, signal }: Pick<SourceContext, "net" | "signal">,
): void {
  let profile: { date: number; asking: Scope } | undefined;
  const giveUp = (cause: unknown): void =>
    onTrouble(
      `Cannot learn the wallet provider's key: ${messageOf(cause)}. Name it in nostrZapProvider`,
    );

  const ask = (url: string, signal: AbortSignal): void =>
    net.poll({
      everyMs: REFRESH_MS,
      retryMs: 15_000,
      health: { up(): void {}, down: giveUp },
      signal,
      async run(): Promise<void> {
        const reply = await net.json(url, { publicOnly: true, signal });
        const key = dig(reply, "allowsNostr") === true && dig(reply, "nostrPubkey");
        if (typeof key !== "string" || !/^[0-9a-f]{64}$/i.test(key)) {
          throw new Error(`${new URL(url).host} gives no key for zaps`);
        }
        onKey(key.toLowerCase());
      },
    });

  subscribe({
    filters: () => [{ kinds: [PROFILE_KIND], authors: [recipient], limit: 1 }],
    onEvent({ created_at: date, content }): void {
      if (profile && date <= profile.date) return;
      profile?.asking.abort();
      profile = { date, asking: new Scope(signal) };
      const url = payUrlOf(content);
      if (url) ask(url, profile.asking.signal);
      else giveUp("the profile has no usable Lightning address");
    },
    onCurrent: () => profile || giveUp("the relay has no profile for nostrZapPubkey"),
    onTrouble: (cause) => profile || onTrouble(cause),
    signal,
  });
}
