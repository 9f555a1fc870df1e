import ipaddr from "ipaddr.js";

type Address = ipaddr.IPv4 | ipaddr.IPv6;

const compiled = new WeakMap<readonly string[], [Address, number][]>();

/** Whether this is an IP address, or a range of them in CIDR notation. */
export function isAddressRange(text: string): boolean {
  return parseAddress(text) !== undefined || ipaddr.isValidCIDR(text);
}

/** An IP address, with `::ffff:a.b.c.d` read as `a.b.c.d`. A port or brackets are dropped. */
export function parseAddress(text: string): Address | undefined {
  const bare = text.trim().replace(/^\[(.*)\](:\d+)?$/, "$1").replace(/^([\d.]+):\d+$/, "$1");
  const valid = ipaddr.IPv4.isValidFourPartDecimal(bare) || ipaddr.IPv6.isValid(bare);
  return valid ? ipaddr.process(bare) : undefined;
}

/** Whether a list of addresses and ranges from the settings covers this address. */
export function listsAddress(list: readonly string[], address: Address | undefined): boolean {
  if (!address || !list.length) return false;
  let ranges = compiled.get(list);
  if (!ranges) compiled.set(list, ranges = list.map(toRange));
  return ranges.some(([base, bits]) => base.kind() === address.kind() && address.match(base, bits));
}

function toRange(text: string): [Address, number] {
  const single = parseAddress(text);
  return single ? [single, single.kind() === "ipv4" ? 32 : 128] : ipaddr.parseCIDR(text);
}

export type { Address };
