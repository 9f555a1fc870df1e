import { Buffer } from "node:buffer";
import type { Bitmap } from "inkblock";

/** Whole rows, from `top` up to but not including `bottom`. */
export interface Band {
  top: number;
  bottom: number;
}

/** The runs of rows in which two pictures of one size differ, from the top down. */
export function changedBands(before: Bitmap, after: Bitmap): Band[] {
  const rowOf = ({ bits, stride }: Bitmap, y: number): Uint8Array =>
    bits.subarray(y * stride, (y + 1) * stride);
  const bands: Band[] = [];
  for (let y = 0; y < after.height; y++) {
    if (Buffer.compare(rowOf(before, y), rowOf(after, y)) === 0) continue;
    const last = bands.at(-1);
    if (last?.bottom === y) last.bottom++;
    else bands.push({ top: y, bottom: y + 1 });
  }
  return bands;
}
