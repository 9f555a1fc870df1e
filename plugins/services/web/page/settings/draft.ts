import type { Value } from "inkblock";
import type { FormField } from "../../form.ts";
import type { ListedScreen } from "../../overview.ts";

/** Unsaved changes, by key. Numbers and lists may still be the text that was typed. */
export type Draft = Record<string, Value | ListedScreen[]>;

/** A refusal in a person's words. Without a key, it belongs to no one field. */
export interface Mistake {
  key?: string;
  message: string;
}

/** What was typed, as the type of its setting. */
export function valueOf({ type }: FormField, typed: unknown): unknown {
  if (typeof typed !== "string") return typed;
  if (type === "list") return typed.split("\n").map((line) => line.trim()).filter(Boolean);
  if (type !== "integer" && type !== "number") return typed;
  return /^\s*-?(\d+\.?|\d*\.\d+)(e[-+]?\d+)?\s*$/i.test(typed) ? Number(typed) : NaN;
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

/** The body for `PATCH /api/settings`. */
export function patchOf(draft: Draft, fields: FormField[]): Record<string, unknown> {
  const { timerSeconds, ...patch } = Object.fromEntries(
    fields.filter(({ key }) => Object.hasOwn(draft, key))
      .map((field) => [field.key, valueOf(field, draft[field.key])]),
  );
  const screens = draft.screens as ListedScreen[] | undefined;
  return {
    ...patch,
    timePerScreen: timerSeconds && Number(timerSeconds) / 60,
    screens: screens?.map(({ id, enabled }, order) => ({ id, enabled, order })),
  };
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
