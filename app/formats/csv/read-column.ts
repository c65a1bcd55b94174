import type { Arena } from "../../columns/arena";
import { DOUBLE, isNumeric } from "../../columns/types";
import type { FixedVector, Vector } from "../../columns/vector";
import { type Cells, cellText, validityOfCells } from "../cells";
import { storeText, type TextPlan } from "../dictionary/text-column";
import type { Packable } from "../pack";
import { writeBytes } from "../write-memory";
import { allocateValues, createCellParser, type Evidence, NO_EVIDENCE } from "./parse-cells";
import { DECIMAL_POINT, type Ladder, type Reading } from "./readings";

/** Text is remarked on if at least half of this many values are numbers or dates. */
const SAMPLED_ROWS = 200;

/** How one thread reads one column. It moves up the ladder as its chunks demand. */
export interface ColumnPlan {
  readonly ladder: Ladder;
  step: number;
  /** Some value has fitted the current step. */
  hasValues: boolean;
  readonly text: TextPlan;
}

/** A value that stopped a column from being numbers or dates. */
export interface Misfit {
  readonly row: number;
  readonly text: string;
  readonly reading: Reading;
}

/** One column of one chunk. */
export interface ColumnPart<Values = Vector> {
  /** Past the ladder's end if nothing fits. */
  readonly step: number;
  /** Absent if every value is NULL. Text may be codes: see TextPart. */
  readonly vector?: Values;
  readonly evidence: Evidence;
  /** Those of the person's own markers that occur. */
  readonly ownMarkers: readonly string[];
  readonly misfit?: Misfit;
}

export interface ColumnContext {
  readonly nullMarkers?: readonly string[];
  /** For dictionaries. */
  readonly home: Arena;
  /** For the vector. */
  readonly scratch: Arena;
}

export function readColumn(
  cells: Cells,
  plan: ColumnPlan,
  { nullMarkers, home, scratch }: ColumnContext,
): ColumnPart<Packable> {
  const ownMarkers = (nullMarkers ?? []).filter((marker) => blankMarker(cells, marker, scratch) > 0);
  const usesMarkers = nullMarkers === undefined;
  const { ladder } = plan;
  let room: FixedVector | undefined;
  let furthest: Misfit | undefined;
  let step = plan.step;
  for (; step < ladder.length && ladder[step].type.kind !== "string"; step++) {
    room ??= allocateValues(cells, scratch);
    const parser = createCellParser(cells, ladder[step], usesMarkers, room, scratch);
    const row = parser.parseFrom(0);
    if (row === cells.count) {
      const evidence = parser.evidence();
      if (evidence.valueCount === 0) return { step: plan.step, evidence, ownMarkers };
      plan.step = step;
      plan.hasValues = true;
      return { step, vector: parser.finish(), evidence, ownMarkers };
    }
    if (!furthest || row > furthest.row)
      furthest = { row, text: cellText(cells, row, scratch.heap), reading: ladder[step] };
  }
  if (step === ladder.length) return { step, evidence: NO_EVIDENCE, ownMarkers, misfit: furthest };

  const misfit =
    furthest && room && (plan.hasValues ? furthest : findRareMisfit(cells, furthest, usesMarkers, room, scratch));
  plan.step = step;
  const { validity, nullCount } = validityOfCells(cells, scratch);
  const evidence = { ...NO_EVIDENCE, valueCount: cells.count - nullCount };
  const vector = evidence.valueCount > 0 ? storeText(cells, validity, plan.text, home, scratch) : undefined;
  return { step, vector, evidence, ownMarkers, misfit };
}

function blankMarker(cells: Cells, marker: string, scratch: Arena): number {
  const bytes = new TextEncoder().encode(marker.trim());
  return scratch.kernels.blankCsvCells(cells.pointer, cells.count, writeBytes(bytes, scratch), bytes.length);
}

/** The misfit, if the column is mostly numbers or dates. Ordinary text needs no remark. */
function findRareMisfit(
  cells: Cells,
  furthest: Misfit,
  usesMarkers: boolean,
  room: FixedVector,
  scratch: Arena,
): Misfit | undefined {
  const { type, format } = furthest.reading;
  const reading =
    isNumeric(type) || furthest.row === 0 ? { type: DOUBLE, format: format ?? DECIMAL_POINT } : furthest.reading;
  const sample = { ...cells, count: Math.min(cells.count, furthest.row + SAMPLED_ROWS) };
  const parser = createCellParser(sample, reading, usesMarkers, room, scratch);
  let misfitCount = 0;
  for (let row = parser.parseFrom(0); row < sample.count; row = parser.parseFrom(row + 1)) misfitCount++;
  return parser.evidence().valueCount >= 2 * misfitCount ? { ...furthest, reading } : undefined;
}
