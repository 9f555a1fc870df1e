import type { Settings } from "../settings/schema.ts";
import { type Address, listsAddress, parseAddress } from "./address.ts";

/** Who is at the other end, as far as limits go. */
export interface Client {
  /** Unknown behind a proxy that does not tell. Such a client is on no whitelist. */
  address?: Address;
  /** The name of its buckets: the address, or else a name for this one connection. */
  name: string;
}

/** What a request says of its origin. */
export interface Origin {
  peer: string;
  headers: Record<string, string | string[] | undefined>;
}

const FORWARDING_HEADERS = [
  "x-forwarded-for",
  "x-real-ip",
  "forwarded",
  "cf-connecting-ip",
  "x-i2p-destb32",
];

/** A client whose address cannot be known, and who must not share a bucket with all the others. */
export function anonymousClient(): Client {
  return { name: `anonymous-${crypto.randomUUID()}` };
}

/** Finds the client behind any trusted proxies. */
export function identifyClient({ peer, headers }: Origin, network: Settings["network"]): Client {
  const { remoteIpHeader, trustedProxies } = network;
  let address = parseAddress(peer);
  if (listsAddress(trustedProxies, address)) {
    const forwarded = remoteIpHeader && headers[remoteIpHeader];
    if (forwarded) {
      // Proxies append, so only the end of the list is theirs. The client wrote the rest.
      const hops = String(forwarded).split(",").map(parseAddress);
      address = hops[Math.max(0, hops.findLastIndex((hop) => !listsAddress(trustedProxies, hop)))];
    } else if (FORWARDING_HEADERS.some((name) => headers[name])) {
      address = undefined;
    }
  }
  return address ? { address, name: address.toString() } : anonymousClient();
}
