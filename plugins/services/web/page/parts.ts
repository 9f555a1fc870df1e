import { html } from "htm/preact";
import type { ComponentChildren, VNode } from "preact";

/** How something is doing, which gives its colour. The words beside it say the same. */
export type Tone = "good" | "bad" | "warn" | "quiet";

/** One of `icons.ts`, as decoration. */
export function Icon({ path }: { path: string }): VNode {
  return html`
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d=${path} />
    </svg>
  `;
}

/** A titled box. */
export function Card(
  { title, note, children }: { title: string; note?: string; children: ComponentChildren },
): VNode {
  return html`
    <section class="card" aria-label=${title}>
      <h2>${title}</h2>
      ${note && html`<p class="note">${note}</p>`}
      ${children}
    </section>
  `;
}

/** Labels, each with its text. */
export function Rows({ rows }: { rows: [label: string, text: string][] }): VNode {
  return html`
    <dl class="rows">
      ${rows.map(([label, text]) =>
        html`
          <div>
            <dt>${label}</dt>
            <dd>${text}</dd>
          </div>
        `
      )}
    </dl>
  `;
}

interface EntryProps {
  name: string;
  tone: Tone;
  state: string;
  /** Why it is down. */
  cause?: string;
  note?: string;
  children?: ComponentChildren;
}

/** A source, display or plugin in a list of `entries`. */
export function Entry({ name, tone, state, cause, note, children }: EntryProps): VNode {
  return html`
    <li class="entry">
      <h3>${name}</h3>
      <span class="state ${tone}">${state}</span>
      ${cause && html`<p class="error">${cause}</p>`}
      ${note && html`<p class="note">${note}</p>`}
      ${children}
    </li>
  `;
}

interface ChoiceProps {
  isOn: boolean;
  onClick(): void;
  disabled?: boolean;
  children: ComponentChildren;
}

/** A button that stays down while it is chosen. */
export function Chip({ isOn, children, ...rest }: ChoiceProps): VNode {
  return html`<button type="button" class="chip" aria-pressed=${isOn} ...${rest}>${children}</button>`;
}

/** An on-off switch. Other properties go to its `input`. */
export function Switch({ onFlip, ...rest }: { onFlip(isOn: boolean): void }): VNode {
  const onChange = (event: Event): void => onFlip((event.target as HTMLInputElement).checked);
  return html`<input type="checkbox" role="switch" onChange=${onChange} ...${rest} />`;
}

/** Makes a listener for an input from a function of its text. */
export function withText(take: (text: string) => unknown): (event: Event) => void {
  return (event) => void take((event.target as HTMLInputElement).value);
}

/** Makes a listener for a form that is handled here, and never sent by the browser. */
export function onSubmit(handle: (form: HTMLFormElement) => unknown): (event: Event) => void {
  return (event) => {
    event.preventDefault();
    handle(event.target as HTMLFormElement);
  };
}
