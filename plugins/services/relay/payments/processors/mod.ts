import { messageOf } from "inkblock";
import type { Processor, ProcessorSetup } from "../processor.ts";
import { lnbits } from "./lnbits.ts";
import { lnurl } from "./lnurl.ts";
import { nodeless } from "./nodeless.ts";
import { nwc } from "./nwc.ts";
import { opennode } from "./opennode.ts";
import { zebedee } from "./zebedee.ts";

const PROCESSORS = new Map(Object.entries({ lnbits, lnurl, nodeless, nwc, opennode, zebedee }));

/** The processor of this name. It throws, naming what is missing, unless that is set up. */
export function openProcessor(name: string, setup: ProcessorSetup): Processor {
  try {
    return PROCESSORS.get(name)!(setup);
  } catch (error) {
    throw new Error(`payments go through ${name}, so ${messageOf(error)}`);
  }
}
