import { Backoff, messageOf, Scope, type ServiceContext, Timer } from "inkblock";

const ANSWER_MS = 5000;
const FAREWELL_MS = 1000;

/** One try at a device, from opening it to losing it. */
export interface Link {
  path: string;
  /** Aborts when the device is lost or the plugin stops. There is then a moment for a last word. */
  signal: AbortSignal;
  /** Aborts after that moment, when whatever is open must close. */
  closed: AbortSignal;
  up(): void;
  lose(cause: Error): void;
  /** Waits for the device however long it takes, so that no work piles up, and says if it is late. */
  patiently<T>(work: Promise<T>): Promise<T>;
}

export interface Devices {
  /** The key and title of their card on the web page. */
  id: string;
  title: string;
  paths: string[];
  /** Works one device until the link's signal aborts. What it throws is the reason that is shown. */
  drive(link: Link): Promise<void>;
}

/** Drives each device in the background, and tries again for as long as one is missing. */
export function keepDevices(context: ServiceContext<unknown>, devices: Devices): void {
  const { id, title, paths, drive } = devices;
  const { time, health } = context;
  /** The fault of each device that has been tried, which is empty while it works. */
  const faults = new Map<string, string>();
  const firstFault = (): string | undefined => paths.map((it) => faults.get(it)).find(Boolean);
  const stateOf = (path: string): string =>
    !faults.has(path) ? "Connecting" : faults.get(path) ? "Down" : "Connected";
  context.report("status", () => {
    const rows = paths.map((path) => [stateOf(path), path]);
    return { panels: { [id]: { title, note: firstFault(), rows } } };
  });

  const keep = async (path: string, released: AbortSignal): Promise<void> => {
    const backoff = new Backoff(1000, 8000);
    const tell = (fault: string): void => {
      if (context.signal.aborted) return;
      faults.set(path, fault);
      if (firstFault()) health.down(firstFault());
      else if (paths.every((it) => faults.has(it))) health.up();
    };
    while (!context.signal.aborted) {
      using working = new Scope(context.signal);
      const open = new Scope(released);
      const late = new Timer(time, working.signal);
      await drive({
        path,
        signal: working.signal,
        closed: open.signal,
        up(): void {
          backoff.reset();
          if (!working.signal.aborted) tell("");
        },
        lose(cause): void {
          if (!working.signal.aborted) tell(messageOf(cause));
          working.abort();
        },
        patiently(work): typeof work {
          late.set(ANSWER_MS, () => tell(`${path} has stopped answering`));
          return work.finally(() => late.clear());
        },
      }).catch((error) => working.signal.aborted || tell(messageOf(error)));
      open.abort();
      await time.sleep(backoff.next(), context.signal);
    }
  };

  const release = new AbortController();
  const ended = Promise.all(paths.map((path) => keep(path, release.signal)));
  context.defer(() =>
    time.within(FAREWELL_MS, ended, "the device does not answer").finally(() => release.abort())
  );
}
