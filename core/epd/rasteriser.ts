import { Bitmap } from "./bitmap.ts";
import type { Cell } from "./cell.ts";
import { cellRects, type Size } from "./geometry.ts";
import { paint, type Piece } from "./painter.ts";
import { MARK, type Style } from "./roles.ts";

/** Room for every digit and label of a few large displays. */
const CACHE_BYTES = 4 * 1024 * 1024;

/** Sets of ten digits: one for each size at which the clock is shown. */
const MAX_DRAWN_AHEAD = 4;

/** Makes bitmaps of rows of cells. Each cell is drawn once and kept, so a frame is a few copies. */
export class Rasteriser {
  /** In order of last use. */
  readonly #cache = new Map<string, Bitmap>();
  #cachedBytes = 0;

  constructor(private readonly maxBytes = CACHE_BYTES) {}

  async row(cells: Cell[], style: Style, size: Size): Promise<Bitmap> {
    const bitmap = new Bitmap(size);
    for (const [index, { x, y, width, height }] of cellRects(size, cells.length).entries()) {
      const cell = cells[index];
      if (!(cell.shows ?? cell.text) && !cell.path && !cell.image) continue;
      bitmap.stamp(await this.#piece({ cell, style, width, height }), x, y);
    }
    return bitmap;
  }

  /** Draws words such as STALE on a picture, at the foot of its last cells. */
  async mark(bitmap: Bitmap, words: string[], { panels, atEdge }: MarkPlace): Promise<void> {
    const rects = cellRects(bitmap, panels);
    for (const [index, mark] of words.entries()) {
      const { x, y: top, width, height: cellHeight } = rects[panels - 1 - index];
      const height = Math.ceil(width * MARK.height / MARK.width);
      const y = Math.max(0, (atEdge ? bitmap.height : top + cellHeight) - height - (height >> 3));
      bitmap.fill({ x, y, width, height }, false);
      bitmap.stamp(await this.#piece({ mark, width, height }), x, y);
    }
  }

  /**
   * Draws all ten digits in the ways in which digits were last drawn, so that no number needs Skia.
   */
  async drawAhead(): Promise<void> {
    const zeros = [...this.#cache.keys()].filter((key) => /"role":"digit","text":"\d"/.test(key))
      .map((key) => key.replace(/"text":"\d"/, '"text":"0"'));
    for (const zero of [...new Set(zeros.reverse())].slice(0, MAX_DRAWN_AHEAD)) {
      const piece = JSON.parse(zero);
      for (const text of "0123456789") {
        await this.#piece({ ...piece, cell: { ...piece.cell, text } });
      }
    }
  }

  async #piece(piece: Piece): Promise<Bitmap> {
    const key = JSON.stringify(piece);
    const bitmap = this.#cache.get(key) ?? await paint(piece);
    if (!this.#cache.delete(key)) this.#cachedBytes += key.length + bitmap.bits.length;
    this.#cache.set(key, bitmap);
    for (const [oldest, { bits }] of this.#cache) {
      if (this.#cachedBytes <= this.maxBytes) break;
      this.#cache.delete(oldest);
      this.#cachedBytes -= oldest.length + bits.length;
    }
    return bitmap;
  }
}

interface MarkPlace {
  panels: number;
  /** At the foot of the whole picture, for one that is not a row of cells. */
  atEdge: boolean;
}
