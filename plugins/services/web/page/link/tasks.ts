import { useEffect, useState } from "preact/hooks";

/** Waits, but no longer than until the signal aborts. */
export function sleep(ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      clearTimeout(timer);
      signal.removeEventListener("abort", wake);
      resolve();
    };
    const timer = setTimeout(wake, signal.aborted ? 0 : ms);
    signal.addEventListener("abort", wake);
  });
}

/** Runs a task on each call, but one at a time: all calls during a run make one more run. */
export function coalesced(task: () => Promise<unknown>): () => Promise<void> {
  let isDue = false;
  let running: Promise<void> | undefined;
  const runAllDue = async (): Promise<void> => {
    while (isDue) {
      isDue = false;
      await task();
    }
  };
  return () => {
    isDue = true;
    return running ??= runAllDue().finally(() => running = undefined);
  };
}

/** Runs a task whose signal aborts when the component leaves or one of the inputs changes. */
export function useTask(task: (signal: AbortSignal) => unknown, inputs: unknown[]): void {
  useEffect(() => {
    const life = new AbortController();
    task(life.signal);
    return () => life.abort();
  }, inputs);
}

/** A value of the browser's, read again at each of one kind of event. */
export function useBrowser<T>(event: string, get: () => T): T {
  const [value, setValue] = useState(get);
  useTask((signal) => {
    setValue(get());
    addEventListener(event, () => setValue(get()), { signal });
  }, []);
  return value;
}
