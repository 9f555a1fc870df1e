import { html } from "htm/preact";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Clock } from "../link/clock.ts";
import { Card, onSubmit, withText } from "../parts.ts";

/** Puts the owner's own text on the panels: a letter on each if that fits, and else a word. */
export function MessageCard({ clock: { status, act } }: { clock: Clock }): VNode {
  const [text, setText] = useState("");
  const panels = status.numScreens ?? 0;
  const words = text.trim().split(/\s+/);
  const isTooLong = words.length > panels;
  const show = onSubmit(() =>
    [...text].length <= panels
      ? act("api/show/text", { text })
      : act("api/show/custom", { cells: words })
  );
  const note = `Up to ${panels} letters or ${panels} words, one on each panel. ` +
    "A word may be TOP/BOTTOM, or an icon such as mdi:rocket-launch.";
  return html`
    <${Card} title="Your own text" note=${note}>
      <form class="line" onSubmit=${show}>
        <input aria-label="Text to show" placeholder="HODL" maxlength="256" required value=${text} aria-invalid=${isTooLong} onInput=${withText(
          setText,
        )} />
        <button class="primary" disabled=${isTooLong}>Show</button>
      </form>
      ${isTooLong &&
        html`<p class="error" role="alert">${`That is ${words.length} words for ${panels} panels.`}</p>`}
    <//>
  `;
}
