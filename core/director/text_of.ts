import { toCells } from "../epd/cell.ts";
import type { ScreenInput, ScreenModule } from "./screen.ts";

/** For a screen's own tests: the text of each panel, given as much of its input as matters. */
export function textOf<F, S>(
  screen: ScreenModule<F, S>,
  given: Partial<ScreenInput<F, S>>,
): string[] {
  const input = {
    facts: {},
    settings: {} as S,
    now: Date.now(),
    timeZone: "UTC",
    panels: 7,
    variant: "",
    ...given,
  };
  return toCells(screen.render?.(input) ?? [], input.panels).map(({ text }) => text);
}
