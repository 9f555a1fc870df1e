import type { Log } from "inkblock";
import type { NostrEvent } from "../nostr/event.ts";
import { Refusal } from "../nostr/refusal.ts";
import type { EventStore, Outcome } from "../store/event_store.ts";
import type { StoreLocation } from "../store/location.ts";
import { Batcher } from "./batcher.ts";
import { Thread } from "./thread.ts";
import type { Services } from "./worker.ts";

/** What the pool is made of. */
export interface PoolOptions {
  store: StoreLocation;
  /** Workers for signatures and queries; zero means one for each CPU. The writer comes on top. */
  count: number;
  nativeSignatures: boolean;
  log: Log;
}

/** The threads that do the relay's heavy work: one that writes, and some that check and read. */
export class WorkerPool {
  /** The store, for changes and for answers that must not lag behind them. */
  readonly events: EventStore;
  readonly ledger: Services["ledger"];
  readonly verifications: Services["verifications"];
  readonly #writer: Thread;
  readonly #readers: Thread[];
  readonly #checks: Batcher<NostrEvent, string | null>;
  readonly #commits: Batcher<NostrEvent, Outcome>;

  private constructor(writer: Thread, readers: Thread[]) {
    this.#writer = writer;
    this.#readers = readers;
    this.events = writer.service("events");
    this.ledger = writer.service("ledger");
    this.verifications = writer.service("verifications");
    this.#checks = new Batcher(
      (events) => this.signatures().check(events),
      { lanes: readers.length, maxSize: 128 },
    );
    this.#commits = new Batcher((events) => this.events.save(events), { lanes: 1, maxSize: 1000 });
  }

  /** Opens the store, creating or migrating it if need be, and starts the workers. */
  static async start({ count, log, ...setup }: PoolOptions): Promise<WorkerPool> {
    const writer = await Thread.start({ ...setup, access: "writer" }, log);
    const starts = await Promise.allSettled(Array.from(
      { length: count || navigator.hardwareConcurrency },
      (_, index) =>
        Thread.start({ ...setup, store: spread(setup.store, index), access: "reader" }, log),
    ));
    const readers = starts.flatMap((start) => start.status === "fulfilled" ? [start.value] : []);
    const pool = new WorkerPool(writer, readers);
    const failure = starts.find((start) => start.status === "rejected");
    if (!failure) return pool;
    await pool.close();
    throw failure.reason;
  }

  /** How many workers check and read. */
  get size(): number {
    return this.#readers.length;
  }

  /** Refuses an event whose id or signature is wrong. */
  async verify(event: NostrEvent): Promise<void> {
    const forgery = await this.#checks.add(event);
    if (forgery) throw new Refusal("invalid", forgery);
  }

  /** Stores an event with whatever others are waiting, and resolves after the commit. */
  commit(event: NostrEvent): Promise<Outcome> {
    return this.#commits.add(event);
  }

  /** The store as the least busy worker reads it. Keep it for all the pages of one query. */
  reader(): Pick<EventStore, "find" | "load" | "count"> {
    return this.#leastBusy().service("events");
  }

  /** The signature checks of the least busy worker. */
  signatures(): Services["signatures"] {
    return this.#leastBusy().service("signatures");
  }

  /** Stops the workers, the writer last so that it can fold SQLite's log into the file. */
  async close(): Promise<void> {
    await Promise.all(this.#readers.map((thread) => thread.close()));
    await this.#writer.close();
  }

  #leastBusy(): Thread {
    return this.#readers.reduce((best, thread) => thread.load < best.load ? thread : best);
  }
}

/** Each worker prefers another replica. */
function spread(store: StoreLocation, worker: number): StoreLocation {
  if (store.kind === "sqlite") return store;
  const replicas = store.replicas.map((_, index, all) => all[(worker + index) % all.length]);
  return { ...store, replicas };
}
