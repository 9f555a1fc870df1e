import * as icons from "./icons.ts";
import type { Clock } from "./link/clock.ts";
import { Notice } from "./notices.ts";
import { type ComponentChildren, ui } from "./ui.ts";

/** What the owner should know on every page. */
export function Banners(
  { clock: { awaitingRestart, can, act, say } }: { clock: Clock },
): ComponentChildren {
  if (!can("api/settings")) {
    return ui`
      <${Notice} tone="warn" icon=${icons.information} title="This page can only watch"
        text="The control API's plugin is not running." />`;
  }
  const restart = async (): Promise<unknown> => await act("api/restart") && say("Restarting…");
  return awaitingRestart.length > 0 && ui`
    <${Notice} tone="warn" icon=${icons.restart} title="Restart to finish"
      text="Changed: ${awaitingRestart.join(", ")}.">
      <button class="primary" onClick=${restart}>Restart now</button>
    <//>`;
}
