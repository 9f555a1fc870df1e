import { Buffer } from "node:buffer";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { tempDir } from "./files.ts";
import { testWith } from "./requires.ts";
import { until } from "./until.ts";

/** Tests that need a pseudo-terminal. */
export const testWithPty = testWith({ socat: "socat" });

/**
 * A real pseudo-terminal: the clock opens `path`, and the test plays the device at the other end.
 * Like a port that was just plugged in, it echoes and edits lines until it is told otherwise.
 */
export async function openPty(onData?: (bytes: Buffer) => void) {
  const dir = tempDir();
  const path = `${dir.path}/tty`;
  const chunks: Buffer[] = [];
  const start = () => spawn("socat", [`PTY,link=${path}`, "STDIO"]);
  let socat: ReturnType<typeof start> | undefined;
  const pty = {
    path,
    /** All that the clock has written, unless `onData` takes it. */
    received: () => Buffer.concat(chunks),
    send: (bytes: Uint8Array | string) => void socat?.stdin.write(bytes),
    /** Stops reading, so that the clock's writes back up. */
    stall: () => void socat?.stdout.pause(),
    /** Brings it back at the same path. */
    async plug() {
      socat = start();
      socat.stdin.on("error", () => {});
      socat.stdout.on("data", onData ?? ((bytes) => chunks.push(bytes)));
      await until(() => existsSync(path));
    },
    async unplug() {
      if (!socat) return;
      const closed = once(socat, "close");
      Deno.removeSync(path);
      socat.kill("SIGKILL");
      socat.stdout.resume();
      socat = undefined;
      await closed;
    },
    async [Symbol.asyncDispose]() {
      await pty.unplug();
      dir[Symbol.dispose]();
    },
  };
  await pty.plug();
  return pty;
}

export type Pty = Awaited<ReturnType<typeof openPty>>;
