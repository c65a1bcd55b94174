// The date functions that run in kernels.
import * as Code from "../../../wasm-kernels/expressions/codes";
import { BIGINT, DATE, decimalType, INT, TIMESTAMP } from "../../columns/types";
import type { FixedVector } from "../../columns/vector";
import type { Call, Expression } from "../../plan/expression";
import { call as callOf, literal } from "../../plan/expression-tree";
import { castTo } from "../../plan/functions";
import { UNIT_SIZES } from "../../plan/functions/interval";
import { floorDivided, multiplied } from "./integers";
import { byKernel, type KernelCall, retyped } from "./kernel-call";
import { byRow } from "./row-function";
import { addMonths } from "./rows/dates";
import { type Compiler, constantText, type Implementation, type Implementations, type Step } from "./step";

/** The spellings of each unit that a date is truncated to, and the kernel's code for it. */
const CALENDAR_UNITS: readonly (readonly [readonly string[], number])[] = [
  [["year", "yyyy", "yy"], Code.YEAR],
  [["quarter"], Code.QUARTER],
  [["month", "mon", "mm"], Code.MONTH],
  [["week"], Code.WEEK],
];

/** The same for a timestamp alone, with each unit's length in microseconds. */
const CLOCK_UNITS: readonly (readonly [readonly string[], bigint])[] = [
  [["day", "dd"], UNIT_SIZES.day],
  ...(["hour", "minute", "second", "millisecond", "microsecond"] as const).map((unit) => {
    return [[unit], UNIT_SIZES[unit]] as const;
  }),
];

function dateField(field: number): Implementation {
  return byKernel((work) => work.filled((out) => work.kernels.dateFields(field, work.values(0), work.count, out)));
}

function weekday(daysBeforeMonday: number, first: number): Implementation {
  return byKernel((work) => {
    return work.filled((out) => work.kernels.weekdayNumbers(daysBeforeMonday, first, work.values(0), work.count, out));
  });
}

/** The microseconds since the last whole `period` began. */
function microsInto(period: bigint, time: Expression): Expression {
  return callOf("pmod", [callOf("unix_micros", [time], BIGINT), literal(period, BIGINT)], BIGINT);
}

function clockField(unit: bigint, period: bigint): Implementation {
  return ({ args: [time] }, compiler) => {
    const units = callOf("div", [microsInto(period, time), literal(unit, BIGINT)], BIGINT);
    return compiler.step(castTo(units, INT, "strict"));
  };
}

/** Where the unit varies by row, each unit is a branch of a CASE. An unknown unit gives NULL. */
function truncating(
  unitAt: number,
  units: readonly string[],
  withUnit: (call: Call, unit: string, compiler: Compiler) => Step,
): Implementation {
  return (call, compiler) => {
    const unit = constantText(call.args[unitAt])?.toLowerCase();
    const otherwise = literal(null, call.type);
    if (unit !== undefined) return units.includes(unit) ? withUnit(call, unit, compiler) : compiler.step(otherwise);
    const { type } = call.args[unitAt];
    return compiler.sharing(call.args.with(unitAt, callOf("lower", [call.args[unitAt]], type)), (args) => {
      const branches = units.map((name) => ({
        when: callOf("=", [args[unitAt], literal(name, type)]),
        result: { ...call, args: args.with(unitAt, literal(name, type)) },
      }));
      return { kind: "case", type: call.type, branches, otherwise };
    });
  };
}

function truncateDate(call: Call, unit: string, compiler: Compiler): Step {
  const [, code] = CALENDAR_UNITS.find(([names]) => names.includes(unit)) as (typeof CALENDAR_UNITS)[number];
  return byKernel((work) => work.filled((out) => work.kernels.truncateDates(code, work.values(0), work.count, out)))(
    call,
    compiler,
  );
}

function truncateTimestamp(call: Call, unit: string, compiler: Compiler): Step {
  const size = CLOCK_UNITS.find(([names]) => names.includes(unit))?.[1];
  if (size) {
    return byKernel((work) => multiplied(work, floorDivided(work, work.values(1), size).values, size))(call, compiler);
  }
  const date = callOf("trunc", [castTo(call.args[1], DATE, "strict"), call.args[0]], DATE);
  return compiler.step(castTo(date, TIMESTAMP, "strict", call.span));
}

function moveByMonths(work: KernelCall, toLastDay: boolean): FixedVector {
  return work.filled((out) => {
    work.kernels.addMonthsToDates(work.values(0), ...work.operand(1), toLastDay, work.count, out, work.declined);
  });
}

const CALENDAR_NAMES = CALENDAR_UNITS.flatMap(([names]) => names);

export const DATE_KERNELS: Implementations = {
  year: dateField(Code.YEAR),
  quarter: dateField(Code.QUARTER),
  month: dateField(Code.MONTH),
  day: dateField(Code.DAY),
  dayofyear: dateField(Code.DAY_OF_YEAR),
  weekofyear: dateField(Code.WEEK),
  yearofweek: dateField(Code.YEAR_OF_WEEK),
  dayofweek: weekday(1, 1),
  dayofweek_iso: weekday(0, 1),
  weekday: weekday(0, 0),
  hour: clockField(UNIT_SIZES.hour, UNIT_SIZES.day),
  minute: clockField(UNIT_SIZES.minute, UNIT_SIZES.hour),
  second: clockField(UNIT_SIZES.second, UNIT_SIZES.minute),
  second_with_fraction: (call, compiler) => {
    const digits = castTo(microsInto(UNIT_SIZES.minute, call.args[0]), decimalType(8, 0), "strict");
    return retyped({ ...call, args: [digits] }, compiler);
  },
  trunc: truncating(1, CALENDAR_NAMES, truncateDate),
  date_trunc: truncating(0, [...CALENDAR_NAMES, ...CLOCK_UNITS.flatMap(([names]) => names)], truncateTimestamp),
  add_months: (call, compiler) => {
    if (call.type.kind === "timestamp") return byRow(addMonths)(call, compiler);
    return byKernel(
      (work) => moveByMonths(work, false),
      () => addMonths,
    )(call, compiler);
  },
  last_day: (call, compiler) => {
    return byKernel((work) => moveByMonths(work, true))({ ...call, args: [call.args[0], literal(0, INT)] }, compiler);
  },
  unix_date: retyped,
  date_from_unix_date: retyped,
  unix_micros: retyped,
  timestamp_micros: retyped,
  unix_millis: byKernel((work) => floorDivided(work, work.values(0), UNIT_SIZES.millisecond)),
};
