import { html } from "htm/preact";
import type { VNode } from "preact";
import type { Clock } from "../link/clock.ts";
import { Card, Switch, withText } from "../parts.ts";

const COLOURS = {
  Orange: "#FF8800",
  Red: "#FF2222",
  Green: "#22DD55",
  Blue: "#2288FF",
  Violet: "#AA44FF",
};
const EFFECTS = { Rainbow: "rainbow", Heartbeat: "heartbeat", Breathe: "breathe" };

/** The LEDs, the frontlight and Do Not Disturb. */
export function LightsCard({ clock }: { clock: Clock }): VNode {
  const { status: { leds = [], frontlight, dnd }, act } = clock;
  const paint = (c: string): unknown => act("api/lights/color", { c });
  const isAll = (colour: string): boolean => leds.every(({ hex }) => hex === colour);
  return html`
    <${Card} title="Lights" note=${dnd?.active
      ? "Do Not Disturb is keeping them dark."
      : undefined}>
      ${leds.length > 0 && html`
        <div class="chips" role="group" aria-label="LED colour">
          ${Object.entries(COLOURS).map(([name, hex]) =>
            html`
              <button class="swatch" aria-label=${name} title=${name} aria-pressed=${isAll(hex)}
                style=${{ "--colour": hex }} onClick=${() => paint(hex)}></button>
            `
          )}
          <input type="color" class="swatch any" aria-label="Another colour" title="Another colour" onChange=${withText(
            paint,
          )} />
          <button class="chip" onClick=${() => act("api/lights/off")}>Off</button>
        </div>
        <div class="chips" role="group" aria-label="LED effect">
          ${Object.entries(EFFECTS).map(([label, name]) =>
            html`
              <button class="chip" onClick=${() =>
                act("api/lights/effect", { name })}>${label}</button>
            `
          )}
        </div>
      `}
      ${frontlight && html`
        <label class="line">Frontlight<${Switch} checked=${frontlight.on} onFlip=${(
          isOn: boolean,
        ) => act(`api/frontlight/${isOn ? "on" : "off"}`)} /></label>
      `}
      ${dnd && html`
        <label class="line">Do Not Disturb<${Switch} checked=${dnd.enabled} onFlip=${(
          isOn: boolean,
        ) => act(`api/dnd/${isOn ? "enable" : "disable"}`)} /></label>
      `}
    <//>
  `;
}
