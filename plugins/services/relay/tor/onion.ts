import { join } from "node:path";
import { authorityOf, Backoff, messageOf, Scope } from "inkblock";
import type { Life } from "../host.ts";
import { anonymousClient } from "../limits/client.ts";
import type { RelayServer } from "../server/server.ts";
import { readPrivateFile, writePrivateFile } from "../settings/private_file.ts";
import type { TorSettings } from "../settings/servers.ts";
import { TorControl } from "./control.ts";

const KEY_FILE = "v3_onion_private_key";
const KEY = /^ED25519-V3:[A-Za-z0-9+/]{86}={0,2}$/;
const PATIENCE_MS = 30_000;

/** The relay's onion service. It ends with the control connection, so that is kept open. */
export class OnionService {
  /** The relay's `ws://` URL in Tor, while the service is up. */
  url?: string;
  readonly #keyPath: string;
  /** The ports that are kept for Tor, by the address at which it reaches this machine. */
  readonly #ports = new Map<string, number>();

  constructor(
    private readonly tor: TorSettings,
    private readonly relay: { life: Life; server: RelayServer; configDir: string },
  ) {
    this.#keyPath = join(relay.configDir, KEY_FILE);
    this.#keepUp();
  }

  async #keepUp(): Promise<void> {
    const { log, time, signal } = this.relay.life;
    const backoff = new Backoff(1000, 60_000);
    let lastCause = "";
    while (!signal.aborted) {
      const cause = await this.#serve().then(() => "Tor closed the connection", messageOf);
      if (this.url) backoff.reset();
      const isNews = this.url !== undefined || cause !== lastCause;
      if (isNews && !signal.aborted) log.warn(`The onion service is down: ${cause}`);
      [this.url, lastCause] = [undefined, cause];
      await time.sleep(backoff.next(), signal);
    }
  }

  async #serve(): Promise<void> {
    const { life: { net, time, log, signal }, server } = this.relay;
    const { host, port, servicePort } = this.tor;
    using scope = new Scope(signal);
    const socket = await net.connect({ host, port }, { signal: scope.signal });
    const control = new TorControl(socket);
    const adding = this.#add(control, socket.localAddress!);
    const name = `${await time.within(PATIENCE_MS, adding, "Tor does not answer")}.onion`;
    server.aliases.add(name);
    this.url = new URL(`ws://${name}:${servicePort}`).origin;
    log.info(`The onion service is at ${this.url}`);
    await control.ended();
  }

  /** Adds the service, and gives its id. */
  async #add(control: TorControl, ownAddress: string): Promise<string> {
    const key = await readPrivateFile(this.#keyPath);
    if (key !== undefined && !KEY.test(key)) {
      throw new Error(`${this.#keyPath} must hold ED25519-V3: and a key in base64`);
    }
    await control.ask(`AUTHENTICATE "${this.tor.password.replace(/["\\]/g, "\\$&")}"`);
    const target = authorityOf({ host: ownAddress, port: await this.#portAt(ownAddress) });
    const { ServiceID, PrivateKey } = await control.ask(
      `ADD_ONION ${key ?? "NEW:ED25519-V3"} Port=${this.tor.servicePort},${target}`,
    );
    if (!ServiceID || !(key ?? PrivateKey)) throw new Error("Tor did not name the new service");
    if (key === undefined) await writePrivateFile(this.#keyPath, PrivateKey!);
    return ServiceID;
  }

  /** Tor gets a port of its own, so that its clients share neither its limits nor its exemptions. */
  async #portAt(address: string): Promise<number> {
    if (!this.#ports.has(address)) {
      this.relay.life.signal.throwIfAborted();
      this.#ports.set(address, await this.relay.server.listen(address, 0, anonymousClient));
    }
    return this.#ports.get(address)!;
  }
}
