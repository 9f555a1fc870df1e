import { html } from "htm/preact";
import type { VNode } from "preact";
import * as icons from "./icons.ts";
import type { Clock } from "./link/clock.ts";
import { Notice } from "./notices.ts";

/** What the owner should know on every page. */
export function Banners({ clock }: { clock: Clock }): VNode {
  const { awaitingRestart, can, act, say } = clock;
  const restart = async (): Promise<unknown> => await act("api/restart") && say("Restarting…");
  return html`
    ${!can("api/settings") && html`
      <${Notice} tone="warn" icon=${icons.information} title="This page can only watch"
        text="The control API's plugin is not running." />
    `}
    ${awaitingRestart.length > 0 && html`
      <${Notice} tone="warn" icon=${icons.restart} title="Restart to finish" text=${`Changed: ${
        awaitingRestart.join(", ")
      }.`}>
        <button class="primary" onClick=${restart}>Restart now</button>
        <//>
    `}
  `;
}
