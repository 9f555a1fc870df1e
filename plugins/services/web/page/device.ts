import { useLights } from "./link/lights.ts";
import type { Live } from "./link/live.ts";
import { ui, type VNode } from "./ui.ts";

const USUAL_PANELS = 7;

/** The clock as an object: a black plate, a gold ring round each panel, and its lights. */
export function Device({ live }: { live: Live }): VNode {
  const { picture, link, status: { data = [] } } = live;
  const { leds, frontlight } = useLights(live);
  const panels = picture?.panels ?? (data.length || USUAL_PANELS);
  const label = `The clock shows: ${data.filter(Boolean).join(" ") || "nothing"}`;
  // The key makes new text a new element, which fades in as ink settles on e-paper.
  const ink = (text?: string): unknown =>
    picture ? ui`<img key=${text} src=${picture.url} alt="" draggable=${false} />` : text;
  const panel = (_: unknown, index: number): VNode => {
    const style = { "--index": index, "--lit": frontlight[index] ?? 0 };
    return ui`<div class="panel" style=${style}>${ink(data[index])}</div>`;
  };
  return ui`
    <div class="device ${link}" role="img" aria-label=${label} style=${{ "--panels": panels }}>
      <div class="glow">${leds.map(Light)}</div>
      <div class="plate">
        <span class="maker">inkblock</span>
        ${Array.from({ length: panels }, panel)}
        <div class="leds">${leds.map(Light)}</div>
      </div>
    </div>`;
}

/** A dim LED is a faint light of a pure colour, where a dim pixel would be a dark one. */
function Light(hex: string): VNode {
  const channels = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
  const peak = Math.max(...channels);
  const pure = channels.map((value) => Math.round(255 * value / (peak || 1)));
  const style = { "--colour": `rgb(${pure.join(" ")})`, "--power": Math.sqrt(peak / 255) };
  return ui`<i style=${style} />`;
}
