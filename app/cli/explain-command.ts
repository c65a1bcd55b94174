import type { Command } from "commander";
import { addQueryInputs, withQueryInputs } from "./inputs";
import { writeStandardOutput } from "./output";
import { printable, tell } from "./terminal";

export function addExplainCommand(program: Command): void {
  addQueryInputs(program.command("explain").description("show a query's plan, and the rules that shaped it"))
    .option("--analyze", "run it too, and show each step's rows, time and memory")
    .action((_sql, _files, { analyze }: { analyze?: boolean }, command: Command) =>
      withQueryInputs(command, async ({ session, sql, signal }) => {
        const { text } = await session.explain(sql, { analyze, signal });
        await writeStandardOutput(text.split("\n").map((line) => `${printable(line)}\n`));
        for (const { message } of await session.advise(sql)) tell(`Advice: ${message}`);
      }),
    );
}
