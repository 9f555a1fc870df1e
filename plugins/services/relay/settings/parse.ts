import { type Document, isNode, isScalar, LineCounter, parseDocument, visit } from "yaml";
import { isRecord } from "../nostr/event.ts";
import { parseFilter } from "../nostr/filter.ts";
import { lackingFeatures } from "./lacking.ts";
import { type Settings, settingsSchema } from "./schema.ts";
import { formatPath, type Path, unknownKeys } from "./unknown_keys.ts";

/** Settings, and what the operator should know about them. */
export interface ParsedSettings {
  settings: Settings;
  warnings: string[];
}

/** The spellings of nostream's manual and of its early releases, and the ones that it reads. */
const SPELLINGS = new Map([
  ["paymentProcessors", "paymentsProcessors"],
  ["minNegativeDelta", "maxNegativeDelta"],
  ["remote_ip_header", "remoteIpHeader"],
  ["max_payload_size", "maxPayloadSize"],
]);

/**
 * Reads the text of settings.yaml over the defaults. Anything doubtful throws, with line and
 * cause, because a setting that is silently lost can turn a private relay into an open one.
 */
export function parseSettings(source: string, defaults: object = {}): ParsedSettings {
  const file = new SettingsDocument(source);
  const data = withMirrorLimits(merge(defaults, file.data));
  const warnings: string[] = [];
  for (const { path, meant } of unknownKeys(file.data)) {
    if (meant) throw new Error(file.about(path, `is not a setting; did you mean ${meant}?`));
    warnings.push(file.about(path, "is not a setting, and is ignored"));
  }
  const { data: settings, error } = settingsSchema.safeParse(data);
  if (error) throw new Error(file.about(error.issues[0].path as Path, error.issues[0].message));
  for (const { path, feature, closesRelay } of lackingFeatures(settings)) {
    const complaint = file.about(path, `asks for ${feature}, which this relay does not have`);
    if (closesRelay) throw new Error(`${complaint}; ignoring it would let anyone publish`);
    warnings.push(complaint);
  }
  for (const [index, { filters }] of settings.mirroring.static.entries()) {
    try {
      filters.forEach(parseFilter);
    } catch (error) {
      const path = ["mirroring", "static", index, "filters"];
      throw new Error(file.about(path, `is ${(error as Error).message}`));
    }
  }
  return { settings, warnings };
}

/** The parsed YAML, which still knows the line of each key. */
class SettingsDocument {
  readonly data: Record<string, unknown>;
  readonly #lines = new LineCounter();
  readonly #document: Document;

  constructor(source: string) {
    const options = { schema: "failsafe", merge: true, prettyErrors: false, logLevel: "silent" };
    this.#document = parseDocument(source, { ...options, lineCounter: this.#lines } as object);
    const [error] = this.#document.errors;
    if (error) throw new Error(`${this.#lineAt(error.pos[0])}: ${error.message}`);
    this.#normalize();
    const data: unknown = this.#document.toJS({ maxAliasCount: 100 });
    // An editor empties the file for a moment when it saves. That must not read as "no limits".
    if (!data) throw new Error("it is empty; write {} to run on the defaults");
    if (!isRecord(data)) {
      throw new Error("line 1: it must hold settings, such as info: and limits:");
    }
    this.data = data;
  }

  /** A sentence about a setting, with the line where it, or else its nearest group, stands. */
  about(path: Path, predicate: string): string {
    return `${this.#lineAt(this.#offsetOf(path))}: ${formatPath(path)} ${predicate}`;
  }

  /** Settles on one spelling for each key, and drops the keys that have no value. */
  #normalize(): void {
    visit(this.#document, {
      Map: (_, map) => {
        for (const { key, value } of [...map.items]) {
          if (!isScalar(key)) continue;
          const [name, line] = [String(key.value), this.#lineAt(key.range?.[0] ?? 0)];
          // Text from a web page looks indented and is not, and its settings would be lost.
          if (/^\s/.test(name)) {
            throw new Error(`${line}: indent with plain spaces, not no-break ones`);
          }
          const usual = SPELLINGS.get(name);
          if (isBlank(value)) map.delete(key);
          else if (usual && map.has(usual)) {
            throw new Error(`${line}: ${name} and ${usual} are the same setting; keep one`);
          } else if (usual) key.value = usual;
        }
      },
    });
  }

  #offsetOf(path: Path): number {
    if (!path.length) return 0;
    const parent = this.#document.getIn(path.slice(0, -1), true) as { items?: unknown[] };
    const step = path[path.length - 1];
    const keys = parent?.items?.map((item) => (item as { key?: unknown }).key) ?? [];
    const node = typeof step === "number"
      ? parent?.items?.[step]
      : keys.find((key) => isScalar(key) && key.value === step);
    return isNode(node) && node.range ? node.range[0] : this.#offsetOf(path.slice(0, -1));
  }

  #lineAt(offset: number): string {
    return `line ${this.#lines.linePos(offset).line}`;
  }
}

function isBlank(node: unknown): boolean {
  if (!isScalar(node)) return node === null;
  return !node.value || (node.type === "PLAIN" && /^(~|null)$/i.test(String(node.value)));
}

/** Groups merge, and everything else, lists included, replaces. */
function merge(base: unknown, over: unknown): unknown {
  if (!isRecord(base) || !isRecord(over)) return over ?? base;
  const keys = new Set([...Object.keys(base), ...Object.keys(over)]);
  return Object.fromEntries([...keys].map((key) => [key, merge(base[key], over[key])]));
}

/** Gives each mirror the relay's own event limits, under whatever it overrides. */
function withMirrorLimits(data: unknown): unknown {
  const { limits, mirroring } = data as { limits?: { event?: unknown }; mirroring?: unknown };
  if (!isRecord(mirroring) || !Array.isArray(mirroring.static)) return data;
  const inherited = { limits: { event: limits?.event } };
  return merge(data, { mirroring: { static: mirroring.static.map((m) => merge(inherited, m)) } });
}
