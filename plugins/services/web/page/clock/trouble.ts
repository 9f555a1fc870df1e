import type { ListedPlugin } from "../../overview.ts";
import * as icons from "../icons.ts";
import { type Clock, faultOf } from "../link/clock.ts";
import { Notice, type NoticeProps } from "../notices.ts";
import { linkTo } from "../settings/groups.ts";
import { ui, type VNode } from "../ui.ts";
import { sourcesOf } from "./sources.ts";

/** Says above the clock why its figures are missing, old or made up, or do not reach the wall. */
export function Trouble({ clock }: { clock: Clock }): VNode[] {
  const notices = [sourceTrouble(clock) ?? figureTrouble(clock), ...displayTroubles(clock)];
  return notices.flatMap((notice) => notice ? ui`<${Notice} ...${notice} />` : []);
}

/** The first source that gives nothing, with its cause. */
export function sourceTrouble(clock: Clock): NoticeProps | undefined {
  const sources = sourcesOf(clock);
  // Stand-ins fail along with the owner's own choice, which is the one to tell of.
  const [first, ...others] = sources.filter(faultOf).sort((a, b) => +!!a.held - +!!b.held);
  if (!first) return undefined;
  const standIns = sources.filter(({ held, health }) => held && health?.up);
  const listed = (label: string, plugins: ListedPlugin[]): string[] =>
    plugins.length > 0 ? [`${label}: ${plugins.map(({ name }) => name).join(", ")}.`] : [];
  return {
    tone: standIns.length > 0 ? "warn" : "bad",
    title: `${first.name} ${first.error ? "has failed" : "is down"}`,
    text: [
      faultOf(first)!.replace(/\.?$/, "."),
      ...listed("Also down", others),
      ...listed("Standing in", standIns),
    ].join(" "),
    children: ui`<a class="button" href=${linkTo(first.group ?? "Data source")}>Check settings</a>`,
  };
}

function figureTrouble({ status: { stale, demo } }: Clock): NoticeProps | undefined {
  if (stale) {
    const text = "No source has confirmed it lately.";
    return { tone: "warn", title: "The figure on the clock is stale", text };
  }
  if (demo) {
    const text = "Start the clock without --demo for real ones.";
    return { tone: "quiet", icon: icons.information, title: "These figures are made up", text };
  }
}

function displayTroubles({ status: { displays = [] } }: Clock): NoticeProps[] {
  return displays.filter(({ error }) => error)
    .map(({ name, error }) => ({ tone: "bad", title: `The display ${name} is down`, text: error }));
}
