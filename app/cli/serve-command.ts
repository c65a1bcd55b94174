import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { access, constants, stat } from "node:fs/promises";
import { basename } from "node:path";
import type { Command } from "commander";
import { MortiseError } from "../errors";
import { APP_FOLDER } from "./app-folder";
import { systemCode, systemFailure, wrongCall } from "./failures";
import { parseFileArguments, STANDARD_INPUT, withReadablePaths } from "./file-arguments";
import { wholeNumber } from "./load-flags";
import { type RunningServer, type ServerOptions, startServer } from "./server/start-server";
import { tell } from "./terminal";

interface ServeFlags {
  readonly port?: number;
  readonly open: boolean;
  readonly spark?: string;
}

/** A browser keeps saved work by port, so the usual one comes first. */
const USUAL_PORT = 4747;
const PORTS_TO_TRY = 20;

const OPENERS: Partial<Record<NodeJS.Platform, readonly string[]>> = {
  darwin: ["open"],
  win32: ["rundll32", "url.dll,FileProtocolHandler"],
};

export function addServeCommand(program: Command): void {
  program
    .command("serve", { isDefault: true })
    .description("serve the app on 127.0.0.1, with the files loaded (the default command)")
    .argument("[files...]", "each a path, name=path, or name=- for standard input")
    .option("--port <n>", `default: ${USUAL_PORT} or the next free one; 0 takes any`, wholeNumber(0, 65535))
    .option("--no-open", "do not open a browser")
    .option("--spark <address>", "let the page run queries on Spark, at sc://HOST:PORT")
    .action(serve);
}

async function serve(argumentList: readonly string[], flags: ServeFlags): Promise<void> {
  const [first] = argumentList;
  if (/^[a-z]+$/i.test(first ?? "") && !existsSync(first)) {
    throw wrongCall(`${first} is neither a command nor a file. mortise --help lists the commands.`);
  }
  const named = parseFileArguments(argumentList);
  for (const { path } of named) if (path !== STANDARD_INPUT) await checkReadable(path);
  const relay = flags.spark === undefined ? undefined : (await import("./spark/relay")).createRelay(flags.spark);
  await withReadablePaths(named, async (pathOf, signal) => {
    const files = named.map((file) => ({
      tableName: file.name,
      fileName: file.path === STANDARD_INPUT ? file.name : basename(file.path),
      path: pathOf(file),
    }));
    const server = await listen({ appFolder: APP_FOLDER, files, relay }, flags.port);
    process.stdout.write(`${server.address}\n`);
    tell("Mortise is at the address above. Ctrl+C stops it.");
    if (flags.open) openBrowser(server.address);
    if (!signal.aborted) await once(signal, "abort");
    await server.close();
  }).finally(() => relay?.close());
}

async function checkReadable(path: string): Promise<void> {
  try {
    await access(path, constants.R_OK);
    if ((await stat(path)).isDirectory()) throw new MortiseError("IO_ERROR", `${path} is a folder, not a file.`);
  } catch (error) {
    throw systemFailure(`${path} cannot be read`, error);
  }
}

async function listen(options: Omit<ServerOptions, "port">, chosenPort: number | undefined): Promise<RunningServer> {
  for (let port = chosenPort ?? USUAL_PORT; ; port++) {
    try {
      return await startServer({ ...options, port });
    } catch (error) {
      const tryNext =
        chosenPort === undefined && systemCode(error) === "EADDRINUSE" && port < USUAL_PORT + PORTS_TO_TRY;
      if (!tryNext) throw systemFailure(`The app cannot be served on port ${port}`, error);
    }
  }
}

function openBrowser(address: string): void {
  const [command, ...options] = OPENERS[process.platform] ?? ["xdg-open"];
  const opener = spawn(command, [...options, address], { stdio: "ignore", detached: true });
  opener.on("error", () => tell("No browser could be opened, so open the address yourself.")).unref();
}
