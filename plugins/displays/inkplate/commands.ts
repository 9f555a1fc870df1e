import { Buffer } from "node:buffer";
import { Bitmap, type Update } from "inkblock";
import { rectanglesBetween } from "../_shared/rectangles.ts";

/** The firmware runs commands in order, so its `OK` to this says that all before it are done. */
const BARRIER = "#?*";

/** While the board refreshes it keeps only 256 bytes, and silently loses the rest. */
const MAX_BATCH_BYTES = 240;

/** The spaces push any half of a command out of the firmware's 1000-byte window. */
export const PROBE = Buffer.from(" ".repeat(1000) + BARRIER);

/**
 * Upright and 1-bit, then asks for the mode. Some boards take `I(1)` for 1-bit and ignore `I(0)`;
 * the others take `I(1)` for 3-bit and `I(0)` for 1-bit. This order suits both.
 */
export const SET_UP = Buffer.from("#G(0)*#I(1)*#I(0)*#J(?)*");

/** What to send for an update. Each batch is answered by one `OK`, which the next must wait for. */
export function* batchesFor(update: Update): Generator<Uint8Array> {
  let batch = "";
  for (const command of commandsFor(update)) {
    if (batch.length + command.length + BARRIER.length > MAX_BATCH_BYTES) {
      yield Buffer.from(batch + BARRIER);
      batch = "";
    }
    batch += command;
  }
  yield Buffer.from(batch + BARRIER);
}

/** A full refresh starts afresh, which also heals whatever noise on the line has drawn. */
function* commandsFor({ bitmap, previous, full }: Update): Generator<string> {
  const shown = full ? undefined : previous;
  if (!shown) yield "#K(1)*";
  for (
    const { x, y, width, height, ink } of rectanglesBetween(shown ?? new Bitmap(bitmap), bitmap)
  ) {
    yield `#8(${x},${y},${width},${height},${Number(ink)})*`;
  }
  yield shown ? `#M(0,${bitmap.width},${bitmap.height})*` : "#L(1)*";
}
