import { domainToASCII } from "node:url";
import type { Net } from "inkblock";
import { isRecord } from "../nostr/event.ts";
import type { Settings } from "../settings/schema.ts";
import type { Claim, Verdict } from "../store/verifications.ts";

const NAME = /^[!-~]{1,64}$/;
/** A name in DNS. An address in any notation, a port and a path do not fit. */
const DOMAIN = /^(?=.{1,253}$)([a-z0-9-]{1,63}\.)+[a-z][a-z0-9-]{1,62}$/;

/** `name@domain` in one spelling, if that is what the text is. */
export function parseIdentifier(text: string): string | undefined {
  const [name, written] = split(text.trim().toLowerCase());
  const domain = /[/?#\\:]/.test(written) ? "" : domainToASCII(written);
  return NAME.test(name) && DOMAIN.test(domain) ? `${name}@${domain}` : undefined;
}

/** Whether the domain lists let an identifier through. */
export function isAllowed(identifier: string, lists: Settings["nip05"]): boolean {
  const [, domain] = split(identifier);
  const isIn = (list: string[]): boolean => list.some((item) => domainToASCII(item) === domain);
  const { domainWhitelist, domainBlacklist } = lists;
  return !isIn(domainBlacklist) && (!domainWhitelist.length || isIn(domainWhitelist));
}

/** Asks the domain whose key the name is. A stranger chose it, so it must be a public host. */
export async function askDomain(net: Net, { pubkey, identifier }: Claim): Promise<Verdict> {
  const [name, domain] = split(identifier);
  const url = `https://${domain}/.well-known/nostr.json?${new URLSearchParams({ name })}`;
  const limits = { publicOnly: true, redirects: 0, timeoutMs: 10_000, maxBytes: 64 * 1024 };
  const response = await net.fetch(url, limits).catch(() => undefined);
  if (response?.status !== 200) return "no answer";
  const document: unknown = await response.json().catch(() => undefined);
  const named = isRecord(document) && isRecord(document.names) && document.names[name];
  return typeof named === "string" && named.toLowerCase() === pubkey ? "confirmed" : "denied";
}

function split(identifier: string): [name: string, domain: string] {
  const at = identifier.lastIndexOf("@");
  return [identifier.slice(0, Math.max(0, at)), identifier.slice(at + 1)];
}
