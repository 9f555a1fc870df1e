import { Buffer } from "node:buffer";
import { STATUS_CODES } from "node:http";
import { authorityOf, VERSION } from "inkblock";
import { authRequired, type Handshake, type Protocol, TargetError, wireName } from "./handshake.ts";

const MAX_HEAD_BYTES = 16 * 1024;

export const httpConnect: Protocol = {
  name: "HTTP",

  async connect(handshake, { host, port }, login): Promise<void> {
    const authority = authorityOf({ host: wireName(host), port });
    const lines = [
      `CONNECT ${authority} HTTP/1.1`,
      `Host: ${authority}`,
      `User-Agent: inkblock/${VERSION}`,
    ];
    if (login) {
      const token = Buffer.from(`${login.user}:${login.password}`).toString("base64");
      lines.push(`Proxy-Authorization: Basic ${token}`);
    }
    handshake.send(`${lines.join("\r\n")}\r\n\r\n`);

    const status = await readStatus(handshake);
    if (status >= 200 && status < 300) return;
    // Some proxies answer a wrong password with 401.
    if (status === 407 || status === 401) throw authRequired(`HTTP ${status}`);
    const reply = `HTTP ${status} ${STATUS_CODES[status] ?? ""}`.trim();
    throw new TargetError(`it refused the tunnel with ${reply}`);
  },
};

async function readStatus(handshake: Handshake): Promise<number> {
  let head = "";
  while (!/\n\r?\n$/.test(head.slice(-3))) {
    head += (await handshake.read(1)).toString("latin1");
    if (!"HTTP/".startsWith(head.slice(0, 5))) {
      throw new Error("it does not speak HTTP; is the proxy type right?");
    }
    if (head.length > MAX_HEAD_BYTES) {
      throw new Error(`its reply is longer than ${MAX_HEAD_BYTES / 1024} KiB`);
    }
  }
  const status = head.match(/^HTTP\/1\.\d (\d{3})\b/)?.[1];
  if (!status) throw new Error("its reply has no HTTP status");
  return Number(status);
}
