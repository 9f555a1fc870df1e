import { Buffer } from "node:buffer";
import { isIPv4, isIPv6 } from "node:net";
import {
  authRequired,
  type Handshake,
  hex,
  type Login,
  portBytes,
  type Protocol,
  TargetError,
  wireName,
} from "./handshake.ts";

const [VERSION, CONNECT, SUCCEEDED] = [5, 1, 0];
const METHOD = { none: 0, password: 2 };
const ADDRESS = { ipv4: 1, name: 3, ipv6: 4 };

/** From RFC 1928, and from 0xf0 on, Tor's own. */
const REPLIES: Record<number, string> = {
  0x01: "general failure",
  0x02: "not allowed by the proxy's rules",
  0x03: "network unreachable",
  0x04: "host unreachable",
  0x05: "connection refused",
  0x06: "TTL expired",
  0x07: "command not supported",
  0x08: "address type not supported",
  0xf0: "onion service not found",
  0xf1: "the onion service's descriptor is invalid",
  0xf2: "the introduction to the onion service failed",
  0xf3: "the rendezvous with the onion service failed",
  0xf4: "the onion service wants client authorisation",
  0xf5: "the onion service refused the client authorisation",
  0xf6: "invalid onion address",
  0xf7: "the introduction to the onion service timed out",
};

export const socks5: Protocol = {
  name: "SOCKS5",

  async greet(handshake, login): Promise<void> {
    const offered = login ? [METHOD.password, METHOD.none] : [METHOD.none];
    handshake.send(VERSION, offered.length, ...offered);
    const method = await readReply(handshake);
    if (!offered.includes(method)) throw authRequired("it accepts none of our methods");
    if (method === METHOD.password) await logIn(handshake, login!);
  },

  async connect(handshake, { host, port }): Promise<void> {
    handshake.send(VERSION, CONNECT, 0, ...addressOf(host), portBytes(port));
    const reply = await readReply(handshake);
    if (reply !== SUCCEEDED) {
      throw new TargetError(`SOCKS5 reply ${hex(reply)}, ${REPLIES[reply] ?? "unknown"}`);
    }
    // The rest is the proxy's own address and port, which are of no use here.
    const [, type] = await handshake.read(2);
    const length = type === ADDRESS.name
      ? (await handshake.read(1))[0]
      : { [ADDRESS.ipv4]: 4, [ADDRESS.ipv6]: 16 }[type];
    if (length === undefined) {
      throw new Error(`its reply has the unknown address type ${hex(type)}`);
    }
    await handshake.read(length + 2);
  },
};

async function readReply(handshake: Handshake): Promise<number> {
  const [version, code] = await handshake.read(2);
  if (version !== VERSION) throw new Error("it does not speak SOCKS5; is the proxy type right?");
  return code;
}

/** RFC 1929. */
async function logIn(handshake: Handshake, { user, password }: Login): Promise<void> {
  handshake.send(1, Buffer.byteLength(user), user, Buffer.byteLength(password), password);
  const [, status] = await handshake.read(2);
  if (status !== SUCCEEDED) throw authRequired("it refused the login");
}

function addressOf(host: string): (number | string)[] {
  if (isIPv4(host)) return [ADDRESS.ipv4, ...host.split(".").map(Number)];
  if (!isIPv6(host)) return [ADDRESS.name, wireName(host).length, host];
  // A URL writes the address in plain groups, with at most one run of them left out.
  const [front, back = []] = new URL(`http://[${host}]`).hostname.slice(1, -1).split("::")
    .map((half) => half.split(":").filter(Boolean).map((group) => parseInt(group, 16)));
  const groups: number[] = [...front, ...Array(8 - front.length - back.length).fill(0), ...back];
  return [ADDRESS.ipv6, ...groups.flatMap((group) => [group >> 8, group & 0xff])];
}
