import { SIDES } from "../plan/sides";
import type * as ast from "../sql/ast";
import { printExpression } from "../sql/printer";
import { visitNodes } from "../sql/walk";
import { modelJoin } from "./join-model";
import { lastQueryOf } from "./list-joins";
import type { QueryRunner } from "./query-runner";
import type { InflatedAggregate, MatchReport } from "./report-types";
import { findRowReaders } from "./row-readers";

const INFLATABLE: readonly string[] = ["sum", "avg", "mean"];

/** The sums and averages over the join's rows that read only a side whose rows the join repeats. */
export async function findInflatedAggregates(
  runner: QueryRunner,
  sql: string,
  joinIndex: number,
  report: MatchReport,
): Promise<InflatedAggregate[]> {
  const repeated = SIDES.filter((side) => report.outputRows.inner > report[side].matched);
  if (repeated.length === 0) return [];
  const model = await modelJoin(runner, sql, joinIndex);
  if (model.join.type === "semi" || model.join.type === "anti") return [];
  const found = new Map<string, InflatedAggregate>();
  for (const { select, sideOf } of findRowReaders(lastQueryOf(sql) ?? model.query, model)) {
    for (const call of inflatableCalls(select)) {
      const { span, args } = call;
      const repeatedSide = repeated.find((side) => args.length === 1 && side === sideOf(args[0]));
      const text = printExpression(call);
      if (repeatedSide && span && !found.has(text))
        found.set(text, { sql: text, span, repeatedSide, isOutside: select !== model.select });
    }
  }
  return [...found.values()];
}

function inflatableCalls({ items, having }: ast.Select): ast.Call[] {
  const calls: ast.Call[] = [];
  for (const clause of [...items, ...(having ? [having] : [])]) {
    visitNodes(clause, (node) => {
      if (node.kind !== "call" || !INFLATABLE.includes(node.name)) return node.kind !== "query";
      if (!node.distinct) calls.push(node);
      return false;
    });
  }
  return calls;
}
