import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { ListedScreen } from "../../overview.ts";
import * as icons from "../icons.ts";
import { Card, Icon, Switch } from "../parts.ts";
import { ui, type VNode } from "../ui.ts";
import type { Editor } from "./editor.ts";

const NOTE = "Drag a screen by its handle, or use the arrow keys on it. " +
  "One that is switched off is left out of the rotation.";

/** The screens in the order of the rotation. */
export function ScreenList({ editor: { form, draft, edit } }: { editor: Editor }): VNode {
  const screens = (draft.screens ?? form!.screens) as ListedScreen[];
  const list = useRef<HTMLOListElement>(null);
  const [dragged, setDragged] = useState<number>();
  const [moved, setMoved] = useState<{ id: number; news: string }>();
  // An element that is moved in the document loses the focus.
  useLayoutEffect(() => document.getElementById(`grip-${moved?.id}`)?.focus(), [moved]);

  const move = (id: number, wanted: number): void => {
    const from = screens.findIndex((screen) => screen.id === id);
    const to = Math.min(Math.max(wanted, 0), screens.length - 1);
    if (to === from) return;
    edit("screens", screens.toSpliced(from, 1).toSpliced(to, 0, screens[from]));
    setMoved({ id, news: `${screens[from].name} is now ${to + 1} of ${screens.length}` });
  };
  const onKey = (id: number, place: number) => (event: KeyboardEvent): void => {
    const to = { ArrowUp: place - 1, ArrowDown: place + 1, Home: 0, End: Infinity }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    move(id, to);
  };
  // The list holds the pointer, since a row would let go of it when it moves.
  const onGrab = (id: number) => ({ pointerId }: PointerEvent): void => {
    list.current!.setPointerCapture(pointerId);
    setDragged(id);
  };
  const onDrag = ({ clientY }: PointerEvent): void => {
    const { top, height } = list.current!.getBoundingClientRect();
    if (dragged !== undefined) move(dragged, Math.floor((clientY - top) / height * screens.length));
  };
  const flip = (id: number) => (enabled: boolean): void =>
    edit("screens", screens.map((screen) => screen.id === id ? { ...screen, enabled } : screen));

  const row = ({ id, name, enabled }: ListedScreen, place: number): VNode =>
    ui`
      <li key=${id} class=${id === dragged ? "dragged" : ""}>
        <button type="button" class="plain" id="grip-${id}" aria-label="Move ${name}"
          onKeyDown=${onKey(id, place)} onPointerDown=${onGrab(id)}>
          <${Icon} path=${icons.grip} />
        </button>
        <label class="line">
          <span>${name}</span><${Switch} checked=${enabled} onFlip=${flip(id)} />
        </label>
      </li>`;
  return ui`
    <${Card} title="Screens" note=${NOTE}>
      <ol class="screen-list" ref=${list} onPointerMove=${onDrag}
        onLostPointerCapture=${() => setDragged(undefined)}>
        ${screens.map(row)}
      </ol>
      <p class="unseen" aria-live="polite">${moved?.news}</p>
    <//>`;
}
