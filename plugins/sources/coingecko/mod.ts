import { defineSource } from "inkblock";
import { dig, figure, priceFigure } from "../_shared/figures.ts";

/** Without a key, all who share an address share a few calls a minute. */
const EVERY_MS = 180_000;
const LIFETIME_MS = 10 * 60_000;

export default defineSource(({ net, facts }) => {
  const codes = facts.get<string[]>("currencies")?.value ?? ["USD"];
  const url = "https://api.coingecko.com/api/v3/simple/price?ids=bitcoin" +
    `&vs_currencies=${codes.join().toLowerCase()}&include_last_updated_at=true`;
  net.poll({
    everyMs: EVERY_MS,
    retryMs: 30_000,
    async run(): Promise<void> {
      const { prices, at } = readPrices(await net.json(url), codes);
      if (prices.length === 0) throw new Error(`CoinGecko gave no price in ${codes.join(", ")}`);
      for (const { part, price } of prices) {
        facts.publish("prices", price, { part, at, lifetimeMs: LIFETIME_MS });
      }
    },
  });
});

export function readPrices(
  reply: unknown,
  codes: string[],
): { prices: { part: string; price: number }[]; at?: number } {
  const seconds = figure(dig(reply, "bitcoin", "last_updated_at"));
  const prices = codes.flatMap((part) => {
    const price = priceFigure(dig(reply, "bitcoin", part.toLowerCase()));
    return price ? [{ part, price }] : [];
  });
  return { prices, at: seconds ? seconds * 1000 : undefined };
}
