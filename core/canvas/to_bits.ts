import { Bitmap } from "../epd/bitmap.ts";
import type { Canvas2D } from "./canvas.ts";

/** Read in bands, so that a large picture is never in memory twice. */
const BAND_ROWS = 64;

/** Makes each pixel black or white. With `dither`, greys become patterns (Floyd-Steinberg). */
export function toBits(context: Canvas2D, { dither }: { dither: boolean }): Bitmap {
  const { width, height } = context.canvas;
  const bitmap = new Bitmap({ width, height });
  // What each pixel of this row and the next is owed, with a spare place at either end.
  let [owed, owedBelow] = [new Float32Array(width + 2), new Float32Array(width + 2)];
  for (let top = 0; top < height; top += BAND_ROWS) {
    const rows = Math.min(BAND_ROWS, height - top);
    const { data } = context.getImageData(0, top, width, rows);
    for (let y = top, i = 0; y < top + rows; y++) {
      for (let x = 0; x < width; x++, i += 4) {
        const darkness = 255 - (54 * data[i] + 183 * data[i + 1] + 19 * data[i + 2]) / 256;
        const own = darkness * data[i + 3] / 255;
        // Pure paper and pure ink take no part, which keeps text and lines clean beside a grey.
        const isGrey = dither && own > 0 && own < 255;
        const wanted = isGrey ? own + owed[x + 1] : own;
        if (wanted >= 128) bitmap.setInk(x, y, true);
        if (!isGrey) continue;
        const sixteenth = (wanted >= 128 ? wanted - 255 : wanted) / 16;
        owed[x + 2] += 7 * sixteenth;
        owedBelow[x] += 3 * sixteenth;
        owedBelow[x + 1] += 5 * sixteenth;
        owedBelow[x + 2] += sixteenth;
      }
      [owed, owedBelow] = [owedBelow, owed.fill(0)];
    }
  }
  return bitmap;
}
