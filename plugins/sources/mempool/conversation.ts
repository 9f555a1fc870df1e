import type { Conversation, FactAccess, OpenSocket } from "inkblock";
import { dig, feeFigure, heightFigure, jsonFrame, listOf } from "../_shared/figures.ts";
import { Standing } from "../_shared/standing.ts";
import { publishPrices } from "./prices.ts";

export function converse(socket: OpenSocket, facts: FactAccess): Conversation {
  const standing = new Standing(facts);
  let hasData = false;
  socket.send(JSON.stringify({ action: "want", data: ["blocks", "mempool-blocks"] }));
  return {
    probe: () => socket.send(JSON.stringify({ action: "ping" })),
    onMessage(message): boolean {
      const frame = jsonFrame(message);
      const taken: boolean[] = [];
      if ("blocks" in frame || "block" in frame) {
        const heights = [...listOf(frame.blocks), frame.block].map((block) =>
          heightFigure(dig(block, "height"))
        );
        const highest = heights.reduce<number>((a, b) => Math.max(a, b ?? 0), 0);
        taken.push(standing.set("blockHeight", highest || undefined));
      }
      // The fee is that of the projected next block, not the median of the block just mined.
      if ("mempool-blocks" in frame) {
        taken.push(
          standing.set("feeRate", feeFigure(dig(frame, "mempool-blocks", 0, "medianFee"))),
        );
      }
      if ("conversions" in frame) publishPrices(frame.conversions, facts);
      hasData ||= taken.includes(true);
      if (frame.pong === true) standing.confirm();
      return taken.includes(true) || (hasData && frame.pong === true);
    },
  };
}
