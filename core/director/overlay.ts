import type { Cell } from "../epd/cell.ts";
import type { Act, ScreenInput } from "./screen.ts";

/** Something shown over the rotation, which keeps its place beneath. */
export interface OverlayOptions {
  /** Only the highest shows. A new overlay replaces one of the same priority. */
  priority: number;
  /**
   * What ends it, besides `close`:
   * - `step`: the next step of the rotation, or navigation.
   * - `navigation`: only navigation. The rotation waits.
   * - `closed`: nothing. The rotation waits, and next and previous are ignored.
   */
  until: "step" | "navigation" | "closed";
  /** It closes by itself after this long. */
  durationMs?: number;
  /** Opening and closing it are full refreshes. */
  fullRefresh?: boolean;
  /** Repaints whenever the wall clock reaches a multiple of this. */
  tickSeconds?: number;
  render(input: Pick<ScreenInput, "panels" | "now">): (Cell | string)[];
}

export interface OverlayHandle {
  readonly isOpen: boolean;
  close(): void;
}

/** An overlay that is up. */
export interface Overlay extends OverlayHandle, Pick<OverlayOptions, "priority" | "until"> {
  act: Act;
}
