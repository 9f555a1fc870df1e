import { UsageError } from "../core/errors.ts";
import type { Settings } from "../core/settings/settings.ts";
import { holdsText, parseTyped } from "../core/settings/values.ts";
import { readTextFile } from "../core/text_file.ts";
import { isRecord, parseYaml } from "../core/yaml.ts";
import type { ClockOptions } from "./options.ts";

type Patch = Record<string, unknown>;

/** Applies `--config`, and `--set` over it, as one patch. */
export async function applyGivenSettings(
  settings: Settings,
  { config, set }: Pick<ClockOptions, "config" | "set">,
): Promise<void> {
  const fromFile = config === undefined ? {} : await readSettingsFile(config, settings);
  const patch = set.reduce((all, pair) => withPair(all, pair, settings), fromFile);
  if (Object.keys(patch).length > 0) await settings.patch(patch, "host");
}

async function readSettingsFile(path: string, { fields }: Settings): Promise<Patch> {
  const isText = (key: string): boolean => fields.has(key) && holdsText(fields.get(key)!);
  const patch = parseYaml(await readTextFile(path), path, { isText }).value ?? {};
  if (!isRecord(patch)) throw new UsageError(`${path} must hold lines of the form "key: value"`);
  for (const [key, value] of Object.entries(patch)) {
    const field = fields.get(key);
    const hasTextForm = field?.type === "list" || field?.type === "color";
    if (hasTextForm && typeof value === "string") patch[key] = parseTyped(field, value);
  }
  return patch;
}

/** `a.b=1` sets the key `b` of the object `a`. */
function withPair(patch: Patch, pair: string, { fields }: Settings): Patch {
  const [, key, inner, text] = pair.match(/^([^=.]+)(?:\.([^=]+))?=(.*)$/s) ?? [];
  if (!key) throw new UsageError(`"${pair}" is not of the form KEY=VALUE`);
  if (!inner) return { ...patch, [key]: parseTyped(fields.get(key), text) };
  const earlier = isRecord(patch[key]) ? patch[key] : {};
  return { ...patch, [key]: { ...earlier, [inner]: parseTyped(undefined, text) } };
}
