import { html } from "htm/preact";
import type { Value } from "inkblock";
import type { VNode } from "preact";
import type { FormField } from "../../form.ts";
import { Chip, Switch, withText } from "../parts.ts";

interface Props {
  field: FormField;
  value?: Value;
  set(value?: Value): void;
  /** What ties the input to its label, help and error. */
  input: { id: string; disabled?: boolean };
}

const VERBATIM = { autocomplete: "off", autocapitalize: "none", spellcheck: false };

/** The control that suits a declaration. */
export function controlFor({ type, choices, isSet }: FormField): (props: Props) => VNode {
  if (isSet !== undefined) return Secret;
  if (choices) return type === "list" ? SomeOf : OneOf;
  return BY_TYPE[type];
}

const BY_TYPE = {
  boolean: OnOff,
  integer: Amount,
  number: Amount,
  color: Colour,
  string: Text,
  timezone: TimeZone,
  list: Lines,
};

function OnOff({ value, set, input }: Props): VNode {
  return html`<${Switch} checked=${value} onFlip=${set} ...${input} />`;
}

function Text({ value, set, input }: Props): VNode {
  return html`<input value=${value} onInput=${withText(set)} ...${VERBATIM} ...${input} />`;
}

/** Not `type="number"`, which drops what it cannot read and changes under a scroll wheel. */
function Amount(props: Props): VNode {
  const { field: { type, unit, range: [min] }, input } = props;
  const inputmode = min < 0 ? "text" : type === "integer" ? "numeric" : "decimal";
  return html`<div class="amount"><${Text} ...${props} input=${{
    ...input,
    inputmode,
  }} /><span>${unit}</span></div>`;
}

function Colour({ value, set, input }: Props): VNode {
  const hex = `#${Number(value).toString(16).padStart(6, "0")}`;
  const take = withText((text) => set(parseInt(text.slice(1), 16)));
  return html`<input type="color" class="swatch" value=${hex} onInput=${take} ...${input} />`;
}

function TimeZone(props: Props): VNode {
  const { value, set, input } = props;
  const list = `${input.id}-zones`;
  const here = Intl.DateTimeFormat().resolvedOptions().timeZone;
  return html`
    <${Text} ...${props} input=${{ ...input, list }} />
    <datalist id=${list}>${Intl.supportedValuesOf("timeZone").map((zone) =>
      html`<option value=${zone}></option>`
    )}</datalist>
    ${value !== here && !input.disabled &&
      html`<button type="button" class="link" onClick=${() =>
        set(here)}>${`Use this device's: ${here}`}</button>`}
  `;
}

function Lines({ value, set, input }: Props): VNode {
  const text = Array.isArray(value) ? value.join("\n") : value;
  return html`
    <textarea rows="3" placeholder="One on each line" value=${text} onInput=${withText(set)}
      ...${VERBATIM} ...${input}></textarea>
  `;
}

function OneOf({ field: { choices = [] }, value, set, input }: Props): VNode {
  return html`
    <select value=${String(value)} onChange=${withText(set)} ...${input}>
      ${choices.map(([choice, label]) => html`<option value=${choice}>${label}</option>`)}
    </select>
  `;
}

/** The list keeps the order in which its entries were picked. */
function SomeOf({ field: { label, choices = [] }, value, set, input }: Props): VNode {
  const chosen = value as string[];
  const flip = (choice: string): void =>
    set(chosen.includes(choice) ? chosen.filter((it) => it !== choice) : [...chosen, choice]);
  return html`
    <fieldset class="chips" aria-label=${label} ...${input}>
      ${choices.map(([choice, label]) =>
        html`<${Chip} isOn=${chosen.includes(choice)} onClick=${() => flip(choice)}>${label}<//>`
      )}
    </fieldset>
  `;
}

/** Left empty it keeps what is stored, so removing that is a step of its own. */
function Secret({ field: { isSet }, value, set, input }: Props): VNode {
  const isRemoved = value === "";
  const placeholder = isRemoved
    ? "Will be removed"
    : isSet
    ? "Stored. Type to replace it"
    : "Not set";
  return html`
    <input type="password" autocomplete="new-password" placeholder=${placeholder} value=${value ??
      ""}
      onInput=${withText((text) => set(text || undefined))} ...${input} />
    ${isSet && !input.disabled &&
      html`<button type="button" class="link" onClick=${() => set(isRemoved ? undefined : "")}>${
        isRemoved ? "Keep it" : "Remove it"
      }</button>`}
  `;
}
