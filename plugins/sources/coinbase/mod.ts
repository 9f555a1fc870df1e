import { defineSource, HttpError } from "inkblock";
import { dig, priceFigure } from "../_shared/figures.ts";

const EVERY_MS = 60_000;

/** How Coinbase says that it has no such currency. */
const UNKNOWN_CURRENCY = [400, 404];

export default defineSource(({ net, facts }) => {
  const update = async (code: string): Promise<boolean> => {
    const reply = await net.json(`https://api.coinbase.com/v2/prices/BTC-${code}/spot`)
      .catch((error) => {
        if (!(error instanceof HttpError && UNKNOWN_CURRENCY.includes(error.status))) throw error;
      });
    const price = spotPrice(reply, code);
    if (price) facts.publish("prices", price, { part: code, lifetimeMs: 3 * EVERY_MS });
    return price !== undefined;
  };
  const codes = facts.get<string[]>("currencies")?.value ?? ["USD"];
  net.poll({
    everyMs: EVERY_MS,
    retryMs: 15_000,
    async run(): Promise<void> {
      const taken: boolean[] = [];
      for (const code of codes) taken.push(await update(code));
      if (!taken.includes(true)) throw new Error(`Coinbase gave no price in ${codes.join(", ")}`);
    },
  });
});

export function spotPrice(reply: unknown, code: string): number | undefined {
  const spot = dig(reply, "data");
  return dig(spot, "currency") === code ? priceFigure(dig(spot, "amount")) : undefined;
}
