/** `host[:port][/path]` from a setting in which the owner may have pasted a whole URL. */
export function bareEndpoint(setting: string): string {
  return setting.trim().replace(/^(wss?|https?):\/\//i, "").replace(/\/+$/, "");
}
