import type { Net, Time } from "inkblock";
import { z } from "zod";
import { HttpRefusal, type HttpRequest } from "../server/http.ts";
import type { Environment } from "../settings/environment.ts";
import type { Settings } from "../settings/schema.ts";
import type { Invoice } from "../store/ledger.ts";

/** What an invoice is wanted for. */
export interface Order {
  pubkey: string;
  msats: number;
  memo: string;
}

/** An invoice as a processor has made it. `msats` is the order's, rounded up if need be. */
export interface Issued {
  id: string;
  bolt11: string;
  msats: number;
  verifyUrl?: string;
}

/** What a processor says of an invoice. A `completed` one was paid `msats`. */
export interface Standing {
  status: Invoice["status"];
  msats: number;
}

/** A service that takes Lightning payments for the relay. */
export interface Processor {
  create(order: Order): Promise<Issued>;
  lookUp(invoice: Invoice): Promise<Standing>;
  /** The id of the invoice that a callback is about. It throws unless the callback is authentic. */
  readCallback?(request: HttpRequest): string;
}

/** What a processor is made from. Making one throws if something that it needs is not set. */
export interface ProcessorSetup extends Pick<Environment, "secret" | "variables"> {
  settings: Settings["paymentsProcessors"];
  net: Net;
  time: Time;
}

/** The form of an invoice's id, which goes into paths and queries. */
export const invoiceId = z.string().regex(/^\w[\w-]{0,127}$/);

/** An amount, which some processors send as text. */
export const amount = z.union([z.number(), z.string().regex(/^\d+$/).transform(Number)])
  .pipe(z.int().min(0));

/** A setting or variable that the processor cannot do without. */
export function required(value: string | undefined, name: string): string {
  if (value) return value;
  throw new Error(`${name} must be set`);
}

/** A setting that holds a web address. Without a scheme, it is https. */
export function requiredUrl(value: string | undefined, name: string): string {
  const text = required(value, `paymentsProcessors.${name}`);
  const url = URL.parse(text.includes("://") ? text : `https://${text}`);
  if (url && /^https?:$/.test(url.protocol)) return url.href.replace(/\/$/, "");
  throw new Error(`paymentsProcessors.${name} must be an http:// or https:// URL`);
}

/** Calls a JSON API: a GET, or with a body a POST. */
export type Api = <T>(path: string, shape: z.ZodType<T>, body?: object) => Promise<T>;

/** The API below a base URL. */
export function apiAt(net: Net, baseUrl: string, headers: Record<string, string> = {}): Api {
  return async (path, shape, body) => {
    const request = body
      ? { method: "POST", headers: { ...headers, "content-type": "application/json" } }
      : { headers };
    const options = { ...request, body: body && JSON.stringify(body), timeoutMs: 30_000 };
    return readReply(shape, await net.json(baseUrl + path, options));
  };
}

/** Checks a processor's reply, and names the field that is wrong. */
export function readReply<T>(shape: z.ZodType<T>, reply: unknown): T {
  const { data, error } = shape.safeParse(reply);
  if (!error) return data;
  throw new Error(`the reply has no usable ${error.issues[0].path.join(".") || "content"}`);
}

/** One text field of a callback, whose body is a form or JSON, perhaps encoded twice. */
export function callbackField({ body, headers }: HttpRequest, name: string): string {
  let value: unknown;
  try {
    const isForm = headers["content-type"]?.includes("x-www-form-urlencoded");
    const text = body.toString();
    const fields = isForm ? Object.fromEntries(new URLSearchParams(text)) : JSON.parse(text);
    value = (typeof fields === "string" ? JSON.parse(fields) : fields)[name];
  } catch {
    // Refused below, like a body without the field.
  }
  if (typeof value === "string") return value;
  throw new HttpRefusal(400, `The body has no ${name}`);
}

/** Refuses a callback that has not proved where it is from. */
export function authenticate(isAuthentic: boolean): void {
  if (!isAuthentic) throw new HttpRefusal(403, "Forbidden");
}
