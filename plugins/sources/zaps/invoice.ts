/** In tenths of a millisatoshi, which is what `p` counts. */
const MULTIPLIERS: Record<string, bigint> = {
  "": 10n ** 12n,
  m: 10n ** 9n,
  u: 10n ** 6n,
  n: 10n ** 3n,
  p: 1n,
};

const ALL_BITCOIN_MSAT = 21n * 10n ** 17n;

/** The millisatoshis of a BOLT 11 invoice, if it has an amount and is for the real network. */
export function invoiceMsat(invoice: string): bigint | undefined {
  // The data part never holds a 1, so the last one ends the amount.
  const front = invoice.slice(0, Math.max(0, invoice.lastIndexOf("1"))).toLowerCase();
  const [, digits, letter] = front.match(/^lnbc(\d{1,20})([munp]?)$/) ?? [];
  if (!digits) return undefined;
  const tenths = BigInt(digits) * MULTIPLIERS[letter];
  return tenths % 10n === 0n && tenths / 10n <= ALL_BITCOIN_MSAT ? tenths / 10n : undefined;
}
