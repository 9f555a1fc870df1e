import { alignRight, defineScreen, digits, label, labelled } from "inkblock";
import { groups } from "../_shared/cells.ts";
import { heightOf, supplyAt } from "../_shared/chain.ts";
import { fixed, suffix } from "../_shared/numbers.ts";

interface Settings {
  supplyPercent: boolean;
  mcapBigChar?: boolean;
}

const NAME = "BTC/SUPPLY";
const FINAL_SUPPLY = 20_999_999.9769;

export default defineScreen<{ blockHeight: number }, Settings>({
  render({ facts, settings: { supplyPercent, mcapBigChar = true }, panels }) {
    const height = heightOf(facts.blockHeight);
    if (height === undefined) return labelled(NAME, undefined, panels);
    const supply = supplyAt(height);
    if (supplyPercent) {
      const percent = Math.round(Number(supply) / FINAL_SUPPLY * 10_000) / 100;
      return [label(NAME), ...alignRight(digits(`${fixed(percent, 2)}%`), panels - 1)];
    }
    if (mcapBigChar) return labelled(NAME, suffix(supply, panels - 1), panels);
    return [label(NAME), ...alignRight(groups(supply, " "), panels - 1)];
  },
});
