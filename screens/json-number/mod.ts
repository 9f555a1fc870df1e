import { defineScreen, labelled, unit } from "inkblock";
import { fixed, round, suffix } from "../_shared/numbers.ts";

interface Settings {
  jsonLabel: string;
  jsonUnit: string;
  jsonDecimals: number;
}

export default defineScreen<{ jsonNumber: number }, Settings>({
  render({ facts: { jsonNumber }, settings: { jsonLabel, jsonUnit, jsonDecimals }, panels }) {
    const tail = jsonUnit ? [unit(jsonUnit)] : [];
    const text = Number.isFinite(jsonNumber)
      ? fit(jsonNumber!, panels - 1 - tail.length, jsonDecimals)
      : "";
    return [...labelled(jsonLabel, text, panels - tail.length), ...tail];
  },
});

/**
 * Gives up decimals first, then takes a suffix, then an exponent.
 * It never drops a leading digit.
 */
export function fit(number: number, room: number, decimals: number): string {
  const size = Math.abs(number);
  const plain = Array.from({ length: decimals + 1 }, (_, less) => trimmed(size, decimals - less));
  const short = size < 1e18 ? [room, room - 1].map((budget) => suffix(round(size), budget)) : [];
  return [...plain, ...short, size.toExponential(0).replace("+", "")]
    .map((text) => number < 0 && text !== "0" ? `-${text}` : text)
    .find((text) => text.length <= room) ?? "?";
}

/** Without trailing zeros or a bare point. */
function trimmed(size: number, decimals: number): string {
  return fixed(size, decimals).replace(/(\.\d*?)0+$/, "$1").replace(/\.$/, "");
}
