import { useState } from "preact/hooks";
import { eventsOf } from "./events.ts";
import type { Live } from "./live.ts";
import { requestIfThere } from "./server.ts";
import { sleep, useTask } from "./tasks.ts";

/** The lights as they are this instant, effects included. */
export interface Lights {
  leds: string[];
  /** From 0 to 1, for each panel. */
  frontlight: number[];
}

export const FULL_DUTY = 4095;
const RETRY_MS = 3000;

/** Follows the lights. Without their stream, it gives what the status says. */
export function useLights({ link, isCrowded, status }: Live): Lights {
  const [lights, setLights] = useState<Lights>();
  const isWanted = link === "live" && !isCrowded;
  useTask(async (signal) => {
    while (isWanted && !signal.aborted) {
      try {
        const reply = await requestIfThere("api/lights/live", { signal });
        if (!reply) return;
        for await (const { data } of eventsOf(reply.body!)) if (data) setLights(JSON.parse(data));
      } catch {
        // Whether the clock is gone is for the status to say.
      }
      setLights(undefined);
      await sleep(RETRY_MS, signal);
    }
  }, [isWanted]);
  return lights ?? {
    leds: status.leds?.map(({ hex }) => hex) ?? [],
    frontlight: status.frontlight?.duties.map((duty) => duty / FULL_DUTY) ?? [],
  };
}
