import { alignRight, defineScreen, labelled, unit } from "inkblock";
import { HALVING_INTERVAL, heightOf, MINUTES_PER_BLOCK } from "../_shared/chain.ts";

const [HOUR, DAY, YEAR] = [60, 24 * 60, 365 * 24 * 60];

export default defineScreen<{ blockHeight: number }, { useBlkCountdown: boolean }>({
  render({ facts, settings, panels }) {
    const height = heightOf(facts.blockHeight);
    if (height === undefined) return labelled("HAL/VING", undefined, panels);
    const blocksLeft = HALVING_INTERVAL - height % HALVING_INTERVAL;
    if (settings.useBlkCountdown) return labelled("HAL/VING", blocksLeft, panels);

    const minutes = blocksLeft * MINUTES_PER_BLOCK;
    const parts = [
      `${Math.floor(minutes / YEAR)}/YRS`,
      `${Math.floor(minutes % YEAR / DAY)}/DAYS`,
      `${Math.floor(minutes % DAY / HOUR)}/HRS`,
      `${minutes % HOUR}/MINS`,
    ];
    // As units, so that they stay upright: a whole row on its side is hard to read.
    return alignRight(["BIT/COIN", "HAL/VING", ...parts, "TO/GO"].map(unit), panels);
  },
});
