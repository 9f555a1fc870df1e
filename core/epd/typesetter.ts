import type { CanvasKit, Font } from "canvaskit-wasm";
import { fontFiles } from "./fonts.ts";

export interface Glyph {
  character: string;
  file: string;
  font: Font;
  id: number;
  x: number;
}

/** A line of glyphs and the box of its ink, from an origin on the baseline. Up is negative. */
export interface Line {
  glyphs: Glyph[];
  left: number;
  width: number;
  top: number;
  bottom: number;
  /** The size at which it was set: the span from the font's ascender to its descender. */
  size: number;
  /** How much of that lies above the baseline. */
  ascent: number;
  /** Where a next character would start. */
  advance: number;
}

/** Skia's glyph boxes are whole pixels, and coarser still above 256, so measure just below that. */
export const EM = 250;

/** No panel can show more characters legibly, and each costs time. */
const MAX_GLYPHS = 64;

/** Sets lines of text without kerning or hinting, so that a glyph looks the same in every cell. */
export class Typesetter {
  readonly #fonts = new Map<string, Font>();
  readonly #files = new Map<string, string[]>();

  constructor(private readonly skia: CanvasKit) {}

  set(text: string, fontName: string, maxGlyphs = MAX_GLYPHS): Line {
    const files = this.#files.getOrInsertComputed(fontName, () => fontFiles(fontName).map(String));
    const glyphs: Glyph[] = [];
    let [x, left, right, top, bottom] = [0, Infinity, -Infinity, Infinity, -Infinity];
    for (const character of [...text.toWellFormed()].slice(0, maxGlyphs)) {
      const { file, font, id } = this.#find(character, files);
      const box = font.getGlyphBounds([id]);
      if (box[2] > box[0]) {
        [left, right] = [Math.min(left, x + box[0]), Math.max(right, x + box[2])];
        [top, bottom] = [Math.min(top, box[1]), Math.max(bottom, box[3])];
        glyphs.push({ character, file, font, id, x });
      }
      x += font.getGlyphWidths([id])[0];
    }
    const { ascent, descent } = this.#font(files[0]).getMetrics();
    const ink = glyphs.length > 0 ? { left, width: right - left, top, bottom } : NO_INK;
    return { glyphs, ...ink, size: descent - ascent, ascent: -ascent, advance: x };
  }

  /** A character that no font has is drawn as the first font's missing-glyph box. */
  #find(character: string, files: string[]): Pick<Glyph, "file" | "font" | "id"> {
    for (const file of files) {
      const font = this.#font(file);
      const [id] = font.getGlyphIDs(character);
      if (id) return { file, font, id };
    }
    return { file: files[0], font: this.#font(files[0]), id: 0 };
  }

  #font(file: string): Font {
    return this.#fonts.getOrInsertComputed(file, () => {
      const data = Deno.readFileSync(new URL(file)).buffer;
      const font = new this.skia.Font(this.skia.Typeface.MakeTypefaceFromData(data), EM);
      font.setHinting(this.skia.FontHinting.None);
      font.setLinearMetrics(true);
      font.setSubpixel(true);
      return font;
    });
  }
}

const NO_INK = { left: 0, width: 0, top: 0, bottom: 0 };
