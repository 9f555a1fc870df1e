import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";

/** A TCP server on loopback, for peers that misbehave below HTTP. */
export async function serveTcp(
  onSocket: (socket: Socket) => unknown,
  at = { host: "127.0.0.1", port: 0 },
) {
  const sockets = new Set<Socket>();
  let accepted = 0;
  const server = createServer({ noDelay: true }, (socket) => {
    accepted++;
    sockets.add(socket.on("error", () => {}).on("close", () => sockets.delete(socket)));
    Promise.try(onSocket, socket).catch(() => socket.destroy());
  });
  await once(server.listen(at), "listening");
  return {
    port: (server.address() as AddressInfo).port,
    sockets,
    accepted: () => accepted,
    async [Symbol.asyncDispose]() {
      for (const socket of sockets) socket.destroy();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}
