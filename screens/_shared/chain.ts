import { amount } from "./numbers.ts";

export const HALVING_INTERVAL = 210_000;
export const MINUTES_PER_BLOCK = 10;
export const SATS_PER_BTC = 100_000_000;

const FIRST_SUBSIDY_SATS = 5_000_000_000n;

/** A fact that is a block height. Anything else is unknown. */
export function heightOf(value: unknown): number | undefined {
  return Number.isSafeInteger(value) ? amount(value) : undefined;
}

/** The whole bitcoin that the blocks below a height have issued. */
export function supplyAt(height: number): bigint {
  let sats = 0n;
  for (let left = height, subsidy = FIRST_SUBSIDY_SATS; left > 0 && subsidy > 0n; subsidy /= 2n) {
    sats += subsidy * BigInt(Math.min(left, HALVING_INTERVAL));
    left -= HALVING_INTERVAL;
  }
  return sats / BigInt(SATS_PER_BTC);
}
