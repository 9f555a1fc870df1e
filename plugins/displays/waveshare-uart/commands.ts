import { Bitmap } from "inkblock";
import { type Fill, rectanglesBetween } from "../_shared/rectangles.ts";

/** All that is ever sent. Others put the module to sleep for good, or overwrite its fonts. */
const CODES = {
  handshake: 0x00,
  readBaud: 0x02,
  refresh: 0x0a,
  colours: 0x10,
  fill: 0x24,
  clear: 0x2e,
};

const [BLACK, WHITE] = [0, 3];

/** One command as it goes on the wire. */
export function packet(command: keyof typeof CODES, parameters: number[] = []): Uint8Array {
  const length = word(9 + parameters.length);
  const bytes = [0xa5, ...length, CODES[command], ...parameters, 0xcc, 0x33, 0xc3, 0x3c];
  return Uint8Array.of(...bytes, bytes.reduce((check, byte) => check ^ byte));
}

/** Both corners lie inside the rectangle. */
export function fillPacket({ x, y, width, height }: Fill): Uint8Array {
  return packet("fill", [x, y, x + width - 1, y + height - 1].flatMap(word));
}

/** What draws a picture from nothing, and shows it. */
export function* packetsFor(bitmap: Bitmap): Generator<Uint8Array> {
  const pen = (ink: boolean): Uint8Array => packet("colours", [ink ? BLACK : WHITE, WHITE]);
  yield* [pen(true), packet("clear")];
  let ink = true;
  for (const fill of rectanglesBetween(new Bitmap(bitmap), bitmap)) {
    if (fill.ink !== ink) yield pen(ink = fill.ink);
    yield fillPacket(fill);
  }
  yield packet("refresh");
}

function word(value: number): number[] {
  return [value >> 8, value & 0xff];
}
