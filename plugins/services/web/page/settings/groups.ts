import type { FormField } from "../../form.ts";

export type Group = [name: string, fields: FormField[]];

/** The heading under which the screens are put in order. */
export const SCREENS_GROUP = "Rotation";

/** What most owners come for. Other groups follow by name, a new plugin's among them. */
const FIRST = [SCREENS_GROUP, "Look", "Prices", "Time", "Data source"];

/** The address of one group of settings. */
export function linkTo(group: string): string {
  return `#settings?${new URLSearchParams({ group })}`;
}

/** The fields under their headings, in the order of the menu. */
export function groupsOf(fields: FormField[]): Group[] {
  const place = (name: string): number => FIRST.includes(name) ? FIRST.indexOf(name) : FIRST.length;
  return [...new Set(fields.map(({ group }) => group))]
    .sort((a, b) => place(a) - place(b) || a.localeCompare(b))
    .map((name) => [name, fields.filter(({ group }) => group === name)]);
}

/** Whether every word of a search is in one of the texts. */
export function matches(search: string, texts: (string | undefined)[]): boolean {
  const all = texts.join(" ").toLowerCase();
  return search.toLowerCase().split(/\s+/).every((word) => all.includes(word));
}
