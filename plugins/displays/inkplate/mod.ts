import { defineDisplay, parseSize } from "inkblock";
import { Dialogue } from "../_shared/dialogue.ts";
import { RATED_REFRESHES } from "../_shared/glass.ts";
import { serialPorts } from "../_shared/usb.ts";
import { batchesFor, PROBE, SET_UP } from "./commands.ts";

const SIZES = {
  "4tempera": "600x600",
  "5": "960x540",
  "5v2": "1280x720",
  "6": "800x600",
  "6flick": "1024x758",
  "6plus": "1024x758",
  "10": "1200x825",
};

const CH340 = "1a86:7523";
const REPLY_TIMEOUT_MS = 10_000;

export default defineDisplay<{ model: keyof typeof SIZES }>({
  async open(context) {
    const { target, options, size = parseSize(SIZES[options.model]), lost } = context;
    const board = await Dialogue.open(context);
    if (!await board.hail(PROBE)) {
      throw new Error(
        `No Inkplate answers on ${target}. Switch it on, and flash its Peripheral_Mode example`,
      );
    }
    if (!(await board.ask(SET_UP, /#J\(\d\)\*/, REPLY_TIMEOUT_MS)).endsWith("#J(0)*")) {
      throw new Error("The board did not switch to 1-bit mode, which colour Inkplates lack");
    }
    // Only a board that starts up speaks unasked, and it has forgotten what we drew.
    board.onUnasked = () => lost(new Error("The board restarted"));
    return {
      size,
      glass: { minIntervalMs: 5000, ratedRefreshes: RATED_REFRESHES },
      // A busy picture takes long, and each batch has a deadline of its own.
      timeoutMs: Infinity,
      async show(update): Promise<void> {
        for (const batch of batchesFor(update)) await board.command(batch, REPLY_TIMEOUT_MS);
      },
    };
  },

  list: async (root) =>
    (await serialPorts(root)).filter(({ id = CH340 }) => id === CH340).map(({ path, label }) => ({
      target: path,
      description: `${label}, if it is an Inkplate 6. For another, add its model, as in ,model=10`,
    })),
});
