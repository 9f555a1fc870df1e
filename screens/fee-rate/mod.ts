import { alignRight, defineScreen, digits, label, unit } from "inkblock";
import { amount, fixed, round } from "../_shared/numbers.ts";

export default defineScreen<{ feeRate: number }, { blockFeeDec: boolean }>({
  render({ facts, settings, panels }) {
    const fee = amount(facts.feeRate);
    const format = settings.blockFeeDec ? precise : round;
    const text = fee === undefined ? "" : `${format(fee, panels - 2)}`;
    return [label("FEE/RATE"), ...alignRight(digits(text), panels - 2), unit("sat/vB")];
  },
});

function precise(fee: number, room: number): string {
  const cents = Math.round(fee * 100) / 100;
  const text = fixed(cents, cents >= 10 && Number.isInteger(cents) ? 0 : 2);
  return text.length > room ? `${round(cents)}` : text;
}
