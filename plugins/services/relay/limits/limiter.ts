/** One rate limit, as it applies to one subject. */
export interface Bucket {
  key: string;
  /** In milliseconds: the window for `sliding_window`, the half-life for `ewma`. */
  period: number;
  rate: number;
  strategy: "ewma" | "sliding_window";
}

/** Keeps the counts behind rate limits. */
export interface Limiter {
  /** Counts one hit, and says whether it is within the limit. */
  hit(bucket: Bucket): Promise<boolean>;
}
