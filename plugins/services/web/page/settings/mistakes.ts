import type { FormField } from "../../form.ts";
import { type Draft, isSame, valueOf } from "./draft.ts";

/** A refusal in a person's words. Without a key, it belongs to no one field. */
export interface Mistake {
  key?: string;
  message: string;
}

/** The API would cut, clamp or pass over some bad numbers, so they are caught here. */
export function mistakesIn(draft: Draft, fields: FormField[]): Mistake[] {
  return fields.flatMap((field) => {
    const { key, type, range: [min, max] } = field;
    const value = Object.hasOwn(draft, key) && valueOf(field, draft[key]);
    if (typeof value !== "number") return [];
    if (value >= min && value <= max && (type === "number" || Number.isInteger(value))) return [];
    const bounds = [min > -1e9 && ` from ${min}`, max < 1e9 && ` up to ${max}`].filter(Boolean);
    return [{
      key,
      message: `Give a ${type === "number" ? "" : "whole "}number${bounds.join("")}.`,
    }];
  });
}

/** The changes that the API answered with 200 and did not make, as a BTClock does with a few. */
export function passedOver(sent: Draft, before: FormField[], after: FormField[]): Mistake[] {
  return after
    .filter(({ key, value }) => Object.hasOwn(sent, key) && value !== undefined)
    .filter(({ key, value }) => isSame(value, before.find((it) => it.key === key)?.value))
    .map(({ key }) => ({ key, message: "The clock does not take this value." }));
}

/** Finds the field that the API's error token names, and puts labels for keys in its message. */
export function explain(token: string, message: string, fields: FormField[]): Mistake {
  const labels = new Map(fields.map(({ key, label }) => [key, label]));
  // Quoted words are the owner's own, and a key without a capital may be an ordinary word.
  const named = message.replace(/"[^"]*"|^\w+|\b[a-z]+[A-Z]\w*/g, (word) => (
    labels.has(word) ? `“${labels.get(word)}”` : word
  ));
  return { key: token.split(":").find((part) => labels.has(part)), message: named };
}
