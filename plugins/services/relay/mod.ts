import { authorityOf, defineService } from "inkblock";
import { ALONE } from "./host.ts";
import { feedFollowers } from "./hub/feed.ts";
import { followerPanel } from "./hub/panel.ts";
import { startRelay } from "./relay.ts";

/** A Nostr relay. Beside a clock it is a hub, which passes the clock's facts on to other clocks. */
export default defineService(async (context) => {
  const { host, log, time, net } = context;
  const [listenHost, hub] = [host.listen.host, !host.flags.includes(ALONE)];
  const env = Deno.env.toObject();
  const relay = await startRelay({ dataDir: host.dataDir, listenHost, env, hub, log, time, net });
  context.defer(() => relay[Symbol.asyncDispose]());
  host.announce(`relay on ws://${authorityOf({ host: listenHost, port: relay.port })}`);
  if (!hub) return;
  feedFollowers(context, relay);
  context.report("status", () => ({
    relay: relay.status(),
    panels: { relay: followerPanel(relay, host) },
  }));
});
