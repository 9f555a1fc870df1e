import type { NostrEvent } from "@nostr/tools";
import { feeFigure, heightFigure, priceFigure } from "../_shared/figures.ts";
import { tagOf } from "../_shared/nostr.ts";

/** One figure in an event. */
export interface Claim {
  name: "blockHeight" | "feeRate" | "prices";
  part?: string;
  value: number;
}

/** The feed has had three forms: a slot for each figure, and before that one event, and plain notes. */
export const KINDS = { slot: 30078, single: 12203, note: 1 };

export function claimsOf(event: Pick<NostrEvent, "kind" | "tags" | "content">): Claim[] {
  const { kind, content } = event;
  if (kind === KINDS.slot) {
    const slot = tagOf(event, "d") ?? "";
    if (slot === "blockheight") return height(content);
    if (slot === "medianFee") return fee(content);
    return /^price:[A-Z]{3}$/.test(slot) ? price(content, slot.slice(-3)) : [];
  }
  const type = tagOf(event, "type");
  if (type === "blockHeight") return height(content);
  if (type !== "priceUsd") return [];
  return [price(content, "USD"), height(tagOf(event, "block")), fee(tagOf(event, "medianFee"))]
    .flat();
}

const height = (text: unknown): Claim[] => claim("blockHeight", heightFigure(text));
const fee = (text: unknown): Claim[] => claim("feeRate", feeFigure(text));
const price = (text: unknown, code: string): Claim[] => claim("prices", priceFigure(text), code);

function claim(name: Claim["name"], value: number | undefined, part?: string): Claim[] {
  return value === undefined ? [] : [{ name, part, value }];
}
