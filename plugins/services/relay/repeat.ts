import { messageOf } from "inkblock";
import type { Life } from "./host.ts";

/** A background job. */
export interface Job {
  /** What it does, for the log: "purge old events". */
  name: string;
  everyMs: number;
  run(): void | Promise<void>;
}

/** Runs a job now and after each pause, until the relay stops. A failure is logged, no more. */
export async function repeat({ time, log, signal }: Life, job: Job): Promise<void> {
  while (!signal.aborted) {
    try {
      await job.run();
    } catch (error) {
      if (!signal.aborted) log.warn(`Cannot ${job.name}: ${messageOf(error)}`);
    }
    await time.sleep(job.everyMs, signal);
  }
}
