import { defineSource } from "inkblock";
import { pollFact } from "../_shared/polled.ts";
import { POOLS, required, type Settings } from "./pools.ts";
import { toReading } from "./replies.ts";

const BAD_KEY = "check the API key in miningPoolUser";

export default defineSource<Settings>((context) => {
  const { net, time } = context;
  // A copy, so that one pool's key can never meet another's URL.
  const settings = { ...context.settings };
  const { miningPoolName: name, miningPoolUser, poolWorker, poolGlobalStats } = settings;
  const { url, keyHeader, read } = POOLS[name];
  pollFact(context, {
    name: "pool",
    origin: [name, miningPoolUser, poolWorker, poolGlobalStats],
    everyMs: settings.poolPollSec * 1000,
    // Braiins bans an address that asks more often than every five seconds.
    retryMs: 10_000,
    async read(): Promise<object> {
      const login = keyHeader
        ? { headers: { [keyHeader]: required(settings, "miningPoolUser") }, redirects: 0 }
        : {};
      const reply = await net.json(url(settings, time.now()), { ...login, maxBytes: 1024 * 1024 });
      return { name, ...toReading(read(reply)) };
    },
    hints: keyHeader
      ? { 401: BAD_KEY, 403: BAD_KEY }
      : { 404: "the pool may never have had a share from miningPoolUser" },
  });
});
