import { createNet } from "../../core/net/net.ts";
import { doorOf } from "../../core/plugins/create_context.ts";
import { startClock, type TestClockOptions } from "./clock.ts";

/** A clock, and the `net` and `health` that a plugin of it would get. */
export async function startNet(options: TestClockOptions = {}) {
  const clock = await startClock(options);
  const health = clock.runtime.healthOf("test");
  return { ...clock, health, net: createNet(doorOf(clock.runtime, clock.runtime.signal), health) };
}
