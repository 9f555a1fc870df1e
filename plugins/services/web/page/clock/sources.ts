import { html } from "htm/preact";
import type { VNode } from "preact";
import type { ListedPlugin } from "../../overview.ts";
import * as icons from "../icons.ts";
import type { Clock } from "../link/clock.ts";
import { Notice } from "../notices.ts";
import { Card, Entry } from "../parts.ts";
import { linkTo } from "../settings/groups.ts";
import { ago, span } from "../words.ts";

/** The sources that are on, after the proxy through which they all go. */
function sourcesOf({ plugins }: Clock): ListedPlugin[] {
  const active = plugins.filter(({ state }) => state !== "off");
  return [
    ...active.filter(({ id }) => id === "proxy"),
    ...active.filter(({ kind }) => kind === "source"),
  ];
}

function causeOf({ error, health }: ListedPlugin): string | undefined {
  return error ?? health?.error;
}

/** Says above the clock why its figures are missing, old or made up. */
export function Trouble({ clock }: { clock: Clock }): VNode | undefined {
  const sources = sourcesOf(clock);
  // Stand-ins fail along with the owner's own choice, which is the one to tell of.
  const [first, ...others] = sources.filter(causeOf).sort((a, b) => +!!a.held - +!!b.held);
  if (first) {
    const standIns = sources.filter(({ held, health }) => held && health?.up);
    const names = (list: ListedPlugin[]): string => list.map(({ name }) => name).join(", ");
    const text = [
      causeOf(first),
      others.length > 0 && `Also down: ${names(others)}`,
      standIns.length > 0 && `Standing in: ${names(standIns)}`,
    ].filter(Boolean).join(". ");
    const title = `${first.name} ${first.error ? "has failed" : "cannot be reached"}`;
    return html`
      <${Notice} tone=${standIns.length > 0 ? "warn" : "bad"} icon=${icons
        .warning} title=${title} text=${text}>
        <a class="button" href=${linkTo(first.group ?? "Data source")}>Check settings</a>
        <//>
    `;
  }
  if (clock.status.stale) {
    return html`
      <${Notice} tone="warn" icon=${icons.warning} title="The figure on the clock is stale"
        text="No source has confirmed it lately." />
    `;
  }
  if (clock.status.demo) {
    return html`
      <${Notice} tone="quiet" icon=${icons.information} title="These figures are made up"
        text="Start the clock without --demo to see real ones." />
    `;
  }
}

/** Each source's health, the cause when it is down, and the age of its data. */
export function SourcesCard({ clock }: { clock: Clock }): VNode {
  const sources = sourcesOf(clock);
  return html`
    <${Card} title="Sources" note=${sources.length === 0 ? "No source is switched on." : undefined}>
      <ul class="entries">
        ${sources.map((source) =>
          html`
            <${Entry} name=${source.name} cause=${causeOf(source)} note=${noteOn(
              source,
              clock,
            )} ...${standingOf(source, clock)} />
          `
        )}
      </ul>
      <//>
  `;
}

function standingOf({ error, health }: ListedPlugin, { now, link }: Clock): object {
  if (link === "lost") return { tone: "quiet", state: "Unknown" };
  if (error) return { tone: "bad", state: "Failed" };
  if (!health) return { tone: "quiet", state: "Connecting…" };
  return health.up
    ? { tone: "good", state: "Connected" }
    : { tone: "bad", state: `Down for ${span(now - health.since)}` };
}

function noteOn({ id, held, health }: ListedPlugin, { facts, now }: Clock): string {
  const times = Object.values(facts)
    .flatMap((fact) => fact.parts ? Object.values(fact.parts) : [fact])
    .filter(({ source }) => source === id).map(({ at }) => at);
  return [
    held && "Standing in",
    times.length > 0 && `Latest data ${ago(now - Math.max(...times))}`,
    health?.up && `Up for ${span(now - health.since)}`,
  ].filter(Boolean).join(" · ");
}
