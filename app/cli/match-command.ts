import { type Command, Option } from "commander";
import type { Field } from "../columns/types";
import { MortiseError } from "../errors";
import { matchReport } from "../match/match-report";
import { explainMisses } from "../match/misses";
import type { KeySuggestion } from "../match/report-types";
import { joinOnSql, suggestKeys } from "../match/suggest-keys";
import { listNames } from "../plan/bind/suggestions";
import { nameKey } from "../plan/catalog";
import { wrongCall } from "./failures";
import { parseFileArgument } from "./file-arguments";
import { type InputTable, tellNotes, type Workbench, withWorkbench } from "./load-files";
import { addLoadFlags, collect, type LoadFlags } from "./load-flags";
import { matchJson, matchText } from "./match-output";
import { writeStandardOutput } from "./output";
import { tell } from "./terminal";

interface MatchFlags extends LoadFlags {
  readonly on?: readonly string[];
  readonly format: "table" | "json";
}

export function addMatchCommand(program: Command): void {
  const command = program
    .command("match")
    .description("report what a join of two files would match, and why rows miss")
    .argument("<left>", "a path, name=path, or name=- for standard input")
    .argument("<right>", "the same")
    .option("--on <left_column=right_column>", "a key; repeatable (default: the best suggested key)", collect)
    .addOption(new Option("--format <format>").choices(["table", "json"]).default("table"));
  addLoadFlags(command).action(match);
}

async function match(leftArgument: string, rightArgument: string, flags: MatchFlags): Promise<void> {
  const malformed = flags.on?.find((pair) => !/^.+=.+$/s.test(pair));
  if (malformed !== undefined) throw wrongCall(`--on takes LEFT_COLUMN=RIGHT_COLUMN, not ${malformed}`);
  const [left, other] = [leftArgument, rightArgument].map(parseFileArgument);
  const right = nameKey(other.name) === nameKey(left.name) ? { ...other, name: `${other.name}_2` } : other;
  const files = left.path === right.path ? [left] : [left, right];
  await withWorkbench(files, flags, async (bench) => {
    const tables: InputTable[] = [];
    for (const file of files) tables.push((await bench.load(file))[0]);
    tellNotes(tables);
    const [leftTable, rightTable = leftTable] = tables;
    const on =
      flags.on?.map((pair) => parseKey(pair, leftTable, rightTable)) ?? (await bestKey(bench, leftTable, rightTable));
    const sql = joinOnSql(leftTable.name, rightTable.name, on);
    const report = await matchReport(bench.session, sql, 0, bench);
    const misses = await explainMisses(bench.session, sql, 0, report, bench);
    if (report.failure)
      tell(`Warning: this join fails, so nothing matches. ${report.failure} Compare the keys as text.`);
    if (report.relationship === "many-to-many")
      tell("Warning: keys repeat on both sides, so this join multiplies rows.");
    const findings = { names: { left: leftTable.name, right: rightTable.name }, on, report, misses };
    await writeStandardOutput([flags.format === "json" ? matchJson(findings) : matchText(findings)]);
  });
}

async function bestKey(bench: Workbench, left: InputTable, right: InputTable): Promise<KeySuggestion["on"]> {
  const [best] = await suggestKeys(bench.session, left.name, right.name, bench);
  if (best) return best.on;
  const message = `No columns of ${left.name} and ${right.name} look like a key. Name one with --on LEFT_COLUMN=RIGHT_COLUMN.`;
  throw new MortiseError("INVALID_QUERY", message);
}

/** A column's own name may hold an equals sign, so each one is tried as the divide. */
function parseKey(pair: string, left: InputTable, right: InputTable): KeySuggestion["on"][number] {
  const divides = [...pair.matchAll(/=/g)].map(({ index }) => [pair.slice(0, index), pair.slice(index + 1)]);
  const [leftName, rightName] = divides.find(([name]) => findPath(left.fields, name)) ?? divides[0];
  return { left: columnPath(left, leftName), right: columnPath(right, rightName) };
}

function columnPath({ name: table, fields }: InputTable, name: string): string[] {
  const path = findPath(fields, name) ?? findPath(fields, name.trim());
  if (path) return path;
  const known = fields.map((field) => field.name);
  throw new MortiseError("UNKNOWN_COLUMN", `${table} has no column ${name}. Its columns are ${listNames(known)}.`);
}

/** A dot leads into a nested field, unless it is part of a name. */
function findPath(fields: readonly Field[], name: string): string[] | undefined {
  const exact = fields.find((field) => nameKey(field.name) === nameKey(name));
  if (exact) return [exact.name];
  for (const { name: parent, type } of fields) {
    if (type.kind !== "struct" || !nameKey(name).startsWith(`${nameKey(parent)}.`)) continue;
    const rest = findPath(type.fields, name.slice(parent.length + 1));
    if (rest) return [parent, ...rest];
  }
  return undefined;
}
