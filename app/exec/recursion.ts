import { createTable } from "../columns/create-table";
import type { Chunk, Table } from "../columns/table";
import { MortiseError } from "../errors";
import type { Plan, Recursion } from "../plan/plan";
import type { Execution } from "./execution";
import { collect } from "./pipeline/collect";
import { positionsOf, type Stream, streamOfSource } from "./pipeline/stream";
import { streamAs } from "./union";

export async function streamRecursion(plan: Recursion, execution: Execution): Promise<Stream> {
  const chunks: Chunk[] = [];
  let round = await runRound(plan.anchor, plan, execution);
  for (let rounds = 1, rowCount = 0; round.rowCount > 0; rounds++) {
    if (rounds > plan.maxRounds) {
      const message = `The recursive query still gives rows after ${plan.maxRounds} levels. Look for a cycle in the data, or set MAX RECURSION LEVEL.`;
      throw new MortiseError("LIMIT_EXCEEDED", message, { span: plan.span });
    }
    for (const chunk of round.chunks) chunks.push(chunk);
    rowCount += round.rowCount;
    if (rowCount >= (plan.wantedRows ?? Infinity)) break;
    execution.workingTables.set(plan.workingTable, round);
    round = await runRound(plan.step, plan, execution);
  }
  return streamOfSource({ chunks, positions: positionsOf(plan.columns.map(({ id }) => id)) }, new Map());
}

/** A round's join tables go when it ends, and their dictionaries too, so its rows are stored without any. */
function runRound(input: Plan, { columns }: Recursion, execution: Execution): Promise<Table> {
  const ids = new Set(columns.map(({ id }) => id));
  return execution.job.phase(async () => {
    const stream = await streamAs(input, columns, ids, execution);
    const { chunks, region } = await collect({ ...stream, facts: new Map() }, ids, execution);
    return createTable(columns, chunks, execution.job.heap, region);
  });
}
