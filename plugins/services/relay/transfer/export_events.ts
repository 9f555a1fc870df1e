import type { Cursor, EventStore } from "../store/event_store.ts";
import type { Bytes } from "./compression.ts";

/** How an export is laid out, and who hears of it. */
export interface ExportOptions {
  /** One event a line, or one JSON array. */
  format: "jsonl" | "json";
  onProgress(count: number): void;
}

/** Every stored event, by time and then id, as the bytes of a file. */
export async function* exportEvents(
  store: Pick<EventStore, "scan">,
  { format, onProgress }: ExportOptions,
): Bytes {
  const encoder = new TextEncoder();
  const [opening, separator, closing] = format === "json"
    ? ["[\n", ",\n", "\n]\n"]
    : ["", "\n", "\n"];
  let count = 0;
  let cursor: Cursor | undefined;
  for (let events = await store.scan(); events.length; events = await store.scan(cursor)) {
    yield encoder.encode((count ? separator : opening) + events.join(separator));
    const { created_at, id } = JSON.parse(events[events.length - 1]);
    cursor = { created_at, id };
    onProgress(count += events.length);
  }
  if (count) yield encoder.encode(closing);
  else if (format === "json") yield encoder.encode("[]\n");
}
