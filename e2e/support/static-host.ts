import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { mediaTypeOf } from "../../app/cli/server/responses";
import { listAppFiles } from "../../app/cli/server/start-server";
import type { Served } from "./command-line";

const SUB_PATH = "/some/deep/path";

/** A plain file server for the built app, under a sub-path. `edit` can change a file on its way out. */
export async function hostApp(
  headers: Readonly<Record<string, string>> = {},
  edit: (name: string, content: Buffer) => Buffer | string = (_, content) => content,
): Promise<Served> {
  const files = listAppFiles("dist/app");
  const server = createServer((request, response) => {
    const [path] = (request.url ?? "").split("?");
    const name = path.startsWith(SUB_PATH) ? path.slice(SUB_PATH.length).replace(/\/$/, "/index.html") : "";
    const file = files.get(name);
    if (!file) return void response.writeHead(404).end();
    // Some hosts do not know WebAssembly's media type.
    const type = name.endsWith(".wasm") ? "application/octet-stream" : mediaTypeOf(name);
    response.writeHead(200, { ...headers, "Content-Type": type }).end(edit(name, readFileSync(file)));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    address: `http://127.0.0.1:${(server.address() as AddressInfo).port}${SUB_PATH}/`,
    stop: async () => server.close().closeAllConnections(),
  };
}
