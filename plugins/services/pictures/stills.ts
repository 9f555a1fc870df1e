import { createHash } from "node:crypto";
import { setImmediate } from "node:timers/promises";
import { Queue, Refusal, type RouteRequest, type ServiceContext } from "inkblock";
import type { Rendition } from "./rendition.ts";

/** Making a larger picture takes tens of megabytes, so those are made one at a time. */
const LARGE_PIXELS = 1024 * 1024;
const MAX_WAITING = 32;

/** Single PNGs, which a poller need not fetch again while they stay the same. */
export class Stills {
  readonly #tags = new WeakMap<Uint8Array, string>();
  readonly #large = new Queue();
  #waiting = 0;

  constructor(private readonly context: Pick<ServiceContext, "director">) {}

  async reply(rendition: Rendition, { request }: RouteRequest): Promise<Response> {
    const png = await this.#png(rendition);
    const etag = this.#tags.getOrInsertComputed(
      png,
      () => `"${createHash("sha256").update(png).digest("hex").slice(0, 24)}"`,
    );
    const headers = { etag, "cache-control": "no-cache" };
    if (request.headers.get("if-none-match")?.includes(etag)) {
      return new Response(null, { status: 304, headers });
    }
    return new Response(png, { headers: { ...headers, "content-type": "image/png" } });
  }

  #png({ view, depth }: Rendition): Promise<Uint8Array<ArrayBuffer>> {
    const make = (): Promise<Uint8Array<ArrayBuffer>> =>
      this.context.director.frame.png(view, depth);
    if (!view || view.width * view.height <= LARGE_PIXELS) return make();
    if (this.#waiting >= MAX_WAITING) {
      throw new Refusal(503, `More than ${MAX_WAITING} large pictures are being made`);
    }
    this.#waiting++;
    // Other requests get their turn between two pictures.
    return this.#large.run(() => setImmediate().then(make)).finally(() => this.#waiting--);
  }
}
