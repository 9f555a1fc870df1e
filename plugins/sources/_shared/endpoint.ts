/** `host[:port][/path]` from a setting in which the owner may have pasted a whole URL. */
export function bareEndpoint(setting: string): string {
  return setting.trim().replace(/^(wss?|https?):\/\//i, "").replace(/\/+$/, "");
}

/** As `bareEndpoint`, for a setting without a fallback. A URL with no host would dial its path. */
export function requiredEndpoint(name: string, setting: string): string {
  const endpoint = bareEndpoint(setting);
  if (/^[^/\\]/.test(endpoint) && URL.canParse(`http://${endpoint}`)) return endpoint;
  throw new Error(`${name} must be a host name or address, with a port if it needs one`);
}
