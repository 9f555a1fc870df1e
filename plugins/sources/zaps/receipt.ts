import type { NostrEvent } from "@nostr/tools";
import { jsonFrame } from "../_shared/figures.ts";
import { tagOf } from "../_shared/nostr.ts";
import { signedEvent } from "../_shared/signed_event.ts";
import { invoiceMsat } from "./invoice.ts";

/** The detail of the event `zapReceived`. */
export interface Zap {
  sats: number;
  message: string;
}

export const RECEIPT_KIND = 9735;
const REQUEST_KIND = 9734;
const LONGEST_MESSAGE = 256;

/** The zap in a receipt that the recipient's provider has signed, or what is wrong with it. */
export function readReceipt(
  receipt: Pick<NostrEvent, "tags">,
  recipient: string,
): Zap | { fault: string } {
  const msat = invoiceMsat(tagOf(receipt, "bolt11") ?? "");
  if (msat === undefined || msat < 1000n) return { fault: "its invoice is not for a sat or more" };

  const request = signedEvent(
    jsonFrame(tagOf(receipt, "description")),
    ({ kind }) => kind === REQUEST_KIND,
  );
  if (!request) return { fault: "it holds no signed zap request" };
  const recipients = request.tags.filter(([name]) => name === "p").map(([, key]) => key);
  if (recipients.join() !== recipient) return { fault: "its request is for someone else" };
  if ((tagOf(request, "amount") ?? String(msat)) !== String(msat)) {
    return { fault: "its invoice is not for the amount requested" };
  }
  return { sats: Number(msat / 1000n), message: request.content.slice(0, LONGEST_MESSAGE) };
}
