import { lookup } from "node:dns/promises";
import { once } from "node:events";
import { connect, isIP, type Socket } from "node:net";
import { isPublicAddress, onAbort, type Target } from "inkblock";

/** The addresses of a host, from this machine's resolver. */
export async function resolveHere({ host, publicOnly }: Target): Promise<string[]> {
  // Asking the resolver would tell the network which onion service is wanted, and
  // could not succeed.
  if (/\.onion\.?$/i.test(host)) throw new Error("an onion name needs a proxy that resolves names");
  const answers = isIP(host) ? [{ address: host }] : await lookup(host, { all: true });
  const addresses = answers.map(({ address }) => address);
  if (publicOnly && !addresses.every(isPublicAddress)) throw new Error("not a public host");
  return addresses;
}

/** A TCP connection straight from this machine, to the very addresses that were checked. */
export async function dialDirect(target: Target, signal: AbortSignal): Promise<Socket> {
  const found = await resolveHere(target);
  const addresses = found.map((address) => ({ address, family: isIP(address) }));
  signal.throwIfAborted();
  const socket = connect({
    host: target.host,
    port: target.port,
    noDelay: true,
    autoSelectFamily: true,
    lookup: (_name, _options, answer) => queueMicrotask(() => answer(null, addresses)),
  });
  socket.on("error", () => {}).once("close", onAbort(signal, () => socket.destroy()));
  await once(socket, "connect", { signal });
  return socket;
}
