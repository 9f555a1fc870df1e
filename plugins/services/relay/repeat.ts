import { messageOf } from "inkblock";
import type { Life } from "./host.ts";

/** A background job. */
export interface Job {
  /** What it does, for the log: "purge old events". */
  name: string;
  everyMs: number;
  run(): void | Promise<void>;
}

/** Runs a job now and after each pause, until the relay stops. A failure is logged when it is new. */
export async function repeat({ time, log, signal }: Life, job: Job): Promise<void> {
  let lastCause: string | undefined;
  while (!signal.aborted) {
    try {
      await job.run();
      lastCause = undefined;
    } catch (error) {
      const cause = messageOf(error);
      if (!signal.aborted && cause !== lastCause) log.warn(`Cannot ${job.name}: ${cause}`);
      lastCause = cause;
    }
    await time.sleep(job.everyMs, signal);
  }
}
