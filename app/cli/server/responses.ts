import { open } from "node:fs/promises";
import type { ServerResponse } from "node:http";
import { extname } from "node:path";
import { pipeline } from "node:stream/promises";

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".json": "application/json",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".webmanifest": "application/manifest+json",
};
export const BYTES = "application/octet-stream";

export function mediaTypeOf(path: string): string {
  return MEDIA_TYPES[extname(path)] ?? BYTES;
}

export function sendText(response: ServerResponse, status: number, text: string, type: string = "text/plain"): void {
  response.writeHead(status, { "Content-Type": `${type}; charset=utf-8` }).end(text);
}

export async function sendFile(response: ServerResponse, path: string, type: string): Promise<void> {
  const file = await open(path).catch(() => undefined);
  if (!file) return sendText(response, 404, "The file is gone.");
  response.writeHead(200, { "Content-Type": type });
  await pipeline(file.createReadStream(), response);
}
