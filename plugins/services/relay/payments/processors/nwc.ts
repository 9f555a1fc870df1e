import { z } from "zod";
import {
  amount,
  invoiceId,
  type Processor,
  type ProcessorSetup,
  readReply,
  required,
} from "../processor.ts";
import { Wallet } from "../wallet.ts";

const created = z.object({ invoice: z.string(), payment_hash: invoiceId });
const transaction = z.object({
  state: z.string().nullish(),
  settled_at: z.number().nullish(),
  amount: amount.nullish(),
});

/** The operator's own wallet, over Nostr Wallet Connect. */
export function nwc({ settings, variables, net, time }: ProcessorSetup): Processor {
  const { invoiceExpirySeconds: expiry, replyTimeoutMs } = settings.nwc;
  const url = required(variables.text("NWC_URL"), "NWC_URL");
  const wallet = new Wallet(url, { net, time, replyTimeoutMs });

  return {
    async create({ msats, memo }) {
      const result = await wallet.ask("make_invoice", { amount: msats, description: memo, expiry });
      const { invoice, payment_hash } = readReply(created, result);
      return { id: payment_hash, bolt11: invoice, msats };
    },
    async lookUp(invoice) {
      const result = await wallet.ask("lookup_invoice", { payment_hash: invoice.id });
      const { state, settled_at, amount } = readReply(transaction, result);
      const msats = amount ?? invoice.amount;
      // NIP-47 lets a wallet leave the state out.
      if (state ? state === "settled" : settled_at) return { status: "completed", msats };
      return { status: state === "expired" || state === "failed" ? "expired" : "pending", msats };
    },
  };
}
