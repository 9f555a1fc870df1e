import { type Bytes, peek } from "./compression.ts";

/** The longest event that is imported, in characters. */
export const MAX_RECORD_LENGTH = 4 * 1024 * 1024;

/** The JSON of one event, and where it stands in its source. */
export interface EventRecord {
  place: string;
  json: string;
}

/** Cuts JSON lines, or one JSON array, into the texts of the events. It holds one at a time. */
export async function* readRecords(bytes: Bytes): AsyncGenerator<EventRecord> {
  let splitter: Splitter | undefined;
  let blank = "";
  for await (const text of decode(bytes)) {
    const first = splitter ? undefined : text.trimStart()[0];
    if (first) splitter = new Splitter(first === "[");
    if (!splitter) blank += text.replace(/[^\n]/g, "");
    else yield* splitter.push(first ? blank + text : text);
  }
  if (splitter) yield* splitter.end();
}

async function* decode(source: Bytes): AsyncGenerator<string> {
  const { head: [first, second], bytes } = await peek(source, 2);
  const [isLittle, isBig] = [first === 0xff || second === 0, first === 0xfe || first === 0];
  const decoder = new TextDecoder(isLittle ? "utf-16le" : isBig ? "utf-16be" : "utf-8");
  for await (const chunk of bytes) yield decoder.decode(chunk, { stream: true });
  yield decoder.decode();
}

/** Finds where records end: at a line's end, or at a comma between the items of the array. */
class Splitter {
  #record = "";
  #line = 1;
  #depth = 0;
  #inString = false;
  #escaped = false;

  constructor(private readonly isArray: boolean) {}

  *push(text: string): Generator<EventRecord> {
    let start = 0;
    for (let index = 0; index < text.length; index++) {
      const character = text[index];
      if (this.isArray ? this.#separatesItems(character) : "\r\n".includes(character)) {
        yield* this.#flush(text.slice(start, index), character);
        start = index + 1;
      }
    }
    this.#record += text.slice(start);
    if (this.#record.length > MAX_RECORD_LENGTH) {
      throw new Error(`line ${this.#line} starts an event of over ${MAX_RECORD_LENGTH} characters`);
    }
  }

  *end(): Generator<EventRecord> {
    if (this.#depth > 0) throw new Error("the JSON array is cut short");
    yield* this.#flush("", "");
  }

  *#flush(tail: string, separator: string): Generator<EventRecord> {
    const text = this.#record + tail;
    const json = text.trim();
    const lead = text.slice(0, text.length - text.trimStart().length);
    if (json) yield { place: `line ${this.#line + countLines(lead)}`, json };
    this.#line += countLines(text) + countLines(separator);
    this.#record = "";
  }

  #separatesItems(character: string): boolean {
    if (this.#inString) {
      this.#inString = this.#escaped || character !== '"';
      this.#escaped = !this.#escaped && character === "\\";
      return false;
    }
    this.#inString = character === '"';
    if (character === "[" || character === "{") return ++this.#depth === 1 && character === "[";
    if (character === "]" || character === "}") return --this.#depth === 0 && character === "]";
    return character === "," && this.#depth === 1;
  }
}

function countLines(text: string): number {
  return text.split("\n").length - 1;
}
