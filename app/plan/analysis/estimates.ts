import type { Bounds } from "../../columns/table";
import type { Catalog } from "../catalog";
import type { ColumnId, Expression } from "../expression";
import { operandsOf } from "../expression-tree";
import type { Assignment, Join, Plan, Scan } from "../plan";
import { inputsOf, outputColumns } from "../plan-tree";
import { boundsOf, type KnownBounds } from "./bounds";
import { matchingPairs, selectivity } from "./selectivity";

interface ColumnEstimate {
  readonly distinct?: number;
  /** Of the table that the values come from. */
  readonly tableRows?: number;
  readonly nullShare: number;
  /** The share of rows that hold the commonest value, where one stands out. */
  readonly commonestShare: number;
  /** Certain, unlike the rest. */
  readonly bounds?: Bounds;
}

const UNKNOWN_COLUMN: ColumnEstimate = { nullShare: 0.1, commonestShare: 0 };
/** A function may give many rows one value, as `coalesce(k, 0)` does, and no statistic would show it. */
const COMPUTED_COMMONEST_SHARE = 0.1;
/** For the rounds of a recursion. */
const UNKNOWN_ROWS = 100;
const ELEMENTS_PER_ARRAY = 4;
/** Keeps a long chain of cross joins from reaching Infinity. */
const MAX_ROWS = 1e100;

/**
 * Guesses at row counts, from the catalog's statistics. An id means one column throughout a plan, so what is known of
 * a column is kept by id, as of where it is produced; `rows` learns the columns of the plan that it is given.
 */
export class Estimates implements KnownBounds {
  private readonly columns: Map<ColumnId, ColumnEstimate> = new Map();
  private readonly rowCounts: WeakMap<Plan, number> = new WeakMap();

  constructor(private readonly catalog: Catalog) {}

  /** At least 1: a wrong guess of none would wipe out every estimate above it. */
  rows(plan: Plan): number {
    let rows = this.rowCounts.get(plan);
    if (rows === undefined) {
      const inputRows = inputsOf(plan).map((input) => this.rows(input));
      this.learnColumns(plan);
      rows = Math.min(MAX_ROWS, Math.max(1, this.countRows(plan, inputRows)));
      this.rowCounts.set(plan, rows);
    }
    return rows;
  }

  boundsOfColumn(id: ColumnId): Bounds | undefined {
    return this.columns.get(id)?.bounds;
  }

  /** Before any filter. Undefined where nothing is known. */
  distinctValues(expression: Expression): number | undefined {
    if (expression.kind === "literal") return 1;
    if (expression.kind === "column") return this.columns.get(expression.id)?.distinct;
    if (expression.type.kind === "boolean") return 2;
    // One field may have far fewer values than its struct.
    if (expression.kind === "call" && expression.name === "getfield") return undefined;
    const combinations = operandsOf(expression).reduce(
      (count, operand) => count * (this.distinctValues(operand) ?? Infinity),
      1,
    );
    const bounds = boundsOf(expression, this);
    const count = Math.min(combinations, bounds ? Number(bounds.max - bounds.min) + 1 : Infinity);
    return count < 2 ** 32 ? count : undefined;
  }

  nullShare(expression: Expression): number {
    return this.estimateOf(expression).nullShare;
  }

  /** How many of `rows` rows share their key with a typical one. A very common value counts in full. */
  rowsPerKey(key: Expression, rows: number): number {
    const { commonestShare, tableRows = rows } = this.estimateOf(key);
    // A filter may well keep whole keys, so it is not taken to thin them out.
    const unfiltered = Math.max(rows, tableRows);
    return Math.max(unfiltered / this.groups([key], unfiltered), rows * commonestShare ** 2);
  }

  /** Columns of one table tend to vary together, so each further key counts for less. */
  groups(keys: readonly Expression[], rows: number): number {
    const counts = keys.map((key) => this.distinctValues(key) ?? Math.max(1, rows / 10)).sort((a, b) => b - a);
    return Math.min(
      rows,
      counts.reduce((product, count, index) => product * count ** (0.8 ** index), 1),
    );
  }

