import { isDeepStrictEqual } from "node:util";
import { z } from "zod";

const scalar = z.union([z.boolean(), z.number(), z.string()]);
const oneOf = z.union([scalar, z.array(scalar)]);
const test = z.union([
  oneOf,
  z.strictObject({ not: oneOf }),
  z.strictObject({ changed: z.boolean() }),
]);
const allOf = z.record(z.string(), test);

/**
 * A question about settings. A map holds when all of its tests do, a list of maps when any map does.
 * A test is a value, a list of values, `{not: …}`, or `{changed: …}` (from the default).
 */
export const conditionSchema = z.union([allOf, z.array(allOf)]);
export type Condition = z.infer<typeof conditionSchema>;

/** What a condition is asked about. */
export interface Subject {
  value(key: string): unknown;
  /** `undefined` for a key that no plugin declares. */
  default(key: string): unknown;
}

export function holds(condition: Condition, subject: Subject): boolean {
  return [condition].flat().some((tests) =>
    Object.entries(tests).every(([key, test]) => {
      const value = subject.value(key);
      const isOneOf = (values: unknown): boolean => [values].flat().includes(value);
      if (typeof test !== "object" || Array.isArray(test)) return isOneOf(test);
      if ("not" in test) return !isOneOf(test.not);
      return test.changed !== isDeepStrictEqual(value, subject.default(key));
    })
  );
}

/** The keys that a condition asks about. */
export function keysOf(condition: Condition): string[] {
  return [condition].flat().flatMap(Object.keys);
}
