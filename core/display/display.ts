import { Backoff } from "../backoff.ts";
import type { Paint, Stage } from "../director/stage.ts";
import type { Bitmap } from "../epd/bitmap.ts";
import type { Frame } from "../epd/frame.ts";
import { type Size, turned } from "../epd/geometry.ts";
import type { Log } from "../log.ts";
import type { HealthRecord, HealthReport } from "../plugins/health.ts";
import { Lifetime } from "../plugins/lifetime.ts";
import type { CoreSettings } from "../settings/core_settings.ts";
import { Scope } from "../signals.ts";
import type { State } from "../store.ts";
import type { Time } from "../time.ts";
import type { DisplayModule, Panel } from "./panel.ts";
import { chooseRefresh, LONGEST_REST_MS } from "./refresh_policy.ts";
import type { DisplaySpec } from "./spec.ts";

export interface RefreshCounts {
  full: number;
  partial: number;
}

export interface DisplayReport extends Partial<HealthReport>, Partial<Size> {
  name: string;
  /** Over the panel's whole life with this clock. Only e-paper has them. */
  refreshes?: RefreshCounts;
  ratedRefreshes?: number;
}

export interface DisplayOptions {
  spec: DisplaySpec;
  driver: DisplayModule;
  stage: Pick<Stage, "frame" | "paints">;
  policy: CoreSettings;
  state: State;
  health: HealthRecord;
  log: Log;
  time: Time;
}

const OPEN_TIMEOUT_MS = 60_000;
const SHOW_TIMEOUT_MS = 60_000;
const FAREWELL_TIMEOUT_MS = 20_000;

/** What is known of a panel for as long as it stays open. */
interface Link {
  panel: Panel;
  signal: AbortSignal;
  shown?: Bitmap;
  lastFull: number;
  lastAny: number;
}

/** Feeds one panel at its own pace. Only the newest frame waits, and nothing waits for the panel. */
export class Display {
  #due?: Omit<Paint, "frame">;
  #link?: Link;
  #farewell?: Frame;
  #wake?: Scope;
  readonly #stopping = new AbortController();
  readonly #closed = new AbortController();
  readonly #running: Promise<void>;

  constructor(private readonly options: DisplayOptions) {
    options.stage.paints.on(({ newScene, full }) => {
      this.#due = { newScene: newScene || !!this.#due?.newScene, full: full || !!this.#due?.full };
      this.#wake?.abort();
    }, this.#stopping.signal);
    this.#running = this.#keepOpen();
  }

  report(): DisplayReport {
    const { spec: { name }, health } = this.options;
    const { panel, shown } = this.#link ?? {};
    const refreshes = this.options.state.get<RefreshCounts>(name);
    const ratedRefreshes = panel?.glass?.ratedRefreshes;
    return {
      name,
      ...health.report,
      width: shown?.width,
      height: shown?.height,
      refreshes,
      ratedRefreshes,
    };
  }

  /** The picture stays up without us, so unless we are about to return, it is left marked as stale. */
  async stop({ markStale }: { markStale: boolean }): Promise<void> {
    const { stage, time, log } = this.options;
    if (markStale) this.#farewell = stage.frame.with({ stale: true });
    this.#stopping.abort();
    if (!this.#link || !markStale) this.#closed.abort();
    await time.within(
      FAREWELL_TIMEOUT_MS,
      this.#running,
      "It did not take the last picture in time",
    )
      .catch((error) => log.warn(error.message));
    this.#closed.abort();
  }

  async #keepOpen(): Promise<void> {
    const { driver, spec: { target, options, size }, health, log, time } = this.options;
    const backoff = new Backoff(1000, 30_000);
    while (!this.#stopping.signal.aborted) {
      const life = new Lifetime(log, time, this.#closed.signal);
      const { signal, defer } = life;
      try {
        const context = { target, options, size, signal, defer, log, time, lost: life.abort };
        const opening = life.race(Promise.try(() => driver.open(context)));
        const panel = await time.within(OPEN_TIMEOUT_MS, opening, "The device did not answer");
        this.#link = { panel, signal, lastFull: -Infinity, lastAny: -Infinity };
        await life.race(this.#feed(this.#link));
      } catch (error) {
        if (!this.#closed.signal.aborted) health.down(error);
      }
      if (this.#link?.shown) backoff.reset();
      this.#link = undefined;
      await life.end();
      await time.sleep(backoff.next(), this.#stopping.signal);
    }
  }

  async #feed(link: Link): Promise<void> {
    const { spec, stage, time } = this.options;
    const intervalMs = spec.intervalMs ?? link.panel.glass?.minIntervalMs ?? 0;
    using awake = new Scope(link.signal, this.#stopping.signal);
    const sleepUntil = async (deadline: number, signal: AbortSignal): Promise<void> => {
      if (deadline > time.monotonic()) await time.sleep(deadline - time.monotonic(), signal);
    };
    while (!awake.signal.aborted) {
      const due = this.#due;
      this.#due = undefined;
      await this.#show(link, stage.frame, due);
      await sleepUntil(link.lastAny + intervalMs, awake.signal);
      using wake = this.#wake = new Scope(awake.signal);
      const restEnds = (link.panel.glass ? link.lastAny : time.monotonic()) + LONGEST_REST_MS;
      if (!this.#due) await sleepUntil(restEnds, wake.signal);
    }
    if (this.#farewell && !link.signal.aborted) await this.#show(link, this.#farewell);
  }

  async #show(link: Link, frame: Frame, due = { newScene: false, full: false }): Promise<void> {
    const { spec, policy, time, health } = this.options;
    const { panel, shown: previous } = link;
    const size = panel.size ?? spec.size ?? turned(frame.size, spec.rotate);
    const bitmap = await frame.bitmap({ ...size, rotate: spec.rotate, invert: spec.invert });
    const changed = !bitmap.equals(previous);
    const refresh = chooseRefresh({
      changed,
      newScene: due.newScene,
      full: due.full || !previous,
      sinceFullMs: time.monotonic() - link.lastFull,
      sinceAnyMs: time.monotonic() - link.lastAny,
    }, policy);
    if (refresh === "none" || (!changed && !panel.glass) || link.signal.aborted) return;

    const showing = panel.show({ bitmap, previous, full: refresh === "full" });
    await time.within(panel.timeoutMs ?? SHOW_TIMEOUT_MS, showing, "The panel stopped answering");
    link.shown = bitmap;
    link.lastAny = time.monotonic();
    if (refresh === "full") link.lastFull = link.lastAny;
    if (panel.glass) this.#count(refresh);
    health.up();
  }

  #count(refresh: keyof RefreshCounts): void {
    const { state, spec: { name } } = this.options;
    const counts = state.get<RefreshCounts>(name) ?? { full: 0, partial: 0 };
    counts[refresh]++;
    state.set(name, counts, { lazy: true });
  }
}
