import { html } from "htm/preact";
import type { VNode } from "preact";
import * as icons from "../icons.ts";
import type { Clock } from "../link/clock.ts";
import { Chip, Icon } from "../parts.ts";

/** Steps, pauses, and picks a screen or a currency. */
export function Remote({ clock }: { clock: Clock }): VNode {
  const { status: { currentScreen, currency, timerRunning }, screens, currencies, act } = clock;
  const key = (label: string, icon: string, path: string): VNode =>
    html`
      <button aria-label=${label} title=${label}
        onClick=${() => act(path)}><${Icon} path=${icon} /></button>
    `;
  return html`
    <div class="remote">
      <p class="showing">
        <span class="note">${timerRunning ? "Now showing" : "Paused on"}</span>
        <strong>${screens.find(({ id }) => id === currentScreen)?.name}</strong>
      </p>
      <div class="keys">
        ${key("Previous screen", icons.previous, "api/screen/previous")}
        ${timerRunning
          ? key("Pause", icons.pause, "api/action/pause")
          : key("Resume", icons.play, "api/action/timer_restart")}
        ${key("Next screen", icons.next, "api/screen/next")}
      </div>
      <div class="chips currencies" role="group" aria-label="Currency">
        ${currencies.map((c) =>
          html`<${Chip} isOn=${c === currency} onClick=${() =>
            act("api/show/currency", { c })}>${c}<//>`
        )}
      </div>
      <div class="chips screens" role="group" aria-label="Screen">
        ${screens.map(({ id, name }) =>
          html`<${Chip} isOn=${id === currentScreen} onClick=${() =>
            act("api/show/screen", { s: id })}>${name}<//>`
        )}
      </div>
    </div>
  `;
}
