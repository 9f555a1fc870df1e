import type { FormField } from "../../form.ts";
import * as icons from "../icons.ts";

/** The settings under one heading of the manifests. */
export type Group = [name: string, fields: FormField[]];

/** An entry of the menu. */
export interface Topic {
  title: string;
  icon: string;
  groups: Group[];
}

/** The heading under which the screens are put in order. */
export const SCREENS_GROUP = "Rotation";

/** This only keeps the menu short: a group that is not named here is a topic of its own. */
const TOPICS: [title: string, icon: string, groups: string[]][] = [
  ["Rotation", icons.rotation, [SCREENS_GROUP]],
  ["Look", icons.look, ["Look", "Time", "Chain screens"]],
  ["Prices", icons.prices, ["Prices"]],
  ["Data", icons.data, ["Data source", "Bitcoin Core", "Any number"]],
  ["Mining", icons.mining, ["Mining pool", "Bitaxe"]],
  ["Nostr", icons.zap, ["Nostr"]],
  ["Lights", icons.lights, ["LEDs", "Frontlight", "Do Not Disturb"]],
  ["Displays", icons.displays, ["Panel care", "TRMNL"]],
  ["Hardware", icons.hardware, ["LED strip", "Backlight", "Light sensor", "Buttons", "Keys"]],
  ["Network", icons.network, ["Proxy", "Network"]],
  ["Access and system", icons.access, ["Access", "Updates", "System"]],
];

/** Several plugins share each of these keys' groups, and the rest make sense only after them. */
const LEADING = ["actCurrencies", "dataSource", "miningPoolStats", "nostrRelay"];

/** The address of one group of settings. */
export function linkTo(group: string): string {
  return `#settings?${new URLSearchParams({ group })}`;
}

/** The fields under their headings and topics, in the order of the menu. */
export function topicsOf(fields: FormField[]): Topic[] {
  const present = new Set(fields.map(({ group }) => group));
  const others = [...present].filter((name) => !TOPICS.some(([, , names]) => names.includes(name)));
  const topic = (title: string, icon: string, names: string[]): Topic => ({
    title,
    icon,
    groups: names.filter((name) => present.has(name))
      .map((name) => [name, inOrder(fields.filter(({ group }) => group === name))]),
  });
  return [
    ...TOPICS.map((known) => topic(...known)),
    ...others.sort().map((name) => topic(name, icons.plugin, [name])),
  ].filter(({ groups }) => groups.length > 0);
}

function inOrder(fields: FormField[]): FormField[] {
  const start = Math.max(0, fields.findIndex(({ key }) => LEADING.includes(key)));
  return [...fields.slice(start), ...fields.slice(0, start)];
}

/** Whether every word of a search is in one of the texts. */
export function matches(search: string, texts: (string | undefined)[]): boolean {
  const all = texts.join(" ").toLowerCase();
  return search.toLowerCase().split(/\s+/).every((word) => all.includes(word));
}
