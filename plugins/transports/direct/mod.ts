import { defineTransport } from "inkblock";
import { dialDirect } from "../_shared/dial_direct.ts";

const NO_TYPE = "proxyEnabled is on but proxyType is 0, so every connection goes direct";

export default defineTransport<{ proxyEnabled?: boolean }>(({ settings, log }) => {
  // Whoever forgot the type believes that they are behind a proxy.
  if (settings.proxyEnabled) log.warn(NO_TYPE);
  return {
    dial: dialDirect,
    check: () => Promise.resolve(settings.proxyEnabled ? NO_TYPE : "in use"),
  };
});
