import type { SourceContext } from "inkblock";
import { dig, feeFigure, heightFigure } from "../_shared/figures.ts";
import { publishPrices } from "./prices.ts";

/** mempool.space bans those who ask too often. */
const EVERY_MS = 60_000;
const LIFETIME = { lifetimeMs: 3 * EVERY_MS };

/** Reads the socket's figures by plain requests, until the signal aborts. */
export function pollRest(
  origin: string,
  signal: AbortSignal,
  { net, facts }: Pick<SourceContext, "net" | "facts">,
): void {
  const get = (path: string): Promise<unknown> => net.json(`${origin}/api/${path}`, { signal });
  net.poll({
    everyMs: EVERY_MS,
    retryMs: 30_000,
    signal,
    async run(): Promise<void> {
      const height = heightFigure(await get("blocks/tip/height"));
      if (!height) throw new Error("The instance's reply has no height");
      facts.publish("blockHeight", height, LIFETIME);
      const fee = feeFigure(dig(await get("v1/fees/mempool-blocks"), 0, "medianFee"));
      if (fee !== undefined) facts.publish("feeRate", fee, LIFETIME);
      // Older instances have no prices, and are no worse for it.
      publishPrices(await get("v1/prices").catch(() => {}), facts);
    },
  });
}
