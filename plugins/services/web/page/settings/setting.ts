import { html } from "htm/preact";
import type { Value } from "inkblock";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import type { FormField } from "../../form.ts";
import { controlFor } from "./controls.ts";
import { valueOf } from "./draft.ts";
import type { Editor } from "./editor.ts";

/** One setting: its label, help and control, and the error if it was refused. */
export function Setting({ field, editor }: { field: FormField; editor: Editor }): VNode {
  const { key, label, help, hostOnly, unsupported, restart } = field;
  const id = `setting-${key}`;
  const value = Object.hasOwn(editor.draft, key) ? editor.draft[key] as Value : field.value;
  const mistake = editor.mistakes.find((mistake) => mistake.key === key);
  useEffect(() => {
    if (mistake && mistake === editor.mistakes[0]) document.getElementById(id)?.focus();
  }, [mistake]);

  const canReset = !hostOnly && field.type !== "boolean" && field.value !== undefined &&
    JSON.stringify(valueOf(field, value)) !== JSON.stringify(field.default);
  const set = (value?: Value): void => editor.edit(key, value);
  const input = {
    id,
    disabled: hostOnly,
    "aria-invalid": mistake !== undefined,
    "aria-describedby": `${id}-error ${id}-help`,
  };
  return html`
    <div class="setting ${field.type} ${editor.edited.includes(key) ? "edited" : ""}">
      <div class="about">
        <label for=${id}>${label}</label>
        ${restart === true && html`<span class="tag">Needs a restart</span>`}
        ${unsupported && html`<span class="tag">No effect on a computer</span>`}
        ${hostOnly && html`<span class="tag">Set on the host</span>`}
        <p class="note" id="${id}-help">${help}${hostOnly &&
          html`<code>${`--set ${key}=…`}</code>`}</p>
      </div>
      <div class="control">
        <${controlFor(field)} field=${field} value=${value} set=${set} input=${input} />
        ${canReset &&
          html`<button type="button" class="link" onClick=${() =>
            set(field.default)}>Use the default</button>`}
        ${mistake && html`<p class="error" id="${id}-error" role="alert">${mistake.message}</p>`}
      </div>
    </div>
  `;
}
