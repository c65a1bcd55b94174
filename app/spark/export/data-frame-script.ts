import type * as ast from "../../sql/ast";
import { parseQuery, parseScript } from "../../sql/parser";
import { printStatement } from "../../sql/printer";
import { quoteName } from "../../sql/quote";
import { schemaSql } from "../schema-sql";
import { temporaryViewSql } from "../script";
import { addStep, type Chain, inlineCode, startChain } from "./chain";
import { type Language, stringCode } from "./language";
import { Program } from "./program";
import { queryFrame, sqlChain } from "./query";
import { type ExportTable, type Reading, readingOf } from "./reading";
import { renamed } from "./relations";
import { settingsFor } from "./settings";

const SHOWN_ROWS = 100;

function readerChain({ format, path, schema, options }: Reading, language: Language): Chain {
  let chain = startChain("spark.read");
  if (schema) chain = addStep(chain, "schema", stringCode(schemaSql(schema)));
  for (const [key, value] of Object.entries(options)) {
    chain = addStep(chain, "option", stringCode(key), value === "true" ? language.booleans[1] : stringCode(value));
  }
  return format === "delta"
    ? addStep(addStep(chain, "format", '"delta"'), "load", stringCode(path))
    : addStep(chain, format, stringCode(path));
}

/** Gives the rows of a statement that has any. */
function writeStatement(statement: ast.Statement, program: Program): Chain | undefined {
  if (statement.kind === "query") return queryFrame(statement, program).chain;
  if (!("target" in statement) || statement.kind === "describeTable" || statement.target.namespace) {
    if (statement.kind === "describeTable") program.exposeTables([statement.target.name]);
    return sqlChain(printStatement(statement), program);
  }
  const { name } = statement.target;
  const known = program.findTable(name);
  if ("query" in statement && statement.query) {
    if (known && "ifNotExists" in statement) return undefined;
    const frame = renamed(
      queryFrame(statement.query, program),
      "columnAliases" in statement ? statement.columnAliases : undefined,
    );
    program.defineTable(
      name,
      statement.kind === "createView" ? frame : { ...frame, chain: addStep(frame.chain, "cache") },
    );
  } else if (statement.kind === "dropTable" || statement.kind === "dropView") {
    program.forgetTable(name);
  } else {
    const table = known?.chain ?? startChain(`spark.table(${stringCode(quoteName(name))})`);
    program.write(inlineCode(addStep(table, statement.kind === "cacheTable" ? "cache" : "unpersist")));
  }
  return undefined;
}

function writeTable(table: ExportTable, program: Program): Reading | undefined {
  const { name, rowCount, cluster } = table;
  const columns = table.fields.map((field) => field.name);
  if (table.sql) {
    for (const statement of parseScript(temporaryViewSql(name, table.sql))) writeStatement(statement, program);
    return undefined;
  }
  if (cluster && "table" in cluster) {
    program.defineTable(name, { chain: startChain(`spark.table(${stringCode(cluster.table)})`), columns });
    return undefined;
  }
  const reading = readingOf(table);
  const read = readerChain(reading, program.language);
  if (reading.cleanup) {
    const source = `${name} raw`;
    program.defineTable(
      source,
      { chain: read, columns: reading.schema?.map((field) => field.name) ?? ["value"] },
      reading.caveats,
    );
    program.defineTable(name, {
      ...queryFrame(parseQuery(reading.cleanup(quoteName(source))), program),
      columns,
      rowCount,
    });
  } else {
    program.defineTable(name, { chain: read, columns, rowCount }, reading.caveats);
  }
  return reading;
}

function opening(body: string, language: Language): string {
  const usesWindow = body.includes("(Window.");
  if (language.name === "scala") {
    const imports = [...(usesWindow ? ["expressions.Window"] : []), "functions._"];
    const lines = imports.map((name) => `import org.apache.spark.sql.${name}\n`);
    return `// For spark-shell or a notebook, where \`spark\` is the session.\n${lines.join("")}`;
  }
  return [
    `from pyspark.sql import SparkSession${usesWindow ? ", Window" : ""}`,
    ...(body.includes("F.") ? ["from pyspark.sql import functions as F"] : []),
    "\nspark = SparkSession.builder.getOrCreate()",
  ].join("\n");
}

/** A script that reads the tables, builds the query with the DataFrame API, and shows its result. */
export function dataFrameScript(sql: string, tables: readonly ExportTable[], language: Language): string {
  const program = new Program(language);
  const inFull = language.name === "scala" ? "truncate = false" : "truncate=False";
  const readings = tables.flatMap((table) => writeTable(table, program) ?? []);
  for (const statement of parseScript(sql)) {
    const rows = writeStatement(statement, program);
    if (rows) program.write(`${program.assign("result", rows)}.show(${SHOWN_ROWS}, ${inFull})`);
  }
  const body = program.text();
  const settings = settingsFor(body, readings).map(([key, value]) => `spark.conf.set("${key}", "${value}")`);
  return `${[opening(body, language), ...settings].join("\n")}\n\n${body}\n`;
}
