import { alignRight, type Cell, defineScreen, digits, label } from "inkblock";
import { foldDot, groups, symbolCell, symbolOf } from "../_shared/cells.ts";
import { heightOf, supplyAt } from "../_shared/chain.ts";
import { amount, round, suffix } from "../_shared/numbers.ts";

interface Facts {
  prices: Record<string, number>;
  blockHeight: number;
}

interface Settings {
  mcapBigChar: boolean;
  suffixShareDot?: boolean;
}

export default defineScreen<Facts, Settings>({
  render({ facts, settings, panels, variant: currency }) {
    const row = (
      cells: Cell[],
    ): Cell[] => [label(`${currency}/MCAP`), ...alignRight(cells, panels - 1)];
    const [price, height] = [amount(facts.prices?.[currency]), heightOf(facts.blockHeight)];
    if (price === undefined || height === undefined) return row([]);

    const cap = round(price) * supplyAt(height);
    const short = (
      budget: number,
    ): Cell[] => [symbolCell(currency), ...digits(suffix(cap, budget))];
    const big = settings.suffixShareDot ? foldDot(short(panels - 1)) : short(panels - 2);
    // Groups that overflow the row would lose their leading digits, and show a wrong number.
    const fitsInGroups = String(cap).length <= 3 * (panels - 1);
    return row(
      settings.mcapBigChar || !fitsInGroups ? big : groups(cap, ` ${symbolOf(currency)} `),
    );
  },
});
