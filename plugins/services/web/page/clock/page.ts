import { html } from "htm/preact";
import type { VNode } from "preact";
import { Device } from "../device.ts";
import type { Clock } from "../link/clock.ts";
import { Card, Rows } from "../parts.ts";
import { Figures } from "./figures.ts";
import { LightsCard } from "./lights_card.ts";
import { MessageCard } from "./message_card.ts";
import { Remote } from "./remote.ts";
import { SourcesCard, Trouble } from "./sources.ts";

/** The live clock, its controls, and where its figures come from. */
export function ClockPage({ clock }: { clock: Clock }): VNode {
  return html`
    <h1 class="unseen">Clock</h1>
    ${clock.link !== "lost" && html`<${Trouble} clock=${clock} />`}
    <div class="stage">
      <div class="wall"><${Device} live=${clock} /></div>
      ${clock.can("api/screen/next") && html`<${Remote} clock=${clock} />`}
    </div>
    <${Figures} clock=${clock} />
    <div class="cards">
      <${SourcesCard} clock=${clock} />
      ${clock.can("api/show/text") && html`<${MessageCard} clock=${clock} />`}
      ${clock.can("api/lights/color") && html`<${LightsCard} clock=${clock} />`}
      ${Object.values(clock.status.panels ?? {}).map(PluginCard)}
    </div>
  `;
}

/** Any plugin may report a card, so a misshapen one must not take the page down with it. */
function PluginCard(card: unknown): VNode {
  const { title = "", note = "", rows } = Object(card);
  const pairs = (Array.isArray(rows) ? rows : []).filter(Array.isArray).map((row) =>
    row.map(String)
  );
  return html`
    <${Card} title=${String(title)} note=${String(note)}>
      <${Rows} rows=${pairs} />
      <//>
  `;
}
