import type { Clock } from "../link/clock.ts";
import { Card, Rows } from "../parts.ts";
import { ui, type VNode } from "../ui.ts";
import { figure, span } from "../words.ts";
import { ActionsCard } from "./actions_card.ts";
import { BackupCard } from "./backup_card.ts";
import { DisplaysCard } from "./displays_card.ts";
import { PluginsCard } from "./plugins_card.ts";
import { UpdateCard } from "./update_card.ts";

/** What the clock is made of, and the things that an owner does now and then. */
export function SystemPage({ clock }: { clock: Clock }): VNode {
  // The updater's card is drawn here, with its buttons.
  const { update, ...reported } = clock.status.panels ?? {};
  return ui`
    <div class="halves">
      <div>
        <${AboutCard} ...${clock} />
        <${DisplaysCard} clock=${clock} />
        ${Object.values(reported).map(ReportedCard)}
        <${PluginsCard} clock=${clock} />
      </div>
      <div>
        <${ActionsCard} clock=${clock} />
        <${BackupCard} />
        ${clock.can("upload/firmware") && ui`<${UpdateCard} clock=${clock} card=${update} />`}
      </div>
    </div>`;
}

function AboutCard({ version, hostname, status }: Clock): VNode {
  const { espUptime, residentBytes, lightLevel, numScreens, kiosk } = status;
  const given = (value: number | undefined, show: (value: number) => string): unknown =>
    value === undefined ? undefined : show(value);
  const rows = Object.entries({
    "Name": hostname,
    "Version": version,
    "Platform": kiosk?.platform,
    "Panels": numScreens,
    "Running for": given(espUptime, (seconds) => span(seconds * 1000)),
    "Memory in use": given(residentBytes, (bytes) => `${Math.round(bytes / 2 ** 20)} MiB`),
    "Light in the room": given(lightLevel, (lux) => `${figure(lux)} lux`),
  });
  return ui`<${Card} title="This clock"><${Rows} rows=${rows} /><//>`;
}

/** Any plugin may report a card, so a misshapen one must not take the page down with it. */
function ReportedCard(card: unknown): VNode {
  const { title, note, rows } = Object(card);
  const textOf = (it: unknown): string =>
    typeof it === "string" ? it : JSON.stringify(it ?? undefined) ?? "";
  const pairs = [rows].flat().filter(Array.isArray).map((row) => row.map(textOf));
  return ui`<${Card} title=${textOf(title)} note=${textOf(note)}><${Rows} rows=${pairs} /><//>`;
}
