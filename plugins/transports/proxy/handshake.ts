import { Buffer } from "node:buffer";
import type { Socket } from "node:net";
import type { Target } from "inkblock";

export interface Login {
  user: string;
  password: string;
}

/** One kind of proxy. Each step throws an error that says what the proxy answered. */
export interface Protocol {
  name: string;
  /** Whatever comes before a target is named. */
  greet?(handshake: Handshake, login?: Login): Promise<void>;
  connect(handshake: Handshake, target: Target, login?: Login): Promise<void>;
}

/** A failure that concerns one destination, and says nothing against the proxy. */
export class TargetError extends Error {}

/** Talks to a proxy without taking one byte of what follows its reply. */
export class Handshake {
  #unread: Buffer = Buffer.alloc(0);
  #wake = (): void => {};
  readonly #onActivity = (): void => this.#wake();

  constructor(private readonly socket: Socket) {
    socket.on("readable", this.#onActivity).on("close", this.#onActivity);
  }

  send(...parts: (number | string | Uint8Array)[]): void {
    const bytes = parts.map((part) => Buffer.from(typeof part === "number" ? [part] : part));
    this.socket.write(Buffer.concat(bytes));
  }

  /** Exactly this many bytes, however they are split up on the way. */
  async read(length: number): Promise<Buffer> {
    while (this.#unread.length < length) {
      const chunk: Buffer | null = this.socket.read();
      if (!chunk && this.socket.destroyed) {
        throw this.socket.errored ?? new Error("it hung up; is the proxy type right?");
      }
      if (chunk) this.#unread = Buffer.concat([this.#unread, chunk]);
      else await new Promise<void>((resolve) => this.#wake = resolve);
    }
    const bytes = this.#unread.subarray(0, length);
    this.#unread = this.#unread.subarray(length);
    return bytes;
  }

  /** Hands the socket on, with any early data of the destination put back. */
  finish(): Socket {
    this.socket.off("readable", this.#onActivity).off("close", this.#onActivity);
    if (this.#unread.length > 0) this.socket.unshift(this.#unread);
    return this.socket;
  }
}

export function authRequired(why: string): Error {
  return new Error(`proxy auth required (${why}); check proxyUser and proxyPass`);
}

export function portBytes(port: number): Uint8Array {
  return Uint8Array.of(port >> 8, port & 0xff);
}

/** A host name as SOCKS and HTTP can carry it. Anything else could smuggle in a second request. */
export function wireName(host: string): string {
  if (/^[\w.:-]{1,255}$/.test(host)) return host;
  throw new TargetError("the destination is not a valid host name");
}

export function hex(code: number): string {
  return `0x${code.toString(16).padStart(2, "0")}`;
}
