/**
 * The syntax tree: immutable plain data. Names are unquoted and keep their letter case. Parentheses leave no node,
 * and neither does a second spelling (`==`, `!=`, `x::INT`, `INNER`); the printer picks the usual one.
 * An optional part is absent rather than false or empty, so equal queries have equal trees.
 */
import type { DataType } from "../columns/types";
import type { Span } from "../errors";

export interface Located {
  /** The parser sets it on every node. A node that a program builds has none. */
  readonly span?: Span;
}

// Expressions

export interface NullLiteral extends Located {
  readonly kind: "null";
}

export interface BooleanLiteral extends Located {
  readonly kind: "boolean";
  readonly value: boolean;
}

export interface NumberLiteral extends Located {
  readonly kind: "number";
  /** As written, without the suffix: `7`, `-0.30`, `.5`, `1e10`. As in Spark, a minus belongs to the literal. */
  readonly text: string;
  /** BIGINT, DOUBLE or DECIMAL. */
  readonly suffix?: "L" | "D" | "BD";
}

export interface StringLiteral extends Located {
  readonly kind: "string";
  readonly value: string;
  /** Written as `"x"`, which may have been meant as a name. */
  readonly doubleQuoted?: boolean;
}

/** `DATE '2024-01-31'`. The parser does not check the text. */
export interface TypedLiteral extends Located {
  readonly kind: "typedLiteral";
  readonly type: "date" | "timestamp";
  readonly value: string;
}

export type IntervalUnit =
  "year" | "month" | "week" | "day" | "hour" | "minute" | "second" | "millisecond" | "microsecond";

export interface IntervalPart {
  /** Digits after an optional minus. Only seconds may have a fraction, of up to nine digits. */
  readonly amount: string;
  readonly unit: IntervalUnit;
}

/** Every spelling becomes a sum of parts. They are all years and months, or all weeks and less. */
export interface Interval extends Located {
  readonly kind: "interval";
  readonly parts: readonly IntervalPart[];
}

/** `a.contact.email`: only the binder can tell tables from columns from fields. A bare `current_date` is one too. */
export interface Column extends Located {
  readonly kind: "column";
  readonly parts: readonly string[];
}

/** `*`, `t.*`, `* EXCEPT (a, b)`, in a select list or as an argument. */
export interface Star extends Located {
  readonly kind: "star";
  readonly qualifier?: readonly string[];
  readonly except?: readonly Column[];
}

/** `.name` after something other than a column, as in `items[0].name`. */
export interface FieldAccess extends Located {
  readonly kind: "field";
  readonly operand: Expression;
  readonly name: string;
}

export interface Subscript extends Located {
  readonly kind: "subscript";
  readonly operand: Expression;
  readonly index: Expression;
}

/** `a IS DISTINCT FROM b` is `not` over `<=>`. */
export interface Unary extends Located {
  readonly kind: "unary";
  readonly operator: "not" | "-" | "+" | "~";
  readonly operand: Expression;
}

export type ComparisonOperator = "=" | "<=>" | "<>" | "<" | "<=" | ">" | ">=";
export type BinaryOperator = ComparisonOperator | "+" | "-" | "*" | "/" | "%" | "div" | "||" | "&" | "|" | "^";

