import { Runtime, type RuntimeOptions } from "../../core/runtime.ts";
import { onAbort } from "../../core/signals.ts";
import type { Time } from "../../core/time.ts";
import { embedded, VARIABLES } from "./embedded.ts";

// Every later version is tried by an earlier one, so the variable and this exit code must stay.

/** Not 0, with which a program that did nothing at all would pass. */
const PASSED = 86;

/** How long the new version must stay up. */
const PROBATION_MS = 3000;

/** Enough to unpack on a slow memory card. */
const LONGEST_TRIAL_MS = 300_000;

export interface TrialOptions {
  /** The plugins that may not fail. */
  running: string[];
  time: Time;
  stop: AbortSignal;
}

export function runningPlugins({ plugins }: Runtime): string[] {
  return plugins.list().filter(({ state }) => state === "running").map(({ id }) => id);
}

/** Starts another kiosk file with this process's arguments, and throws unless it stays up. */
export async function putOnTrial(
  file: string,
  { running, time, stop }: TrialOptions,
): Promise<void> {
  const env = { [VARIABLES.trial]: JSON.stringify(running) };
  const child = new Deno.Command(file, { args: Deno.args, env, stdin: "null" }).spawn();
  const kill = (): void => child.kill("SIGKILL");
  const forget = onAbort(stop, kill);
  const { code, signal } = await time.within(LONGEST_TRIAL_MS, child.status, "it hung")
    .catch((error) => {
      kill();
      throw error;
    }).finally(forget);
  if (code !== PASSED) throw new Error(`it ended with ${signal ?? `exit code ${code}`}`);
}

/** The other side: runs the clock for a moment, out of its clients' sight, and gives the verdict. */
export async function standTrial(
  options: RuntimeOptions,
  containErrors: (current: () => Runtime) => void,
): Promise<void> {
  const listen = { host: "127.0.0.1", port: 0 };
  const runtime = new Runtime({ ...options, host: { ...options.host, listen, announce() {} } });
  containErrors(() => runtime);
  await runtime.start();
  await runtime.time.sleep(PROBATION_MS, runtime.signal);
  const failed = runtime.plugins.list()
    .find(({ id, state }) => state === "failed" && embedded!.mustRun.includes(id));
  await runtime.stop({ restarting: true });
  if (failed) throw new Error(`The plugin ${failed.id} ran before, and now fails: ${failed.error}`);
  Deno.exitCode = PASSED;
}
