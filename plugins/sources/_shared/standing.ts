import type { FactAccess } from "inkblock";

/**
 * The values that one connection has been given. A feed sends only changes, so each value stands for
 * as long as the feed proves that it is alive.
 */
export class Standing {
  readonly #values = new Map<string, { name: string; value: number; part?: string }>();

  constructor(private readonly facts: FactAccess) {}

  /**
   * Publishes a value, and says whether it was one. With `undefined` the feed has said that it has
   * none: the last good value is left to go stale.
   */
  set(name: string, value: number | undefined, part?: string): boolean {
    const key = `${name} ${part}`;
    if (value === undefined) {
      this.#values.delete(key);
      return false;
    }
    this.#values.set(key, { name, value, part });
    this.facts.publish(name, value, { part });
    return true;
  }

  /** Vouches for every value again. */
  confirm(): void {
    for (const { name, value, part } of this.#values.values()) {
      this.facts.publish(name, value, { part });
    }
  }
}