export interface Binary extends Located {
  readonly kind: "binary";
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

/** `a AND b AND c` is one node of two or more operands, so a long chain is not deep. */
export interface Logical extends Located {
  readonly kind: "logical";
  readonly operator: "and" | "or";
  readonly operands: readonly Expression[];
}

interface Predicate extends Located {
  readonly operand: Expression;
  readonly negated?: boolean;
}

/** `IS UNKNOWN` is `IS NULL`. */
export interface Is extends Predicate {
  readonly kind: "is";
  readonly test: "null" | "true" | "false";
}

export interface Between extends Predicate {
  readonly kind: "between";
  readonly low: Expression;
  readonly high: Expression;
}

export interface InList extends Predicate {
  readonly kind: "inList";
  readonly list: readonly Expression[];
}

/** In `(a, b) IN (SELECT ...)` the operand is a `struct`. */
export interface InQuery extends Predicate {
  readonly kind: "inQuery";
  readonly query: Query;
}

export interface Like extends Predicate {
  readonly kind: "like";
  readonly operator: "like" | "ilike" | "rlike";
  readonly pattern: Expression;
  readonly escape?: string;
}

/** `NOT EXISTS` is `not` over this. */
export interface Exists extends Located {
  readonly kind: "exists";
  readonly query: Query;
}

export interface ScalarSubquery extends Located {
  readonly kind: "subquery";
  readonly query: Query;
}

export interface CaseBranch extends Located {
  readonly when: Expression;
  readonly result: Expression;
}

export interface Case extends Located {
  readonly kind: "case";
  readonly operand?: Expression;
  readonly branches: readonly CaseBranch[];
  readonly otherwise?: Expression;
}

export interface Cast extends Located {
  readonly kind: "cast";
  readonly operand: Expression;
  readonly type: DataType;
  /** `try_cast`. */
  readonly orNull?: boolean;
}

export interface Extract extends Located {
  readonly kind: "extract";
  /** As written: Spark repeats its letter case in the column's name. */
  readonly field: string;
  readonly operand: Expression;
}

/** `struct(a, b AS c, t.*)`. */
export interface Struct extends Located {
  readonly kind: "struct";
  readonly fields: readonly SelectItem[];
  /** Written `(a, b)`. */
  readonly bare?: boolean;
}

/**
 * A function, aggregate, window function or generator. `count(*)` has one `star` argument.
 * Keyword forms become the calls that Spark makes of them: `trim(LEADING c FROM s)` is `ltrim(c, s)`,
 * `substring(s FROM 1 FOR 2)` is `substring(s, 1, 2)`, and `position(a IN b)` is `locate(a, b)`.
 */
export interface Call extends Located {
  readonly kind: "call";
  /** In lower case. */
  readonly name: string;
  readonly args: readonly Expression[];
  /** The keyword before the arguments in `timestampadd(DAY, 1, t)` and its kin, in upper case. */
  readonly unit?: string;
  readonly distinct?: boolean;
  readonly filter?: Expression;
  readonly ignoreNulls?: boolean;
  readonly over?: WindowSpec;
}

export type Expression =
  | NullLiteral
  | BooleanLiteral
  | NumberLiteral
  | StringLiteral
  | TypedLiteral
  | Interval
  | Column
  | Star
  | FieldAccess
  | Subscript
  | Unary
  | Binary
  | Logical
  | Is
  | Between
  | InList
  | InQuery
  | Like
  | Exists
  | ScalarSubquery
  | Case
  | Cast
  | Extract
  | Struct
  | Call;

// Windows

/** `unbounded` means PRECEDING as a frame's start and FOLLOWING as its end. */
export type FrameBound = Located &
  (
    | { readonly kind: "unbounded" | "current" }
    | { readonly kind: "preceding" | "following"; readonly offset: Expression }
  );

/** Without BETWEEN, `end` is the current row. */
export interface WindowFrame extends Located {
  readonly unit: "rows" | "range";
  readonly start: FrameBound;
  readonly end: FrameBound;
}

export interface WindowDefinition extends Located {
  readonly kind: "window";
  readonly partitionBy?: readonly Expression[];
  readonly orderBy?: readonly OrderItem[];
  readonly frame?: WindowFrame;
}

export interface WindowName extends Located {
  readonly kind: "windowName";
  readonly name: string;
}

export type WindowSpec = WindowDefinition | WindowName;

export interface NamedWindow extends Located {
  readonly name: string;
  readonly window: WindowSpec;
}

// FROM

export interface Aliased extends Located {
  readonly alias?: string;
  /** `AS t(a, b)`, or in a select list `AS (a, b)`. */
  readonly columnAliases?: readonly string[];
}

export interface TableName extends Located {
  readonly name: string;
  /** What stands before the last dot. Only a table on a Spark cluster has it. */
  readonly namespace?: readonly string[];
}

export interface TableRelation extends TableName, Aliased {
  readonly kind: "table";
}

/** A subquery in FROM. `FROM VALUES (1), (2) AS t(a)` is one too, with a `values` body. */
export interface DerivedRelation extends Aliased {
  readonly kind: "derived";
  readonly query: Query;
  readonly lateral?: boolean;
}

/** `range(10)`, `explode(array(1, 2))`. */
export interface FunctionRelation extends Aliased {
  readonly kind: "tableFunction";
  readonly call: Call;
  readonly lateral?: boolean;
}

/** As in Spark, a comma binds as tightly as JOIN: `a, b JOIN c` is `(a, b) JOIN c`. */
export type JoinType = "inner" | "left" | "right" | "full" | "cross" | "semi" | "anti" | "comma";

/** Has at most one of `on`, `using` and `natural`. Its span covers both sides. */
export interface Join extends Located {
  readonly kind: "join";
  readonly type: JoinType;
  readonly left: Relation;
  readonly right: Relation;
  readonly on?: Expression;
  /** Each of one part. */
  readonly using?: readonly Column[];
  readonly natural?: boolean;
}

export type Relation = TableRelation | DerivedRelation | FunctionRelation | Join;

export interface LateralView extends Aliased {
  readonly call: Call;
  readonly outer?: boolean;
}

// Queries

export interface SelectItem extends Aliased {
  readonly expression: Expression;
}

export interface Hint extends Located {
  /** In upper case. */
  readonly name: string;
  readonly args: readonly Expression[];
}

/** `GROUP BY a, b WITH ROLLUP` is `ROLLUP (a, b)`. In `ROLLUP (a, (b, c))` the sets are `[a]` and `[b, c]`. */
export interface GroupingSets extends Located {
  readonly kind: "rollup" | "cube" | "groupingSets";
  readonly sets: readonly (readonly Expression[])[];
}

export type GroupingItem = Expression | GroupingSets;

export interface Select extends Located {
  readonly kind: "select";
  readonly hints?: readonly Hint[];
  readonly distinct?: boolean;
  readonly items: readonly SelectItem[];
  readonly from?: Relation;
  readonly lateralViews?: readonly LateralView[];
  readonly where?: Expression;
  readonly groupBy?: readonly GroupingItem[] | "all";
  readonly having?: Expression;
  readonly windows?: readonly NamedWindow[];
  readonly qualify?: Expression;
}

/** The parser does not check that the rows are equally long. */
export interface Values extends Located {
  readonly kind: "values";
  readonly rows: readonly (readonly Expression[])[];
}

/** A chain of one operator is one node of two or more operands, applied from the left. */
export interface SetOperation extends Located {
  readonly kind: "setOperation";
  readonly operator: "union" | "intersect" | "except";
  readonly all?: boolean;
  readonly operands: readonly QueryBody[];
}

/** A `query` stands here only if it has clauses of its own, as in `(SELECT ... LIMIT 1) UNION ...`. */
export type QueryBody = Select | Values | SetOperation | Query;

/** `ORDER BY ALL` arrives as a column named ALL, since in Spark a real column of that name wins. */
export interface OrderItem extends Located {
  readonly expression: Expression;
  readonly descending?: boolean;
  readonly nulls?: "first" | "last";
}

export interface CommonTable extends Located {
  readonly name: string;
  readonly columnAliases?: readonly string[];
  /** `MAX RECURSION LEVEL n`. */
  readonly maxRecursion?: number;
  readonly query: Query;
}

export interface Query extends Located {
  readonly kind: "query";
  readonly with?: readonly CommonTable[];
  readonly recursive?: boolean;
  readonly body: QueryBody;
  readonly orderBy?: readonly OrderItem[];
  /** Absent for `LIMIT ALL`. */
  readonly limit?: Expression;
  readonly offset?: Expression;
}

// Statements

export interface Create extends Located {
  readonly kind: "createView" | "createTable";
  readonly target: TableName;
  readonly columnAliases?: readonly string[];
  readonly query: Query;
  readonly temporary?: boolean;
  readonly orReplace?: boolean;
  readonly ifNotExists?: boolean;
}

/** `CACHE [LAZY] TABLE t [AS query]`. */
export interface CacheTable extends Located {
  readonly kind: "cacheTable";
  readonly target: TableName;
  readonly query?: Query;
}

export interface Drop extends Located {
  readonly kind: "dropTable" | "dropView" | "uncacheTable";
  readonly target: TableName;
  readonly ifExists?: boolean;
}

export interface DescribeTable extends Located {
  readonly kind: "describeTable";
  readonly target: TableName;
}

export interface DescribeQuery extends Located {
  readonly kind: "describeQuery";
  readonly query: Query;
}

export interface ShowTables extends Located {
  readonly kind: "showTables";
  /** `LIKE 'a*|b'`: `*` stands for any text and `|` separates alternatives. */
  readonly pattern?: string;
}

/** EXTENDED, FORMATTED and COST are accepted and change nothing. */
export interface Explain extends Located {
  readonly kind: "explain";
  readonly analyze?: boolean;
  readonly query: Query;
}

export type Statement = Query | Create | CacheTable | Drop | DescribeTable | DescribeQuery | ShowTables | Explain;
