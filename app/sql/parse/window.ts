import type * as ast from "../ast";
import type { Cursor } from "./cursor";
import { parseExpression, parseValue } from "./expression";
import { parseOrderItem } from "./query";

export function parseWindowSpec(cursor: Cursor): ast.WindowSpec {
  const start = cursor.start;
  if (!cursor.accept("(")) return cursor.node(start, { kind: "windowName", name: cursor.name("a window") });
  if (cursor.atName() && cursor.peek(1).key === ")") {
    const name = cursor.next().value;
    cursor.next();
    return cursor.node(start, { kind: "windowName", name });
  }
  const partitioned = cursor.accept("PARTITION", "BY") || cursor.accept("DISTRIBUTE", "BY");
  const partitionBy = partitioned ? cursor.list(parseExpression) : undefined;
  const orderBy = cursor.accept("ORDER", "BY") || cursor.accept("SORT", "BY") ? cursor.list(parseOrderItem) : undefined;
  const frame = parseFrame(cursor);
  cursor.expect(")");
  return cursor.node(start, { kind: "window", partitionBy, orderBy, frame });
}

export function parseNamedWindow(cursor: Cursor): ast.NamedWindow {
  const start = cursor.start;
  const name = cursor.name("a name for the window");
  cursor.expect("AS");
  return cursor.node(start, { name, window: parseWindowSpec(cursor) });
}

function parseFrame(cursor: Cursor): ast.WindowFrame | undefined {
  const start = cursor.start;
  const unit = cursor.choose({ ROWS: "rows", RANGE: "range" } as const);
  if (!unit) return undefined;
  const hasEnd = cursor.accept("BETWEEN");
  const first = parseBound(cursor, "PRECEDING");
  if (hasEnd) cursor.expect("AND");
  const last = hasEnd ? parseBound(cursor, "FOLLOWING") : cursor.node(start, { kind: "current" });
  return cursor.node(start, { unit, start: first, end: last });
}

function parseBound(cursor: Cursor, unboundedDirection: string): ast.FrameBound {
  const start = cursor.start;
  if (cursor.accept("CURRENT", "ROW")) return cursor.node(start, { kind: "current" });
  if (cursor.accept("UNBOUNDED")) {
    cursor.expect(unboundedDirection);
    return cursor.node(start, { kind: "unbounded" });
  }
  const offset = parseValue(cursor);
  const kind =
    cursor.choose({ PRECEDING: "preceding", FOLLOWING: "following" } as const) ?? cursor.fail("PRECEDING or FOLLOWING");
  return cursor.node(start, { kind, offset });
}
