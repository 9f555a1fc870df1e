import assert from "node:assert/strict";
import * as fc from "fast-check";
import { labelled, textOf } from "inkblock";
import { supplyAt } from "../../screens/_shared/chain.ts";
import { fixed } from "../../screens/_shared/numbers.ts";
import feeRate from "../../screens/fee-rate/mod.ts";
import marketCap from "../../screens/market-cap/mod.ts";
import sats from "../../screens/sats-per-currency/mod.ts";
import ticker from "../../screens/ticker/mod.ts";
import { type Given, rowOf } from "../support/screens.ts";

const usd = (price: number) => ({ blockHeight: 870_123, prices: { USD: price } });

const EXAMPLES: [screen: string, Given, row: string][] = [
  ["block-height", { facts: { blockHeight: 0 } }, "BLOCK/HEIGHT _ _ _ _ _ 0"],
  ["block-height", { facts: { blockHeight: 1_000_000 } }, "1 0 0 0 0 0 0"],
  ["halving", { facts: { blockHeight: 1_049_999 } }, "HAL/VING _ _ _ _ _ 1"],
  ["halving", { facts: { blockHeight: 1_050_000 } }, "HAL/VING 2 1 0 0 0 0"],
  ["fee-rate", { facts: { feeRate: 1.5 } }, "FEE/RATE _ 1 . 5 0 sat/vB"],
  ["sats-per-currency", { facts: usd(50_000) }, "MSCW/TIME _ _ 2 0 0 0"],
  ["ticker", { facts: usd(64_212) }, "BTC/USD $ 6 4 2 1 2"],
  ["ticker", { facts: usd(64_212), settings: { suffixPrice: true } }, "BTC/USD $ 6 4 . 2 K"],
  ["market-cap", { facts: usd(64_212) }, "USD/MCAP $ 1 . 2 7 T"],
  ["supply", { facts: { blockHeight: 210_000 } }, "BTC/SUPPLY 1 0 . 5 0 M"],
  ["time", { at: "2026-03-29T00:59:00Z" }, "29/3 _ 0 1 : 5 9"],
  ["time", { at: "2026-03-29T01:00:00Z" }, "29/3 _ 0 3 : 0 0"],
  ["difficulty", { facts: { blockHeight: 2015 } }, "DIFF/ADJUST _ _ _ 1 BLKS/LEFT ~10/MINS"],
  ["difficulty", { facts: { blockHeight: 2016 } }, "DIFF/ADJUST 2 0 1 6 BLKS/LEFT ~14/DAYS"],
];

Deno.test("each screen shows its figure", async () => {
  for (const [screen, given, row] of EXAMPLES) assert.equal(await rowOf(screen, given), row);
});

Deno.test("a fact that is unknown or senseless leaves blanks, never 0 or NaN", async () => {
  for (const value of [null, -1, "870123", {}, NaN, Infinity]) {
    const facts = { blockHeight: value, feeRate: value, prices: { USD: value } };
    for (const screen of ["0", "4", "6", "10", "20", "30", "40", "difficulty"]) {
      assert.match(await rowOf(screen, { facts }), /^\S+( _)+( sat\/vB)?$/, `${screen}, ${value}`);
    }
  }
});

Deno.test("the supply follows the halvings, and ends below 21 million", () => {
  assert.deepEqual([1, 420_000, 840_000, 9e6].map(supplyAt), [
    50n,
    15_750_000n,
    19_687_500n,
    20_999_999n,
  ]);
});

Deno.test("an exact tie is rounded to the even digit", () => {
  assert.deepEqual([fixed(0.125, 2), fixed(0.375, 2), fixed(2.5, 0)], ["0.12", "0.38", "2"]);
});

Deno.test("a labelled number that is too long loses decimals, and never its first digits", () => {
  const shown = (value: number | string) => labelled("", value, 7).map(({ text }) => text).join("");
  assert.deepEqual([21.456789, -1 / 3, 99_999.96].map(shown), ["21.457", "-0.333", "100000"]);
  assert.deepEqual([12_345_678, "1.234567"].map(shown), ["######", "######"]);
});

/** Holds a row to the figure behind it, as a person would read the row: to its last digit. */
function assertReadsAs(cells: string[], truth: number) {
  const row = cells.filter((cell) => !cell.includes("/") && cell !== "STS").join("");
  const [, whole, decimals = "", letter] = row.replaceAll(" ", "")
    .match(/^\$?(\d+)(?:\.(\d*))?([KMBTQ]?)$/) ?? assert.fail(`"${row}" is not a number`);
  const unit = letter ? 1000 ** ("KMBTQ".indexOf(letter) + 1) : 1;
  const error = Math.abs(Number(`${whole}.${decimals}`) * unit - truth);
  assert.ok(error <= unit / 10 ** decimals.length + (letter ? 1 : 0), `"${row}" for ${truth}`);
}

Deno.test("whatever the price and the settings, what is shown is true to its last digit", async () => {
  const flags = ["suffixPrice", "mowMode", "suffixShareDot", "mcapBigChar", "useSatsSymbol"];
  const settings = fc.record(Object.fromEntries(flags.map((flag) => [flag, fc.boolean()])));
  const prices = fc.integer({ min: -1500, max: 10_000 }).chain((power) =>
    fc.constantFrom(10 ** (power / 1000), 10 ** Math.ceil(power / 1000) * 0.999_999)
  );
  await fc.assert(
    fc.property(prices, settings, fc.integer({ min: 7, max: 12 }), (price, settings, panels) => {
      const input = { facts: usd(price), settings, panels, variant: "USD" };
      assertReadsAs(textOf(ticker, input), price);
      assertReadsAs(textOf(sats, input), 1e8 / price);
      assertReadsAs(textOf(marketCap, input), Math.round(price) * Number(supplyAt(870_123)));
      const fee = price / 1e6;
      const blockFeeDec = settings.mowMode;
      assertReadsAs(textOf(feeRate, { facts: { feeRate: fee }, settings: { blockFeeDec } }), fee);
    }),
    { seed: 1, numRuns: 3000 },
  );
});
