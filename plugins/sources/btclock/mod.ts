import { defineSource } from "inkblock";
import { bareEndpoint } from "../_shared/endpoint.ts";
import { converse } from "./conversation.ts";
import { followCurrencyList } from "./currency_list.ts";

interface Settings {
  dataSource?: number;
  ceEndpoint: string;
  ceDisableSSL: boolean;
  blockFeeDec?: boolean;
}

const PUBLIC_HOST = "ws.btclock.dev";

export default defineSource<Settings>((context) => {
  const { settings, facts, net, health, report } = context;
  const own = settings.dataSource
    ? bareEndpoint(settings.ceEndpoint).replace(/\/api\/v2\/ws$/, "")
    : "";
  const server = `${own && settings.ceDisableSSL ? "" : "s"}://${own || PUBLIC_HOST}`;

  const wants = {
    fee: settings.blockFeeDec === false ? "blockfee" : "blockfee2",
    currencies: facts.get<string[]>("currencies")?.value ?? [],
  };
  net.keepSocket({
    url: `ws${server}/api/v2/ws`,
    onOpen: (socket) => converse(socket, wants, context),
  });
  followCurrencyList(`http${server}/api/v2/currencies`, context);
  report("status", () => ({ connectionStatus: { V2: health.isUp } }));
});
