import { html } from "htm/preact";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { FormField } from "../../form.ts";
import { Device } from "../device.ts";
import * as icons from "../icons.ts";
import type { Clock } from "../link/clock.ts";
import { Card, Icon, onSubmit, withText } from "../parts.ts";
import { counted } from "../words.ts";
import type { Editor } from "./editor.ts";
import { groupsOf, linkTo, matches, SCREENS_GROUP } from "./groups.ts";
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
  useEffect(() => setSearch(""), [group]);
  if (!editor.form) return undefined;

  const { fields, screens } = editor.form;
  const groups = groupsOf(fields);
  const open = groups.find(([name]) => name === group) ?? groups[0];
  const isFound = ({ key, label, help, group, choices = [] }: FormField): boolean =>
    matches(search, [key, label, help, group, ...choices.flat()]);
  const shown = search ? groupsOf(fields.filter(isFound)) : [open];
  const showsScreens = search
    ? matches(search, ["Screens order", SCREENS_GROUP, ...screens.map(({ name }) => name)])
    : open[0] === SCREENS_GROUP;

  const save = onSubmit(async () => {
    const [mistake] = await editor.save();
    const field = fields.find(({ key }) => key === mistake?.key);
    if (!field || shown.some(([, members]) => members.includes(field))) return;
    setSearch("");
    location.hash = linkTo(field.group);
  });
  const isEdited = (name: string, members: FormField[]): boolean =>
    editor.edited.some((key) =>
      key === "screens" ? name === SCREENS_GROUP : members.some((field) => field.key === key)
    );

  return html`
    <h1 class="unseen">Settings</h1>
    <div class="settings ${search ? "searching" : group ? "opened" : ""}">
      <aside>
        <${Device} live=${clock} />
        <label class="search">
          <${Icon} path=${icons.search} />
          <input type="search" aria-label="Search settings" placeholder="Search settings" value=${search} onInput=${withText(
            setSearch,
          )} />
        </label>
        <nav aria-label="Groups of settings">
          ${groups.map(([name, members]) =>
            html`
              <a href=${linkTo(name)} onClick=${() =>
                setSearch("")} aria-current=${!search && name === open[0] ? "true" : undefined}>
                ${name}${isEdited(name, members) &&
                  html`<i class="dot" title="Unsaved changes"></i>`}
                <${Icon} path=${icons.forward} />
              </a>
            `
          )}
        </nav>
      </aside>
      <form id="settings" novalidate onSubmit=${save}>
        <a class="button plain back" href="#settings"><${Icon} path=${icons.back} />All settings</a>
        ${shown.map(([name, members]) =>
          html`
            <${Card} key=${name} title=${name}>
              ${members.map((field) =>
                html`<${Setting} key=${field.key} field=${field} editor=${editor} />`
              )}
            <//>
          `
        )}
        ${showsScreens && screens.length > 0 && html`<${ScreenList} editor=${editor} />`}
        ${shown.length === 0 && !showsScreens &&
          html`<p class="card note">${`No setting matches “${search}”.`}</p>`}
      </form>
      ${editor.edited.length > 0 && html`<${SaveBar} editor=${editor} />`}
    </div>
  `;
}

function SaveBar({ editor: { edited, mistakes, isSaving, discard } }: { editor: Editor }): VNode {
  const text = mistakes.length > 0
    ? `Nothing was saved. ${mistakes.find(({ key }) => !key)?.message ?? ""}`
    : counted(edited.length, "unsaved change");
  return html`
    <div class="save-bar">
      <p role="status">${text}</p>
      <button class="plain" onClick=${discard}>Discard</button>
      <button class="primary" form="settings" aria-busy=${isSaving}>Save</button>
    </div>
  `;
}
