import { bech32 } from "@scure/base";
import { jsonFrame } from "../_shared/figures.ts";

const LONGEST_LNURL = 2000;

/** Where the wallet provider named in a profile describes itself. Only HTTPS can vouch for a key. */
export function payUrlOf(profile: string): string | undefined {
  const { lud16, lud06 } = jsonFrame(profile);
  const url = URL.parse(fromAddress(lud16) ?? fromLnurl(lud06) ?? "");
  return url?.protocol === "https:" ? url.href : undefined;
}

function fromAddress(address: unknown): string | undefined {
  if (typeof address !== "string") return undefined;
  const [, name, domain] = address.trim().match(/^(\w[\w.+-]{0,127})@([\w.-]{1,253})$/) ?? [];
  return name && `https://${domain}/.well-known/lnurlp/${name}`;
}

function fromLnurl(lnurl: unknown): string | undefined {
  const decoded = typeof lnurl === "string" && bech32.decodeUnsafe(lnurl.trim(), LONGEST_LNURL);
  const bytes = decoded && bech32.fromWordsUnsafe(decoded.words);
  return bytes ? new TextDecoder().decode(bytes) : undefined;
}
