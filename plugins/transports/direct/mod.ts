import { defineTransport } from "inkblock";
import { dialDirect } from "../_shared/dial_direct.ts";

export default defineTransport(() => ({ dial: dialDirect }));
