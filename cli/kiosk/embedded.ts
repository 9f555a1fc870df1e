import { existsSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Kiosk } from "../../core/plugins/context.ts";
import { claimExtraction } from "./extractions.ts";

/** What a kiosk file says of itself. It stands in the file as plain JSON, where `update sign` finds it. */
export interface Label {
  /** The format of the label. It must come first, and `version` and `platform` next. */
  inkblockKiosk: 1;
  version: string;
  platform: string;
  /** The ids of the embedded plugins that were named by `--trust`. */
  trust: string[];
}

/** What a version tells the one that it puts on trial. Later versions may only add to it. */
export interface Predecessor {
  /** The ids of the plugins that were running. */
  running: string[];
  /** The names of the settings that it was compiled with. */
  presets: string[];
}

/** What `compile` has put into the file from which this process runs. */
export interface Embedded {
  kiosk: Kiosk;
  pluginDirs: string[];
  trust: string[];
  presets: [string, unknown][];
  /** Only on trial. */
  predecessor?: Predecessor;
}

/** The folder of `main.ts`. */
export const APP_DIR = resolve(import.meta.dirname!, "../..");

/** Where a kiosk keeps what the source tree lacks, relative to `APP_DIR`. */
export const PATHS = {
  label: "kiosk/label.json",
  presets: "kiosk/presets.json",
  plugins: "kiosk/plugins",
};

/** How the launcher, and a version that tries its successor, speak to the new process. */
export const VARIABLES = {
  label: "INKBLOCK_KIOSK_LABEL",
  file: "INKBLOCK_KIOSK_FILE",
  trial: "INKBLOCK_KIOSK_TRIAL",
};

/** `undefined` when the clock runs from source. */
export const embedded: Embedded | undefined = await load();

async function load(): Promise<Embedded | undefined> {
  const read = (path: string): string => Deno.readTextFileSync(join(APP_DIR, path));
  const { standalone } = Deno.build;
  const label = standalone ? read(PATHS.label) : take(VARIABLES.label);
  if (!label) return undefined;
  const { version, platform, trust } = JSON.parse(label) as Label;
  const file = Deno.realPathSync(standalone ? Deno.execPath() : take(VARIABLES.file)!);
  const trial = take(VARIABLES.trial);
  if (!standalone) await claimExtraction(resolve(APP_DIR, ".."));
  const pluginsDir = join(APP_DIR, PATHS.plugins);
  const names = existsSync(pluginsDir) ? readdirSync(pluginsDir) : [];
  return {
    kiosk: { file, version, platform, isOnTrial: trial !== undefined },
    pluginDirs: names.sort().map((name) => join(pluginsDir, name)),
    trust,
    presets: JSON.parse(read(PATHS.presets)),
    predecessor: trial && JSON.parse(trial),
  };
}

/** Reads a variable that is meant for this process, and for none that it starts. */
function take(name: string): string | undefined {
  const value = Deno.env.get(name);
  Deno.env.delete(name);
  return value;
}
