// How fast a relay process commits events, as a share of the bare signature check on one thread.
// With DB_URI, and perhaps REDIS_URI, it uses those servers: give it an empty database.
import { once } from "node:events";
import { signSchnorr, xOnlyPointFromScalar } from "tiny-secp256k1";
// @ts-types="@types/ws"
import { WebSocket } from "ws";
import type { NostrEvent } from "../../plugins/services/relay/nostr/event.ts";
import {
  findForgery,
  loadSchnorr,
  type Schnorr,
} from "../../plugins/services/relay/nostr/schnorr.ts";
import { tempDir } from "../../tests/support/files.ts";
import { spawnMain } from "../../tests/support/process.ts";
import { until } from "../../tests/support/until.ts";
import { note, sha } from "./notes.ts";

const [EVENTS, AUTHORS, CONNECTIONS, WINDOW] = [20_000, 100, 20, 4];
const NO_LIMITS = "limits: {connection: &none {rateLimits: []}, message: *none, event: *none}";

function signedNotes(): NostrEvent[] {
  const secrets = Array.from(
    { length: AUTHORS },
    () => Uint8Array.fromHex(sha(crypto.randomUUID())),
  );
  const pubkeys = secrets.map((secret) => xOnlyPointFromScalar(secret).toHex());
  const now = Math.floor(Date.now() / 1000);
  return Array.from({ length: EVENTS }, (_, index) => {
    const event = note(index, pubkeys, now - index * 7919 % 86_400);
    const signature = signSchnorr(Uint8Array.fromHex(event.id), secrets[index % AUTHORS]);
    return { ...event, sig: signature.toHex() };
  });
}

async function perSecond(count: number, work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return Math.round(count * 1000 / (performance.now() - start));
}

function checkRate(events: NostrEvent[], schnorr: Schnorr): Promise<number> {
  const sample = events.slice(0, 4000);
  return perSecond(sample.length, () => sample.map((event) => findForgery(event, schnorr)));
}

/** Sends frames off a common list, with a few unanswered at a time, until the list is empty. */
function drain(socket: WebSocket, frames: string[]): Promise<void> {
  return new Promise((resolve, reject) => {
    let unanswered = 0;
    const fill = (): void => {
      for (; unanswered < WINDOW && frames.length; unanswered++) socket.send(frames.pop()!);
      if (!unanswered) resolve();
    };
    socket.on("close", reject).on("message", (data) => {
      const [type, , accepted, text] = JSON.parse(String(data));
      if (type !== "OK") return;
      if (!accepted || text) reject(new Error(`An event was not stored: ${text}`));
      unanswered--;
      fill();
    });
    fill();
  });
}

async function writeRate(events: NostrEvent[], { name }: Schnorr): Promise<[number, string]> {
  using dir = tempDir({ "settings.yaml": NO_LIMITS });
  const env = { NOSTR_CONFIG_DIR: dir.path, RELAY_PORT: "0", RELAY_WASM: `${name === "wasm"}` };
  await using relay = spawnMain(["relay", "--data-dir", dir.path], { env });
  const url = await until(() => relay.stdout().match(/ws:\S+/)?.[0] ?? relay.hasEnded());
  if (typeof url !== "string") throw new Error(relay.stderr());
  const sockets = Array.from({ length: CONNECTIONS }, () => new WebSocket(url));
  await Promise.all(sockets.map((socket) => once(socket, "open")));
  const frames = events.map((event) => JSON.stringify(["EVENT", event]));
  const rate = await perSecond(EVENTS, () => Promise.all(sockets.map((it) => drain(it, frames))));
  const status = await Deno.readTextFile(`/proc/${relay.pid}/status`).catch(() => "");
  const peak = /VmHWM:\s+(\d+)/.exec(status)?.[1];
  return [rate, peak ? `${Math.round(Number(peak) / 1024)} MiB` : "unknown"];
}

const backends = [await loadSchnorr(true), await loadSchnorr(false)];
for (const schnorr of new Map(backends.map((it) => [it.name, it])).values()) {
  const events = signedNotes();
  const checks = await checkRate(events, schnorr);
  const [writes, memory] = await writeRate(events, schnorr);
  const share = `${Math.round(100 * writes / checks)}% of ${checks} bare checks/s`;
  console.log(`${schnorr.name.padEnd(13)} ${writes} events/s, ${share}, peak memory ${memory}`);
}
