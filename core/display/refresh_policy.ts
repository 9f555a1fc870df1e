import type { CoreSettings } from "../settings/core_settings.ts";

export type Refresh = "none" | "partial" | "full";

/** Panel makers ask for a refresh every day, or the picture burns in. */
export const LONGEST_REST_MS = 24 * 3_600_000;

/** What has happened to one panel since its last refresh. */
export interface Situation {
  /** The new picture differs from the one on the glass. */
  changed: boolean;
  newScene: boolean;
  /** A full refresh was asked for, or what is on the glass is not known. */
  full: boolean;
  sinceFullMs: number;
  sinceAnyMs: number;
}

/** How e-paper is to be refreshed now, by the owner's settings. */
export function chooseRefresh(
  { changed, newScene, full, sinceFullMs, sinceAnyMs }: Situation,
  { fullRefreshMin, refrScrnChange }: Pick<CoreSettings, "fullRefreshMin" | "refrScrnChange">,
): Refresh {
  if (full || sinceAnyMs >= LONGEST_REST_MS) return "full";
  if (!changed) return "none";
  if (newScene && (refrScrnChange || fullRefreshMin === 0)) return "full";
  const intervalMs = fullRefreshMin > 0 ? fullRefreshMin * 60_000 : LONGEST_REST_MS;
  return sinceFullMs >= intervalMs ? "full" : "partial";
}
