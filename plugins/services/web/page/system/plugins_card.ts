import type { ListedPlugin } from "../../overview.ts";
import { type Clock, faultOf } from "../link/clock.ts";
import { Card, Entry, Rows } from "../parts.ts";
import { ui, type VNode } from "../ui.ts";

const KINDS = {
  screen: "Screens",
  source: "Sources",
  display: "Displays",
  transport: "Transports",
  service: "Services",
};

const STATES = {
  running: { tone: "good", state: "Running" },
  off: { tone: "quiet", state: "Off" },
  failed: { tone: "bad", state: "Failed" },
};

/** Every plugin. Those in trouble or in the sandbox come first, and the rest fold away. */
export function PluginsCard({ clock: { plugins } }: { clock: Clock }): VNode {
  const standsOut = (plugin: ListedPlugin): boolean => !!(faultOf(plugin) || plugin.may);
  const folds = Object.entries(KINDS).map(([kind, title]) => {
    const members = plugins.filter((plugin) => plugin.kind === kind && !standsOut(plugin));
    return members.length > 0 && ui`
      <details>
        <summary>${title}<span class="note">${tally(members)}</span></summary>
        <ul class="entries">${members.map(PluginEntry)}</ul>
      </details>`;
  });
  return ui`
    <${Card} title="Plugins" note="${tally(plugins)}.">
      <ul class="entries">${plugins.filter(standsOut).map(PluginEntry)}</ul>
      ${folds}
    <//>`;
}

function tally(plugins: ListedPlugin[]): string {
  return Object.keys(STATES).flatMap((state) => {
    const { length } = plugins.filter((plugin) => plugin.state === state);
    return length > 0 ? [`${length} ${state}`] : [];
  }).join(", ");
}

function PluginEntry(plugin: ListedPlugin): VNode {
  const { name, description, state, health, may } = plugin;
  const standing = health?.error ? { tone: "bad", state: "Down" } : STATES[state];
  return ui`
    <${Entry} name=${name} note=${description} cause=${faultOf(plugin)} ...${standing}>
      ${may && Permissions(may)}
    <//>`;
}

function Permissions({ reach, read, publish, keep }: NonNullable<ListedPlugin["may"]>): VNode {
  const rows = Object.entries({
    "Reach the hosts": reach,
    "Read the facts": read,
    "Publish the facts": publish,
    "Read its settings": keep,
  }).map(([label, names]) => [label, names.join(", ") || "None"]);
  return ui`
    <div class="sandbox">
      <h4>It runs in the sandbox, and may only</h4>
      <${Rows} rows=${rows} />
    </div>`;
}
