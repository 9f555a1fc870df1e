import { defineScreen } from "inkblock";
import { type BitaxeFacts, bitaxeRow, smallerDigits } from "../_shared/bitaxe.ts";
import { amount, fixed, inUnit, round } from "../_shared/numbers.ts";

export default defineScreen<BitaxeFacts>({
  render({ facts, panels }) {
    const best = amount(facts.bitaxe?.bestDiff);
    if (best === undefined) return bitaxeRow(undefined, panels);
    const { value, letter } = inUnit(best, "KMGTP");
    const text = letter ? fixed(value, 1).replace(/\.0$/, "") + letter : String(round(value));
    return bitaxeRow(smallerDigits(text), panels);
  },
});
