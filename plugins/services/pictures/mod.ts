import { createHash } from "node:crypto";
import { defineService, type RouteRequest } from "inkblock";
import { parseImageName, parseImageQuery, type Rendition } from "./rendition.ts";
import { Streams } from "./streams.ts";

export default defineService((context) => {
  const { routes, director } = context;
  const streams = new Streams(context);
  const still = async ({ request }: RouteRequest, { view, depth }: Rendition): Promise<Response> =>
    pngReply(await director.frame.png(view, depth), request);

  routes.add({
    method: "GET",
    path: "/display.png",
    summary: "The row of panels at their own size",
    produces: "image/png",
    handle: (request) => still(request, parseImageQuery(request)),
  });
  routes.add({
    method: "GET",
    path: "/display/:name",
    summary: "The clock at any size, such as 800x480.png or 600x800-1bit-rot90-invert.png",
    produces: "image/png",
    handle: (request) => still(request, parseImageName(request.rest)),
  });
  routes.add({
    method: "GET",
    path: "/display/stream",
    summary: "A PNG for each change",
    params: { size: "WxH, with the same options as an image's name" },
    produces: "multipart/x-mixed-replace",
    handle: (request) => streams.open(parseImageQuery(request), request.signal),
  });
});

const tags = new WeakMap<Uint8Array, string>();

function pngReply(png: Uint8Array<ArrayBuffer>, request: Request): Response {
  const etag = tags.getOrInsertComputed(
    png,
    () => `"${createHash("sha256").update(png).digest("hex").slice(0, 24)}"`,
  );
  const headers = { etag, "cache-control": "no-cache" };
  if (request.headers.get("if-none-match")?.includes(etag)) {
    return new Response(null, { status: 304, headers });
  }
  return new Response(png, { headers: { ...headers, "content-type": "image/png" } });
}
