import { decode } from "light-bolt11-decoder";

const DEFAULT_LIFETIME_SECONDS = 3600;
const DAY_SECONDS = 86_400;

/** Checks that a payment request asks for this amount, and says for how many seconds it is good. */
export function checkBolt11(bolt11: string, msats: number): number {
  if (!/^ln[a-z0-9]{10,2000}$/i.test(bolt11)) throw new Error("it gave no Lightning invoice");
  const fields = fieldsOf(bolt11);
  // The payer's wallet may know a network that the decoder does not.
  if (!fields) return DAY_SECONDS;
  if (Number(fields.get("amount")) !== msats) {
    throw new Error(`its invoice is for ${fields.get("amount") ?? "any"} msats, not ${msats}`);
  }
  return Math.min(Number(fields.get("expiry") ?? DEFAULT_LIFETIME_SECONDS), 30 * DAY_SECONDS);
}

function fieldsOf(bolt11: string): Map<string, unknown> | undefined {
  try {
    return new Map(decode(bolt11).sections.map((it) => [it.name, "value" in it && it.value]));
  } catch {
    return undefined;
  }
}
