import { readFileSync } from "node:fs";

/**
 * The SVG paths of some Material Design Icons, by names such as `rocket-launch`.
 * The package's 7000 icons would stay in memory for good if it were imported, so it is searched.
 */
export function iconPaths(names: string[]): Map<string, string> {
  const paths = new Map<string, string>();
  if (names.length === 0) return paths;
  const source = readFileSync(new URL(import.meta.resolve("@mdi/js/mdi.js")));
  for (const name of names.filter((name) => /^[a-z0-9]+(-[a-z0-9]+)*$/.test(name))) {
    const constant = `mdi-${name}`.replace(/-(.)/g, (_, first) => first.toUpperCase());
    const opening = ` ${constant} = "`;
    const found = source.indexOf(opening);
    if (found < 0) continue;
    const start = found + opening.length;
    paths.set(name, source.toString("latin1", start, source.indexOf('"', start)));
  }
  return paths;
}
