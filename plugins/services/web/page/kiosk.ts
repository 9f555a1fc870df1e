import { useEffect } from "preact/hooks";
import { sourceTrouble } from "./clock/trouble.ts";
import { Device } from "./device.ts";
import { type Clock, useClock } from "./link/clock.ts";
import { useLive } from "./link/live.ts";
import { Login } from "./login.ts";
import { LostNotice } from "./notices.ts";
import { ui, type VNode } from "./ui.ts";

/** The clock alone. A click, or Enter, takes it to the whole screen and back. */
export function Root(): VNode {
  const live = useLive();
  const clock = useClock(live, { pauseMs: 10_000 });
  // A browser lends this only to a secure page, and takes it back whenever the tab is hidden.
  useEffect(() => {
    if (live.link !== "live") return;
    const lock = navigator.wakeLock?.request("screen").catch(() => undefined);
    return () => void lock?.then((held) => held?.release());
  }, [live.link]);

  if (live.link === "locked") return ui`<${Login} onDone=${live.reconnect} />`;
  return ui`
    <main class="kiosk">
      <${Device} live=${live} />
      ${live.link === "lost" && ui`<${LostNotice} live=${live} />`}
      ${live.link === "live" && clock && ui`<${Caption} clock=${clock} />`}
      <button aria-label="Full screen" onClick=${toggleFullScreen} />
    </main>`;
}

/** Says why the digits are blank or stale. Other troubles are not worth a line on the wall. */
function Caption({ clock }: { clock: Clock }): VNode | undefined {
  const trouble = (clock.status.stale || !clock.facts.blockHeight) && sourceTrouble(clock);
  if (trouble) return ui`<p class="caption" role="status">${trouble.title}. ${trouble.text}</p>`;
}

function toggleFullScreen(): void {
  if (document.fullscreenElement) document.exitFullscreen();
  else if (document.fullscreenEnabled) document.documentElement.requestFullscreen();
}
