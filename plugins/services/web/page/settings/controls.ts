import type { Value } from "inkblock";
import type { FormField } from "../../form.ts";
import { Chip, LinkButton, Switch, withText } from "../parts.ts";
import { ui, type VNode } from "../ui.ts";
import { duration } from "../words.ts";

interface Props {
  field: FormField;
  value?: Value;
  set(value?: Value): void;
  /** What ties the input to its label, help and error. */
  input: { id: string };
}

const VERBATIM = { autocomplete: "off", autocapitalize: "none", spellcheck: false };

/** The control that suits a declaration. */
export function controlFor({ type, choices, isSet, hostOnly }: FormField): (props: Props) => VNode {
  if (hostOnly) return ReadOnly;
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

function ReadOnly({ field: { isSet }, value = isSet ? "Stored" : "", input }: Props): VNode {
  return ui`<output ...${input}>${[value].flat().join(", ") || "Not set"}</output>`;
}

function OnOff({ value, set, input }: Props): VNode {
  return ui`<${Switch} checked=${value} onFlip=${set} ...${input} />`;
}

function Text({ value, set, input }: Props): VNode {
  return ui`<input value=${value} onInput=${withText(set)} ...${VERBATIM} ...${input} />`;
}

/** Not `type="number"`, which drops what it cannot read and changes under a scroll wheel. */
function Amount(props: Props): VNode {
  const { field: { type, unit, range: [min, max] }, value, input } = props;
  const inputmode = min < 0 ? "text" : type === "integer" ? "numeric" : "decimal";
  const seconds = unit === "s" ? Number(value) : NaN;
  return ui`
    <div class="amount">
      ${seconds > 60 && seconds <= max && ui`<p class="note">${duration(seconds)}</p>`}
      <${Text} ...${props} input=${{ ...input, inputmode }} />
      <span>${unit}</span>
    </div>`;
}

function Colour({ value, set, input }: Props): VNode {
  const hex = `#${Number(value).toString(16).padStart(6, "0")}`;
  const take = withText((text) => set(parseInt(text.slice(1), 16)));
  return ui`<input type="color" class="swatch" value=${hex} onInput=${take} ...${input} />`;
}

function TimeZone(props: Props): VNode {
  const { value, set, input } = props;
  const list = `${input.id}-zones`;
  const zones = Intl.supportedValuesOf("timeZone").map((zone) => ui`<option value=${zone} />`);
  const here = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const offer = ui`<${LinkButton} onClick=${() => set(here)}>Use this device's: ${here}<//>`;
  return ui`
    <${Text} ...${props} input=${{ ...input, list }} />
    <datalist id=${list}>${zones}</datalist>
    ${value !== here && offer}`;
}

function Lines({ value, set, input }: Props): VNode {
  const text = Array.isArray(value) ? value.join("\n") : value;
  return ui`
    <textarea rows="3" placeholder="One on each line" value=${text}
      onInput=${withText(set)} ...${VERBATIM} ...${input} />`;
}

function OneOf({ field: { choices = [] }, value, set, input }: Props): VNode {
  return ui`
    <select value=${String(value)} onChange=${withText(set)} ...${input}>
      ${choices.map(([choice, label]) => ui`<option value=${choice}>${label}</option>`)}
    </select>`;
}

/** The list keeps the order in which its entries were picked. */
function SomeOf({ field: { label, choices = [] }, value, set, input }: Props): VNode {
  const chosen = value as string[];
  const flip = (choice: string): void =>
    set(chosen.includes(choice) ? chosen.filter((it) => it !== choice) : [...chosen, choice]);
  const chips = choices.map(([choice, label]) =>
    ui`<${Chip} isOn=${chosen.includes(choice)} onClick=${() => flip(choice)}>${label}<//>`
  );
  return ui`<fieldset class="chips" aria-label=${label} ...${input}>${chips}</fieldset>`;
}

/** Left empty it keeps what is stored, so removing that is a step of its own. */
function Secret({ field: { isSet }, value, set, input }: Props): VNode {
  const [state, offer, next] = value === ""
    ? ["Will be removed", "Keep it", undefined]
    : ["Stored. Type to replace it", "Remove it", ""];
  return ui`
    <input type="password" autocomplete="new-password" placeholder=${isSet ? state : "Not set"}
      value=${value ?? ""} onInput=${withText((text) => set(text || undefined))} ...${input} />
    ${isSet && ui`<${LinkButton} onClick=${() => set(next)}>${offer}<//>`}`;
}
