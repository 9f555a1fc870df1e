import type { Log } from "inkblock";
import type { Answer, Call, Services, WorkerSetup } from "./worker.ts";

/** One worker, seen from the main thread. If it dies, its calls fail and the next one revives it. */
export class Thread {
  readonly #pending = new Map<number, PromiseWithResolvers<unknown>>();
  #worker?: Worker;
  #lastId = 0;
  #closed = false;

  private constructor(private readonly setup: WorkerSetup, private readonly log: Log) {}

  /** Starts a worker and waits until it has opened the store. */
  static async start(setup: WorkerSetup, log: Log): Promise<Thread> {
    const thread = new Thread(setup, log);
    thread.#spawn();
    await thread.#expect(0);
    return thread;
  }

  /** How many calls are waiting for an answer. */
  get load(): number {
    return this.#pending.size;
  }

  /** A stand-in for one of the worker's services. */
  service<Name extends keyof Services>(name: Name): Services[Name] {
    return new Proxy({} as Services[Name], {
      get: (_, method: string) => (...args: unknown[]): Promise<unknown> => {
        if (this.#closed) return Promise.reject(new Error("The relay is stopping"));
        const call: Call = [++this.#lastId, name, method, args];
        (this.#worker ?? this.#spawn()).postMessage(call);
        return this.#expect(this.#lastId);
      },
    });
  }

  /** Lets the calls that were made finish, closes the store and ends the worker. */
  async close(): Promise<void> {
    const closing = this.#worker && this.service("database").close();
    this.#closed = true;
    await closing?.catch(() => {});
    this.#end("The relay is stopping");
  }

  #spawn(): Worker {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Answer | string>) => {
      if (typeof data === "string") return this.log.warn(data);
      const { id, result, failure } = data;
      if (id === 0 && failure !== undefined) return this.#end(failure);
      const caller = this.#pending.get(id);
      this.#pending.delete(id);
      if (failure === undefined) caller?.resolve(result);
      else caller?.reject(new Error(failure));
    };
    worker.onerror = (event) => {
      event.preventDefault();
      this.#end(`A relay worker crashed: ${event.message}`);
    };
    worker.postMessage(this.setup);
    return this.#worker = worker;
  }

  #expect(id: number): Promise<unknown> {
    const caller = Promise.withResolvers<unknown>();
    this.#pending.set(id, caller);
    return caller.promise;
  }

  #end(reason: string): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const caller of this.#pending.values()) caller.reject(new Error(reason));
    this.#pending.clear();
  }
}
