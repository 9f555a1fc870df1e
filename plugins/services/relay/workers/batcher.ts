/** How a batcher groups its work. */
export interface BatchOptions {
  /** How many batches may run at once. */
  lanes: number;
  /** The most items in one batch. */
  maxSize: number;
}

/**
 * Turns single requests into batches without a timer: an item goes at once if a lane is free, and
 * otherwise with all the others that arrive before one is. Results come back in the order asked.
 */
export class Batcher<Item, Result> {
  readonly #waiting: { item: Item; caller: PromiseWithResolvers<Result> }[] = [];
  #running = 0;
  #answered: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly work: (items: Item[]) => Promise<Result[]>,
    private readonly options: BatchOptions,
  ) {}

  /** Resolves with the item's result, or rejects if its batch failed. */
  add(item: Item): Promise<Result> {
    const caller = Promise.withResolvers<Result>();
    // Items that arrive in the same turn of the event loop, from whatever socket, leave together.
    if (this.#waiting.push({ item, caller }) === 1) setImmediate(() => this.#dispatch());
    return caller.promise;
  }

  #dispatch(): void {
    while (this.#waiting.length && this.#running < this.options.lanes) {
      const batch = this.#waiting.splice(0, this.options.maxSize);
      this.#running++;
      const results = this.work(batch.map(({ item }) => item));
      results.catch(() => {}).then(() => {
        this.#running--;
        this.#dispatch();
      });
      this.#answered = this.#answered.then(() => results).then(
        (values) => batch.forEach(({ caller }, index) => caller.resolve(values[index])),
        (error) => batch.forEach(({ caller }) => caller.reject(error)),
      );
    }
  }
}
