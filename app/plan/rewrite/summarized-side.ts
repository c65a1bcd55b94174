import { BIGINT } from "../../columns/types";
import { isNullWhen } from "../analysis/nulls";
import type { ColumnId, Expression } from "../expression";
import { call, expressionKey, literal, mapOperands, operandsOf, reference } from "../expression-tree";
import { resolveAggregate } from "../functions";
import type { AggregateCall, Assignment, Join, Plan } from "../plan";
import { filter } from "../plan-nodes";
import { outputIds } from "../plan-tree";
import type { Side } from "../sides";
import { readsOnly } from "./conditions";
import type { RuleContext } from "./context";
import { isPadded } from "./joins";
import type { TotalName } from "./totals";

/** One side of a join, of which each row is to stand for many. It collects the keys and totals that are asked of it. */
export class SummarizedSide {
  readonly plan: Plan;
  readonly ids: ReadonlySet<ColumnId>;
  private readonly padded: boolean;
  private readonly keys: Map<string, Assignment> = new Map();
  private readonly totals: Map<string, AggregateCall> = new Map();

  constructor(
    join: Join,
    readonly side: Side,
    private readonly context: RuleContext,
  ) {
    this.plan = join[side];
    this.ids = outputIds(this.plan);
    this.padded = isPadded(join.type, side);
  }

  /** Whether computing the expression before the join gives what computing it afterwards would. */
  canCompute(expression: Expression): boolean {
    if (!readsOnly(expression, this.ids) || this.context.canFail(expression)) return false;
    return !this.padded || isNullWhen(expression, this.ids);
  }

  /** The largest parts of an expression that the side can compute. Rows that differ in one must stay apart. */
  partsOf(expression: Expression): Expression[] {
    return this.canCompute(expression)
      ? [expression]
      : operandsOf(expression).flatMap((operand) => this.partsOf(operand));
  }

  /** The expression, reading keys of the summary in place of those parts. */
  overKeys(expression: Expression): Expression {
    return this.canCompute(expression)
      ? this.key(expression)
      : mapOperands(expression, (operand) => this.overKeys(operand));
  }

  key(expression: Expression): Expression {
    const id = expressionKey(expression);
    const key = this.keys.get(id) ?? this.context.assign(this.context.nameOf(expression), expression);
    this.keys.set(id, key);
    return reference(key.column);
  }

  total(name: TotalName, ...values: Expression[]): Expression {
    const { args, type } = resolveAggregate(name, values);
    const id = [name, ...args.map(expressionKey)].join();
    const title = args.length === 0 ? `${this.side}_rows` : `${this.side}_${name}`;
    const total = this.totals.get(id) ?? { column: this.context.newColumn(title, type), name, args };
    this.totals.set(id, total);
    return reference(total.column);
  }

  /** How many rows a row of the summary stands for. Padding stands for one. */
  weight(): Expression {
    const rows = this.total("count");
    return this.padded ? call("greatest", [rows, literal(1n, BIGINT)], BIGINT) : rows;
  }

  hasRows(): Expression {
    return call(">", [this.total("count"), literal(0n, BIGINT)]);
  }

  aggregates(): AggregateCall[] {
    return [...this.totals.values()];
  }

  /** The side grouped by its keys. `finish` gets the grouping, to rewrite it further. */
  grouped(finish: (grouping: Plan) => Plan): Plan {
    // An aggregate without keys gives a row even for no input.
    const conditions = this.keys.size === 0 ? [this.hasRows()] : [];
    return filter(
      finish({ kind: "aggregate", input: this.plan, keys: [...this.keys.values()], aggregates: this.aggregates() }),
      conditions,
    );
  }
}
