import assert from "node:assert/strict";
import { sample, testWithSamples } from "../support/requires.ts";
import { frameOf } from "../support/screens.ts";

const LOGO = { width: 8, height: 1, bits: "AA==" };

// deno-lint-ignore no-explicit-any
function factsOf(data: any) {
  return {
    blockHeight: data.height ?? null,
    feeRate: data.fee ?? null,
    prices: "price" in data ? { [data.currency]: data.price } : null,
    pool: {
      name: data.poolName,
      hashrate: data.hashrate,
      earningsSats: data.sats,
    },
    poolLogo: data.poolLogo ? LOGO : null,
    bitaxe: "hashrateGhs" in data || "bestDiff" in data ? data : null,
    zap: { sats: data.sats },
    customCells: data.cells ?? [...data.text ?? ""],
  };
}

testWithSamples("the firmware's layout vectors hold", async () => {
  for (const vector of sample("screen-vectors.json")) {
    const { data, settings, panels, expect } = vector;
    const screen = vector.screen.replace(/^custom-.*/, "custom");
    const at = data.time === null ? "1970-01-01T00:00:00Z" : data.time;
    const frame = await frameOf(screen, {
      facts: factsOf(data),
      settings,
      panels,
      currency: data.currency,
      at,
    });
    const pinned = frame.data.map((cell, index) => expect[index] === null ? null : cell);
    assert.deepEqual(pinned, expect, JSON.stringify(vector));
  }
});
