import { defineSource } from "inkblock";
import { requiredEndpoint } from "../_shared/endpoint.ts";
import { pollFact } from "../_shared/polled.ts";
import { readSystemInfo } from "./system_info.ts";

export default defineSource<{ bitaxeHostname: string; bitaxePollSec: number }>((context) => {
  const { settings: { bitaxeHostname, bitaxePollSec }, net } = context;
  pollFact(context, {
    name: "bitaxe",
    origin: [bitaxeHostname],
    everyMs: bitaxePollSec * 1000,
    async read(): Promise<object> {
      const url = `http://${requiredEndpoint("bitaxeHostname", bitaxeHostname)}/api/system/info`;
      return readSystemInfo(await net.json(url, { timeoutMs: 10_000 }));
    },
    hints: { 401: "the miner serves only callers in 10/8, 172.16/12 and 192.168/16" },
  });
});
