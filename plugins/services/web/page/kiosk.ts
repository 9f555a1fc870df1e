import { html } from "htm/preact";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { Device } from "./device.ts";
import { useLive } from "./link/live.ts";
import { Login } from "./login.ts";
import { LostNotice } from "./notices.ts";

/** The clock alone. A click, or Enter, takes it to the whole screen and back. */
export function Root(): VNode {
  const live = useLive();
  // A browser lends this only to a secure page, and takes it back whenever the tab is hidden.
  useEffect(() => {
    if (live.link !== "live") return;
    const lock = navigator.wakeLock?.request("screen").catch(() => undefined);
    return () => void lock?.then((held) => held?.release());
  }, [live.link]);

  if (live.link === "locked") return html`<${Login} onDone=${live.reconnect} />`;
  return html`
    <main class="kiosk">
      <${Device} live=${live} />
      ${live.link === "lost" && html`<${LostNotice} live=${live} />`}
      <button aria-label="Full screen" onClick=${toggleFullScreen}></button>
    </main>
  `;
}

function toggleFullScreen(): void {
  if (document.fullscreenElement) document.exitFullscreen();
  else if (document.fullscreenEnabled) document.documentElement.requestFullscreen();
}
