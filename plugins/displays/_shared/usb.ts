import { dirname, join } from "node:path";

/** A USB device, as the system describes it. Finding one opens nothing under `/dev`. */
export interface UsbDevice {
  /** Its node, such as `/dev/ttyUSB0`. */
  path: string;
  /** Vendor and product, such as `1a86:7523`. It is unknown on macOS. */
  id?: string;
  /** Its own name and its id, for people. */
  label: string;
}

/** The nodes of one of Linux's device classes, such as `tty`, that belong to USB devices. */
export async function usbNodes(root: string, deviceClass: string): Promise<UsbDevice[]> {
  const [folder, nodes] = [join(root, "sys/class", deviceClass), [] as UsbDevice[]];
  for (const name of await namesIn(folder)) {
    const device = await usbDeviceAbove(await realPath(join(folder, name, "device")));
    if (device) nodes.push({ ...device, path: `/dev/${name}` });
  }
  return nodes;
}

/** Whether Linux sees a USB device with this id, even if no driver has given it a node. */
export async function isPluggedIn(root: string, id: string): Promise<boolean> {
  const folder = join(root, "sys/bus/usb/devices");
  for (const name of await namesIn(folder)) {
    if ((await usbDeviceAt(join(folder, name)))?.id === id) return true;
  }
  return false;
}

/** USB serial ports, each by a name that survives replugging where there is one. */
export async function serialPorts(root: string): Promise<UsbDevice[]> {
  const ports = await usbNodes(root, "tty");
  for (const name of await namesIn(join(root, "dev/serial/by-id"))) {
    const node = await realPath(join(root, "dev/serial/by-id", name));
    const port = ports.find(({ path }) => join(root, path) === node);
    // A comma would end the target in `--display`.
    if (port && !name.includes(",")) port.path = `/dev/serial/by-id/${name}`;
  }
  const onMac = (await namesIn(join(root, "dev"))).filter((name) => /^cu\..*usbserial/i.test(name));
  return [...ports, ...onMac.map((name) => ({ path: `/dev/${name}`, label: "USB serial port" }))];
}

async function usbDeviceAbove(folder: string): Promise<Omit<UsbDevice, "path"> | undefined> {
  for (; folder !== dirname(folder) && folder; folder = dirname(folder)) {
    const device = await usbDeviceAt(folder);
    if (device) return device;
  }
}

async function usbDeviceAt(folder: string): Promise<Omit<UsbDevice, "path"> | undefined> {
  const read = (name: string): Promise<string> =>
    Deno.readTextFile(join(folder, name)).then((text) => text.trim(), () => "");
  const vendor = await read("idVendor");
  if (!vendor) return undefined;
  const id = `${vendor}:${await read("idProduct")}`;
  return { id, label: `${await read("product") || "USB device"} (${id})` };
}

function realPath(path: string): Promise<string> {
  return Deno.realPath(path).catch(() => "");
}

async function namesIn(folder: string): Promise<string[]> {
  const entries = await Array.fromAsync(Deno.readDir(folder)).catch(() => []);
  return entries.map(({ name }) => name).sort();
}
