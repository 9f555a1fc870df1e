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
  const keys = path.replace(/^\$/, "").split(/[.[\]]/).filter(Boolean);
  const found = keys.reduce(entryOf, reply);
  const isNumeral = typeof found === "string" && /^[\d.eE+\s-]{1,64}$/.test(found) && found.trim();
  const number = isNumeral ? Number(found) : found;
  if (typeof number === "number" && Number.isFinite(number)) return number;
  const what = path ? `"${path}" in the reply` : "The reply";
  throw new Error(`${what} is not a number; check jsonPath`);
}

/** In a list, a negative index counts from the end. */
function entryOf(parent: unknown, key: string): unknown {
  const entries = Object(parent);
  const name = Array.isArray(parent) && /^-\d+$/.test(key) ? parent.length + Number(key) : key;
  if (typeof parent === "object" && Object.hasOwn(entries, name)) return entries[name];
  const known = Object.keys(entries).slice(0, 100).map((it) => it.slice(0, 64));
  throw new Error(`The reply has no "${key}".${suggest(key, known)}`);
}
