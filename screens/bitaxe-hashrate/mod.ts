import { defineScreen, digits, unit } from "inkblock";
import { type BitaxeFacts, bitaxeRow } from "../_shared/bitaxe.ts";
import { amount, brief, inUnit, round } from "../_shared/numbers.ts";

export default defineScreen<BitaxeFacts>({
  render({ facts, panels }) {
    const ghs = amount(facts.bitaxe?.hashrateGhs);
    if (ghs === undefined) return bitaxeRow(undefined, panels);
    const { value, letter } = inUnit(ghs, "TP");
    const text = letter ? brief(value) : round(value);
    return bitaxeRow([...digits(text), unit(`${letter || "G"}H/S`)], panels);
  },
});
