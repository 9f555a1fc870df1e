/** One PostgreSQL server, and the pool that each worker keeps to it. */
export interface PostgresServer {
  url: string;
  minPoolSize: number;
  maxPoolSize: number;
  acquireTimeoutMs: number;
}

/** Where the store is. */
export type StoreLocation =
  | { kind: "sqlite"; path: string }
  | { kind: "postgres"; primary: PostgresServer; replicas: PostgresServer[] };

/** The store's name for people. */
export function describe(location: StoreLocation): string {
  return location.kind === "sqlite" ? location.path : withoutLogin(location.primary.url);
}

/** A server's URL, fit for a log. Its query may hold a password too. */
export function withoutLogin(url: string): string {
  const { protocol, host, pathname } = new URL(url);
  return `${protocol}//${host}${pathname}`;
}

/** Why a server cannot be used. For a name with several addresses, the error has no text itself. */
export function causeOf(error: unknown): string {
  return error instanceof AggregateError ? causeOf(error.errors[0]) : (error as Error).message;
}
