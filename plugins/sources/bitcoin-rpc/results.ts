import { dig, feeFigure, figure, heightFigure } from "../_shared/figures.ts";

/** Headers run this far ahead of blocks for a moment, even on a node that is in sync. */
const NORMAL_LAG = 2;

/** The height in `getblockchaininfo`. A node that is catching up has none that is the chain's. */
export function syncedHeight(info: unknown): number {
  const [height, headers] = ["blocks", "headers"].map((key) => heightFigure(dig(info, key)));
  if (
    dig(info, "initialblockdownload") === true ||
    (height && headers && headers - height > NORMAL_LAG)
  ) {
    throw new Error("The node is still catching up with the chain");
  }
  if (!height) throw new Error("The node's reply has no height");
  return height;
}

/** The sat/vB in `estimatesmartfee`, which gives BTC/kvB, or nothing until it has seen enough blocks. */
export function estimatedFee(estimate: unknown): number | undefined {
  const rate = figure(dig(estimate, "feerate"));
  return rate ? feeFigure(Math.round(rate * 1e8) / 1000) : undefined;
}
