import { requestIfThere } from "./server.ts";

/** The row of panels, side by side in one image. */
export interface Picture {
  image: ImageBitmap;
  panels: number;
  etag: string | null;
}

const PANEL = { width: 122, height: 250 };
const WIDEST_IMAGE = 4096;

/** The clock's picture, drawn large enough for this window. It is `last` itself while unchanged. */
export async function readPicture(panels?: number, last?: Picture): Promise<Picture | undefined> {
  const reply = await requestIfThere(pathFor(panels));
  if (!reply) return undefined;
  const [blob, etag] = [await reply.blob(), reply.headers.get("etag")];
  if (etag && etag === last?.etag) return last;
  const image = await createImageBitmap(blob);
  const aspect = image.width / image.height;
  return { image, etag, panels: Math.round(aspect * PANEL.height / PANEL.width) };
}

/** Whole multiples keep the panels' edges on pixels, and let viewers share the server's work. */
function pathFor(panels?: number): string {
  if (!panels) return "display.png";
  const width = panels * PANEL.width;
  const wanted = Math.ceil(innerWidth * devicePixelRatio / width);
  const scale = Math.min(wanted, Math.floor(WIDEST_IMAGE / width));
  return scale > 1 ? `display/${width * scale}x${PANEL.height * scale}-1bit.png` : "display.png";
}
