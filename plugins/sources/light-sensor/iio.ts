import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { fileErrorOf } from "inkblock";

/** The kinds of file that hold a reading, best first: in lux, or in the sensor's own unit. */
const READINGS = [/^in_illuminance\d*_input$/, /^in_illuminance\d*_raw$/];

/**
 * The lux from the sensor in a folder, or from the first among the devices in it. The search is made
 * each time, because a device that comes back may have another number.
 */
export async function readLux(path: string): Promise<number> {
  const names = await namesIn(path);
  const devices = names.filter((name) => name.startsWith("iio:device"));
  for (const dir of [path, ...devices.map((name) => join(path, name))]) {
    const files = dir === path ? names : await namesIn(dir);
    const [reading] = READINGS.flatMap((pattern) => files.filter((name) => pattern.test(name)));
    if (reading) return Math.max(0, await luxOf(dir, reading, files));
  }
  throw new Error(`There is no light sensor in ${path}: no in_illuminance_input or _raw was found`);
}

async function luxOf(dir: string, reading: string, files: string[]): Promise<number> {
  const value = await readNumber(join(dir, reading));
  if (reading.endsWith("_input")) return value;
  // A channel has a scale and an offset of its own, or shares those of its type.
  const factor = async (kind: string): Promise<number | undefined> => {
    const names = [reading.replace(/raw$/, kind), `in_illuminance_${kind}`];
    const name = names.find((it) => files.includes(it));
    return name === undefined ? undefined : await readNumber(join(dir, name));
  };
  return (value + (await factor("offset") ?? 0)) * (await factor("scale") ?? 1);
}

async function namesIn(dir: string): Promise<string[]> {
  const names = await readdir(dir).catch((error) => fail(dir, error));
  return names.sort();
}

async function readNumber(file: string): Promise<number> {
  const text = await readFile(file, "utf8").catch((error) => fail(file, error));
  if (!/^-?\d{1,20}(\.\d{1,20})?$/.test(text.trim())) throw new Error(`${file} holds no number`);
  return Number(text);
}

const FAILURES: Record<string, string> = {
  ENOENT: "it does not exist. Is the sensor connected, and its driver loaded?",
  ENOTDIR: "it is not a folder",
  EBUSY: "another program, such as iio-sensor-proxy, is using the sensor",
};

function fail(path: string, error: { code: string }): never {
  throw new Error(`Cannot read ${path}: ${FAILURES[error.code] ?? fileErrorOf(error)}`);
}
