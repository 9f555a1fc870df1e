import { Buffer } from "node:buffer";
import { randomBytes, scrypt, timingSafeEqual } from "node:crypto";

/** Hashes a password as `scrypt$SALT$HASH`, with N = 16384, r = 8 and p = 1. */
export async function hashSecret(secret: string): Promise<string> {
  const salt = randomBytes(16).toString("hex");
  return `scrypt$${salt}$${(await derive(secret, salt)).toString("hex")}`;
}

/** Whether a password is the one behind a `hashed` setting. It compares in constant time. */
export async function matchesHash(secret: string, stored: string): Promise<boolean> {
  const [, salt, hash] = stored.match(/^scrypt\$(\w{32})\$([0-9a-f]{64})$/) ?? [];
  return !!hash && timingSafeEqual(await derive(secret, salt), Buffer.from(hash, "hex"));
}

function derive(secret: string, salt: string): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    scrypt(secret, salt, 32, (error, key) => error ? reject(error) : resolve(key));
  });
}
