import { Buffer } from "node:buffer";
import { Bitmap, type Update } from "inkblock";
import { type Fill, rectanglesBetween } from "../_shared/rectangles.ts";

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
export function batchesFor({ bitmap, previous, full }: Update): Uint8Array[] {
  // A full refresh starts afresh, which also heals whatever noise on the line has drawn.
  const commands = full || !previous
    ? ["#K(1)*", ...rectanglesBetween(new Bitmap(bitmap), bitmap).map(fill), "#L(1)*"]
    : [...rectanglesBetween(previous, bitmap).map(fill), `#M(0,${bitmap.width},${bitmap.height})*`];
  const batches = [""];
  for (const command of commands) {
    if (batches.at(-1)!.length + command.length + BARRIER.length > MAX_BATCH_BYTES) {
      batches.push("");
    }
    batches[batches.length - 1] += command;
  }
  return batches.map((batch) => Buffer.from(batch + BARRIER));
}

function fill({ x, y, width, height, ink }: Fill): string {
  return `#8(${x},${y},${width},${height},${Number(ink)})*`;
}
