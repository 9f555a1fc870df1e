import { html } from "htm/preact";
import type { VNode } from "preact";
import type { Clock } from "../link/clock.ts";
import { Card, Rows } from "../parts.ts";
import { span } from "../words.ts";
import { ActionsCard } from "./actions_card.ts";
import { BackupCard } from "./backup_card.ts";
import { DisplaysCard } from "./displays_card.ts";
import { PluginsCard } from "./plugins_card.ts";

/** What the clock is made of, and the things that an owner does now and then. */
export function SystemPage({ clock }: { clock: Clock }): VNode {
  const { version, status: { espUptime, numScreens } } = clock;
  const about = [
    ["Version", version],
    ["Running for", espUptime === undefined ? undefined : span(espUptime * 1000)],
    ["Panels", numScreens],
  ].filter(([, text]) => text !== undefined);
  return html`
    <h1 class="unseen">System</h1>
    <div class="halves">
      <div>
        <${Card} title="This clock">
          <${Rows} rows=${about} />
          <//>
          <${DisplaysCard} clock=${clock} />
          <${BackupCard} />
          <${ActionsCard} clock=${clock} />
          </div>
          <${PluginsCard} clock=${clock} />
          </div>
  `;
}
