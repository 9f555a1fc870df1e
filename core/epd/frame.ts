import type { Bitmap } from "./bitmap.ts";
import type { Cell } from "./cell.ts";
import { rowSize, type Size, turned, type View } from "./geometry.ts";
import { type Depth, encodePng } from "./png.ts";
import type { Rasteriser } from "./rasteriser.ts";
import type { Style } from "./roles.ts";

/** What a screen made. */
export interface Picture {
  /** One for each panel. */
  cells: Cell[];
  /** For a screen that draws on a canvas: it is shown in place of the cells. */
  drawing?: {
    /** Equal keys give equal bitmaps. */
    key: string;
    /** Gives a bitmap that the caller may change. */
    paint(size: Size, font: string): Promise<Bitmap>;
  };
}

/** All that decides the pixels of a frame. */
export interface FrameContent extends Picture {
  style: Style;
  inverted: boolean;
  /** Some of what it shows is no longer live. */
  stale: boolean;
  /** What it shows is made up. */
  simulated: boolean;
}

/** Views kept per frame. Beyond this many, the oldest goes. */
const MAX_VIEWS = 16;

/** One moment of the clock, which can be had at any size. Each view of it is made once. */
export class Frame {
  /** Equal keys give equal pixels. */
  readonly key: string;
  readonly #views = new Map<string, Promise<unknown>>();

  constructor(readonly content: FrameContent, private readonly rasteriser: Rasteriser) {
    this.key = JSON.stringify(content);
  }

  /** The text of each panel. */
  get data(): string[] {
    return this.content.cells.map(({ text }) => text);
  }

  /** The row of panels at their own size. */
  get size(): Size {
    return rowSize(this.content.cells.length);
  }

  /** The same picture with some things changed, such as the stale mark put on. */
  with(changes: Partial<FrameContent>): Frame {
    return new Frame({ ...this.content, ...changes }, this.rasteriser);
  }

  /** The bitmap is shared: clone it before changing it. */
  bitmap(view: View = this.size): Promise<Bitmap> {
    return this.#once(view, "bitmap", () => this.#rasterise(view));
  }

  png(view: View = this.size, depth: Depth = 8): Promise<Uint8Array<ArrayBuffer>> {
    return this.#once(view, `png${depth}`, async () => encodePng(await this.bitmap(view), depth));
  }

  async #rasterise({ width, height, rotate = 0, invert = false }: View): Promise<Bitmap> {
    const { cells, drawing, style, inverted, stale, simulated } = this.content;
    const size = turned({ width, height }, rotate);
    const bitmap =
      await (drawing?.paint(size, style.font) ?? this.rasteriser.row(cells, style, size));
    const marks = [...stale ? ["STALE"] : [], ...simulated ? ["DEMO"] : []];
    await this.rasteriser.mark(bitmap, marks, { panels: cells.length, atEdge: !!drawing });
    const rotated = bitmap.rotated(rotate);
    return inverted === invert ? rotated : rotated.inverted();
  }

  #once<T>(
    { width, height, rotate = 0, invert = false }: View,
    form: string,
    make: () => Promise<T>,
  ): Promise<T> {
    const key = `${form} ${width} ${height} ${rotate} ${invert}`;
    const result = this.#views.get(key) as Promise<T> | undefined ?? make();
    this.#views.set(key, result);
    if (this.#views.size > MAX_VIEWS) this.#views.delete(this.#views.keys().next().value!);
    return result;
  }
}
