import { Buffer } from "node:buffer";
import { close, constants, open } from "node:fs";
import { promisify } from "node:util";
import { fileErrorOf } from "inkblock";
import { type Bus, type Command, loadLibrary, TRANSFER_TIMEOUT_MS, UDEV_ADVICE } from "./bus.ts";

const SYMBOLS = {
  ioctl: { parameters: ["i32", "usize", "buffer"], result: "i32", nonblocking: true },
} as const;

/** As a library's name, it finds the C library that is already loaded, whatever that is called. */
const OWN_PROCESS = "";

const SG_IO = 0x2285n;
const DIRECTION = { none: -1, out: -2, in: -3 };

/** Where the fields of `sg_io_hdr` lie on 64-bit Linux. */
const FIELD = {
  interfaceId: 0,
  direction: 4,
  cdbLength: 8,
  senseLength: 9,
  dataLength: 12,
  data: 16,
  cdb: 24,
  sense: 32,
  timeout: 40,
  status: 64,
  hostStatus: 68,
  residue: 72,
  info: 80,
};

/** What the header points to follows it in one block, so that the call keeps all of it alive. */
const AT = { cdb: 88, sense: 104, data: 136 };

/** Reaches a board through Linux's SCSI generic driver, at a node such as `/dev/sg1`. */
export async function openSg(path: string, libraryFile?: string): Promise<Bus> {
  if (Deno.build.os !== "linux") throw new Error("Only Linux has sg nodes. Use it8951:usb");
  const descriptor = await openNode(path);
  const library = loadLibrary([libraryFile ?? OWN_PROCESS], SYMBOLS);
  const release = async (): Promise<void> => {
    library?.close();
    await promisify(close)(descriptor);
  };
  if (!library) {
    await release();
    throw new Error(`Cannot load ${libraryFile ?? "the C library"}`);
  }
  return {
    close: release,
    async run(command): Promise<Uint8Array> {
      const block = blockFor(command);
      if (await library.symbols.ioctl(descriptor, SG_IO, block) < 0) {
        throw new Error(`${path} was unplugged, or is not a SCSI device`);
      }
      if (block.readUInt32LE(FIELD.info) & 1) {
        const [status, host] = [block[FIELD.status], block.readUInt16LE(FIELD.hostStatus)];
        throw new Error(`${path} failed a command (SCSI status ${status}, host status ${host})`);
      }
      const end = block.length - block.readInt32LE(FIELD.residue);
      return block.subarray(AT.data, Math.max(AT.data, end));
    },
  };
}

/** For writing too, or the kernel filters vendor commands out. */
async function openNode(path: string): Promise<number> {
  try {
    return await promisify(open)(
      path,
      constants.O_RDWR | constants.O_NONBLOCK | constants.O_NOCTTY,
    );
  } catch (error) {
    const reasons: Record<string, string> = {
      ENOENT: "there is no such device. Is it plugged in?",
      EACCES: `permission denied. ${UDEV_ADVICE}`,
    };
    const { code = "" } = error as { code?: string };
    throw new Error(`Cannot open ${path}: ${reasons[code] ?? fileErrorOf(error)}`);
  }
}

function blockFor({ cdb, send, receive = 0 }: Command): Buffer<ArrayBuffer> {
  const length = send?.length ?? receive;
  const block = Buffer.from(new ArrayBuffer(AT.data + length));
  const address = Deno.UnsafePointer.value(Deno.UnsafePointer.of(block));
  block.write("S", FIELD.interfaceId);
  block.writeInt32LE(DIRECTION[send ? "out" : receive ? "in" : "none"], FIELD.direction);
  block[FIELD.cdbLength] = cdb.length;
  block[FIELD.senseLength] = AT.data - AT.sense;
  block.writeUInt32LE(length, FIELD.dataLength);
  block.writeUInt32LE(TRANSFER_TIMEOUT_MS, FIELD.timeout);
  for (const part of ["cdb", "sense", "data"] as const) {
    block.writeBigUInt64LE(address + BigInt(AT[part]), FIELD[part]);
  }
  block.set(cdb, AT.cdb);
  if (send) block.set(send, AT.data);
  return block;
}
