import { Buffer } from "node:buffer";
import { type DisplayContext, onAbort, openSerial, type SerialPort } from "inkblock";

export const BAUD = 115_200;

const MAX_HEARD_CHARS = 256;
const HAIL_TRIES = 15;
const HAIL_WAIT_MS = 1000;

type Context = Pick<DisplayContext, "target" | "signal" | "time" | "lost">;

/** A serial line to a device that speaks only when asked, and then in a few letters. */
export class Dialogue {
  /** Called when the device says something though nothing was asked. */
  onUnasked?: () => void;
  #listener?: (text: string) => void;
  #port!: SerialPort;

  private constructor(private readonly context: Context) {}

  static async open(context: Context): Promise<Dialogue> {
    const dialogue = new Dialogue(context);
    dialogue.#port = await openSerial(context.target, {
      baud: BAUD,
      signal: context.signal,
      onLost: context.lost,
      onData(bytes): void {
        const text = Buffer.from(bytes).toString("latin1");
        if (dialogue.#listener) dialogue.#listener(text);
        else if (text.trim()) dialogue.onUnasked?.();
      },
    });
    return dialogue;
  }

  /** Sends a request, and gives all that was heard once it matches `reply` or the time is up. */
  async ask(request: Uint8Array, reply: RegExp, timeoutMs: number): Promise<string> {
    const { signal, time } = this.context;
    const { promise, resolve, reject } = Promise.withResolvers<void>();
    let heard = "";
    this.#listener = (text) => {
      heard = (heard + text).slice(-MAX_HEARD_CHARS);
      if (reply.test(heard)) resolve();
    };
    const stops = [time.after(timeoutMs, resolve), onAbort(signal, () => reject(signal.reason))];
    this.#port.write(request).catch(reject);
    try {
      await promise;
      return heard.trim();
    } finally {
      this.#listener = undefined;
      for (const stop of stops) stop();
    }
  }

  /** Sends a request to which the only good answer is `OK`. */
  async command(request: Uint8Array, timeoutMs: number): Promise<void> {
    const heard = await this.ask(request, /OK|Error:\d+/, timeoutMs);
    if (heard === "OK") return;
    const what = heard ? `answered ${JSON.stringify(heard.slice(0, 40))}` : "stopped answering";
    throw new Error(`The panel ${what}`);
  }

  /**
   * Repeats a probe until a device that may be starting or busy says `OK`, and tells if it did.
   * Answers to earlier probes may still follow, so ask something with another answer next.
   */
  async hail(probe: Uint8Array): Promise<boolean> {
    for (let tries = 0; tries < HAIL_TRIES; tries++) {
      if (/OK/.test(await this.ask(probe, /OK/, HAIL_WAIT_MS))) return true;
    }
    return false;
  }
}
