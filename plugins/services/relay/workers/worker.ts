// The entry point of a worker thread. It answers the calls that `thread.ts` sends.
import type { NostrEvent } from "../nostr/event.ts";
import { findForgery, loadSchnorr, type Schnorr } from "../nostr/schnorr.ts";
import type { Database } from "../store/database.ts";
import type { EventStore } from "../store/event_store.ts";
import { Ledger } from "../store/ledger.ts";
import { causeOf, type StoreLocation } from "../store/location.ts";
import { type Access, openDatabase } from "../store/open.ts";
import { SqlEventStore } from "../store/sql_event_store.ts";
import { Verifications } from "../store/verifications.ts";

/** What a worker is told when it starts. */
export interface WorkerSetup {
  store: StoreLocation;
  access: Access;
  nativeSignatures: boolean;
}

/** What a worker offers. */
export interface Services {
  events: EventStore;
  ledger: Ledger;
  verifications: Verifications;
  signatures: {
    backend(): Promise<Schnorr["name"]>;
    /** For each event, why it is forged, or null. */
    check(events: NostrEvent[]): Promise<(string | null)[]>;
  };
  database: Pick<Database, "close">;
}

/** A call of one method of one service. */
export type Call = [id: number, service: keyof Services, method: string, args: unknown[]];

/** The answer to a call. Id 0 answers the setup. Plain text in its place is a warning. */
export type Answer = { id: number; result?: unknown; failure?: string };

const scope = self as unknown as Pick<Worker, "onmessage" | "postMessage">;

async function start(setup: WorkerSetup): Promise<Services> {
  const warn = (warning: string): void => scope.postMessage(warning);
  const database = await openDatabase(setup.store, setup.access, warn);
  let loading: Promise<Schnorr> | undefined;
  const schnorr = (): Promise<Schnorr> => loading ??= loadSchnorr(setup.nativeSignatures);
  return {
    database,
    events: new SqlEventStore(database),
    ledger: new Ledger(database),
    verifications: new Verifications(database),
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
    scope.postMessage({ id, failure: causeOf(error) } satisfies Answer);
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
