import { html } from "htm/preact";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Banners } from "./banners.ts";
import { ClockPage } from "./clock/page.ts";
import * as icons from "./icons.ts";
import { useClock } from "./link/clock.ts";
import { useLive } from "./link/live.ts";
import { isLoggedIn, logOut } from "./link/server.ts";
import { sleep, useBrowser, useTask } from "./link/tasks.ts";
import { Login } from "./login.ts";
import { LostNotice } from "./notices.ts";
import { Icon } from "./parts.ts";
import { SettingsPage } from "./settings/page.ts";
import { useEditor } from "./settings/editor.ts";
import { SystemPage } from "./system/page.ts";

const PAGES = [
  { name: "", title: "Clock", icon: icons.clock, View: ClockPage },
  { name: "settings", title: "Settings", icon: icons.settings, View: SettingsPage },
  { name: "system", title: "System", icon: icons.system, View: SystemPage },
];

const TOAST_MS = 4000;

/** The whole page. The address says which part is open, as in `#settings?group=Look`. */
export function Root(): VNode {
  const live = useLive();
  const [toast, setToast] = useState<{ text: string }>();
  const clock = useClock(live, (text) => setToast({ text }));
  const [name, query] = useBrowser("hashchange", () => location.hash).slice(1).split("?");
  const page = PAGES.find((page) => page.name === name) ?? PAGES[0];
  // It lives here so that unsaved changes outlast a look at another page.
  const editor = useEditor(page.name === "settings" ? clock : undefined);

  useEffect(() => void (document.title = `${page.title} · inkblock`), [page]);
  useEffect(() => void scrollTo(0, 0), [page, query]);
  useTask(async (signal) => {
    await sleep(TOAST_MS, signal);
    if (!signal.aborted) setToast(undefined);
  }, [toast]);

  if (live.link === "locked") return html`<${Login} onDone=${live.reconnect} />`;
  const leave = (): void => (logOut(), location.reload());
  return html`
    <header class="top">
      <a class="brand" href="#"><img src="web/icon.svg" alt="" />inkblock</a>
      <nav class="tabs" aria-label="Pages">
        ${PAGES.map((it) =>
          html`
            <a href="#${it.name}" aria-current=${it === page ? "page" : undefined}>
              <${Icon} path=${it.icon} />${it.title}
              ${it.name === "settings" && editor.edited.length > 0 &&
                html`<i class="dot" title="Unsaved changes"></i>`}
            </a>
          `
        )}
      </nav>
      <div class="tools">
        <a class="button plain" href="kiosk"><${Icon} path=${icons.fullScreen} />Kiosk</a>
        ${isLoggedIn() &&
          html`<button class="plain" onClick=${leave}><${Icon} path=${icons.logOut} />Log out</button>`}
      </div>
    </header>
    <main class="page">
      ${live.link === "lost"
        ? html`<${LostNotice} live=${live} />`
        : clock && html`<${Banners} clock=${clock} />`}
      ${clock &&
        html`<${page.View} clock=${clock} editor=${editor} group=${
          new URLSearchParams(query).get("group")
        } />`}
    </main>
    <div class="toast" role="status">${toast && html`<p>${toast.text}</p>`}</div>
  `;
}
