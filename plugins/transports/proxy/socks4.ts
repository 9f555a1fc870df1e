import { isIPv4 } from "node:net";
import { plainCause } from "inkblock";
import { resolveHere } from "../_shared/dial_direct.ts";
import {
  type Handshake,
  hex,
  portBytes,
  type Protocol,
  TargetError,
  wireName,
} from "./handshake.ts";

const [VERSION, CONNECT, GRANTED] = [4, 1, 0x5a];

/** An address that cannot exist, which tells a SOCKS4a proxy that a name follows. */
const NAME_FOLLOWS = "0.0.0.1";

const REPLIES: Record<number, string> = {
  0x5b: "request rejected or failed",
  0x5c: "rejected, since it cannot reach identd on this machine",
  0x5d: "rejected, since identd names another user",
};

/** It carries only IPv4 addresses, so names are looked up here. */
export const socks4: Protocol = {
  name: "SOCKS4",

  async connect(handshake, target): Promise<void> {
    const addresses = await resolveHere(target).catch((cause) => {
      throw new TargetError(`${plainCause(cause)} (SOCKS4 looks names up on this machine)`);
    });
    const address = addresses.find((address) => isIPv4(address));
    if (!address) throw new TargetError("SOCKS4 cannot carry IPv6; use SOCKS5");
    await request(handshake, { address, port: target.port });
  },
};

export const socks4a: Protocol = {
  name: "SOCKS4a",

  connect(handshake, { host, port }): Promise<void> {
    if (isIPv4(host)) return request(handshake, { address: host, port });
    return request(handshake, { address: NAME_FOLLOWS, port, name: wireName(host) });
  },
};

async function request(
  handshake: Handshake,
  { address, port, name }: { address: string; port: number; name?: string },
): Promise<void> {
  const [octets, noUserId] = [address.split(".").map(Number), 0];
  handshake.send(VERSION, CONNECT, portBytes(port), ...octets, noUserId, name ? `${name}\0` : "");
  const [zero, reply] = await handshake.read(2);
  if (zero !== 0) throw new Error("it does not speak SOCKS4; is the proxy type right?");
  if (reply !== GRANTED) {
    throw new TargetError(`SOCKS4 reply ${hex(reply)}, ${REPLIES[reply] ?? "unknown"}`);
  }
  await handshake.read(6);
}
