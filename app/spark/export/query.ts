/** Whole queries as chains, with `spark.sql` for the smallest query that has no DataFrame form. */
import type * as ast from "../../sql/ast";
import { queryOf } from "../../sql/build";
import { printQuery } from "../../sql/printer";
import { tablesReadBy } from "../../workspace/table-references";
import { addStep, type Chain, inlineCode, NoDataFrameForm, startChain } from "./chain";
import { integerCode } from "./code";
import { sqlCode } from "./language";
import type { Frame, Program } from "./program";
import { renamed } from "./relations";
import { outputNames, type Scope } from "./scope";
import { ordered, selectFrame } from "./select";

export function sqlChain(sql: string, program: Program): Chain {
  program.exposeTables(tablesReadBy(sql));
  return startChain(`spark.sql(${sqlCode(sql)})`);
}

function setMethod({ operator, all }: ast.SetOperation, program: Program): string {
  if (operator === "union") return "union";
  if (all) return `${operator}All`;
  return operator === "except" && program.language.name === "pyspark" ? "subtract" : operator;
}

function setFrame(operation: ast.SetOperation, scope: Scope): Frame {
  const [first, ...rest] = operation.operands.map((operand) => scope.translate(queryOf(operand), scope));
  const start = first.chain.steps.length > 0 ? startChain(scope.program.assign("part", first.chain)) : first.chain;
  const chain = rest.reduce((sofar, { chain: other }) => {
    const name = other.steps.length > 0 ? scope.program.assign("part", other) : inlineCode(other);
    return addStep(sofar, setMethod(operation, scope.program), name);
  }, start);
  return {
    chain: operation.operator === "union" && !operation.all ? addStep(chain, "distinct") : chain,
    columns: first.columns,
  };
}

function bodyFrame({ body, orderBy }: ast.Query, scope: Scope): Frame {
  if (body.kind === "values") throw new NoDataFrameForm();
  if (body.kind === "select") return selectFrame(body, orderBy, scope);
  return ordered(body.kind === "query" ? scope.translate(body, scope) : setFrame(body, scope), orderBy, scope);
}

function withCount(chain: Chain, method: string, count: ast.Expression | undefined): Chain {
  if (!count) return chain;
  const code = integerCode(count);
  if (code === undefined) throw new NoDataFrameForm();
  return addStep(chain, method, code);
}

function dataFrame(query: ast.Query, scope: Scope): Frame {
  const { program } = scope;
  const commonTables = query.with ?? [];
  // A variable cannot refer to itself, and a view that hid a table would outlive the query.
  if (query.recursive || commonTables.some(({ name }) => program.findTable(name))) throw new NoDataFrameForm();
  for (const common of commonTables) {
    program.defineTable(common.name, renamed(scope.translate(common.query, scope), common.columnAliases));
  }
  const frame = bodyFrame(query, scope);
  for (const { name } of commonTables) program.forgetTable(name);
  return { ...frame, chain: withCount(withCount(frame.chain, "offset", query.offset), "limit", query.limit) };
}

function sqlColumns(body: ast.QueryBody, scope: Scope): string[] | undefined {
  if (body.kind === "values") return body.rows[0].map((_, at) => `col${at + 1}`);
  if (body.kind === "select") return outputNames(body.items, { ...scope, open: true });
  return sqlColumns(body.kind === "query" ? body.body : body.operands[0], scope);
}

function translate(query: ast.Query, around: Scope): Frame {
  const { program } = around;
  const outer = around.columns.length > 0 || around.open ? around : around.outer;
  const scope: Scope = { program, translate, columns: [], outer, correlation: around.correlation };
  // A subquery may refer to the query around it, and then cannot be run as SQL by itself.
  if (outer) return dataFrame(query, scope);
  const frame = program.attempt(() => dataFrame(query, scope));
  return frame ?? { chain: sqlChain(printQuery(query), program), columns: sqlColumns(query.body, scope) };
}

export function queryFrame(query: ast.Query, program: Program): Frame {
  return translate(query, { program, translate, columns: [] });
}
