import {
  alignRight,
  BLANK,
  type Cell,
  digits,
  isCellImage,
  label,
  type ScreenInput,
  unit,
} from "inkblock";

export interface PoolFacts {
  pool: { name?: unknown; hashrate?: unknown; earningsSats?: unknown };
  poolLogo: unknown;
}

export interface PoolSettings {
  miningPoolName?: string;
}

/** The pool's logo or name, a figure, and its unit. */
export function poolRow(
  { facts, settings, panels }: ScreenInput<PoolFacts, PoolSettings>,
  { text, per }: { text: string; per: string },
): Cell[] {
  const head: Cell = isCellImage(facts.poolLogo)
    ? { role: "image", text: "", image: facts.poolLogo }
    : nameCell(facts.pool?.name ?? settings.miningPoolName);
  return [head, ...alignRight(digits(text), panels - 2), unit(per)];
}

function nameCell(name: unknown): Cell {
  if (typeof name !== "string" || !name) return BLANK;
  return label(name.slice(0, 64).replace(/[ \t_]+/, "/").replace(/\/$/, ""));
}
