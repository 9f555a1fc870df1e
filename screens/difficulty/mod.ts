import { defineScreen, labelled, unit } from "inkblock";
import { heightOf } from "../_shared/chain.ts";

const PERIOD = 2016;
const BLOCKS_PER_HOUR = 6;

export default defineScreen<{ blockHeight: number }>({
  render({ facts, panels }) {
    const height = heightOf(facts.blockHeight);
    if (height === undefined) return labelled("DIFF/ADJUST", undefined, panels);
    const left = PERIOD - height % PERIOD;
    const hours = Math.round(left / BLOCKS_PER_HOUR);
    const time = hours >= 48
      ? `${Math.round(hours / 24)}/DAYS`
      : hours > 1
      ? `${hours}/HRS`
      : `${left * 10}/MINS`;
    return [...labelled("DIFF/ADJUST", left, panels - 2), unit("BLKS/LEFT"), unit(`~${time}`)];
  },
});