  private estimateOf(expression: Expression): ColumnEstimate {
    if (expression.kind === "column") return this.columns.get(expression.id) ?? UNKNOWN_COLUMN;
    const source = operandsOf(expression).find(({ kind }) => kind !== "literal");
    const estimate = source ? this.estimateOf(source) : UNKNOWN_COLUMN;
    if (expression.kind === "cast" && expression.mode === "implicit") return estimate;
    return { ...estimate, commonestShare: Math.max(estimate.commonestShare, COMPUTED_COMMONEST_SHARE) };
  }

  private learn(id: ColumnId, estimate: () => ColumnEstimate): void {
    if (!this.columns.has(id)) this.columns.set(id, estimate());
  }

  private learnColumns(plan: Plan): void {
    if (plan.kind === "scan") this.learnScan(plan);
    if (plan.kind === "project") this.learnAssignments(plan.assignments);
    if (plan.kind === "aggregate") this.learnAssignments(plan.keys);
    if (plan.kind === "values") {
      for (const { id } of plan.columns)
        this.learn(id, () => ({ ...UNKNOWN_COLUMN, distinct: Math.max(1, plan.rows.length) }));
    }
    if (plan.kind === "union") {
      const inputs = plan.inputs.map(outputColumns);
      plan.columns.forEach(({ id }, position) => {
        const counts = inputs.map((columns) => this.columns.get(columns[position].id)?.distinct ?? Infinity);
        const distinct = counts.reduce((a, b) => a + b);
        this.learn(id, () => ({
          ...UNKNOWN_COLUMN,
          distinct: distinct < Infinity ? distinct : undefined,
          commonestShare: COMPUTED_COMMONEST_SHARE,
        }));
      });
    }
  }

  private learnScan(scan: Scan): void {
    const table = this.catalog.findTable(scan.table);
    for (const { id, position, type } of scan.columns) {
      const facts = table?.facts[position];
      if (!table || !facts) continue;
      this.learn(id, () => ({
        distinct: Math.max(1, facts.distinctCount),
        tableRows: table.rowCount,
        nullShare: facts.nullCount / Math.max(1, table.rowCount),
        commonestShare: facts.commonestShare ?? 0,
        bounds: type.kind === "boolean" ? undefined : facts.bounds,
      }));
    }
  }

  private learnAssignments(assignments: readonly Assignment[]): void {
    for (const { column, expression } of assignments) {
      this.learn(column.id, () => ({
        ...this.estimateOf(expression),
        distinct: this.distinctValues(expression),
        bounds: boundsOf(expression, this),
      }));
    }
  }

  private countRows(plan: Plan, inputRows: readonly number[]): number {
    const [input] = inputRows;
    switch (plan.kind) {
      case "scan":
        return this.catalog.findTable(plan.table)?.rowCount ?? UNKNOWN_ROWS;
      case "values":
        return plan.rows.length;
      case "filter":
        return input * selectivity(plan.condition, this);
      case "join":
        return this.countJoinedRows(plan, input, inputRows[1]);
      case "aggregate":
        return this.groups(
          plan.keys.map(({ expression }) => expression),
          input,
        );
      case "expand":
        return input * plan.projections.length;
      case "explode":
        return input * ELEMENTS_PER_ARRAY;
      case "sort":
        return Math.min(input, plan.limit ?? Infinity);
      case "window":
        return Math.min(input, this.groups(plan.partitionBy, input) * (plan.limit ?? Infinity));
      case "limit":
        return Math.min(input - plan.offset, plan.count);
      case "union":
      case "recursion":
        return inputRows.reduce((a, b) => a + b);
      default:
        return input;
    }
  }

  private countJoinedRows({ type, condition }: Join, left: number, right: number): number {
    const pairs = matchingPairs(left, right, condition, this);
    switch (type) {
      case "inner":
        return pairs;
      case "left":
        return Math.max(pairs, left);
      case "right":
        return Math.max(pairs, right);
      case "full":
        return Math.max(pairs, left, right);
      case "semi":
        return Math.min(pairs, left);
      case "anti":
        return Math.max(left - pairs, left / 4);
      case "mark":
        return left;
    }
  }
}
