import { defineSource } from "inkblock";
import { dig, heightFigure } from "../_shared/figures.ts";
import { estimatedFee, syncedHeight } from "./results.ts";
import { callerOf, Declined, type Settings } from "./rpc.ts";

const WAIT_MS = 25_000;

/** How often a node is asked that will not wait for a block. */
const POLL_MS = 10_000;

export default defineSource<Settings>((context) => {
  const { net, facts, time, log, signal } = context;
  const call = callerOf(context);
  const declined = new Set<string>();
  /** The height is good without these methods, so being denied one is worth only a line in the log. */
  const callIfAllowed = (method: string, ...params: unknown[]): Promise<unknown> =>
    call(method, ...params).catch((error) => {
      if (!(error instanceof Declined)) throw error;
      if (!declined.has(method)) log.warn(`Doing without ${method}. ${error.message}`);
      declined.add(method);
    });

  const waitForBlockAfter = async (height: number): Promise<void> => {
    const began = time.monotonic();
    const tip = heightFigure(dig(await callIfAllowed("waitfornewblock", WAIT_MS), "height"));
    const rest = began + POLL_MS - time.monotonic();
    if ((tip ?? height) <= height && rest > 0) await time.sleep(rest, signal);
  };

  /** Known only while all is well, so that a node that comes back is read at once. */
  let lastHeight: number | undefined;
  net.poll({
    // Short, since a block that comes between two waits is noticed only after the second.
    everyMs: 500,
    async run(): Promise<void> {
      const known = lastHeight;
      lastHeight = undefined;
      if (known) await waitForBlockAfter(known);
      const height = syncedHeight(await call("getblockchaininfo"));
      facts.publish("blockHeight", height);
      const fee = estimatedFee(await callIfAllowed("estimatesmartfee", 2, "economical"));
      if (fee !== undefined) facts.publish("feeRate", fee);
      lastHeight = height;
    },
  });
});
