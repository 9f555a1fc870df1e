import { type Conversation, defineSource, type FactAccess, type OpenSocket } from "inkblock";
import { requiredEndpoint } from "../_shared/endpoint.ts";
import {
  dig,
  feeFigure,
  figure,
  heightFigure,
  jsonFrame,
  listOf,
  priceFigure,
} from "../_shared/figures.ts";
import { Standing } from "../_shared/standing.ts";

interface Settings {
  mempoolInstance: string;
  mempoolSecure: boolean;
}

/** mempool.space renews its prices every five minutes. */
const PRICE_LIFETIME_MS = 15 * 60_000;

export default defineSource<Settings>(({ settings, facts, net }) => {
  const instance = requiredEndpoint("mempoolInstance", settings.mempoolInstance)
    .replace(/\/api(\/v1\/ws)?$/, "");
  net.keepSocket({
    url: `${settings.mempoolSecure ? "wss" : "ws"}://${instance}/api/v1/ws`,
    maxBytes: 1024 * 1024,
    silenceMs: 40_000,
    onOpen: (socket) => converse(socket, facts),
  });
});

function converse(socket: OpenSocket, facts: FactAccess): Conversation {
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

/** These come unasked and seldom. They are dated by the instance, and stand in when nothing better is live. */
function publishPrices(conversions: unknown, facts: FactAccess): void {
  const seconds = figure(dig(conversions, "time"));
  for (const part of facts.get<string[]>("currencies")?.value ?? []) {
    const price = priceFigure(dig(conversions, part));
    if (price && seconds) {
      facts.publish("prices", price, { part, at: seconds * 1000, lifetimeMs: PRICE_LIFETIME_MS });
    }
  }
}
