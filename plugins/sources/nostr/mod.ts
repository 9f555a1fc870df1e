import { defineSource } from "inkblock";
import { remark } from "../_shared/figures.ts";
import { CLIENT_STARTED, SUBSCRIBE, type Subscription } from "../_shared/nostr.ts";
import { RelayClient } from "./client.ts";
import { Login } from "./login.ts";
import { keepRequest } from "./request.ts";

export default defineSource<{ nostrRelay: string }>((context) => {
  const { settings, events, health, log, time, signal, report } = context;
  const client = new RelayClient(settings.nostrRelay);
  const link = { client, login: new Login(client, time, signal), time, signal };
  client.events.error.on(health.down, signal);
  client.events.message.on(([type, text]) => {
    if (type === "NOTICE") log.debug(`The relay says: ${remark(text)}`);
  }, signal);

  let count = 0;
  events.on<Subscription>(SUBSCRIBE, (it) => keepRequest(`inkblock-${++count}`, it, link));
  events.emit(CLIENT_STARTED);
  client.connect(context);
  report("status", () => ({ connectionStatus: { nostr: health.isUp } }));
});
