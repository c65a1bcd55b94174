// Files in Node. Nothing that a browser loads may import this.
import { createWriteStream, readSync } from "node:fs";
import { type FileHandle, mkdtemp, open, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { MortiseError } from "../errors";
import type { Source } from "./source";

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  EACCES: "permission is denied",
  ENOSPC: "the temporary folder is full",
};

function cannotRead(path: string, error: unknown): MortiseError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new MortiseError("IO_ERROR", `Cannot read ${path}: ${REASONS[code] ?? message}.`);
}

export async function withFileSource<Result>(
  path: string,
  use: (source: Source) => Promise<Result>,
  name: string = basename(path),
): Promise<Result> {
  const file = await open(path).catch((error) => Promise.reject(cannotRead(path, error)));
  try {
    const stats = await file.stat();
    if (stats.isDirectory()) throw cannotRead(path, new Error("it is a folder"));
    if (stats.isFile())
      return await use({ name, size: stats.size, read: async (offset, target) => fill(file, path, offset, target) });
    return await withSpooledStream(file.createReadStream({ autoClose: false }), (copy) =>
      withFileSource(copy, use, name),
    );
  } finally {
    await file.close();
  }
}

/** The reading thread is one of the cores, so a synchronous read wastes nothing. */
function fill(file: FileHandle, path: string, offset: number, target: Uint8Array): void {
  try {
    for (let filled = 0; filled < target.length; ) {
      const count = readSync(file.fd, target, filled, Math.min(target.length - filled, 2 ** 30), offset + filled);
      if (count === 0) throw new Error("it was cut short while it was read");
      filled += count;
    }
  } catch (error) {
    throw cannotRead(path, error);
  }
}

/** A pipe can be read only once, so it is copied to a private temporary file for the time of `use`. */
export async function withSpooledStream<Result>(
  stream: AsyncIterable<Uint8Array>,
  use: (path: string) => Promise<Result>,
): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), "mortise-"));
  try {
    const path = join(folder, "stdin");
    await pipeline(stream, createWriteStream(path)).catch((error) => Promise.reject(cannotRead("the input", error)));
    return await use(path);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
