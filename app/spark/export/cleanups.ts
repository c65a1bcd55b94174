/** What a load did to a CSV column's text, said again in Spark SQL. */
import { isNumeric, typeName } from "../../columns/types";
import type { DetectedColumn } from "../../formats/load-options";
import { quoteString } from "../../sql/quote";

const LAST_SHORT_YEAR = 2068;
const SPACES = "\\s\\u00a0\\u202f";

export function needsCleanup({ cleanups, format, nullMarkers }: DetectedColumn): boolean {
  return cleanups.length > 0 || format !== undefined || nullMarkers.length > 0;
}

function replaced(text: string, pattern: string, replacement: string): string {
  return `regexp_replace(${text}, ${quoteString(pattern)}, ${quoteString(replacement)})`;
}

function plainNumber(written: string, { cleanups, format }: DetectedColumn): string {
  const hasComma = cleanups.includes("decimal-comma") || format === "1.234,5";
  let text = written;
  if (cleanups.includes("minus-sign")) text = replaced(text, "\\u2212", "-");
  if (cleanups.includes("accounting-negative")) text = replaced(text, "^(?:(.*\\(.*)\\)|(.*)-)$", "-$1$2");
  let number = text;
  if (cleanups.some((cleanup) => ["currency", "thousands-separator", "accounting-negative"].includes(cleanup))) {
    // An `e` is kept only inside a number, where it cannot be part of a currency's name.
    number = replaced(number, `(?<!\\d)[eE]|[eE](?![-+]?\\d)|[^-+0-9eE${hasComma ? "," : "."}]`, "");
  }
  if (cleanups.includes("dash-for-zero")) number = replaced(number, "^-$", "0");
  if (hasComma) number = `replace(${number}, ',', '.')`;
  if (!cleanups.includes("non-finite")) return number;
  const infinity = `CASE WHEN ${text} LIKE '-%' THEN '-Infinity' ELSE 'Infinity' END`;
  return `CASE WHEN ${written} ILIKE '%nan%' THEN 'NaN' WHEN ${written} ILIKE '%inf%' THEN ${infinity} ELSE ${number} END`;
}

/** `source` is the SQL of the column as text. */
export function cleanedColumn(source: string, column: DetectedColumn): string {
  const { type, format, nullMarkers } = column;
  let text = source;
  if (column.cleanups.includes("trim")) text = `nullif(${replaced(text, `^[${SPACES}]+|[${SPACES}]+$`, "")}, '')`;
  if (nullMarkers.length > 0) {
    text = `CASE WHEN trim(${source}) NOT IN (${nullMarkers.map((marker) => quoteString(marker.trim())).join(", ")}) THEN ${text} END`;
  }
  if (type.kind === "string") return text;
  if (format !== undefined && (type.kind === "date" || type.kind === "timestamp")) {
    const parsed = `to_${type.kind}(${text}, ${quoteString(format)})`;
    if (!column.cleanups.includes("two-digit-year")) return parsed;
    // Spark puts every two-digit year after 2000.
    return `CASE WHEN year(${parsed}) > ${LAST_SHORT_YEAR} THEN ${parsed} - INTERVAL 100 YEARS ELSE ${parsed} END`;
  }
  return `CAST(${isNumeric(type) ? plainNumber(text, column) : text} AS ${typeName(type)})`;
}
