import { type Decimal, digitCount, parseDecimal, rescale } from "../../columns/text/decimal";
import { BIGINT, type DataType, DOUBLE, decimalType, INT, MAX_DECIMAL_PRECISION, STRING } from "../../columns/types";
import { MortiseError, type Span } from "../../errors";
import type { NumberLiteral } from "../../sql/ast";
import type { Expression } from "../expression";
import { literal } from "../expression-tree";
import { castTo } from "./cast";
import { fitInteger } from "./cast-value";

/** `7` is the narrowest of INT, BIGINT and DECIMAL that holds it, `0.3` a DECIMAL(1,1) and `1e10` a DOUBLE. */
export function numberLiteral({ text, suffix }: Pick<NumberLiteral, "text" | "suffix">, span?: Span): Expression {
  if (suffix === "D" || (!suffix && /e/i.test(text))) {
    if (Number.isFinite(Number(text))) return literal(Number(text), DOUBLE);
    throw new MortiseError("OVERFLOW", `${text} does not fit in a DOUBLE.`, { span });
  }
  if (suffix !== "BD" && !text.includes(".")) {
    for (const type of suffix ? [BIGINT] : [INT, BIGINT]) {
      const value = fitInteger(BigInt(text), type);
      if (value !== undefined) return literal(value, type);
    }
    if (suffix) throw new MortiseError("OVERFLOW", `${text} does not fit in a BIGINT.`, { span });
  }
  const decimal = parseDecimal(text) ?? ({ unscaled: 1n, scale: Infinity } satisfies Decimal);
  const scale = Math.max(decimal.scale, 0);
  const precision = Math.max(digitCount(decimal.unscaled) - Math.min(decimal.scale, 0), scale);
  if (precision > MAX_DECIMAL_PRECISION) {
    throw new MortiseError("OVERFLOW", `${text} has more than the 38 digits that a DECIMAL holds.`, { span });
  }
  return literal(rescale(decimal.unscaled, decimal.scale, scale), decimalType(precision, scale));
}

/** `DATE '2024-01-31'`. Unlike a cast, it fails even where no row reaches it. */
export function typedLiteral(type: DataType, text: string, span?: Span): Expression {
  const value = castTo(literal(text, STRING), type, "strict", span);
  if (value.kind === "literal") return value;
  const example = type.kind === "date" ? "2024-01-31" : "2024-01-31 09:30:00";
  const message = `'${text}' is not a valid ${type.kind.toUpperCase()}. Write it like '${example}'.`;
  throw new MortiseError("INVALID_CAST", message, { span });
}
