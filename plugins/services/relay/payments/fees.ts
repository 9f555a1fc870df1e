import { listsKind } from "../nostr/kinds.ts";
import { listsKey } from "../settings/derived.ts";
import type { Settings } from "../settings/schema.ts";

type Fee = Settings["payments"]["feeSchedules"]["admission"][number];

/** The admission fees in force, without those that are waived for a key or a kind. */
export function admissionFees({ payments }: Settings, pubkey = "", kind = -1): Fee[] {
  if (!payments.enabled) return [];
  return payments.feeSchedules.admission.filter(({ enabled, amount, whitelists }) =>
    enabled && amount > 0 &&
    !listsKey(whitelists.pubkeys, pubkey) && !listsKind(whitelists.event_kinds, kind)
  );
}

/** What admission costs a key, in millisatoshis. */
export function admissionPrice(settings: Settings, pubkey?: string): number {
  return admissionFees(settings, pubkey).reduce((sum, fee) => sum + fee.amount, 0);
}

/** An amount for people, such as `1,000 sats`. */
export function formatSats(msats: number): string {
  return `${(msats / 1000).toLocaleString("en-US")} ${msats === 1000 ? "sat" : "sats"}`;
}
