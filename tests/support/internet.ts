import { once } from "node:events";
import { connect } from "node:net";
import { certificates, makeCertificates } from "./certificates.ts";
import { serveTcp } from "./tcp.ts";

/**
 * An HTTP proxy that leads public names to servers on loopback, so that a source is tested through its
 * real URL, SNI and headers. The certificate is good for every built-in source, or for `hosts`.
 */
export async function fakeInternet(hosts?: string[]) {
  const { authority, tls } = await (hosts ? makeCertificates(hosts) : certificates());
  const ports = new Map<string, number>();
  /** Every `host:port` that was asked for, mapped or not. */
  const dialled: string[] = [];
  const proxy = await serveTcp(async (client) => {
    const [head] = await once(client, "data");
    const target = String(head).match(/^CONNECT (\S+:\d+) HTTP\/1\.[01]\r\n.*\r\n\r\n$/s)?.[1];
    if (!target) return client.end("HTTP/1.1 400 Bad Request\r\n\r\n");
    dialled.push(target);
    if (!ports.has(target)) return client.end("HTTP/1.1 502 Bad Gateway\r\n\r\n");
    const server = connect({ host: "127.0.0.1", port: ports.get(target)!, noDelay: true });
    server.on("error", () => client.destroy());
    client.on("close", () => server.destroy());
    await once(server, "connect");
    client.write("HTTP/1.1 200 Connection established\r\n\r\n");
    client.pipe(server).pipe(client);
  });
  return {
    ...proxy,
    tls,
    dialled,
    extraRoots: authority,
    settings: { proxyEnabled: true, proxyType: 1, proxyHost: "127.0.0.1", proxyPort: proxy.port },
    /** Leads `host:port` to a local port. */
    map: (target: string, port: number) => void ports.set(target, port),
    unmap: (target: string) => void ports.delete(target),
  };
}
