import { useEffect, useRef, useState } from "preact/hooks";
import type { FormField } from "../../form.ts";
import { Device } from "../device.ts";
import * as icons from "../icons.ts";
import type { Clock } from "../link/clock.ts";
import { Card, Dot, Icon, onSubmit, withText } from "../parts.ts";
import { ui, type VNode } from "../ui.ts";
import { counted } from "../words.ts";
import type { Editor } from "./editor.ts";
import { type Group, groupsOf, linkTo, matches, SCREENS_GROUP } from "./groups.ts";
import { ScreenList } from "./screen_list.ts";
import { Setting } from "./setting.ts";

interface Props {
  clock: Clock;
  editor: Editor;
  /** The group that the address names. With none, a phone shows the menu. */
  group: string | null;
}

/** One group of settings, or all that a search finds. */
export function SettingsPage({ clock, editor, group }: Props): VNode | undefined {
  const [search, setSearch] = useState("");
  const form = useRef<HTMLFormElement>(null);
  useEffect(() => {
    setSearch("");
    // The next Tab then goes into the group, and not on through the menu.
    const hasFocus = form.current?.contains(document.activeElement);
    if (group && !hasFocus) form.current?.focus({ preventScroll: true });
  }, [group]);
  if (!editor.form) return undefined;

  const { fields, screens } = editor.form;
  const groups = groupsOf(fields);
  const open = groups.find(([name]) => name === group) ?? groups[0];
  const shown = search ? groupsOf(fields.filter((field) => isFound(field, search))) : [open];
  const showsScreens = search
    ? matches(search, ["Screens order", SCREENS_GROUP, ...screens.map(({ name }) => name)])
    : open[0] === SCREENS_GROUP;

  const save = onSubmit(async () => {
    const [mistake] = await editor.save();
    const field = fields.find(({ key }) => key === mistake?.key);
    if (!field || (search && isFound(field, search))) return;
    setSearch("");
    location.hash = linkTo(field.group);
  });
  const link = (it: Group): VNode =>
    ui`
      <a href=${linkTo(it[0])} aria-current=${!search && it === open} onClick=${() => setSearch("")}>
        ${it[0]}${isEdited(it, editor) && ui`<${Dot} title="Unsaved changes" />`}
        <${Icon} path=${icons.forward} />
      </a>`;
  const card = ([name, members]: Group): VNode =>
    ui`
      <${Card} key=${name} title=${name}>
        ${members.map((it) => ui`<${Setting} key=${it.key} field=${it} editor=${editor} />`)}
      <//>`;
  const isEmpty = shown.length === 0 && !showsScreens;
  return ui`
    <div class="settings ${search ? "searching" : group ? "opened" : ""}">
      <aside>
        <${Device} live=${clock} />
        <label class="search">
          <${Icon} path=${icons.search} />
          <input type="search" aria-label="Search settings" placeholder="Search settings"
            value=${search} onInput=${withText(setSearch)} />
        </label>
        <nav aria-label="Groups of settings">${groups.map(link)}</nav>
      </aside>
      <form id="settings" ref=${form} tabindex="-1" novalidate onSubmit=${save}>
        <a class="button plain back" href="#settings"><${Icon} path=${icons.back} />All settings</a>
        ${shown.map(card)}
        ${showsScreens && screens.length > 0 && ui`<${ScreenList} editor=${editor} />`}
        ${isEmpty && ui`<p class="card note" role="status">No setting matches “${search}”.</p>`}
      </form>
      ${editor.edited.length > 0 && ui`<${SaveBar} ...${editor} />`}
    </div>`;
}

function isFound({ key, label, help, group, choices = [] }: FormField, search: string): boolean {
  return matches(search, [key, label, help, group, ...choices.flat()]);
}

function isEdited([name, members]: Group, { edited }: Editor): boolean {
  return members.some(({ key }) => edited.includes(key)) ||
    (name === SCREENS_GROUP && edited.includes("screens"));
}

function SaveBar({ edited, mistakes, isSaving, discard }: Editor): VNode {
  const cause = mistakes.find(({ key }) => !key)?.message ?? "";
  const text = mistakes.length > 0
    ? `${counted(edited.length, "change")} not saved. ${cause}`
    : counted(edited.length, "unsaved change");
  return ui`
    <div class="save-bar">
      <p role="status">${text}</p>
      <button class="plain" onClick=${discard}>Discard</button>
      <button class="primary" form="settings" aria-busy=${isSaving}>Save</button>
    </div>`;
}
