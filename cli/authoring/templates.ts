/** The files of a new plugin, by name. */
export type Files = Record<"plugin.yaml" | "mod.ts" | "mod_test.ts", string>;

/** `moon-phase` as `moonPhase`, with a tail, for names that no other plugin will have. */
function camelCase(id: string, tail: string): string {
  return id.slice(0, 32).replace(/-+(.?)/g, (_, letter) => letter.toUpperCase()) + tail;
}

export function screenFiles(id: string): Files {
  const label = camelCase(id, "Label");
  return {
    "plugin.yaml": `id: ${JSON.stringify(id)}
kind: screen
api: 1
description: Blocks since the last halving.
needs: [blockHeight]
settings:
  ${label}:
    type: string
    default: SINCE/HALVING
    maxLength: 24
    label: Label
    help: The words in the first panel. A slash parts two lines.
`,
    "mod.ts": `import { defineScreen, labelled } from "inkblock";

type Facts = { blockHeight: number };
type Settings = { ${label}: string };

export default defineScreen<Facts, Settings>({
  render({ facts: { blockHeight }, settings, panels }) {
    const blocks = blockHeight === undefined ? undefined : blockHeight % 210_000;
    return labelled(settings.${label}, blocks, panels);
  },
});
`,
    "mod_test.ts": `import assert from "node:assert/strict";
import { textOf } from "inkblock";
import screen from "./mod.ts";

Deno.test("it counts the blocks since the last halving", () => {
  const cells = textOf(screen, {
    facts: { blockHeight: 840_021 },
    settings: { ${label}: "SINCE/HALVING" },
  });
  assert.deepEqual(cells, ["SINCE/HALVING", "", "", "", "", "2", "1"]);
});
`,
  };
}

export function sourceFiles(id: string): Files {
  const [fact, period] = [camelCase(id, "Count"), camelCase(id, "PollSec")];
  return {
    "plugin.yaml": `id: ${JSON.stringify(id)}
kind: source
api: 1
description: How many transactions are waiting for a block.
provides: [${fact}]
examples: { ${fact}: 41730 }
permissions:
  hosts: [mempool.space]
settings:
  ${period}:
    type: integer
    default: 120
    min: 30
    max: 3600
    unit: s
    label: Time between readings
`,
    "mod.ts": `import { defineSource, isRecord } from "inkblock";

type Settings = { ${period}: number };

export default defineSource<Settings>(({ net, facts, settings }) => {
  const everyMs = settings.${period} * 1000;
  net.poll({
    everyMs,
    async run() {
      const count = readCount(await net.json("https://mempool.space/api/mempool"));
      facts.publish("${fact}", count, { lifetimeMs: 3 * everyMs });
    },
  });
});

/** What this throws is shown to the owner, and the last good value is left to go stale. */
export function readCount(reply: unknown): number {
  if (isRecord(reply) && typeof reply.count === "number") return reply.count;
  throw new Error("The reply holds no count");
}
`,
    "mod_test.ts": `import assert from "node:assert/strict";
import { readCount } from "./mod.ts";

Deno.test("it reads the count, and refuses a reply without one", () => {
  assert.equal(readCount({ count: 41730, vsize: 3427792 }), 41730);
  assert.throws(() => readCount({ count: null }), /no count/);
});
`,
  };
}
