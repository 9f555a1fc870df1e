import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { UsageError } from "inkblock";
import type { RelayHost } from "../host.ts";
import type { StoreLocation } from "../store/open.ts";

/** What the environment variables say. Their names are nostream's. */
export interface Environment {
  port: number;
  configDir: string;
  /** `SECRET`, unless it is empty or still `changeme`. */
  secret?: string;
  privateKey?: string;
  workerCount?: number;
  nativeSignatures: boolean;
  /** Whether each refusal is logged. */
  debug: boolean;
  store: StoreLocation;
}

/** Reads variables, and names the one that is wrong. An empty one counts as unset. */
export class Variables {
  constructor(private readonly env: RelayHost["env"]) {}

  text(name: string): string | undefined {
    return this.env[name] || undefined;
  }

  integer(name: string, max: number): number | undefined {
    const text = this.text(name)?.trim();
    if (text === undefined) return undefined;
    if (/^\d+$/.test(text) && Number(text) <= max) return Number(text);
    throw new UsageError(`${name} must be a whole number from 0 to ${max}, not "${text}"`);
  }

  port(name: string): number | undefined {
    return this.integer(name, 65_535);
  }

  flag(name: string): boolean {
    const text = this.text(name)?.trim().toLowerCase() ?? "false";
    if (text === "true" || text === "false") return text === "true";
    throw new UsageError(`${name} must be true or false, not "${text}"`);
  }
}

/** Reads the relay's environment variables. */
export function readEnvironment({ env, dataDir }: Pick<RelayHost, "env" | "dataDir">): Environment {
  const variables = new Variables(env);
  const secret = variables.text("SECRET");
  const inherited = existsSync(".nostr") ? ".nostr" : undefined;
  return {
    port: variables.port("PORT") ?? variables.port("RELAY_PORT") ?? 8008,
    configDir: resolve(variables.text("NOSTR_CONFIG_DIR") ?? inherited ?? join(dataDir, "nostr")),
    secret: secret === "changeme" ? undefined : secret,
    privateKey: variables.text("RELAY_PRIVATE_KEY")?.trim(),
    workerCount: variables.integer("WORKER_COUNT", 256),
    nativeSignatures: !variables.flag("RELAY_WASM"),
    debug: /(^|[\s,])(\*|relay)/.test(variables.text("DEBUG") ?? ""),
    store: { kind: "sqlite", path: join(dataDir, "relay.sqlite") },
  };
}
