import type { Bucket, Limiter } from "../limits/limiter.ts";
import type { Redis } from "./redis.ts";

// Redis's own clock is the one that all hosts agree on.
const PRELUDE = `
  local key, period, rate, forget = KEYS[1], tonumber(ARGV[1]), tonumber(ARGV[2]), ARGV[3]
  local time = redis.call('TIME')
  local now = time[1] * 1000 + math.floor(time[2] / 1000)`;

const SCRIPTS: Record<Bucket["strategy"], string> = {
  ewma: `${PRELUDE}
    local state = redis.call('HMGET', key, 'level', 'at')
    local level = (state[1] or 0) * 2 ^ (math.min(0, (state[2] or now) - now) / period) + 1
    redis.call('HSET', key, 'level', level, 'at', now)
    redis.call('EXPIRE', key, forget)
    return level <= rate and 1 or 0`,
  sliding_window: `${PRELUDE}
    while tonumber(redis.call('LINDEX', key, 0) or now) <= now - period do
      redis.call('LPOP', key)
    end
    if redis.call('LLEN', key) >= rate then return 0 end
    redis.call('RPUSH', key, now)
    redis.call('EXPIRE', key, forget)
    return 1`,
};

/** Rate limits that all hosts share. A script goes with each call, so a restart loses none. */
export class RedisLimiter implements Limiter {
  constructor(private readonly redis: Pick<Redis, "command">) {}

  async hit({ key, period, rate, strategy }: Bucket): Promise<boolean> {
    const values = [period, rate, Math.ceil(period / 1000)].map(String);
    const verdict = this.redis.command(
      "EVAL",
      SCRIPTS[strategy],
      "1",
      `inkblock:${key}`,
      ...values,
    );
    return await verdict === 1;
  }
}
