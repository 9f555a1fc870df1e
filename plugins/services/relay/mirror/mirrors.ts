import { Scope } from "inkblock";
import type { LiveEvents } from "../ingest/live.ts";
import type { RelayParts } from "../server/parts.ts";
import { Mirror } from "./mirror.ts";

/** Keeps a mirror running for each entry of `mirroring.static`. */
export class Mirrors {
  /** By the entry as JSON, so that one that has not changed keeps its connection. */
  readonly #running = new Map<string, Scope>();

  constructor(
    private readonly relay: RelayParts & { isOwnUrl(url: string): boolean },
    private readonly live: LiveEvents,
  ) {}

  /** Starts and stops mirrors to match the settings. */
  update(): void {
    const { settings, life } = this.relay;
    const wanted = new Map(settings().mirroring.static.map((m) => [JSON.stringify(m), m]));
    for (const [key, scope] of this.#running) {
      if (wanted.has(key)) continue;
      scope.abort();
      this.#running.delete(key);
    }
    for (const [key, entry] of wanted) {
      if (this.#running.has(key)) continue;
      const scope = new Scope(life.signal);
      const mirror = new Mirror(entry, this.relay, { ...life, signal: scope.signal });
      this.live.on((delivery) => mirror.push(delivery), scope.signal);
      this.#running.set(key, scope);
    }
  }
}
