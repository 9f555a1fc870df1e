import { useState } from "preact/hooks";
import { eventsOf } from "./events.ts";
import { type Picture, readPicture } from "./picture.ts";
import { Refused, request, requestIfThere } from "./server.ts";
import type { Status } from "./status.ts";
import { coalesced, sleep, useBrowser, useTask } from "./tasks.ts";

/** The clock as last heard of. */
export interface Live {
  link: "opening" | "live" | "lost" | "locked";
  /** When it last answered, by the browser's time. */
  heardAt?: number;
  /** A request ran out of time, perhaps because other windows hold all of a browser's connections. */
  isCrowded?: boolean;
  status: Status;
  picture?: Picture;
}

type Update = (change: Partial<Live>) => void;

const RETRY_MS = 1500;

/** The server pings every 5 s. */
const LONGEST_SILENCE_MS = 12_000;

/** Follows the clock while the tab can be seen. `reconnect` starts afresh at once. */
export function useLive(): Live & { reconnect(): void } {
  const [live, setLive] = useState<Live>({ link: "opening", status: {} });
  const [attempt, setAttempt] = useState(0);
  const isVisible = useBrowser("visibilitychange", () => !document.hidden);
  useTask((signal) => {
    const update: Update = (change) => signal.aborted || setLive((old) => ({ ...old, ...change }));
    if (isVisible) follow(update, signal);
    else if (live.link === "live") update({ link: "opening" });
  }, [isVisible, attempt]);
  return { ...live, reconnect: () => setAttempt((count) => count + 1) };
}

/** Asks, then listens for as long as the stream lasts. With no stream to be had, that is polling. */
async function follow(update: Update, signal: AbortSignal): Promise<void> {
  let status: Status = {};
  let failures = 0;
  // The picture comes with its status, so that the page never describes another than it shows.
  const show = coalesced(async () => {
    const shown = status;
    const picture = await readPicture(shown.numScreens);
    update({ link: "live", heardAt: Date.now(), status: shown, picture });
  });
  while (!signal.aborted) {
    try {
      status = await (await requestIfThere("api/status"))?.json() ?? {};
      await show();
      failures = 0;
      await listen((pushed) => (status = pushed, show()), signal);
    } catch (error) {
      if (error instanceof Refused && error.status === 401) return update({ link: "locked" });
      // Giving up our streams ends a queue for connections, so only an outage fails twice running.
      const isTimeout = error instanceof DOMException && error.name === "TimeoutError";
      update({ link: "lost", isCrowded: ++failures === 1 && isTimeout });
    }
    await sleep(RETRY_MS, signal);
  }
}

/**
 * Returns when the stream ends, breaks or falls silent: the next request tells what that means.
 * It throws only what `take` does.
 */
async function listen(take: (status: Status) => Promise<void>, signal: AbortSignal): Promise<void> {
  if (signal.aborted) return;
  const stream = new AbortController();
  const end = (): void => stream.abort();
  signal.addEventListener("abort", end, { signal: stream.signal });
  let watchdog = setTimeout(end, LONGEST_SILENCE_MS);
  let failure: unknown;
  try {
    const { body } = await request("events", { signal: stream.signal });
    for await (const { name, data } of eventsOf(body!)) {
      clearTimeout(watchdog);
      watchdog = setTimeout(end, LONGEST_SILENCE_MS);
      if (name === "status") take(JSON.parse(data)).catch((error) => (failure = error, end()));
    }
  } catch {
    // As good as an end.
  }
  clearTimeout(watchdog);
  end();
  if (failure) throw failure;
}
