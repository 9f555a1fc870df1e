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

const STATUSES = new Map<string, Standing["status"]>([
  ["paid", "completed"],
  ["overpaid", "completed"],
  ["expired", "expired"],
]);

const created = z.object({ data: z.object({ id: invoiceId, lightningInvoice: z.string() }) });
const invoice = z.object({ data: z.object({ status: z.string(), satsAmount: amount }) });

/** Nodeless. It signs the whole body of its webhook, whose URL is set in its dashboard. */
export function nodeless({ settings, variables, net, time }: ProcessorSetup): Processor {
  const api = apiAt(net, requiredUrl(settings.nodeless.baseURL, "nodeless.baseURL"), {
    authorization: `Bearer ${required(variables.text("NODELESS_API_KEY"), "NODELESS_API_KEY")}`,
  });
  const storeId = required(settings.nodeless.storeId, "paymentsProcessors.nodeless.storeId");
  const path = `/api/v1/store/${encodeURIComponent(storeId)}/invoice`;
  const secret = required(variables.text("NODELESS_WEBHOOK_SECRET"), "NODELESS_WEBHOOK_SECRET");

  return {
    async create({ pubkey, msats, memo }) {
      const [sats, createdAt] = [Math.ceil(msats / 1000), new Date(time.now())];
      const metadata = { description: memo, requestId: pubkey, unit: "sats", createdAt };
      const { data } = await api(path, created, { amount: sats, currency: "SATS", metadata });
      return { id: data.id, bolt11: data.lightningInvoice, msats: sats * 1000 };
    },
    async lookUp({ id }) {
      const { data } = await api(`${path}/${id}`, invoice);
      return { status: STATUSES.get(data.status) ?? "pending", msats: data.satsAmount * 1000 };
    },
    readCallback(request) {
      const signature = createHmac("sha256", secret).update(request.body).digest("hex");
      authenticate(sameSecret(String(request.headers["nodeless-signature"]), signature));
      return callbackField(request, "uuid");
    },
  };
}
