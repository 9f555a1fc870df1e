import { useState } from "preact/hooks";
import type { Form } from "../../form.ts";
import type { Clock } from "../link/clock.ts";
import { causeOf, read, Refused, request } from "../link/server.ts";
import { useTask } from "../link/tasks.ts";
import { type Draft, isSame, patchOf, valueOf } from "./draft.ts";
import { explain, type Mistake, mistakesIn, passedOver } from "./mistakes.ts";

/** The settings, and the changes to them that are not saved yet. */
export interface Editor {
  form?: Form;
  draft: Draft;
  /** The keys whose draft differs from what is stored. */
  edited: string[];
  mistakes: Mistake[];
  isSaving: boolean;
  /** `undefined` takes a change back. */
  edit(key: string, value: Draft[string] | undefined): void;
  discard(): void;
  /** Saves all of the changes or none, and gives what stood in the way. */
  save(): Promise<Mistake[]>;
}

/** Keeps the form current for as long as it is given a clock, and the draft for good. */
export function useEditor(clock: Clock | undefined): Editor {
  const [form, setForm] = useState<Form>();
  const [draft, setDraft] = useState<Draft>({});
  const [mistakes, setMistakes] = useState<Mistake[]>([]);
  const [isSaving, setSaving] = useState(false);
  const fields = form?.fields ?? [];
  const changes = Object.entries(draft).filter(([key, typed]) => {
    const field = fields.find((field) => field.key === key);
    return field ? !isSame(valueOf(field, typed), field.value) : !isSame(typed, form?.screens);
  });

  const load = async (signal?: AbortSignal): Promise<Form | undefined> => {
    const fresh = await read<Form>("api/web/form").catch(() => undefined);
    if (fresh && !signal?.aborted) setForm(fresh);
    return fresh;
  };
  useTask((signal) => clock?.link === "live" && load(signal), [clock?.revision, clock?.link]);
  useTask((signal) => {
    if (changes.length > 0) {
      addEventListener("beforeunload", (it) => it.preventDefault(), { signal });
    }
  }, [changes.length > 0]);

  const send = async (sent: Draft): Promise<Mistake[]> => {
    try {
      const body = JSON.stringify(patchOf(sent, fields));
      await request("api/settings?explain", { method: "PATCH", body });
    } catch (error) {
      return [explain(error instanceof Refused ? error.token : "", causeOf(error), fields)];
    }
    const left = passedOver(sent, fields, (await load())?.fields ?? []);
    const isTaken = (key: string): boolean => !left.some((mistake) => mistake.key === key);
    // What was typed in the meantime is still to be saved.
    setDraft((now) => without(now, (key) => now[key] === draft[key] && isTaken(key)));
    if (left.length === 0) clock?.say("Saved");
    return left;
  };

  return {
    form,
    draft,
    mistakes,
    isSaving,
    edited: changes.map(([key]) => key),
    edit(key, value): void {
      setDraft((old) =>
        value === undefined ? without(old, (it) => it === key) : { ...old, [key]: value }
      );
      setMistakes((old) => old.filter((mistake) => mistake.key && mistake.key !== key));
    },
    discard: () => (setDraft({}), setMistakes([])),
    async save(): Promise<Mistake[]> {
      if (isSaving || changes.length === 0) return [];
      const sent = Object.fromEntries(changes);
      setSaving(true);
      const slips = mistakesIn(sent, fields);
      const found = slips.length > 0 ? slips : await send(sent);
      setSaving(false);
      setMistakes(found);
      return found;
    },
  };
}

function without(draft: Draft, isDropped: (key: string) => boolean): Draft {
  return Object.fromEntries(Object.entries(draft).filter(([key]) => !isDropped(key)));
}
