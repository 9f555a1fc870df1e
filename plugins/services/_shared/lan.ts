import { isIPv4 } from "node:net";

/** Whether only this machine can reach an address. */
export function isLoopback(address: string): boolean {
  return /^(127\.|::1$|localhost$)/.test(address);
}

/** Whether an address to listen on stands for all of the machine's. */
export function isWildcard(address: string): boolean {
  return address === "0.0.0.0" || address === "::";
}

/** The machine's addresses on a network, IPv4 first. Those that it gave itself do not count. */
export function lanInterfaces(): Deno.NetworkInterfaceInfo[] {
  return Deno.networkInterfaces()
    .filter(({ address }) => !isLoopback(address) && !/^(169\.254\.|fe80:)/i.test(address))
    .filter(({ name }) => !CONTAINER_BRIDGE.test(name))
    .sort((a, b) => Number(isIPv4(b.address)) - Number(isIPv4(a.address)));
}

/** These keep their address while the machine is offline, and lead nowhere but into it. */
const CONTAINER_BRIDGE = /^(docker\d|br-[0-9a-f]{12}$|virbr\d|podman\d|lx[cd]br\d)/;
