import { SIDES } from "../plan/sides";
import { printExpression } from "../sql/printer";
import { visitNodes } from "../sql/walk";
import { modelJoin } from "./join-model";
import type { QueryRunner } from "./query-runner";
import type { InflatedAggregate, MatchReport } from "./report-types";
import { sideReader } from "./visible-columns";

const INFLATABLE: readonly string[] = ["sum", "avg", "mean"];

/** The sums and averages, in the join's own SELECT, that read only a side whose rows the join repeats. */
export async function findInflatedAggregates(
  runner: QueryRunner,
  sql: string,
  joinIndex: number,
  report: MatchReport,
): Promise<InflatedAggregate[]> {
  const repeated = SIDES.filter((side) => report.outputRows.inner > report[side].matched);
  if (repeated.length === 0) return [];
  const { join, select, fields } = await modelJoin(runner, sql, joinIndex);
  if (join.type === "semi" || join.type === "anti") return [];
  const sidesOf = sideReader(join, fields);
  const found = new Map<string, InflatedAggregate>();
  for (const clause of [...select.items, ...(select.having ? [select.having] : [])]) {
    visitNodes(clause, (node) => {
      if (!("kind" in node)) return true;
      if (node.kind !== "call" || !INFLATABLE.includes(node.name)) return node.kind !== "query";
      const { span, distinct, args } = node;
      const sides = new Set(args.flatMap((argument) => [...sidesOf(argument)]));
      const repeatedSide = repeated.find((side) => sides.size === 1 && sides.has(side));
      const text = printExpression(node);
      if (repeatedSide && span && !distinct && !found.has(text)) found.set(text, { sql: text, span, repeatedSide });
      return false;
    });
  }
  return [...found.values()];
}
