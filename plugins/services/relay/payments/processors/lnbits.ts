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
} from "../processor.ts";

const CALLBACK_LIFETIME_MS = 24 * 3_600_000;

const created = z.object({ payment_hash: invoiceId });
const payment = z.object({ paid: z.boolean(), details: z.object({ bolt11: z.string(), amount }) });

/** LNbits. Its webhook is not signed, so the URL carries a token, made as nostream makes it. */
export function lnbits({ settings, variables, secret, net, time }: ProcessorSetup): Processor {
  const api = apiAt(net, requiredUrl(settings.lnbits.baseURL, "lnbits.baseURL"), {
    "x-api-key": required(variables.text("LNBITS_API_KEY"), "LNBITS_API_KEY"),
  });
  const callbackUrl = requiredUrl(settings.lnbits.callbackBaseURL, "lnbits.callbackBaseURL");
  const key = createHmac("sha256", required(secret, "SECRET"))
    .update("lnbits-callback-hmac-key").digest();
  const tokenUntil = (expiry: number): string =>
    `${expiry}:${createHmac("sha256", key).update(String(expiry)).digest("hex")}`;

  return {
    async create({ pubkey, msats, memo }) {
      const sats = Math.ceil(msats / 1000);
      const webhook = new URL(callbackUrl);
      webhook.searchParams.set("hmac", tokenUntil(time.now() + CALLBACK_LIFETIME_MS));
      const order = { out: false, amount: sats, memo, extra: { internalId: pubkey }, webhook };
      const { payment_hash: id } = await api("/api/v1/payments", created, order);
      const { details } = await api(`/api/v1/payments/${id}`, payment);
      return { id, bolt11: details.bolt11, msats: sats * 1000 };
    },
    async lookUp({ id }) {
      const { paid, details } = await api(`/api/v1/payments/${id}`, payment);
      return { status: paid ? "completed" : "pending", msats: details.amount };
    },
    readCallback(request) {
      const token = request.url.searchParams.get("hmac") ?? "";
      const expiry = parseInt(token);
      authenticate(expiry > time.now() && sameSecret(token, tokenUntil(expiry)));
      return callbackField(request, "payment_hash");
    },
  };
}
