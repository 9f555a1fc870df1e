import type { Life } from "../host.ts";
import type { Ingest } from "../ingest/ingest.ts";
import type { RateLimits } from "../limits/rate_limits.ts";
import type { Settings } from "../settings/schema.ts";
import type { WorkerPool } from "../workers/pool.ts";
import type { Failures } from "./failures.ts";
import type { Subscribers } from "./subscribers.ts";

/** What every part of a running relay can use. */
export interface Basics {
  life: Life;
  settings(): Settings;
  /** Unix seconds. */
  now(): number;
  pool: WorkerPool;
}

/** What all connections share. */
export interface RelayParts extends Basics {
  limits: RateLimits;
  ingest: Ingest;
  subscribers: Subscribers;
  failures: Failures;
}
