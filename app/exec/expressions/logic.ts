import { ALL_VALID } from "../../columns/vector";
import { booleansOf, either, noRows, rowsWhere, simplified, sizeOf, without } from "./masks";
import type { Implementation, Implementations } from "./step";

/** AND is decided by a false operand, OR by a true one. A decided row is not live for the operands that follow. */
function connective(decisive: boolean): Implementation {
  return (call, compiler) => {
    const steps = call.args.map((argument) => compiler.step(argument));
    return (rows) => {
      let open = rows.live;
      let unknown = noRows(rows);
      for (const step of steps) {
        const remaining = { ...rows, live: open };
        const operand = step(remaining);
        if (operand.validity !== ALL_VALID) unknown = either(rows, unknown, without(rows, open, operand.validity));
        open = without(rows, open, rowsWhere(remaining, operand, decisive));
        if (sizeOf(rows, open) === 0) break;
      }
      const decided = without(rows, ALL_VALID, open);
      const validity = simplified(rows, either(rows, decided, without(rows, ALL_VALID, unknown)));
      return booleansOf(rows, decisive ? decided : open, validity);
    };
  };
}

function nullTest(wantsNull: boolean): Implementation {
  return (call, compiler) => {
    const step = compiler.step(call.args[0]);
    return (rows) => {
      const { validity } = step(rows);
      return booleansOf(rows, wantsNull ? without(rows, ALL_VALID, validity) : validity);
    };
  };
}

export const LOGIC: Implementations = {
  and: connective(false),
  or: connective(true),
  not: (call, compiler) => {
    const step = compiler.step(call.args[0]);
    return (rows) => {
      const operand = step(rows);
      return booleansOf(rows, rowsWhere(rows, operand, false), operand.validity);
    };
  },
  isnull: nullTest(true),
  isnotnull: nullTest(false),
};
