import { createHmac } from "node:crypto";
import { z } from "zod";
import { sameSecret } from "../../same_secret.ts";
import {
  amount,
  apiAt,
  authenticate,
  callbackField,
  invoiceId,
  type Processor,
  type ProcessorSetup,
  required,
  requiredUrl,
  type Standing,
} from "../processor.ts";

const TTL_MINUTES = 10;
const STATUSES = new Map<string, Standing["status"]>([
  ["paid", "completed"],
  ["expired", "expired"],
  ["refunded", "expired"],
]);

// The two versions of its API have different names for the same things.
const lightning = z.object({ payreq: z.string() });
const created = z.object({
  data: z.union([
    z.object({ id: invoiceId, lightning_invoice: lightning }),
    z.object({ id: invoiceId, lightning }),
  ]),
});
const charge = z.object({
  data: z.union([
    z.object({ status: z.string(), amount }),
    z.object({ status: z.string(), price: amount }),
  ]),
});

/** OpenNode. It signs the id in its callback, but not the status. */
export function opennode({ settings, variables, net }: ProcessorSetup): Processor {
  const { baseURL, callbackBaseURL } = settings.opennode;
  const key = required(variables.text("OPENNODE_API_KEY"), "OPENNODE_API_KEY");
  const api = apiAt(net, requiredUrl(baseURL, "opennode.baseURL"), { authorization: key });
  const callbackUrl = requiredUrl(callbackBaseURL, "opennode.callbackBaseURL");

  return {
    async create({ pubkey, msats, memo }) {
      const sats = Math.ceil(msats / 1000);
      const { data } = await api("/v1/charges", created, {
        amount: sats,
        description: memo,
        order_id: pubkey,
        callback_url: callbackUrl,
        ttl: TTL_MINUTES,
      });
      const { payreq } = "lightning" in data ? data.lightning : data.lightning_invoice;
      return { id: data.id, bolt11: payreq, msats: sats * 1000 };
    },
    async lookUp({ id }) {
      const { data } = await api(`/v2/charge/${id}`, charge);
      const sats = "price" in data ? data.price : data.amount;
      return { status: STATUSES.get(data.status) ?? "pending", msats: sats * 1000 };
    },
    readCallback(request) {
      const id = callbackField(request, "id");
      const signature = createHmac("sha256", key).update(id).digest("hex");
      authenticate(sameSecret(callbackField(request, "hashed_order"), signature));
      return id;
    },
  };
}
