import type { Log, Net, Time } from "inkblock";

/** What the relay takes from the runtime that it lives in. */
export interface RelayHost {
  dataDir: string;
  listenHost: string;
  /** The environment variables. */
  env: Record<string, string | undefined>;
  /** Whether it runs beside a clock and feeds others, which changes a few defaults. */
  hub: boolean;
  log: Log;
  time: Time;
  net: Net;
}

/** What a part of the relay that works in the background needs. */
export interface Life extends Pick<RelayHost, "log" | "time" | "net"> {
  /** Aborts when the relay stops. */
  signal: AbortSignal;
}

/** The switch by which the `relay` command tells the service that there is no clock beside it. */
export const ALONE = "relay-alone";
