import { alignRight, defineScreen, digits, label, labelled } from "inkblock";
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
    const name = `${currency}/MCAP`;
    const [price, height] = [amount(facts.prices?.[currency]), heightOf(facts.blockHeight)];
    if (price === undefined || height === undefined) return labelled(name, undefined, panels);

    const [cap, room] = [round(price) * supplyAt(height), panels - 1];
    // Groups that overflow the row would lose their leading digits, and show a wrong number.
    if (!settings.mcapBigChar && String(cap).length <= 3 * room) {
      return [label(name), ...alignRight(groups(cap, ` ${symbolOf(currency)} `), room)];
    }
    const budget = settings.suffixShareDot ? room : room - 1;
    const short = [symbolCell(currency), ...digits(suffix(cap, budget))];
    return [label(name), ...alignRight(settings.suffixShareDot ? foldDot(short) : short, room)];
  },
});
