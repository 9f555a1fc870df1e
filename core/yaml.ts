import { isMap, isNode, isScalar, LineCounter, parseDocument, visit } from "yaml";
import { messageOf, UsageError } from "./errors.ts";

/** Where a value stands in a document, as the keys and indexes that lead to it. */
export type YamlPath = readonly PropertyKey[];

export interface YamlFile {
  value: unknown;
  /** The line of the value at a path, or of the nearest thing around it that exists. */
  lineOf(path: YamlPath): number;
}

export interface YamlOptions {
  /** Names the keys that hold text, so that `007` or `1e5` there stays as it was typed. */
  isText?(key: string): boolean;
}

const MAX_ALIASES = 100;

/** Parses YAML or JSON. A mistake is a `UsageError` that starts with `file:line`. */
export function parseYaml(text: string, file: string, { isText }: YamlOptions = {}): YamlFile {
  const lineCounter = new LineCounter();
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line;
  // Without pretty errors, no message quotes a line, which could hold a password.
  const document = parseDocument(text, { lineCounter, prettyErrors: false, stringKeys: true });
  const [mistake] = [...document.errors, ...document.warnings];
  if (mistake) throw new UsageError(`${file}:${lineAt(mistake.pos[0])}: ${mistake.message}`);

  const lineOf = (path: YamlPath): number => {
    if (path.length === 0) return 1;
    const parent = document.getIn(path.slice(0, -1), true);
    const node = isMap(parent)
      ? parent.items.find(({ key }) => isScalar(key) && key.value === path.at(-1))?.key
      : document.getIn(path, true);
    return isNode(node) && node.range ? lineAt(node.range[0]) : lineOf(path.slice(0, -1));
  };

  try {
    visit(document, {
      Pair(_, { key, value }): void {
        if (!isScalar(key) || !isScalar(value) || !isText?.(String(key.value))) return;
        if (value.type === "PLAIN") value.value = value.value === null ? "" : value.source;
      },
    });
    return { value: document.toJS({ maxAliasCount: MAX_ALIASES }), lineOf };
  } catch (error) {
    throw new UsageError(`${file}: ${messageOf(error)}`);
  }
}

/** Whether a value is an object with named fields, as opposed to a list or a scalar. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
