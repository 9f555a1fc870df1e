import { isIP } from "node:net";
import { authorityOf, looksPublic, type Target } from "../net/address.ts";

/**
 * The target as a sandboxed plugin may dial it, given the hosts that it declared: `example.com`,
 * `*.example.com`, or either with a port. It throws for any other.
 */
export function permit({ host, port }: Target, declared: string[], clocksPort: number): Target {
  if (typeof host !== "string" || !Number.isInteger(port)) {
    throw new Error("A connection needs a host and a port");
  }
  const name = host.toLowerCase();
  const matches = (pattern: string): boolean =>
    [name, authorityOf({ host: name, port })].some((form) =>
      pattern.startsWith("*.") ? !isIP(name) && form.endsWith(pattern.slice(1)) : form === pattern
    );
  if (!/^[\w.:-]+$/.test(name) || !declared.some((pattern) => matches(pattern.toLowerCase()))) {
    const where = authorityOf({ host, port });
    throw new Error(`${where} is not under permissions.hosts in its manifest`);
  }
  // A name that passes for a public one must not lead into the LAN; one that is plainly local may.
  const publicOnly = looksPublic(name);
  if (!publicOnly && port === clocksPort) {
    throw new Error(`Port ${port} on the LAN could be the clock's own API`);
  }
  return { host: name, port, publicOnly };
}
