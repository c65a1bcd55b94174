import { BIGINT, type DataType, DOUBLE, isInteger, isNumeric, typeName } from "../../columns/types";
import type { Expression } from "../expression";
import { castTo } from "./cast";
import { commonType } from "./common-type";
import { resolveDateArithmetic } from "./date-arithmetic";
import { decimalForOperand, decimalResult } from "./decimal-types";
import { callAt, mismatch, type Resolver, type Site } from "./definition";

/** Types `+ - * / % div` and their kin. `name` is the call to make, where it is not the operator itself. */
export function arithmetic(operator: string, name: string = operator): Resolver {
  return ([left, right], site) => {
    const dated = resolveDateArithmetic(operator, left, right, site);
    if (dated) return dated;
    const common = operandType(operator, left.type, right.type, site);
    if (common.kind !== "decimal") {
      const type = operator === "/" ? DOUBLE : operator === "div" ? BIGINT : common;
      const args = [left, right].map((operand) => convert(convert(operand, common, site), type, site));
      return callAt(site, name, args, type);
    }
    // Each operand keeps its own scale: casting both to one type could lose digits.
    const [a, b] = [left, right].map((operand) => (operand.type.kind === "void" ? common : decimalForOperand(operand)));
    const type = operator === "div" ? BIGINT : decimalResult(operator, a, b);
    return callAt(site, name, [convert(left, a, site), convert(right, b, site)], type);
  };
}

export function bitwise(operator: string): Resolver {
  return (operands, site) => {
    const [left, right] = operands.map(({ type }) => type);
    const type = commonType([left, right]);
    if (!type || !isInteger(type) || (site.name === "~" && left.kind === "string"))
      throw wrongOperands(left, right, "integers", site);
    const args = operands.map((operand) => convert(operand, type, site));
    return callAt(site, operator, args, type);
  };
}

function convert(operand: Expression, type: DataType, site: Site): Expression {
  if (operand.type.kind !== "string") return castTo(operand, type, "implicit", site.span);
  return castTo(operand, type, site.name.startsWith("try_") ? "try" : "strict", site.span);
}

function operandType(operator: string, left: DataType, right: DataType, site: Site): DataType {
  const common = commonType([left, right]);
  if (common?.kind === "void") return operator === "div" ? BIGINT : DOUBLE;
  if (!common || !isNumeric(common)) throw wrongOperands(left, right, "numbers", site);
  if (operator === "div" && common.kind === "double") throw wrongOperands(left, right, "integers or decimals", site);
  return common;
}

function wrongOperands(left: DataType, right: DataType, wanted: string, site: Site): Error {
  const advice = site.name === "+" && left.kind === "string" && right.kind === "string" ? " To join text, use ||." : "";
  return mismatch(site, `${site.name} takes ${wanted}, not ${typeName(left)} and ${typeName(right)}.${advice}`);
}
