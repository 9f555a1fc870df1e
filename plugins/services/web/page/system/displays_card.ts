import { html } from "htm/preact";
import type { VNode } from "preact";
import type { Clock } from "../link/clock.ts";
import type { Status } from "../link/status.ts";
import { Card, Entry } from "../parts.ts";
import { figure } from "../words.ts";

type Display = NonNullable<Status["displays"]>[number];

/** Each display's health, and how much of its rated life an e-paper panel has used. */
export function DisplaysCard({ clock: { status: { displays = [] } } }: { clock: Clock }): VNode {
  const none = "None is attached. Start the clock with --display to add one.";
  return html`
    <${Card} title="Displays" note=${displays.length === 0 ? none : undefined}>
      <ul class="entries">${displays.map(DisplayEntry)}</ul>
      <//>
  `;
}

function DisplayEntry(display: Display): VNode {
  const { name, up, error, width, height, refreshes, ratedRefreshes: rated } = display;
  const [tone, state] = up ? ["good", "Showing"] : error ? ["bad", "Down"] : ["quiet", "Opening…"];
  const used = refreshes ? refreshes.full + refreshes.partial : 0;
  const note = [
    width && `${width} × ${height}`,
    refreshes &&
    `${figure(refreshes.full)} full and ${figure(refreshes.partial)} partial refreshes`,
    rated && `${figure(100 * used / rated)}% of the ${figure(rated)} it is rated for`,
  ].filter(Boolean).join(" · ");
  return html`
    <${Entry} name=${name} tone=${tone} state=${state} cause=${error} note=${note}>
      ${rated &&
        html`<progress aria-label="Rated life used" max=${rated} value=${used}></progress>`}
    <//>
  `;
}
