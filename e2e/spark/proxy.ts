import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { createServer as createTlsServer, type SecureContextOptions } from "node:tls";
import { parseSparkAddress } from "../../app/spark/connect/address";

export interface SparkProxy {
  /** The connection string that was given, with the proxy's port. */
  readonly url: string;
  /** Of what has been sent towards Spark. */
  byteCount(): number;
  /** While it is down, every connection breaks. */
  setDown(isDown: boolean): void;
  close(): void;
}

/** Stands on loopback between a client and the tests' Spark, as a network or a TLS gateway would. */
export async function startProxy(sparkUrl: string, tls?: SecureContextOptions): Promise<SparkProxy> {
  const { endpoint } = parseSparkAddress(sparkUrl);
  const sockets = new Set<Socket>();
  let down = false;
  let byteCount = 0;

  function forward(client: Socket): void {
    const spark = connect(Number(endpoint.split(":")[1]), "127.0.0.1");
    for (const [from, to] of [
      [client, spark],
      [spark, client],
    ]) {
      sockets.add(from);
      from
        .on("error", () => {})
        .on("close", () => to.destroy())
        .pipe(to);
    }
    client.on("data", (bytes) => {
      byteCount += bytes.length;
    });
    if (down) client.destroy();
  }

  function setDown(isDown: boolean): void {
    down = isDown;
    if (isDown) for (const socket of sockets) socket.destroy();
  }

  const server = tls ? createTlsServer({ ...tls, ALPNProtocols: ["h2"] }, forward) : createServer(forward);
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: sparkUrl.replace(endpoint, `127.0.0.1:${(server.address() as AddressInfo).port}`),
    byteCount: () => byteCount,
    setDown,
    close(): void {
      setDown(true);
      server.close();
    },
  };
}
