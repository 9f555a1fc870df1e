import { authorityOf, UsageError } from "inkblock";
import type { PostgresServer, StoreLocation } from "../store/location.ts";
import type { Variables } from "./variables.ts";

/** nostream's default for each user name, password and database. */
const USUAL = "nostr_ts_relay";

/** Tor's control port, and the port that the onion service offers. */
export interface TorSettings {
  host: string;
  port: number;
  password: string;
  servicePort: number;
}

/** The PostgreSQL store, if any variable names one. */
export function readPostgres(variables: Variables): StoreLocation | undefined {
  if (!isNamed(variables, "DB_")) return undefined;
  const count = variables.flag("READ_REPLICA_ENABLED")
    ? variables.integer("READ_REPLICAS", 0, 64) ?? 2
    : 0;
  const replicas = Array.from({ length: count }, (_, index) => {
    if (isNamed(variables, `RR${index}_DB_`)) return postgresServer(variables, `RR${index}_DB_`);
    throw new UsageError(`READ_REPLICAS is ${count}, but RR${index}_DB_HOST is not set`);
  });
  return { kind: "postgres", primary: postgresServer(variables, "DB_"), replicas };
}

/** The URL of Redis, if any variable names it. */
export function readRedis(variables: Variables): string | undefined {
  if (!isNamed(variables, "REDIS_")) return undefined;
  return variables.url("REDIS_URI", ["redis", "rediss"]) ??
    `redis://${authority(variables, "REDIS_", { user: "default", port: 6379 })}`;
}

/** Tor, if `TOR_HOST` is set. */
export function readTor(variables: Variables): TorSettings | undefined {
  const host = variables.text("TOR_HOST");
  if (!host) return undefined;
  const password = variables.text("TOR_PASSWORD") ?? USUAL;
  if (/[\r\n]/.test(password)) throw new UsageError("TOR_PASSWORD must be one line");
  return {
    host,
    port: variables.port("TOR_CONTROL_PORT") ?? 9051,
    password,
    servicePort: variables.integer("HIDDEN_SERVICE_PORT", 1, 65_535) ?? 80,
  };
}

function isNamed(variables: Variables, prefix: string): boolean {
  return ["URI", "HOST", "PORT", "USER", "PASSWORD", "NAME"]
    .some((name) => variables.text(prefix + name));
}

function postgresServer(variables: Variables, prefix: string): PostgresServer {
  const name = encodeURIComponent(variables.text(`${prefix}NAME`) ?? USUAL);
  const maxPoolSize = variables.integer(`${prefix}MAX_POOL_SIZE`, 1, 1000) ?? 32;
  return {
    url: variables.url(`${prefix}URI`, ["postgres", "postgresql"]) ??
      `postgres://${authority(variables, prefix, { user: USUAL, port: 5432 })}/${name}`,
    minPoolSize: Math.min(variables.integer(`${prefix}MIN_POOL_SIZE`, 0, 1000) ?? 16, maxPoolSize),
    maxPoolSize,
    acquireTimeoutMs: variables.integer(`${prefix}ACQUIRE_CONNECTION_TIMEOUT`, 1, 3_600_000) ??
      60_000,
  };
}

/** `user:password@host:port`. A host that is a path, for a Unix socket, is escaped. */
function authority(
  variables: Variables,
  prefix: string,
  usual: { user: string; port: number },
): string {
  const user = encodeURIComponent(variables.text(`${prefix}USER`) ?? usual.user);
  const password = encodeURIComponent(variables.text(`${prefix}PASSWORD`) ?? USUAL);
  const host = (variables.text(`${prefix}HOST`) ?? "localhost").trim().replaceAll("/", "%2F");
  const place = authorityOf({ host, port: variables.port(`${prefix}PORT`) ?? usual.port });
  if (!URL.canParse(`scheme://${place}`)) {
    throw new UsageError(`${prefix}HOST must be a host name or an address, not "${host}"`);
  }
  return `${user}:${password}@${place}`;
}
