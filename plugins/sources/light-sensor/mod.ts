import { defineSource, Timer } from "inkblock";
import { readLux } from "./iio.ts";

const READ_EVERY_MS = 5000;

/** Long enough that a few failed readings do not light up a dark room. */
const LIFETIME_MS = 30_000;

export default defineSource<{ lightSensor: string }>(
  ({ settings: { lightSensor: path }, facts, health, time, signal }) => {
    const next = new Timer(time, signal);
    // A read on a jammed bus cannot be cancelled, so no other is started until it ends.
    const read = async (): Promise<void> => {
      next.set(READ_EVERY_MS, () => health.down(`${path} has stopped answering`));
      try {
        const lux = await readLux(path);
        facts.publish("lightLevel", Number(lux.toFixed(2)), { lifetimeMs: LIFETIME_MS });
        health.up();
      } catch (error) {
        health.down(error);
      }
      next.set(READ_EVERY_MS, read);
    };
    read();
  },
);
