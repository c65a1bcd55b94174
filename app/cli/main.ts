#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import manifest from "../../package.json";
import { addExplainCommand } from "./explain-command";
import { addExportCommand } from "./export-command";
import { reportFailure, WRONG_CALL } from "./failures";
import { addMatchCommand } from "./match-command";
import { addQueryCommand } from "./query-command";
import { addServeCommand } from "./serve-command";

const program = new Command("mortise")
  .description(manifest.description)
  .version(manifest.version)
  .showHelpAfterError("Add --help to see the options.")
  .exitOverride();
addServeCommand(program);
addQueryCommand(program);
addExplainCommand(program);
addMatchCommand(program);
addExportCommand(program);

/** SQL that starts with a comment would be taken for an option. */
function protectComment(argument: string): string {
  return /^--(?![\w-]+=).*\n/.test(argument) ? ` ${argument}` : argument;
}

try {
  await program.parseAsync(process.argv.map(protectComment));
} catch (error) {
  // Commander has printed its own message, or the help.
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : WRONG_CALL;
  else process.exitCode = reportFailure(error);
}
