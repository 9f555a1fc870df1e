import { html } from "htm/preact";
import type { VNode } from "preact";
import type { Clock } from "../link/clock.ts";
import { Card } from "../parts.ts";

interface Action {
  path: string;
  label: string;
  help: string;
  done: string;
  /** A word that the owner must type first, and that the route wants as `confirm`. */
  confirm?: string;
}

const ACTIONS: Action[] = [
  {
    path: "api/full_refresh",
    label: "Full refresh",
    help: "Clears ghosting from e-paper.",
    done: "Refreshed",
  },
  { path: "api/identify", label: "Identify", help: "Flashes this clock's LEDs.", done: "Flashing" },
  {
    path: "api/action/simulate_zap",
    label: "Test a zap",
    help: "Shows what a zap looks like.",
    done: "Zapped",
  },
  {
    path: "api/restart_datasources",
    label: "Reconnect",
    help: "Starts every source afresh.",
    done: "Reconnecting…",
  },
  {
    path: "api/action/clear_pool_logos",
    label: "Clear logos",
    help: "Fetches the pool's logo again.",
    done: "Cleared",
  },
  {
    path: "api/restart",
    label: "Restart",
    help: "Starts every plugin afresh.",
    done: "Restarting…",
  },
  {
    path: "api/factory_reset",
    label: "Factory reset",
    help: "Erases every setting, passwords too.",
    done: "Erasing…",
    confirm: "ERASE",
  },
];

/** A button for each of the occasional routes that this clock has. */
export function ActionsCard({ clock: { can, act, say } }: { clock: Clock }): VNode | undefined {
  const run = async ({ path, help, done, confirm }: Action): Promise<void> => {
    if (confirm && prompt(`${help} Type ${confirm} to go on.`) !== confirm) {
      return say("Nothing was changed");
    }
    if (await act(path, confirm && { confirm })) say(done);
  };
  const offered = ACTIONS.filter(({ path }) => can(path));
  if (offered.length === 0) return undefined;
  return html`
    <${Card} title="Maintenance">
      ${offered.map((action) =>
        html`
          <div class="line action">
            <p class="note">${action.help}</p>
            <button class=${action.confirm ? "danger" : ""} onClick=${() => run(action)}>${action
              .label}</button>
          </div>
        `
      )}
    <//>
  `;
}
