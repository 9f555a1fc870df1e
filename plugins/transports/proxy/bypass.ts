import type { Target } from "inkblock";

/**
 * Whether a host is on the list of those that skip the proxy.
 * It goes by the name, never its address.
 */
export function isBypassed(
  { host, publicOnly }: Pick<Target, "host" | "publicOnly">,
  list: string,
): boolean {
  const name = host.toLowerCase();
  return list.toLowerCase().split(",").some((entry) => {
    const pattern = entry.trim().replace(/^\[|\]$/g, "");
    if (pattern.startsWith("*")) return name.endsWith(pattern.slice(1));
    // `10.*` is meant for the LAN.
    // A stranger who names `10.example.com` must not learn our address by it.
    if (pattern.endsWith("*")) return !publicOnly && name.startsWith(pattern.slice(0, -1));
    return name === pattern;
  });
}
