import { z } from "zod";
import {
  apiAt,
  type Processor,
  type ProcessorSetup,
  readReply,
  requiredUrl,
} from "../processor.ts";

const webUrl = z.url({ protocol: /^https?$/ });
const refusal = z.object({ status: z.literal("ERROR"), reason: z.string() });
const offer = z.object({
  callback: webUrl,
  minSendable: z.number(),
  maxSendable: z.number(),
  commentAllowed: z.number().nullish(),
});
const created = z.object({ pr: z.string(), verify: webUrl.nullish() });
const verified = z.object({ settled: z.boolean() });

/** Any LNURL-pay provider (LUD-06) that can tell whether an invoice was paid (LUD-21). */
export function lnurl({ settings, net }: ProcessorSetup): Processor {
  const invoiceUrl = requiredUrl(settings.lnurl.invoiceURL, "lnurl.invoiceURL");
  const get = async <T>(url: string, shape: z.ZodType<T>): Promise<T> => {
    const reply = await apiAt(net, url)("", z.unknown());
    const { data: refused } = refusal.safeParse(reply);
    if (refused) throw new Error(refused.reason);
    return readReply(shape, reply);
  };

  return {
    async create({ msats, memo }) {
      const { callback, minSendable, maxSendable, commentAllowed } = await get(invoiceUrl, offer);
      if (msats < minSendable || msats > maxSendable) {
        throw new Error(`the provider takes ${minSendable} to ${maxSendable} msats, not ${msats}`);
      }
      const url = new URL(callback);
      url.searchParams.set("amount", String(msats));
      if (commentAllowed) url.searchParams.set("comment", memo.slice(0, commentAllowed));
      const { pr, verify } = await get(url.href, created);
      // Someone would pay, and never be admitted.
      if (!verify) throw new Error("the provider cannot confirm payments, since it lacks LUD-21");
      return { id: crypto.randomUUID(), bolt11: pr, msats, verifyUrl: verify };
    },
    async lookUp({ verify_url, amount }) {
      const isPaid = verify_url !== null && (await get(verify_url, verified)).settled;
      return { status: isPaid ? "completed" : "pending", msats: amount };
    },
  };
}
