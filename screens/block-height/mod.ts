import { alignRight, defineScreen, digits, labelled } from "inkblock";
import { heightOf } from "../_shared/chain.ts";

export default defineScreen({
  render({ facts, panels }) {
    const height = heightOf(facts.blockHeight);
    const needsEveryPanel = height !== undefined && String(height).length >= panels;
    return needsEveryPanel
      ? alignRight(digits(height), panels)
      : labelled("BLOCK/HEIGHT", height, panels);
  },
});
