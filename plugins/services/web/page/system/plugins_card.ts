import { html } from "htm/preact";
import type { VNode } from "preact";
import type { ListedPlugin } from "../../overview.ts";
import type { Clock } from "../link/clock.ts";
import { Card, Entry, Rows } from "../parts.ts";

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

/** Every plugin. Those that failed or run in the sandbox come first, and the rest fold away. */
export function PluginsCard({ clock: { plugins } }: { clock: Clock }): VNode {
  const standsOut = ({ state, may }: ListedPlugin): boolean => state === "failed" || !!may;
  const note = `${tally(plugins)}. Each screen, source and display is one.`;
  return html`
    <${Card} title="Plugins" note=${note}>
      <ul class="entries">${plugins.filter(standsOut).map(PluginEntry)}</ul>
      ${Object.entries(KINDS).map(([kind, title]) => {
        const members = plugins.filter((plugin) => plugin.kind === kind && !standsOut(plugin));
        return members.length > 0 && html`
          <details>
            <summary>${title}<span class="note">${tally(members)}</span></summary>
            <ul class="entries">${members.map(PluginEntry)}</ul>
          </details>
        `;
      })}
    <//>
  `;
}

function tally(plugins: ListedPlugin[]): string {
  return Object.keys(STATES).flatMap((state) => {
    const { length } = plugins.filter((plugin) => plugin.state === state);
    return length > 0 ? [`${length} ${state}`] : [];
  }).join(", ");
}

function PluginEntry({ name, description, state, error, may }: ListedPlugin): VNode {
  const rows = may && Object.entries({
    "Reach the hosts": may.reach,
    "Read": may.read,
    "Publish": may.publish,
    "Keep its own settings": may.keep,
  }).map(([label, names]) => [label, names.join(", ") || "none"]);
  return html`
    <${Entry} name=${name} note=${description} cause=${error} ...${STATES[state]}>
      ${rows && html`
        <div class="sandbox">
          <h4>In the sandbox. It may only:</h4>
          <${Rows} rows=${rows} />
        </div>
      `}
    <//>
  `;
}
