import { z } from "zod";
import { addressRange, integer, kindRange, list, oneOf, pubkey, section } from "./values.ts";

/** The addresses that nostream exempts from rate limits: IPv6 loopback and its Docker gateway. */
export const EXEMPT_ADDRESSES = ["::1", "10.10.10.1"];

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;

const rate = z.object({ period: integer(1), rate: integer() }, "must have a period and a rate");
const kinds = z.array(kindRange, "must be a list").optional();

function perAddress(...defaults: z.output<typeof rate>[]): z.ZodType<AddressLimits> {
  return section({
    rateLimits: list(rate, defaults),
    ipWhitelist: list(addressRange, EXEMPT_ADDRESSES),
    ipBlacklist: list(addressRange),
  });
}

/** The limits on one activity of a client's address. */
export interface AddressLimits {
  rateLimits: z.output<typeof rate>[];
  ipWhitelist: string[];
  ipBlacklist: string[];
}

/** `limits.event`, which a mirror may override. */
export const eventLimits = section({
  eventId: section({ minLeadingZeroBits: integer(0, 256).default(0) }),
  kind: section({ whitelist: list(kindRange), blacklist: list(kindRange) }),
  pubkey: section({
    minBalance: integer().default(0),
    minLeadingZeroBits: integer(0, 256).default(0),
    whitelist: list(pubkey),
    blacklist: list(pubkey),
  }),
  createdAt: section({
    maxPositiveDelta: integer().default(900),
    maxNegativeDelta: integer().default(0),
  }),
  content: z.preprocess(
    (value) => Array.isArray(value) ? value : [value],
    z.array(z.object({ kinds, maxLength: integer().default(1_048_576) }, "must have a maxLength")),
  ).default([{ maxLength: 102_400 }]),
  rateLimits: list(rate.extend({ kinds }), [
    { kinds: [0, 3, 40, 41], period: MINUTE, rate: 6 },
    { kinds: [1, 2, 4, 42], period: MINUTE, rate: 12 },
    { kinds: [[5, 7], [43, 49]], period: MINUTE, rate: 30 },
    { kinds: [[10_000, 19_999], [30_000, 39_999]], period: MINUTE, rate: 24 },
    { kinds: [445], period: MINUTE, rate: 60 },
    { kinds: [[20_000, 29_999]], period: MINUTE, rate: 60 },
    { period: HOUR, rate: 720 },
  ]),
  whitelists: section({
    pubkeys: list(pubkey),
    ipAddresses: list(addressRange, EXEMPT_ADDRESSES),
  }),
  retention: section({
    maxDays: integer(Number.MIN_SAFE_INTEGER).default(-1),
    kind: section({ whitelist: list(kindRange, [62]) }),
    pubkey: section({ whitelist: list(pubkey) }),
  }),
});

/** `limits`, with nostream's defaults. */
export const limits = section({
  rateLimiter: section({ strategy: oneOf("ewma", "sliding_window").default("ewma") }),
  connection: perAddress({ period: 1000, rate: 12 }, { period: MINUTE, rate: 48 }),
  message: perAddress({ period: MINUTE, rate: 240 }),
  invoice: perAddress({ period: MINUTE, rate: 12 }, { period: HOUR, rate: 30 }),
  admissionCheck: perAddress({ period: MINUTE, rate: 30 }),
  client: section({
    subscription: section({
      maxSubscriptions: integer().default(10),
      maxFilters: integer().default(10),
      maxFilterValues: integer().default(2500),
      maxLimit: integer().default(5000),
      maxSubscriptionIdLength: integer().default(256),
      minPrefixLength: z.unknown().optional(),
    }),
  }),
  event: eventLimits,
  admin: z.unknown().optional(),
});

/** A hub expects a fleet behind one address, all of which connect at once after a power cut. */
export const HUB_DEFAULTS = {
  workers: { count: 1 },
  limits: {
    connection: { rateLimits: [{ period: 1000, rate: 1000 }, { period: MINUTE, rate: 4000 }] },
    message: { rateLimits: [{ period: MINUTE, rate: 20_000 }] },
  },
};
