import { defineSource, suggest } from "inkblock";

interface Settings {
  jsonUrl: string;
  jsonPath: string;
  jsonHeader: string;
  jsonPollSec: number;
}

export default defineSource<Settings>(({ settings, net, facts, state }) => {
  const { jsonUrl: url, jsonPath: path, jsonHeader: header } = settings;
  const [name, value] = header.split(/: *(.*)/);
  const everyMs = settings.jsonPollSec * 1000;
  // A number from another place must not stay up under the new label.
  if (state.get("origin") !== `${url} ${path}`) facts.forget("jsonNumber");
  state.set("origin", `${url} ${path}`, { lazy: true });

  net.poll({
    everyMs,
    async run(): Promise<void> {
      const reply = await net.json(url, {
        headers: header ? { [name]: value } : {},
        maxBytes: 1024 * 1024,
      });
      facts.publish("jsonNumber", numberAt(reply, path), { lifetimeMs: 3 * everyMs + 10_000 });
    },
  });
});

/** The number at a path such as `data.0.price` or `$.data[0].price`. It may be given as text. */
export function numberAt(reply: unknown, path: string): number {
  let here = reply;
  for (const key of path.replace(/^\$/, "").split(/[.[\]]/).filter(Boolean)) {
    const parent = Object(here);
    const name = Array.isArray(here) && /^-\d+$/.test(key)
      ? String(here.length + Number(key))
      : key;
    if (typeof here !== "object" || !Object.hasOwn(parent, name)) {
      throw new Error(
        `The reply has no "${key}".${
          suggest(
            key,
            Object.keys(parent).slice(0, 100).map((it) => it.slice(0, 64)),
          )
        }`,
      );
    }
    here = parent[name];
  }
  const number = typeof here === "string" && /^[\d.eE+\s-]{1,64}$/.test(here) && here.trim()
    ? Number(here)
    : here;
  if (typeof number === "number" && Number.isFinite(number)) return number;
  throw new Error(
    `${path ? `"${path}" in the reply` : "The reply"} is not a number; check jsonPath`,
  );
}
