import { spawn } from "node:child_process";
import { once } from "node:events";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";

/** A stream of bytes. */
export type Bytes = AsyncIterable<Uint8Array>;

/** The ways in which nostream compresses an export. */
export type Compression = "gzip" | "xz";

const MAGIC: Record<Compression, number[]> = { gzip: [0x1f, 0x8b], xz: [0xfd, 0x37, 0x7a, 0x58] };

/** The compression that a file's name asks for. */
export function compressionOfName(path: string): Compression | undefined {
  return path.endsWith(".gz") ? "gzip" : path.endsWith(".xz") ? "xz" : undefined;
}

/** Compresses a stream. */
export function compress(bytes: Bytes, compression: Compression | undefined): Bytes {
  if (!compression) return bytes;
  return compression === "gzip" ? through(bytes, createGzip()) : xz(bytes, "--compress");
}

/** Decompresses a stream if its first bytes say that it is compressed, whatever it is called. */
export async function* decompress(source: Bytes): Bytes {
  const { head, bytes } = await peek(source, 4);
  const is = (kind: Compression): boolean => MAGIC[kind].every((byte, i) => head[i] === byte);
  yield* is("gzip") ? through(bytes, createGunzip()) : is("xz") ? xz(bytes, "--decompress") : bytes;
}

/** The first bytes of a stream, and the whole stream again. */
export async function peek(source: Bytes, size: number): Promise<{ head: number[]; bytes: Bytes }> {
  const rest = source[Symbol.asyncIterator]();
  const chunks: Uint8Array[] = [];
  const head: number[] = [];
  while (head.length < size) {
    const { done, value } = await rest.next();
    if (done) break;
    chunks.push(value);
    head.push(...value.subarray(0, size));
  }
  async function* bytes(): Bytes {
    yield* chunks;
    yield* { [Symbol.asyncIterator]: () => rest };
  }
  return { head, bytes: bytes() };
}

function through(bytes: Bytes, transform: NodeJS.ReadWriteStream & Bytes): Bytes {
  // A failure on either side destroys the transform, and so reaches whoever reads it.
  pipeline(Readable.from(bytes), transform).catch(() => {});
  return transform;
}

/** No library does xz in both directions as a stream without native code, so the program does. */
async function* xz(bytes: Bytes, mode: string): Bytes {
  const child = spawn("xz", [mode, "--stdout"], { stdio: ["pipe", "pipe", "ignore"] });
  await once(child, "spawn").catch(() => {
    throw new Error("the xz program is missing; install xz-utils");
  });
  const exited = once(child, "close");
  const fed = pipeline(Readable.from(bytes), child.stdin);
  fed.catch(() => {});
  try {
    yield* child.stdout;
    if ((await exited)[0] !== 0) throw new Error("the xz data is damaged or cut short");
    await fed;
  } finally {
    if (child.exitCode === null) child.kill();
  }
}
