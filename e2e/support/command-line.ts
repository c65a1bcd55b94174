import { type SpawnSyncReturns, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";
import { createInterface } from "node:readline";

export const CLI: string = resolve("dist/node/cli.js");
export const TABLES: string = resolve("e2e/fixtures/join-cases/tables");

/** Runs the built command, in the folder of the join cases' tables unless told otherwise. */
export function mortise(
  args: readonly string[],
  options: { input?: string; cwd?: string } = {},
): SpawnSyncReturns<string> {
  return spawnSync(process.execPath, [CLI, ...args], { cwd: TABLES, encoding: "utf8", timeout: 30_000, ...options });
}

export interface Served {
  readonly address: string;
  stop(): Promise<void>;
}

/** Starts `mortise serve` on a free port. */
export async function serve(args: readonly string[], cli: string = CLI): Promise<Served> {
  const server = spawn(process.execPath, [cli, ...args, "--port", "0", "--no-open"], { cwd: TABLES });
  const ended = once(server, "exit");
  for await (const address of createInterface(server.stdout)) {
    return { address, stop: async () => void (server.kill() && (await ended)) };
  }
  throw new Error(`mortise serve printed no address: ${server.stderr.read()}`);
}
