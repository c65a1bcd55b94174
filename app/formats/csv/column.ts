import { allocateFixed, nullVector } from "../../columns/allocate";
import type { Arena } from "../../columns/arena";
import { isNumeric, sameType, typeName } from "../../columns/types";
import type { FixedVector, Vector } from "../../columns/vector";
import type { Steps } from "../../threads/task";
import { TextColumn } from "../dictionary/text-column";
import type { LoadNote } from "../load-options";
import { invalidFile, quoted } from "../wording";
import type { LineNumbering } from "./layout";
import { type Evidence, hasDroppedText, NO_EVIDENCE } from "./parse-cells";
import type { ColumnPart, ColumnPlan } from "./read-column";
import { isTemporal, type Ladder, type Reading, TEXT_LADDER } from "./readings";

interface StoredPart extends ColumnPart {
  readonly rowCount: number;
  readonly thread: number;
}

/** One column during a load: the reading that it has reached, and its chunks from the current pass. */
export class CsvColumn {
  readonly text: TextColumn;
  /** Why the column is text, where that may surprise. */
  note?: LoadNote;
  evidence: Evidence = NO_EVIDENCE;
  readonly ownMarkers = new Set<string>();
  /** Of the values in this pass, those that were read as text. */
  textCount = 0;
  private step = 0;
  private hasValues = false;
  private parts: StoredPart[] = [];

  constructor(
    readonly name: string,
    private ladder: Ladder,
    arena: Arena,
    private readonly numberOf: LineNumbering,
  ) {
    this.text = new TextColumn(arena);
  }

  get reading(): Reading {
    return this.ladder[this.step];
  }

  get isEmpty(): boolean {
    return !this.hasValues;
  }

  /** False once the person or the rest of the file has named the format. */
  get hasRivalReadings(): boolean {
    return this.ladder.some(({ format }) => format !== undefined && format !== this.reading.format);
  }

  planFor(thread: number): ColumnPlan {
    return { ladder: this.ladder, step: this.step, hasValues: this.hasValues, text: this.text.planFor(thread) };
  }

  startPass(): void {
    this.parts = [];
    this.evidence = NO_EVIDENCE;
    this.textCount = 0;
    this.text.forgetDictionaries();
  }

  /** Takes the next chunk. A misfit's row is its line, counted from `linesBefore`. */
  add(part: StoredPart, linesBefore: number, fileName: string): void {
    const { misfit, evidence } = part;
    const line = misfit ? this.numberOf(linesBefore + misfit.row) : 0;
    if (misfit && part.step === this.ladder.length) {
      const wanted = `${typeName(misfit.reading.type)}${misfit.reading.format ? ` in the format ${misfit.reading.format}` : ""}`;
      throw invalidFile(fileName, `${quoted(misfit.text)} in column ${quoted(this.name)} is not ${wanted}.`, line);
    }
    if (misfit) this.note ??= misfitNote(this.name, misfit.text, misfit.reading, line);
    this.step = Math.max(this.step, part.step);
    this.hasValues ||= evidence.valueCount > 0;
    if (this.ladder[part.step].type.kind === "string") this.textCount += evidence.valueCount;
    for (const marker of part.ownMarkers) this.ownMarkers.add(marker);
    this.parts.push(part);
    const { flags, valueCount, codeCount, markers, currency } = this.evidence;
    this.evidence = {
      flags: flags | evidence.flags,
      valueCount: valueCount + evidence.valueCount,
      codeCount: codeCount + evidence.codeCount,
      markers: markers | evidence.markers,
      currency: currency || evidence.currency,
    };
  }

  /** Takes effect in the next pass. */
  switchTo(ladder: Ladder, note?: LoadNote): void {
    this.ladder = ladder;
    this.step = 0;
    this.note = note;
  }

  keepAsText(note?: LoadNote): void {
    this.switchTo(TEXT_LADDER, note);
  }

  hasMixedCurrencies(): boolean {
    return this.parts.some(({ evidence }) => evidence.currency !== 0 && evidence.currency !== this.evidence.currency);
  }

  /** Whether some chunk was read in a way that no longer holds, and cannot be mended without its text. */
  isStale(): boolean {
    const { type, format } = this.reading;
    return this.parts.some(({ step, evidence }) => {
      if (evidence.valueCount === 0) {
        // Markers and spaces are NULL only among numbers and dates.
        return type.kind === "string" && hasDroppedText(evidence);
      }
      const earlier = this.ladder[step];
      return step !== this.step && !(earlier.type.kind === "int" && earlier.format === format);
    });
  }

  *finish(arena: Arena, home: Arena, scratch: Arena): Steps<Vector[]> {
    const { type } = this.reading;
    if (type.kind === "string") return yield* this.text.finish(this.parts, arena, home, scratch);
    return this.parts.map(({ vector, rowCount }) => {
      if (!vector) return nullVector(type, rowCount, arena);
      if (sameType(vector.type, type)) return vector;
      const wide = allocateFixed(type, rowCount, arena, vector.validity);
      arena.kernels.widenCsvInts((vector as FixedVector).values, rowCount, Number(type.kind === "double"), wide.values);
      return wide;
    });
  }
}

function misfitNote(column: string, text: string, { type }: Reading, line: number): LoadNote {
  const isCode = /^\s*[+-]?\d+\s*$/.test(text) && isNumeric(type);
  const kind = isNumeric(type)
    ? "a number like the others"
    : isTemporal(type)
      ? "a date like the others"
      : "true or false";
  const reason = isCode ? "would not keep every character as a number" : `is not ${kind}`;
  const message = `Column ${quoted(column)} is text, because ${quoted(text)} on line ${line} ${reason}.`;
  return { kind: "kept-as-text", message, column, lines: [line] };
}
