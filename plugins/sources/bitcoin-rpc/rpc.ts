import { HttpError, messageOf, readTextFile, type SourceContext } from "inkblock";
import { dig, jsonFrame, remark } from "../_shared/figures.ts";

export interface Settings {
  bitcoinRpcUrl: string;
  bitcoinRpcUser: string;
  bitcoinRpcPass: string;
  bitcoinRpcCookie: string;
}

export type Call = (method: string, ...params: unknown[]) => Promise<unknown>;

/** The node is there, and will not do what was asked. */
export class Declined extends Error {}

export function callerOf(context: SourceContext<Settings>): Call {
  const { net, time } = context;
  // A copy, so that a login can never meet another address.
  const settings = { ...context.settings };
  return async (method, ...params) => {
    const login = new TextEncoder().encode(await loginOf(settings)).toBase64();
    const response = await net.fetch(settings.bitcoinRpcUrl, {
      method: "POST",
      headers: { authorization: `Basic ${login}`, "content-type": "application/json" },
      body: JSON.stringify({ jsonrpc: "2.0", id: 1, method, params }),
      redirects: 0,
    });
    const { status } = response;
    if (status === 401) throw new Error("The node refused the user, password or cookie");
    if (status === 403) {
      throw new Declined(`The node forbids ${method}; check its rpcallowip and rpcwhitelist`);
    }
    if (status === 429) throw new HttpError("The node", response, time.now());
    // Before version 28, an error comes with status 500 or 404.
    const { result, error } = jsonFrame(await response.text());
    if (error) throw new Declined(`The node says: ${remark(dig(error, "message"))}`);
    if (!response.ok) throw new HttpError("The node", response, time.now());
    return result;
  };
}

/** The cookie changes whenever the node restarts, so it is read for each call. */
async function loginOf(settings: Settings): Promise<string> {
  const { bitcoinRpcUser: user, bitcoinRpcPass: password, bitcoinRpcCookie: file } = settings;
  if (password) return `${user}:${password}`;
  if (!file) throw new Error("Set bitcoinRpcPass or bitcoinRpcCookie for this bitcoinRpcUrl");
  const cookie = await readTextFile(file, 1024).catch((error) => {
    throw new Error(messageOf(error).replace(file, "the cookie file"));
  });
  if (!/^[^:\s]+:\S+\s*$/.test(cookie)) throw new Error("bitcoinRpcCookie is not a node's cookie");
  return cookie.trim();
}
