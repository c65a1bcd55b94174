import { countNulls } from "../../columns/bitmap";
import type { ColumnId, ColumnReference, Expression } from "../../plan/expression";
import { referencedColumns } from "../../plan/expression-tree";
import { type JoinCondition, splitJoinCondition } from "../../plan/join-condition";
import type { Plan } from "../../plan/plan";
import { neededColumns, outputIds } from "../../plan/plan-tree";
import type { Execution } from "../execution";
import { dictionaryEncode } from "../keys/dictionary-encode";
import { materialize } from "../pipeline/materialize";
import { columnIn, type Rows, type Stream } from "../pipeline/stream";
import { withExpressions } from "../project";
import type { CandidateSearch } from "./candidates";
import { buildJoinTable, describeJoinTable, type JoinTableInput } from "./join-table";
import { companions, detectSelfJoin, streamOwnRows } from "./self-join";

export interface JoinSides {
  readonly node: Plan;
  readonly probe: Plan;
  readonly build: Plan;
  readonly condition?: Expression;
  /** Columns of either side that are read after the join. */
  readonly needed: ReadonlySet<ColumnId>;
  /** Whether probe rows may come in any order, and whether those without a match may be left out. */
  readonly probeRows: "keep order" | "any order" | "matched only";
}

/** A join whose build side is ready, and whose probe side has yet to run. */
export interface PreparedJoin {
  readonly probe: Stream;
  readonly build: Rows;
  readonly search: CandidateSearch;
  readonly residual?: Expression;
}

/** Text that each build row will be asked for this often is worth a dictionary. */
const PROBES_PER_ROW = 4;
const MAX_DICTIONARY_ROWS = 1 << 17;

export async function prepareJoin(sides: JoinSides, execution: Execution): Promise<PreparedJoin> {
  const condition = splitJoinCondition(sides.condition, outputIds(sides.probe), outputIds(sides.build));
  const { residual } = condition;
  const read = referencedColumns(sides.condition ? [sides.condition] : [], new Set(sides.needed));
  const buildInput = await execution.stream(sides.build, read);
  const probeInput = await execution.stream(sides.probe, read);
  const self = execution.tuning.selfJoins ? detectSelfJoin(probeInput, buildInput, condition) : undefined;

  const [buildStream, buildColumns] = withExpressions(
    self?.stream ?? buildInput,
    buildExpressions(condition),
    execution,
  );
  const payload = neededColumns(sides.build, referencedColumns(residual ? [residual] : [], new Set(sides.needed)));
  const stored = await materialize(
    buildStream,
    [...payload, ...buildColumns, ...(self ? neededColumns(sides.probe, read) : [])],
    execution,
  );
  const probeRows = probeInput.estimatedRows;
  const rows = probeRows >= PROBES_PER_ROW * stored.rowCount ? withDictionaries(stored, execution) : stored;
  const input = tableInput(condition, buildColumns, rows, probeRows);
  const { table, leaders } = await buildJoinTable(input, execution);
  const build = { ...rows, vectors: new Map(payload.map(({ id }) => [id, columnIn(rows.vectors, id)])) };

  let probe = probeInput;
  let leaderColumn: ColumnId | undefined;
  if (self && table.grouped && leaders) {
    const { rowCount } = rows;
    // Group by group, a range's search stays in the cache.
    const byGroup =
      table.sorted && sides.probeRows !== "keep order" ? { rows: table.grouped.members, count: rowCount } : undefined;
    // A row whose bound is NULL is in no group, yet as a probe row it may match one that is.
    const allGrouped = [input.range, input.second?.vector].every(
      (bound) => !bound || countNulls(bound, execution.job.heap) === 0,
    );
    const skipsSingles = self.needsCompanion && allGrouped && sides.probeRows === "matched only";
    leaderColumn = execution.newColumnId();
    probe = streamOwnRows(
      rows,
      leaderColumn,
      leaders,
      skipsSingles ? companions(table.grouped, rowCount, execution.job.arena) : byGroup,
    );
  }
  const method = describeJoinTable(table, condition.keys.length);
  execution.describe(sides.node, leaderColumn === undefined ? method : `self-join, grouped once, ${method}`);
  const [keyed, columns] = withProbeColumns(probe, condition, execution);
  return { probe: keyed, build, residual, search: { table, leaderColumn, ...columns } };
}

/** The keys, then the range's expression and the second bound's, where there are any. */
function buildExpressions({ keys, range, secondBound }: JoinCondition): Expression[] {
  return [...keys, ...range.slice(0, 1), ...(secondBound ? [secondBound] : [])].map(({ build }) => build);
}

function tableInput(
  { keys, secondBound }: JoinCondition,
  columns: readonly ColumnReference[],
  rows: Rows,
  probeRows: number,
): JoinTableInput {
  const vectors = columns.map(({ id }) => columnIn(rows.vectors, id));
  const [range, second] = vectors.slice(keys.length);
  return {
    rowCount: rows.rowCount,
    probeRows,
    keys: keys.map(({ nullSafe }, index) => ({
      vector: vectors[index],
      facts: rows.facts.get(columns[index].id),
      nullSafe,
    })),
    range,
    second: secondBound && { vector: second, operator: secondBound.operator },
  };
}

function withProbeColumns(
  probe: Stream,
  { keys, range, secondBound }: JoinCondition,
  execution: Execution,
): [Stream, Pick<CandidateSearch, "keys" | "range" | "secondBound">] {
  const bounds = secondBound ? [...range, secondBound] : range;
  const [stream, columns] = withExpressions(
    probe,
    [...keys, ...bounds].map((part) => part.probe),
    execution,
  );
  const ids = columns.map(({ id }) => id);
  const probeBounds = bounds.map(({ operator }, index) => ({ operator, column: ids[keys.length + index] }));
  return [
    stream,
    {
      keys: ids.slice(0, keys.length),
      range: probeBounds.slice(0, range.length),
      secondBound: probeBounds[range.length],
    },
  ];
}

function withDictionaries(rows: Rows, { job }: Execution): Rows {
  if (rows.rowCount === 0 || rows.rowCount > MAX_DICTIONARY_ROWS) return rows;
  const vectors = new Map(rows.vectors);
  const facts = new Map(rows.facts);
  for (const [id, vector] of rows.vectors) {
    if (vector.layout !== "text") continue;
    const encoded = dictionaryEncode(vector, job.arena);
    const { dictionary } = encoded;
    vectors.set(id, encoded);
    facts.set(id, { nullCount: countNulls(vector, job.heap), distinctCount: dictionary.length, dictionary });
  }
  return { rowCount: rows.rowCount, vectors, facts };
}
