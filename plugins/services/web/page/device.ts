import { html } from "htm/preact";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { useLights } from "./link/lights.ts";
import type { Live } from "./link/live.ts";
import type { Picture } from "./link/picture.ts";

const USUAL_PANELS = 7;

/** The clock as an object: a black plate, a gold ring round each panel, and its lights. */
export function Device({ live }: { live: Live }): VNode {
  const { picture, link, status: { data = [] } } = live;
  const { leds, frontlight } = useLights(live);
  const panels = picture?.panels ?? (data.length || USUAL_PANELS);
  const colours = leds.map(lightOf);
  const label = `The clock shows: ${data.filter(Boolean).join(" ") || "nothing"}`;
  return html`
    <div class="device ${link}" role="img" aria-label=${label} style=${{ "--panels": panels }}>
      <div class="glow">${colours.map((style) => html`<i style=${style}></i>`)}</div>
      <div class="plate">
        <span class="maker">inkblock</span>
        ${Array.from({ length: panels }, (_, index) =>
          html`
            <div class="panel" style=${{ "--lit": frontlight[index] ?? 0 }}>
              ${picture
                ? html`<${Slice} picture=${picture} index=${index} text=${data[index]} />`
                : data[index]}
            </div>
          `)}
        <div class="leds">${colours.map((style) => html`<i style=${style}></i>`)}</div>
      </div>
    </div>
  `;
}

/** One panel's part of the picture. New text fades in, as ink settles on e-paper. */
function Slice(
  { picture, index, text }: { picture: Picture; index: number; text?: string },
): VNode {
  const { image, panels } = picture;
  const canvas = useRef<HTMLCanvasElement>(null);
  const width = image.width / panels;
  useLayoutEffect(() => {
    canvas.current?.getContext("2d")?.drawImage(image, -index * width, 0);
  }, [picture, text]);
  return html`<canvas key=${text} ref=${canvas} width=${width} height=${image.height}></canvas>`;
}

/** A dim LED is a faint light of a pure colour, where a dim pixel would be a dark one. */
function lightOf(hex: string): Record<string, string | number> {
  const channels = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
  const peak = Math.max(...channels);
  const pure = channels.map((value) => Math.round(255 * value / (peak || 1)));
  return { "--colour": `rgb(${pure.join(" ")})`, "--power": Math.sqrt(peak / 255) };
}
