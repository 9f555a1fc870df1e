import type { Bitmap } from "./bitmap.ts";
import type { Cell } from "./cell.ts";
import { PANEL, type Size } from "./geometry.ts";
import { Pen } from "./pen.ts";
import { drawCell, drawMark, type Style } from "./roles.ts";
import { loadSkia } from "./skia.ts";

/** Something to rasterise: a cell or a mark, at a size in pixels. */
export type Piece = Size & ({ cell: Cell; style: Style } | { mark: string });

/** Rasterises one piece from its outlines, at the size at which it will be shown. */
export async function paint(piece: Piece): Promise<Bitmap> {
  const area = { width: piece.width, height: piece.height, scale: piece.width / PANEL.width };
  return Pen.draw(await loadSkia(), area, (pen) => {
    if ("mark" in piece) drawMark(pen, piece.mark);
    else drawCell(pen, piece.cell, piece.style);
  });
}
