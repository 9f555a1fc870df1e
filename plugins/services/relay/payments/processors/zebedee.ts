import { z } from "zod";
import { listsAddress } from "../../limits/address.ts";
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

const created = z.object({
  data: z.object({ id: invoiceId, invoice: z.object({ request: z.string() }) }),
});
const charge = z.object({ data: z.object({ status: z.string(), amount }) });

/** ZBD. Its callback is known only by the address that it comes from. */
export function zebedee({ settings, variables, net }: ProcessorSetup): Processor {
  const { baseURL, callbackBaseURL, ipWhitelist } = settings.zebedee;
  const api = apiAt(net, requiredUrl(baseURL, "zebedee.baseURL"), {
    apikey: required(variables.text("ZEBEDEE_API_KEY"), "ZEBEDEE_API_KEY"),
  });
  const callbackUrl = requiredUrl(callbackBaseURL, "zebedee.callbackBaseURL");

  return {
    async create({ pubkey, msats, memo }) {
      const order = { amount: String(msats), description: memo, internalId: pubkey, callbackUrl };
      const { data } = await api("/v0/charges", created, order);
      return { id: data.id, bolt11: data.invoice.request, msats };
    },
    async lookUp({ id }) {
      const { data: { status, amount: msats } } = await api(`/v0/charges/${id}`, charge);
      return { status: status === "completed" || status === "expired" ? status : "pending", msats };
    },
    readCallback(request) {
      authenticate(listsAddress(ipWhitelist, request.client.address));
      return callbackField(request, "id");
    },
  };
}
