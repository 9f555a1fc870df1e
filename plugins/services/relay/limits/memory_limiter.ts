import type { Bucket, Limiter } from "./limiter.ts";

/** Keys cost nothing to make, so the buckets need a bound. The longest unused go first. */
const MAX_BUCKETS = 100_000;

interface State {
  forgetAt: number;
  /** For `ewma`: the decaying count, and when it was last raised. */
  level: number;
  at: number;
  /** For `sliding_window`: the times of the hits that were let through. */
  hits: number[];
}

/** Rate limits for one process. */
export class MemoryLimiter implements Limiter {
  #young = new Map<string, State>();
  #old = new Map<string, State>();

  /** `now` gives milliseconds on a clock that never steps. */
  constructor(private readonly now: () => number) {}

  hit({ key, period, rate, strategy }: Bucket): Promise<boolean> {
    const now = this.now();
    const state = this.#state(key, now);
    state.forgetAt = now + Math.ceil(period / 1000) * 1000;
    if (strategy === "ewma") {
      state.level = state.level * 2 ** ((state.at - now) / period) + 1;
      state.at = now;
      return Promise.resolve(state.level <= rate);
    }
    while (state.hits[0] <= now - period) state.hits.shift();
    const allowed = state.hits.length < rate;
    if (allowed) state.hits.push(now);
    return Promise.resolve(allowed);
  }

  /** Two generations: when the young one is full, whatever it has not touched is dropped. */
  #state(key: string, now: number): State {
    let state = this.#young.get(key) ?? this.#old.get(key);
    if (!state || state.forgetAt <= now) state = { forgetAt: now, level: 0, at: now, hits: [] };
    if (this.#young.set(key, state).size >= MAX_BUCKETS / 2) {
      this.#old = this.#young;
      this.#young = new Map();
    }
    return state;
  }
}
