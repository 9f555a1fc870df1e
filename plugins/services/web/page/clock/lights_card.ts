import { useState } from "preact/hooks";
import type { Clock } from "../link/clock.ts";
import { FULL_DUTY } from "../link/lights.ts";
import type { Status } from "../link/status.ts";
import { Card, Chip, Switch, withText } from "../parts.ts";
import { ui, type VNode } from "../ui.ts";

const COLOURS = { Orange: "#FF8800", Red: "#FF2222", Green: "#22DD55", Blue: "#2288FF" };
const EFFECTS = { Rainbow: "rainbow", Heartbeat: "heartbeat", Zap: "zap" };

/** The LEDs, the frontlight and Do Not Disturb: whichever of them this clock has. */
export function LightsCard({ clock }: { clock: Clock }): VNode | undefined {
  const { leds = [], frontlight, dnd } = clock.status;
  if (leds.length === 0 && !frontlight) return undefined;
  return ui`
    <${Card} title="Lights" note=${dnd?.active && "Do Not Disturb is keeping them dark."}>
      ${leds.length > 0 && ui`<${Leds} ...${clock} />`}
      ${frontlight && ui`<${Frontlight} ...${frontlight} act=${clock.act} />`}
      ${dnd && ui`<${DoNotDisturb} ...${dnd} act=${clock.act} />`}
    <//>`;
}

function Leds({ status: { leds = [] }, act }: Clock): VNode {
  const paint = (c: string): unknown => act("api/lights/color", { c });
  const turnOff = async (): Promise<unknown> =>
    await act("api/lights/effect", { name: "off" }) && act("api/lights/off");
  const swatches = Object.entries(COLOURS).map(([name, colour]) =>
    ui`
      <button class="swatch" aria-label=${name} title=${name} style=${{ "--colour": colour }}
        aria-pressed=${leds.every(({ hex }) => hex === colour)} onClick=${() => paint(colour)} />`
  );
  const effects = Object.entries(EFFECTS).map(([label, name]) =>
    ui`<${Chip} onClick=${() => act("api/lights/effect", { name })}>${label}<//>`
  );
  return ui`
    <div class="line" role="group" aria-label="LED colour">
      LEDs
      <div class="chips">
        ${swatches}
        <input type="color" class="swatch any" aria-label="Another colour" title="Another colour"
          onChange=${withText(paint)} />
        <${Chip} onClick=${turnOff}>Off<//>
      </div>
    </div>
    <div class="line" role="group" aria-label="LED effect">
      Effects
      <div class="chips">${effects}</div>
    </div>`;
}

type With<Key extends keyof Status> = NonNullable<Status[Key]> & Pick<Clock, "act">;

function Frontlight({ on, configuredBrightness, act }: With<"frontlight">): VNode {
  // A status that comes during a drag must not pull the knob back.
  const [held, setHeld] = useState<string>();
  const flip = (isOn: boolean): unknown => act(`api/frontlight/${isOn ? "on" : "off"}`);
  const dim = async (b: string): Promise<void> => {
    if (await act("api/frontlight/brightness", { b })) await flip(true);
  };
  return ui`
    <div class="line">
      <label for="frontlight">Frontlight</label>
      <input type="range" aria-label="Frontlight level" min="0" max=${FULL_DUTY} step="65"
        value=${held ?? configuredBrightness} onInput=${withText(setHeld)}
        onChange=${withText(dim)} onBlur=${() => setHeld(undefined)} />
      <${Switch} id="frontlight" checked=${on} onFlip=${flip} />
    </div>`;
}

function DoNotDisturb({ enabled, dndTimeEnabled, startTime, endTime, act }: With<"dnd">): VNode {
  const flip = (isOn: boolean): unknown => act(`api/dnd/${isOn ? "enable" : "disable"}`);
  const schedule = dndTimeEnabled && ui`<p class="note">Daily from ${startTime} to ${endTime}</p>`;
  return ui`
    <label class="line">
      <div>Do Not Disturb${schedule}</div>
      <${Switch} checked=${enabled} onFlip=${flip} />
    </label>`;
}
