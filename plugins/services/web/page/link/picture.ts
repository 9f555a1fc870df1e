import { binaryOf } from "../words.ts";
import { requestIfThere } from "./server.ts";

/** The row of panels, side by side in one image. */
export interface Picture {
  /** A `data:` address, since an `img` cannot send the password. */
  url: string;
  panels: number;
}

const PANEL = { width: 122, height: 250 };
const WIDEST_IMAGE = 4096;

/** Where a PNG states its size. */
const [WIDTH_AT, HEIGHT_AT] = [16, 20];

/** The clock's picture, drawn large enough for this window. */
export async function readPicture(panels?: number): Promise<Picture | undefined> {
  const png = await (await requestIfThere(pathFor(panels)))?.arrayBuffer();
  if (!png) return undefined;
  const header = new DataView(png);
  const aspect = header.getUint32(WIDTH_AT) / header.getUint32(HEIGHT_AT);
  return {
    url: `data:image/png;base64,${btoa(binaryOf(new Uint8Array(png)))}`,
    panels: Math.round(aspect * PANEL.height / PANEL.width),
  };
}

/** Whole multiples keep the panels' edges on pixels, and let viewers share the server's work. */
function pathFor(panels?: number): string {
  if (!panels) return "display.png";
  const width = panels * PANEL.width;
  // More pixels than the screen has, so that scaling down smooths the 1-bit edges.
  const wanted = Math.ceil(1.5 * innerWidth * devicePixelRatio / width);
  const scale = Math.min(wanted, Math.floor(WIDEST_IMAGE / width));
  return scale > 1 ? `display/${width * scale}x${PANEL.height * scale}-1bit.png` : "display.png";
}
