import { messageOf } from "inkblock";
import type { Life } from "../host.ts";
import { Refusal } from "../nostr/refusal.ts";

/** A database that is down fails every message. The log hears of it this often. */
const LOG_EVERY_MS = 10_000;

/** Turns whatever went wrong into a reason that a client may read. */
export class Failures {
  #quietUntil = -Infinity;

  constructor(private readonly life: Life, private readonly logRefusals: boolean) {}

  /** A refusal speaks for itself. Any other cause is for the operator alone. */
  reasonFor(error: unknown): string {
    const { log, time, signal } = this.life;
    if (error instanceof Refusal) {
      if (this.logRefusals) log.info(`Refused a message: ${error.message}`);
      return error.message;
    }
    if (time.monotonic() >= this.#quietUntil && !signal.aborted) {
      this.#quietUntil = time.monotonic() + LOG_EVERY_MS;
      log.error(`Cannot serve a client: ${messageOf(error)}`);
    }
    return "error: the relay cannot do that right now; try again later";
  }
}
