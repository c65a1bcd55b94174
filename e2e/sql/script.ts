import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Answer } from "./answer";

/**
 * A script is SQL whose statements end with a semicolon at the end of a line. Under each, lines that start with `-->`
 * hold Spark's answer. The comment `-- unsupported` above a statement says that Mortise refuses it by name.
 */
export interface Entry {
  /** The comments and blank lines above the statement. */
  readonly preface: readonly string[];
  readonly sql: string;
  readonly answer: Answer;
}

const ANSWER_MARK = "-->";

export function listScripts(): string[] {
  const folder = fileURLToPath(new URL(".", import.meta.url));
  return readdirSync(folder)
    .filter((name) => name.endsWith(".sql"))
    .map((name) => folder + name);
}

export function isUnsupported(entry: Entry): boolean {
  return entry.preface.some((line) => line.startsWith("-- unsupported"));
}

export function parseAnswerScript(text: string): Entry[] {
  const entries: { preface: string[]; sql: string; answer: string[] }[] = [];
  let preface: string[] = [];
  let statement: string[] = [];
  for (const line of text.split(/\r?\n/)) {
    if (line.startsWith(ANSWER_MARK)) entries.at(-1)?.answer.push(line.slice(ANSWER_MARK.length + 1));
    else if (statement.length === 0 && /^(--|\s*$)/.test(line)) preface.push(line);
    else statement.push(line);
    if (statement.at(-1)?.trimEnd().endsWith(";")) {
      entries.push({ preface, sql: statement.join("\n").trimEnd().slice(0, -1), answer: [] });
      preface = [];
      statement = [];
    }
  }
  if (statement.length > 0) throw new Error(`This statement has no closing semicolon: ${statement[0]}`);
  return entries;
}

export function printAnswerScript(entries: readonly Entry[]): string {
  const lines = entries.flatMap(({ preface, sql, answer }) => [
    ...preface,
    `${sql};`,
    ...answer.map((line) => `${ANSWER_MARK} ${line}`),
  ]);
  return `${lines.join("\n")}\n`;
}
