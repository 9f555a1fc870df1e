import { Buffer } from "node:buffer";
import { type Bitmap, type Frame, onAbort, Refusal, type ServiceContext } from "inkblock";
import type { Rendition } from "./rendition.ts";

const MAX_VIEWERS = 2000;

/** Each different size costs an encoding for every frame, where another viewer of one costs nothing. */
const MAX_RENDITIONS = 8;

const BOUNDARY = "--frame\r\n";

/** Streams of PNGs. Each viewer takes the newest frame when it is ready for one, so none can delay another. */
export class Streams {
  readonly #viewers = new Set<{ rendition: string; wake(): void }>();
  readonly #parts = new WeakMap<Uint8Array, Uint8Array>();

  constructor(private readonly context: Pick<ServiceContext, "director">) {
    context.director.onPaint(() => this.#viewers.forEach((viewer) => viewer.wake()));
  }

  open(rendition: Rendition, signal: AbortSignal): Response {
    const viewer = { rendition: JSON.stringify(rendition), wake(): void {} };
    const renditions = new Set([viewer, ...this.#viewers].map((it) => it.rendition));
    if (this.#viewers.size >= MAX_VIEWERS) {
      throw new Refusal(503, `More than ${MAX_VIEWERS} viewers`);
    }
    if (renditions.size > MAX_RENDITIONS) {
      throw new Refusal(503, `More than ${MAX_RENDITIONS} stream sizes at once`);
    }
    this.#viewers.add(viewer);
    const leave = (): void => {
      this.#viewers.delete(viewer);
      viewer.wake();
    };
    onAbort(signal, leave);

    const { director } = this.context;
    let seen: Frame | undefined, sent: Bitmap | undefined;
    const body = new ReadableStream<Uint8Array>({
      start: (stream) => stream.enqueue(Buffer.from(BOUNDARY)),
      cancel: leave,
      pull: async (stream) => {
        while (this.#viewers.has(viewer)) {
          if (seen === director.frame) await new Promise<void>((resolve) => viewer.wake = resolve);
          seen = director.frame;
          const bitmap = await seen.bitmap(rendition.view);
          if (bitmap.equals(sent)) continue;
          sent = bitmap;
          return stream.enqueue(this.#partOf(await seen.png(rendition.view, rendition.depth)));
        }
        stream.close();
      },
    }, { highWaterMark: 0 });
    const headers = {
      "content-type": "multipart/x-mixed-replace; boundary=frame",
      "cache-control": "no-store",
    };
    return new Response(body, { headers });
  }

  /** It ends with the next boundary, because a browser shows a part only once it has seen that. */
  #partOf(png: Uint8Array): Uint8Array {
    return this.#parts.getOrInsertComputed(png, () => {
      const head = `Content-Type: image/png\r\nContent-Length: ${png.length}\r\n\r\n`;
      return Buffer.concat([Buffer.from(head), png, Buffer.from(`\r\n${BOUNDARY}`)]);
    });
  }
}
