import type { Clock } from "../link/clock.ts";
import type { Status } from "../link/status.ts";
import { Card, Entry } from "../parts.ts";
import { ui, type VNode } from "../ui.ts";
import { figure } from "../words.ts";

type Display = NonNullable<Status["displays"]>[number];

const NONE = "None is attached. Start the clock with --display to add one.";

/** Each display's health, and how much of its rated life an e-paper panel has used. */
export function DisplaysCard({ clock: { status: { displays = [] } } }: { clock: Clock }): VNode {
  return ui`
    <${Card} title="Displays" note=${displays.length === 0 && NONE}>
      <ul class="entries">${displays.map(DisplayEntry)}</ul>
    <//>`;
}

function DisplayEntry(display: Display): VNode {
  const { name, up, error, width, height, refreshes, ratedRefreshes: rated } = display;
  const [tone, state] = up ? ["good", "Showing"] : error ? ["bad", "Down"] : ["quiet", "Opening…"];
  const { full = 0, partial = 0 } = refreshes ?? {};
  const note = [
    width && `${width} × ${height}`,
    refreshes && `${figure(full)} full and ${figure(partial)} partial refreshes`,
  ].filter(Boolean).join(" · ");
  return ui`
    <${Entry} name=${name} tone=${tone} state=${state} cause=${error} note=${note}>
      ${rated && Wear(full + partial, rated)}
    <//>`;
}

function Wear(used: number, rated: number): VNode {
  return ui`
    <progress aria-label="Rated life used" max=${rated} value=${used} />
    <p class="note">${figure(100 * used / rated)}% of the ${
    figure(rated)
  } that it is rated for</p>`;
}
