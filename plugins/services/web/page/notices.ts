import { html } from "htm/preact";
import type { ComponentChildren, VNode } from "preact";
import * as icons from "./icons.ts";
import type { Live } from "./link/live.ts";
import { Icon, type Tone } from "./parts.ts";

interface NoticeProps {
  tone: Tone;
  icon: string;
  title: string;
  text?: string;
  children?: ComponentChildren;
}

/** A banner, with what can be done about it as its children. */
export function Notice({ tone, icon, title, text, children }: NoticeProps): VNode {
  return html`
    <div class="notice ${tone}" role=${tone === "bad" ? "alert" : "status"}>
      <${Icon} path=${icon} />
      <p><strong>${title}</strong><span>${text}</span></p>
      ${children}
    </div>
  `;
}

/** Says that the page has lost the server, and since when. */
export function LostNotice({ live: { heardAt } }: { live: Live }): VNode {
  const when = new Date(heardAt ?? 0).toLocaleString([], {
    dateStyle: "medium",
    timeStyle: "short",
  });
  const text = `${heardAt ? `This is what it showed on ${when}. ` : ""}Trying again…`;
  return html`<${Notice} tone="bad" icon=${icons.unplugged} title="No connection to the clock" text=${text} />`;
}
