import { crc32 } from "node:zlib";
import { HttpError, type SourceContext } from "inkblock";

export interface PolledFact {
  name: string;
  /** The settings that say whose figures these are. */
  origin: unknown[];
  everyMs: number;
  retryMs?: number;
  /** Gives the fact's parts. One that is `undefined` keeps its last value, and goes stale. */
  read(): Promise<object>;
  /** What an HTTP status means from this peer. */
  hints: Record<number, string>;
}

/** Keeps a fact up to date by asking again and again. It is stale once three readings are missed. */
export function pollFact(
  { net, facts, state }: Pick<SourceContext, "net" | "facts" | "state">,
  { name, origin, everyMs, retryMs, read, hints }: PolledFact,
): void {
  // Another miner's figures must not stay up as this one's. The origin may hold a key, so it is not kept.
  const checksum = crc32(JSON.stringify(origin));
  if (state.get("origin") !== checksum) facts.forget(name);
  state.set("origin", checksum, { lazy: true });

  net.poll({
    everyMs,
    retryMs,
    async run(): Promise<void> {
      const parts = await read().catch((error) => {
        const hint = error instanceof HttpError && hints[error.status];
        throw hint ? Object.assign(error, { message: `${error.message}: ${hint}` }) : error;
      });
      for (const [part, value] of Object.entries(parts)) {
        if (value === undefined) continue;
        facts.publish(name, value, { part, lifetimeMs: 3 * everyMs + 10_000 });
      }
    },
  });
}
