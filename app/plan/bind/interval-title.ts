import type * as ast from "../../sql/ast";
import { intervalLiteral, intervalParts } from "../functions";
import { wholeNumber } from "./constants";

/** A field of an interval as Spark prints it. `size` is in months or microseconds. */
interface IntervalField {
  readonly name: string;
  readonly units: readonly ast.IntervalUnit[];
  readonly size: bigint;
  readonly separator: string;
  readonly digits: number;
}

const SECOND = 1_000_000n;

const FIELDS: readonly IntervalField[] = [
  { name: "YEAR", units: ["year"], size: 12n, separator: "", digits: 1 },
  { name: "MONTH", units: ["month"], size: 1n, separator: "-", digits: 1 },
  { name: "DAY", units: ["week", "day"], size: 86_400n * SECOND, separator: "", digits: 1 },
  { name: "HOUR", units: ["hour"], size: 3_600n * SECOND, separator: " ", digits: 2 },
  { name: "MINUTE", units: ["minute"], size: 60n * SECOND, separator: ":", digits: 2 },
  { name: "SECOND", units: ["second", "millisecond", "microsecond"], size: SECOND, separator: ":", digits: 2 },
];

/** `INTERVAL '1 02' DAY TO HOUR`. */
export function intervalTitle(interval: ast.Interval): string {
  const amount = intervalParts(intervalLiteral(interval.parts, interval.span))?.amount;
  const total = (amount && wholeNumber(amount)) ?? 0n;
  const fields = fieldsSpanned(interval);
  let rest = total < 0n ? -total : total;
  let text = total < 0n ? "-" : "";
  for (const field of fields) {
    text += (field === fields[0] ? "" : field.separator) + String(rest / field.size).padStart(field.digits, "0");
    rest %= field.size;
  }
  if (rest > 0n) text += `.${String(rest).padStart(6, "0").replace(/0+$/, "")}`;
  return `INTERVAL '${text}' ${fields[0].name}${fields.length > 1 ? ` TO ${fields.at(-1)?.name}` : ""}`;
}

function fieldsSpanned({ parts }: ast.Interval): IntervalField[] {
  const isUsed = ({ units }: IntervalField): boolean => parts.some(({ unit }) => units.includes(unit));
  return FIELDS.slice(FIELDS.findIndex(isUsed), FIELDS.findLastIndex(isUsed) + 1);
}
