/** A changed 800x480 frame, from the fact to a 1-bit PNG, beside Pillow drawing a like frame. */
import { fileURLToPath } from "node:url";
import { Frame } from "../core/epd/frame.ts";
import { Rasteriser } from "../core/epd/rasteriser.ts";
import { startClock } from "../tests/support/clock.ts";
import { median, rounded } from "./measure.ts";

const SIZE = { width: 800, height: 480 };
const [ROUNDS, FRAMES] = [5, 400];

// No source runs, so nothing is dialled.
await using clock = await startClock();
let height = 870_000;

async function timed(count: number, encode: (frame: Frame) => Promise<unknown>): Promise<number[]> {
  const times = [];
  while (times.length < count) {
    const began = performance.now();
    await clock.publish("blockHeight", ++height);
    await encode(clock.runtime.director.stage.frame);
    times.push(performance.now() - began);
  }
  return times;
}

/** Debian's own Python, which is the one that has python3-pil. */
async function pillow(count: number): Promise<number[]> {
  const font = import.meta.resolve("@fontsource/antonio/files/antonio-latin-400-normal.woff");
  const args = [`${import.meta.dirname}/pillow_frame.py`, fileURLToPath(font), `${count}`];
  const { success, stdout } = await new Deno.Command("/usr/bin/python3", {
    args,
    stderr: "inherit",
  })
    .output();
  if (!success) throw new Error("The baseline needs Debian's python3-pil");
  return JSON.parse(new TextDecoder().decode(stdout));
}

const [first] = await timed(1, (frame) => frame.png(SIZE, 1));
const [cached, baseline]: number[][] = [[], []];
// In turns, so that a change in the machine's load falls on both.
for (let round = 0; round < ROUNDS; round++) {
  cached.push(...await timed(FRAMES, (frame) => frame.png(SIZE, 1)));
  baseline.push(...await pillow(FRAMES / 2));
}
const uncached = await timed(
  FRAMES,
  ({ content }) => new Frame(content, new Rasteriser(0)).png(SIZE, 1),
);

const [frameMs, pillowMs, uncachedMs] = [cached, baseline, uncached].map(median).map(rounded);
console.log(`First frame, with loading Skia: ${rounded(first)} ms`);
console.log(
  `No cell cached: ${uncachedMs} ms, ${rounded(pillowMs / uncachedMs)} times Pillow's speed`,
);
console.log(`Cells cached: ${frameMs} ms, ${rounded(pillowMs / frameMs)} times Pillow's speed`);
console.log(JSON.stringify({ frameMs, pillowMs }));
