import { setTimeout } from "node:timers/promises";

/** Waits until `check` gives something truthy without throwing, and returns that. */
export async function until<T>(
  check: () => T | Promise<T>,
  timeoutMs = 60_000,
): Promise<NonNullable<T>> {
  const deadline = performance.now() + timeoutMs;
  for (let pause = 2;; pause = Math.min(pause * 2, 50)) {
    let cause;
    try {
      const result = await check();
      if (result) return result;
    } catch (error) {
      cause = error;
    }
    if (performance.now() > deadline) throw new Error(`Never came true: ${check}`, { cause });
    await setTimeout(pause);
  }
}
