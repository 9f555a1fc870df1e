import { Buffer } from "node:buffer";
import type { Bus, Command } from "./bus.ts";
import type { UsbHandle } from "./libusb.ts";

const [OUT, IN] = [0x02, 0x81];
const STATUS = { good: 0, failed: 1 };

/** SCSI over USB's bulk-only transport: a command wrapper, the data, then a status wrapper. */
export function bulkOnly(usb: UsbHandle): Bus {
  let tag = 0;
  let isInStep = true;
  return {
    async run(command): Promise<Uint8Array> {
      isInStep = false;
      tag = (tag + 1) >>> 0;
      await usb.transfer(OUT, commandWrapper(command, tag));
      const data = command.send ?? new Uint8Array(command.receive ?? 0);
      const moved = data.length && (await usb.transfer(command.send ? OUT : IN, data) ?? 0);

      const reply = Buffer.alloc(13);
      const length = await usb.transfer(IN, reply) ?? await usb.transfer(IN, reply);
      isInStep = length === reply.length && reply.toString("latin1", 0, 4) === "USBS" &&
        reply.readUInt32LE(4) === tag && reply[12] <= STATUS.failed;
      if (!isInStep) throw new Error("The board is out of step");
      if (reply[12] !== STATUS.good || (command.send && moved < data.length)) {
        throw new Error("The board failed a command");
      }
      return data.subarray(0, moved);
    },
    async close(): Promise<void> {
      // Left in the middle of a command, it would take the next one for data.
      if (!isInStep) await usb.reset();
      await usb.close();
    },
  };
}

/** The wrapper is little-endian, though all that it carries is big-endian. */
export function commandWrapper({ cdb, send, receive = 0 }: Command, tag: number): Uint8Array {
  const wrapper = Buffer.alloc(31);
  wrapper.write("USBC");
  wrapper.writeUInt32LE(tag, 4);
  wrapper.writeUInt32LE(send?.length ?? receive, 8);
  wrapper.set([receive ? 0x80 : 0, 0, cdb.length, ...cdb], 12);
  return wrapper;
}
