import { isRecord } from "inkblock";

/** Centuries above the real chain, so that nonsense is refused and no real block is. */
const HIGHEST_HEIGHT = 99_999_999;

/** Above any real fee rate, in sat/vB, and the most that the fee screen can show. */
const HIGHEST_FEE = 99_999;

/** Above the price in any real currency. */
const HIGHEST_PRICE = 1e15;

/** A number that is not negative, given as a number or as text. `null` and `""` are no value. */
export function figure(value: unknown): number | undefined {
  const isNumeric = typeof value === "string" &&
    /^\s*\d+(\.\d*)?(e[+-]?\d+)?\s*$/i.test(value.slice(0, 400));
  const number = isNumeric || typeof value === "bigint" ? Number(value) : value;
  return typeof number === "number" && Number.isFinite(number) && number >= 0 ? number : undefined;
}

export function heightFigure(value: unknown): number | undefined {
  const height = figure(value);
  return height && Number.isInteger(height) && height <= HIGHEST_HEIGHT ? height : undefined;
}

export function feeFigure(value: unknown): number | undefined {
  const fee = figure(value);
  return fee !== undefined && fee <= HIGHEST_FEE ? fee : undefined;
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
