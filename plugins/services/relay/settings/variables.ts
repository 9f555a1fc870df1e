import { UsageError } from "inkblock";
import type { RelayHost } from "../host.ts";

/** Reads variables, and names the one that is wrong. An empty one counts as unset. */
export class Variables {
  constructor(private readonly env: RelayHost["env"]) {}

  text(name: string): string | undefined {
    return this.env[name] || undefined;
  }

  integer(name: string, min: number, max: number): number | undefined {
    const text = this.text(name)?.trim();
    if (text === undefined) return undefined;
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new UsageError(`${name} must be a whole number from ${min} to ${max}, not "${text}"`);
  }

  port(name: string): number | undefined {
    return this.integer(name, 0, 65_535);
  }

  flag(name: string): boolean {
    const text = this.text(name)?.trim().toLowerCase() ?? "false";
    if (text === "true" || text === "false") return text === "true";
    throw new UsageError(`${name} must be true or false, not "${text}"`);
  }

  /** A URL with one of some schemes. The error does not quote it, since it may hold a password. */
  url(name: string, schemes: string[]): string | undefined {
    const text = this.text(name)?.trim();
    if (text === undefined) return undefined;
    if (schemes.includes(URL.parse(text)?.protocol.slice(0, -1) ?? "")) return text;
    throw new UsageError(`${name} must be a ${schemes[0]}:// URL, with any odd characters escaped`);
  }
}
