import type { Arena } from "../../columns/arena";
import { decodePart } from "../input/text";
import type { LoadOptions } from "../load-options";
import type { Dialect } from "./dialect";
import { countStrayQuotes } from "./odd-rows";
import { commonest, measureRows, placeSample, rowWidths, type Sample } from "./sample";
import type { ByteRange } from "./tokenize";

/** Where two fit equally well, the one that is rarer inside values wins. */
const SEPARATORS = ["\t", "|", ";", ","];
const SNIFFED_BYTES = 2 ** 16;

interface Fit {
  readonly dialect: Dialect;
  /** About 1 where all rows have the same number of fields, and 0 where that is one. */
  readonly score: number;
  readonly widths: readonly number[];
  /** Stray and unclosed quotes. */
  readonly problemCount: number;
}

interface Trial {
  readonly range: ByteRange;
  readonly lines: readonly string[];
  readonly isWhole: boolean;
  readonly arena: Arena;
}

/** Tokenizes the first rows in each likely dialect, and takes the one that makes the most regular table. */
export function sniffDialect(sample: Sample, options: LoadOptions, arena: Arena): Dialect {
  const lines = decodePart(sample.bytes.subarray(0, SNIFFED_BYTES), "utf-8").split(/\r\n|\r|\n/, 300);
  const trial = { range: placeSample(sample, arena), lines, isWhole: sample.isWhole, arena };
  const fits = (options.separator ? [options.separator] : SEPARATORS).map((separator) =>
    bestQuoting(separator, options, trial),
  );
  const tables = fits.filter((fit) => !isOneColumn(fit, lines));
  if (tables.length > 0) return tables.reduce((best, fit) => (fit.score > best.score ? fit : best)).dialect;
  // One column: any separator will do that does not occur.
  return fits.reduce((best, fit) => (countSplitRows(fit) <= countSplitRows(best) ? fit : best)).dialect;
}

function bestQuoting(separator: string, options: LoadOptions, trial: Trial): Fit {
  const { lines } = trial;
  const plain = {
    separator,
    quote: options.quote ?? '"',
    escape: options.escape ?? "double",
    spaceAfterSeparator: false,
  };
  let best = measureFit(plain, trial);
  function consider(change: Partial<Dialect>, winsTie: boolean): void {
    const fit = measureFit({ ...best.dialect, ...change }, trial);
    const gain = fit.score - best.score || best.problemCount - fit.problemCount;
    if (gain > 0 || (gain === 0 && winsTie)) best = fit;
  }
  const mark = `\\u${separator.charCodeAt(0).toString(16).padStart(4, "0")}`;
  if (separator !== " " && separator !== "\t") {
    const bare = lines.filter((line) => !line.startsWith("#")).map((line) => line.replace(/"[^"]*("|$)/g, '"'));
    const tight = new RegExp(`${mark}[^ "${mark}]`);
    const isHabit =
      bare.find((line) => line.includes(separator))?.includes(`${separator} `) &&
      !bare.some((line) => tight.test(line));
    if (isHabit || bare.some((line) => line.includes(`${separator} "`)))
      consider({ spaceAfterSeparator: true }, Boolean(isHabit));
  }
  if (options.quote === undefined) {
    const singleQuoted = new RegExp(`(^|${mark} *)'.*'(${mark}|$)`);
    const doubleQuoted = new RegExp(`(^|${mark} *)"`);
    const count = lines.filter((line) => singleQuoted.test(line)).length;
    const isHabit =
      count > 1 && count >= lines.filter(Boolean).length - 2 && !lines.some((line) => doubleQuoted.test(line));
    if (count > 0) consider({ quote: "'" }, isHabit);
    if (count > 0 && !options.escape && lines.some((line) => line.includes("\\'")))
      consider({ quote: "'", escape: "backslash" }, isHabit);
  }
  if (options.escape === undefined && lines.some((line) => line.includes(`\\${best.dialect.quote || '"'}`))) {
    consider({ escape: "backslash" }, true);
  }
  return best;
}

function measureFit(dialect: Dialect, { range, lines, isWhole, arena }: Trial): Fit {
  const tokens = measureRows(range, dialect, arena);
  const isComment = (row: number): boolean => lines[tokens.rows[row * 2] - 1]?.startsWith("#") ?? false;
  const allWidths = rowWidths(tokens);
  const uncommented = allWidths.filter((_, row) => !isComment(row));
  const widths = uncommented.length > 1 ? uncommented : allWidths;
  const isUnclosed = tokens.unclosedQuoteLine !== undefined && (isWhole || tokens.end - range.start < SNIFFED_BYTES);
  const problemCount = countStrayQuotes(tokens.oddRows) + Number(isUnclosed);
  const width = commonest(widths.filter((count) => count > 1));
  if (width === undefined) return { dialect, score: 0, widths, problemCount };
  const regularCount = widths.filter((count) => count === width).length;
  const splitCount = widths.filter((count) => count > 1).length;
  const regularity = (regularCount + splitCount) / 2 / (widths.length + problemCount);
  // A separator that the header lacks belongs to the values: 12,5 or a list of tags.
  const score = regularity + (widths[0] > 1 ? 0.25 : 0) + (widths[0] === width ? 0.05 : 0);
  return { dialect, score, widths, problemCount };
}

function countSplitRows({ widths }: Fit): number {
  return widths.filter((width) => width > 1).length;
}

/** A first line without the separator is a title above a table, or else the header of the only column. */
function isOneColumn({ dialect: { separator }, widths }: Fit, lines: readonly string[]): boolean {
  const start = widths.findIndex((width) => width > 1);
  if (start <= 0) return start < 0;
  const below = widths.slice(start);
  const splitCount = below.filter((width) => width > 1).length;
  if (splitCount < 2 || splitCount < below.length * 0.7 || splitCount * 10 < widths.length) return true;
  const values = lines.slice(1).filter((line) => line.includes(separator));
  const isAmounts = separator === "," && values.every((line) => /^\D{0,3}[\d.]+,\d+\D{0,3}$/.test(line));
  const isPhrases =
    lines[1] !== "" && values.every((line) => line.includes(`${separator} `)) && !/\s|^#/.test(lines[0]);
  return isAmounts || isPhrases;
}
