import { drawStill, findScreen } from "../../cli/still.ts";
import { builtInCatalog } from "./clock.ts";

export interface Given {
  facts?: Record<string, unknown>;
  settings?: Record<string, unknown>;
  currency?: string;
  at?: string;
  panels?: number;
}

/** The frame that `main.ts render` would make. */
export async function frameOf(
  screen: string,
  { facts = {}, settings = {}, currency = "USD", at, panels = 7 }: Given,
) {
  const catalog = await builtInCatalog();
  const set = Object.entries(settings).map(([key, value]) => `${key}=${value}`);
  const lists = { display: [], plugins: [], trust: [], allowHost: [], flags: [] };
  const options = { ...lists, catalog, set, panels, host: "127.0.0.1", port: 0, dataDir: "" };
  const scene = { facts, variant: currency, now: at ? Date.parse(at) : Date.now() };
  return await drawStill(findScreen(catalog, screen), options, scene);
}

/** A screen's panels as one line, with `_` for a blank. */
export async function rowOf(screen: string, given: Given) {
  return (await frameOf(screen, given)).data.map((cell) => cell || "_").join(" ");
}
