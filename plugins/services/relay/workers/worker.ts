// The entry point of a worker thread. It answers the calls that `thread.ts` sends.
import type { NostrEvent } from "../nostr/event.ts";
import { findForgery, loadSchnorr, type Schnorr } from "../nostr/schnorr.ts";
import type { Database } from "../store/database.ts";
import type { EventStore } from "../store/event_store.ts";
import { type Access, openDatabase, type StoreLocation } from "../store/open.ts";
import { SqlEventStore } from "../store/sql_event_store.ts";

/** What a worker is told when it starts. */
export interface WorkerSetup {
  store: StoreLocation;
  access: Access;
  nativeSignatures: boolean;
}

/** What a worker offers. */
export interface Services {
  events: EventStore;
  signatures: {
    backend(): Promise<Schnorr["name"]>;
    /** For each event, why it is forged, or null. */
    check(events: NostrEvent[]): Promise<(string | null)[]>;
  };
  database: Pick<Database, "close">;
}

/** A call of one method of one service. */
export type Call = [id: number, service: keyof Services, method: string, args: unknown[]];

/** The answer to a call. Id 0 answers the setup. */
export type Answer = { id: number; result?: unknown; failure?: string };

const scope = self as unknown as Pick<Worker, "onmessage" | "postMessage">;

async function start(setup: WorkerSetup): Promise<Services> {
  const database = await openDatabase(setup.store, setup.access);
  let loading: Promise<Schnorr> | undefined;
  const schnorr = (): Promise<Schnorr> => loading ??= loadSchnorr(setup.nativeSignatures);
  return {
    database,
    events: new SqlEventStore(database),
    signatures: {
      backend: async () => (await schnorr()).name,
      async check(events): Promise<(string | null)[]> {
        const loaded = await schnorr();
        return events.map((event) => findForgery(event, loaded));
      },
    },
  };
}

async function answer(id: number, work: () => Promise<unknown>): Promise<void> {
  try {
    scope.postMessage({ id, result: await work() } satisfies Answer);
  } catch (error) {
    scope.postMessage({ id, failure: (error as Error).message } satisfies Answer);
  }
}

scope.onmessage = ({ data: setup }: MessageEvent<WorkerSetup>) => {
  const started = start(setup);
  answer(0, async () => void await started);
  scope.onmessage = ({ data: [id, name, method, args] }: MessageEvent<Call>) =>
    answer(id, async () => {
      const service = (await started)[name];
      return Reflect.apply(Reflect.get(service, method), service, args);
    });
};
