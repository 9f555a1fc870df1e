import { defineService } from "inkblock";

export default defineService(({ routes }) => {
  routes.add({
    method: "GET",
    path: "/",
    summary: "The web page",
    produces: "text/html",
    public: true,
    handle: async () =>
      new Response(await Deno.readFile(new URL("./index.html", import.meta.url)), {
        headers: { "content-type": "text/html; charset=utf-8", "cache-control": "no-cache" },
      }),
  });
});
