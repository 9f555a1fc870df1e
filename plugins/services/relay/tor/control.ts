import type { Socket } from "node:net";

const MAX_REPLY_LENGTH = 16 * 1024;
const LAST_LINE = /(?:^|\n)(\d{3}) (.*)\r\n$/;

/** A conversation with Tor's control port. */
export class TorControl {
  readonly #chunks: AsyncIterator<string>;

  constructor(private readonly socket: Socket) {
    this.#chunks = socket.setEncoding("utf8")[Symbol.asyncIterator]();
  }

  /** Sends a command, and gives the `name=value` lines of the reply. It throws if Tor says no. */
  async ask(command: string): Promise<Record<string, string | undefined>> {
    this.socket.write(`${command}\r\n`);
    let reply = "";
    while (!LAST_LINE.test(reply)) {
      const { done, value } = await this.#chunks.next();
      if (done || (reply += value).length > MAX_REPLY_LENGTH) {
        throw new Error("it does not answer as Tor's control port would");
      }
    }
    const [, status, text] = LAST_LINE.exec(reply)!;
    if (status !== "250") throw new Error(`Tor says: ${text}`);
    return Object.fromEntries([...reply.matchAll(/^250-(\w+)=(\S+)/gm)].map((m) => [m[1], m[2]]));
  }

  /** Resolves when the connection has ended. */
  async ended(): Promise<void> {
    while (!(await this.#chunks.next()).done);
  }
}
