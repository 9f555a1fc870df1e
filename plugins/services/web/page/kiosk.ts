import { useEffect } from "preact/hooks";
import { Device } from "./device.ts";
import { useLive } from "./link/live.ts";
import { Login } from "./login.ts";
import { LostNotice } from "./notices.ts";
import { ui, type VNode } from "./ui.ts";

/** The clock alone. A click, or Enter, takes it to the whole screen and back. */
export function Root(): VNode {
  const live = useLive();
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
      <button aria-label="Full screen" onClick=${toggleFullScreen} />
    </main>`;
}

function toggleFullScreen(): void {
  if (document.fullscreenElement) document.exitFullscreen();
  else if (document.fullscreenEnabled) document.documentElement.requestFullscreen();
}
