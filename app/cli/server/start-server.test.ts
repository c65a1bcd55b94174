import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { afterAll, expect, test } from "vitest";
import { startServer } from "./start-server";

const folder = mkdtempSync(join(tmpdir(), "mortise-server-"));
mkdirSync(join(folder, "app"));
for (const name of ["app/index.html", "named.csv", "other.csv"]) writeFileSync(join(folder, name), name);

const server = await startServer({
  appFolder: join(folder, "app"),
  port: 0,
  files: [{ tableName: "t", fileName: "named.csv", path: join(folder, "named.csv") }],
  relay: { label: "cluster:15002", handle: async (route, _, response) => void response.end(`relayed ${route}`) },
});
const { hostname, port, origin, searchParams } = new URL(server.address);
const authorization = `Bearer ${searchParams.get("secret")}`;

afterAll(async () => {
  await server.close();
  rmSync(folder, { recursive: true });
});

function get(path: string, headers = {}) {
  return new Promise<string>((resolve, reject) => {
    request({ hostname, port, path, headers }, async (response) =>
      resolve(response.statusCode === 200 ? await text(response) : String(response.statusCode)),
    )
      .on("error", reject)
      .end();
  });
}

test("the page is served on loopback, isolated, and without the secret in it", async () => {
  expect(hostname).toBe("127.0.0.1");
  const response = await fetch(server.address);
  expect(await response.text()).toBe("app/index.html");
  expect(response.headers.get("Cross-Origin-Embedder-Policy")).toBe("require-corp");
  expect(response.headers.get("Content-Security-Policy")).toContain("frame-ancestors 'none'");
});

test("the secret opens the named files and the relay", async () => {
  expect(JSON.parse(await get("/local/server", { authorization }))).toEqual({
    files: [{ tableName: "t", fileName: "named.csv", route: "files/0" }],
    spark: "cluster:15002",
  });
  expect(await get("/local/files/0", { authorization, origin })).toBe("named.csv");
  expect(await get("/local/spark/query", { authorization })).toBe("relayed query");
});

test.each(["/local/server", "/local/files/0", "/local/spark/query"])("%s is guarded", async (path) => {
  for (const headers of [
    {},
    { authorization: `${authorization}x` },
    { authorization, host: `other.example:${port}` },
    { authorization, origin: "http://other.example" },
    { authorization, origin: "http://127.0.0.1:1" },
    { authorization, origin: "null" },
  ]) {
    expect(await get(path, headers)).toBe("403");
  }
});

test.each(["/../other.csv", "/%2e%2e/other.csv", "/local/files/1", "/local/files/../other.csv", "/named.csv", "/%"])(
  "%s reaches no file",
  async (path) => expect(await get(path, { authorization })).toBe("404"),
);
