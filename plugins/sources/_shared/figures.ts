import { isRecord } from "inkblock";

/** Centuries above the real chain, so that nonsense is refused and no real block is. */
const HIGHEST_HEIGHT = 99_999_999;

/** Above any real fee rate, in sat/vB, and the most that the fee screen can show. */
const HIGHEST_FEE = 99_999;

/** Above the price in any real currency. */
const HIGHEST_PRICE = 1e15;

const LONGEST_FIGURE = 400;

/** A number that is not negative, given as a number or as text. `null` and `""` are no value. */
export function figure(value: unknown): number | undefined {
  const isNumeric = typeof value === "string" && value.length <= LONGEST_FIGURE &&
    /^\s*\d+(\.\d*)?(e[+-]?\d+)?\s*$/i.test(value);
  const number = isNumeric || typeof value === "bigint" ? Number(value) : value;
  return typeof number === "number" && Number.isFinite(number) && number >= 0 ? number : undefined;
}

/** A figure that may end in a letter, as miners write them: `113M`, `2.03 G`, `1e+03k`, `100 GH/s`. */
export function suffixedFigure(value: unknown): number | undefined {
  if (typeof value !== "string" || value.length > LONGEST_FIGURE) return figure(value);
  const [, digits, letter] = value.trim().match(/^(.*?) *([kKMGTPEZ]?)(?:[Hh]\/s)?$/) ?? [];
  const number = figure(digits);
  const power = letter ? "KMGTPEZ".indexOf(letter.toUpperCase()) + 1 : 0;
  // Fifteen digits are exact, and those beyond are the noise of multiplying.
  return number && power ? figure((number * 1000 ** power).toPrecision(15)) : number;
}

/** A figure, unless it is above anything real. */
export function atMost(highest: number, value: number | undefined): number | undefined {
  return value !== undefined && value <= highest ? value : undefined;
}

export function heightFigure(value: unknown): number | undefined {
  const height = figure(value);
  return height && Number.isInteger(height) && height <= HIGHEST_HEIGHT ? height : undefined;
}

export function feeFigure(value: unknown): number | undefined {
  return atMost(HIGHEST_FEE, figure(value));
}

export function priceFigure(value: unknown): number | undefined {
  const price = figure(value);
  return price && price <= HIGHEST_PRICE ? price : undefined;
}

/** The value at a path through objects and lists, or `undefined` if the shape is any other. */
export function dig(value: unknown, ...path: (string | number)[]): unknown {
  return path.reduce<unknown>(
    (parent, key) =>
      typeof parent === "object" && parent !== null && Object.hasOwn(parent, key)
        ? (parent as Record<string, unknown>)[key]
        : undefined,
    value,
  );
}

/** The entries of a list, or none if it is not one. */
export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/** A text frame that holds a JSON object. Anything else is an empty one. */
export function jsonFrame(message: unknown): Record<string, unknown> {
  try {
    const frame = typeof message === "string" ? JSON.parse(message) : undefined;
    return isRecord(frame) ? frame : {};
  } catch {
    return {};
  }
}

/** A peer's own words, cut to a length that suits a log line. */
export function remark(value: unknown): string {
  return typeof value === "string" && value ? value.slice(0, 200) : "no reason given";
}
