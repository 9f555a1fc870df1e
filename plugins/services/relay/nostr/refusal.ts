/** The prefixes that NIP-01 and NIP-42 give a client to act on. */
export type RefusalPrefix =
  | "auth-required"
  | "blocked"
  | "error"
  | "invalid"
  | "pow"
  | "rate-limited"
  | "restricted";

/** A "no" that is meant for the client: its message goes into OK, CLOSED or NOTICE as it is. */
export class Refusal extends Error {
  constructor(prefix: RefusalPrefix, reason: string) {
    super(`${prefix}: ${reason}`);
  }
}
