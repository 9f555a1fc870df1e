import { type DisplayContext, Queue } from "inkblock";
import { usbNodes } from "../_shared/usb.ts";
import { bulkOnly } from "./bulk_only.ts";
import { type Bus, USB_ID } from "./bus.ts";
import { claimBoard } from "./libusb.ts";
import { openSg } from "./sg.ts";

/** Targets not closed yet. A call that hangs keeps its thread, and retries must not take more. */
const inUse = new Set<string>();

/** The sg nodes that belong to IT8951 boards. The others are disks. */
export async function boardNodes(root: string): Promise<string[]> {
  const nodes = await usbNodes(root, "scsi_generic");
  return nodes.filter(({ id }) => id === USB_ID).map(({ path }) => path);
}

/** `auto` is looked up at each return, since a board that is plugged in again may get another node. */
export async function resolveTarget(target: string, root: string): Promise<string> {
  return target === "auto" ? (await boardNodes(root))[0] ?? "usb" : target;
}

/** Opens the bus for as long as the context lasts, and gives a way to run commands on it. */
export async function connect(
  { target, options, signal, defer }: DisplayContext<{ library: string }>,
): Promise<Bus["run"]> {
  const [where, library] = [await resolveTarget(target, "/"), options.library || undefined];
  if (inUse.has(where)) throw new Error("The board is still busy with an earlier command");
  inUse.add(where);

  // Native calls cannot be interrupted, so the close waits its turn behind them.
  const queue = new Queue();
  const opening = queue.run(() =>
    where === "usb" ? claimBoard(library).then(bulkOnly) : openSg(where, library)
  );
  defer(() =>
    queue.run(() => opening.then((bus) => bus.close(), () => {})).finally(() => inUse.delete(where))
  );
  const bus = await opening;
  return (command) =>
    queue.run(() => {
      signal.throwIfAborted();
      return bus.run(command);
    });
}
