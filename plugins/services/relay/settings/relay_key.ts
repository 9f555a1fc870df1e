import { createHmac } from "node:crypto";
import { join } from "node:path";
import {
  type EventTemplate,
  finalizeEvent,
  generateSecretKey,
  getPublicKey,
} from "@nostr/tools/pure";
import { UsageError } from "inkblock";
import { type NostrEvent, parseEvent } from "../nostr/event.ts";
import type { Environment } from "./environment.ts";
import { readPrivateFile, writePrivateFile } from "./private_file.ts";

/** nostream derives its key from this when `info.relay_url` is left out. */
const NOSTREAM_DEFAULT_URL = "wss://nostream.your-domain.com";

/** The key with which the relay signs its own events. */
export interface RelayKey {
  pubkey: string;
  sign(template: EventTemplate): NostrEvent;
}

/**
 * `RELAY_PRIVATE_KEY`; or the key that nostream derives from `SECRET`, so that a relay that moves
 * keeps its identity; or a random one, which is kept beside the settings.
 */
export async function loadRelayKey(
  { privateKey, secret, configDir }: Environment,
  relayUrl = NOSTREAM_DEFAULT_URL,
): Promise<RelayKey> {
  if (privateKey) return keyFrom(privateKey, "RELAY_PRIVATE_KEY");
  const path = join(configDir, "relay_private_key");
  // A key that is already in use wins over a SECRET that is set later, or followers would be lost.
  let hex = await readPrivateFile(path);
  if (hex === undefined && secret) {
    hex = createHmac("sha256", secret).update(relayUrl).digest("hex");
  }
  if (hex === undefined) await writePrivateFile(path, hex = generateSecretKey().toHex());
  return keyFrom(hex, path);
}

/** A signer from a private key in hex. `origin` names it in the error, which never quotes it. */
export function keyFrom(hex: string, origin: string): RelayKey {
  try {
    const key = Uint8Array.fromHex(hex);
    return {
      pubkey: getPublicKey(key),
      sign: (template) => parseEvent(finalizeEvent(template, key)),
    };
  } catch {
    throw new UsageError(`${origin} must be a private key of 64 hex digits`);
  }
}
