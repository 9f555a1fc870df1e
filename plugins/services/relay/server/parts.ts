import type { Life } from "../host.ts";
import type { Ingest } from "../ingest/ingest.ts";
import type { RateLimits } from "../limits/rate_limits.ts";
import type { Settings } from "../settings/schema.ts";
import type { WorkerPool } from "../workers/pool.ts";
import type { Failures } from "./failures.ts";
import type { Subscribers } from "./subscribers.ts";

/** What all connections share. */
export interface RelayParts {
  life: Life;
  settings(): Settings;
  /** Unix seconds. */
  now(): number;
  pool: WorkerPool;
  limits: RateLimits;
  ingest: Ingest;
  subscribers: Subscribers;
  failures: Failures;
}
