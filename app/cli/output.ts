import { randomUUID } from "node:crypto";
import { createWriteStream } from "node:fs";
import { realpath, rename, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { systemCode, systemFailure } from "./failures";

const OPEN_STREAM = /^\/(dev\/(stdout$|stderr$|fd\/)|proc\/)/;

type Content = AsyncIterable<Uint8Array | string> | Iterable<string>;

export async function writeStandardOutput(content: Content, signal?: AbortSignal): Promise<void> {
  try {
    await pipeline(content, process.stdout, { end: false, signal });
  } catch (error) {
    // The reader has all that it wants, as `head` does.
    if (systemCode(error) !== "EPIPE") throw systemFailure("The result cannot be written", error);
  }
}

/** The file appears whole or not at all, and a failure leaves an earlier one as it was. */
export async function writeWholeFile(path: string, content: Content, signal?: AbortSignal): Promise<void> {
  try {
    const existing = await stat(path).catch(() => undefined);
    // A pipe or a device cannot be replaced, nor may the file that a shell has opened behind /dev/stdout.
    if (existing && (!existing.isFile() || OPEN_STREAM.test(path))) {
      return await pipeline(content, createWriteStream(path, { flags: "a" }), { signal });
    }
    const target = existing ? await realpath(path) : path;
    const draft = join(dirname(target), `.mortise-${randomUUID()}.tmp`);
    const file = createWriteStream(draft, { flags: "wx", mode: existing?.mode });
    const closed = new Promise<void>((resolve) => file.once("close", resolve));
    try {
      await pipeline(content, file, { signal });
      await rename(draft, target);
    } finally {
      await closed;
      await rm(draft, { force: true });
    }
  } catch (error) {
    throw systemFailure(`${path} cannot be written`, error);
  }
}
