import type { NostrEvent } from "@nostr/tools";
import { defineSource, messageOf, Scope } from "inkblock";
import { MAX_SKEW_MS, subscriberOf } from "../_shared/nostr.ts";
import { followProvider } from "./provider.ts";
import { readReceipt, RECEIPT_KIND } from "./receipt.ts";

interface Settings {
  nostrRelay?: string;
  nostrZapPubkey: string;
  nostrZapProvider: string;
}

/** An older zap is no longer news. */
const OLDEST_MS = 15 * 60_000;
const MAX_REMEMBERED = 500;

/** Emits the event `zapReceived`, once for each genuine zap. */
export default defineSource<Settings>((context) => {
  const { settings, state, events, time, health, log, signal } = context;
  const recipient = settings.nostrZapPubkey;
  if (!settings.nostrRelay) return health.down("nostrRelay is empty");
  if (!recipient) return health.down("nostrZapPubkey is empty");
  const subscribe = subscriberOf(context);
  const since = (): number => Math.floor((time.now() - OLDEST_MS) / 1000);

  const take = (receipt: NostrEvent): void => {
    const { id, created_at: date } = receipt;
    // Stored, since a relay sends its latest receipt again after each restart.
    const shown = state.get<{ id: string; date: number }[]>("shown") ?? [];
    if (date < since() || date * 1000 > time.now() + MAX_SKEW_MS) return;
    if (shown.some((earlier) => earlier.id === id)) return;
    const zap = readReceipt(receipt, recipient);
    if ("fault" in zap) return log.debug(`Ignored the receipt ${id}: ${zap.fault}`);
    const recent = shown.filter((earlier) => earlier.date >= since());
    state.set("shown", [...recent, { id, date }].slice(-MAX_REMEMBERED));
    events.emit("zapReceived", zap);
  };

  let provider: { key: string; listening: Scope } | undefined;
  const listenTo = (key: string): void => {
    if (key === provider?.key) return;
    provider?.listening.abort();
    provider = { key, listening: new Scope(signal) };
    const filter = { kinds: [RECEIPT_KIND], authors: [key], "#p": [recipient], limit: 1 };
    subscribe({
      filters: () => [{ ...filter, since: since() }],
      onEvent: take,
      onCurrent: health.up,
      onTrouble: health.down,
      signal: provider.listening.signal,
    });
  };

  if (settings.nostrZapProvider) return listenTo(settings.nostrZapProvider);
  followProvider({
    recipient,
    subscribe,
    onKey: listenTo,
    // A key that was once learnt stays good while its provider is out of reach.
    onTrouble: (cause) => provider ? log.debug(messageOf(cause)) : health.down(cause),
  }, context);
});
