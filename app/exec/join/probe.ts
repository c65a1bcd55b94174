import type { Arena } from "../../columns/arena";
import { type Selection, selectTrue } from "../../columns/take";
import { BOOLEAN } from "../../columns/types";
import { ALL_VALID, type FixedVector, type Pointer, type Vector } from "../../columns/vector";
import type { ColumnId, Expression } from "../../plan/expression";
import { type Batch, lazyBatch, selectRows, withColumns } from "../batch";
import { compileExpression, type Evaluator } from "../expressions/compile";
import type { NewArena, Operator } from "../pipeline/operator";
import { type CandidateSearch, createLeaderSearch, findCandidates } from "./candidates";
import { joinedBatch, type Pairs, pairWithCandidates, pairWithLeaders, selectPairs } from "./pairs";

/**
 * What the probe gives: the matching pairs; those and the probe rows without one; the probe rows that have a match, or
 * have none; all of them, with a column that says which; or nothing, when only the build rows' flags are wanted.
 */
export type ProbeOutput =
  "pairs" | "pairs and unmatched" | "matched" | "unmatched" | { readonly mark: ColumnId } | "nothing";

export interface ProbeSpec {
  readonly kind: "probe";
  readonly search: CandidateSearch;
  readonly buildColumns: ReadonlyMap<ColumnId, Vector>;
  readonly residual?: Expression;
  readonly output: ProbeOutput;
  /** A byte for each build row, which is set when the row has a match. */
  readonly buildFlags?: Pointer;
  readonly batchRows: number;
}

const NO_ROWS: Batch = lazyBatch(0, () => {
  throw new Error("An empty batch has no columns.");
});

export function flagsVector(flags: Pointer, length: number): FixedVector {
  return { layout: "fixed", type: BOOLEAN, length, validity: ALL_VALID, values: flags };
}

export function createProbe(spec: ProbeSpec, newArena: NewArena): Operator {
  const probe = new Probe(spec, newArena);
  return (input: Batch): Iterable<Batch> => probe.run(input);
}

class Probe {
  private readonly findLeaders: (batch: Batch, scratch: Arena) => Pointer;
  private readonly residual?: Evaluator;
  /** For what lasts as long as the input batch. */
  private readonly inputScratch: Arena;
  private readonly outputScratch: Arena;

  constructor(
    private readonly spec: ProbeSpec,
    newArena: NewArena,
  ) {
    this.findLeaders = createLeaderSearch(spec.search, newArena);
    this.residual = spec.residual && compileExpression(spec.residual, newArena());
    this.inputScratch = newArena();
    this.outputScratch = newArena();
  }

  run(input: Batch): Iterable<Batch> {
    this.inputScratch.reset();
    this.outputScratch.reset();
    const leaders = this.findLeaders(input, this.inputScratch);
    const { output } = this.spec;
    if (output === "nothing") return this.flagBuildRows(input, leaders);
    if (output === "pairs" || output === "pairs and unmatched") return this.join(input, leaders, output !== "pairs");
    return this.testExistence(input, leaders);
  }

  private *join(input: Batch, leaders: Pointer, keepsUnmatched: boolean): Generator<Batch> {
    const { spec, inputScratch, outputScratch } = this;
    // Where every candidate is a match, unmatched rows can keep their place among the others.
    const keepEmpty = keepsUnmatched && !spec.residual && !spec.search.secondBound;
    const matched = keepsUnmatched && !keepEmpty ? inputScratch.allocateZeroed(input.rowCount) : undefined;
    for (const candidates of this.pair(input, leaders, keepEmpty)) {
      yield joinedBatch(input, spec.buildColumns, this.confirm(input, candidates, matched), outputScratch);
    }
    if (matched === undefined) return;
    outputScratch.reset();
    const { rows, count } = selectFlagged(matched, 0, input.rowCount, outputScratch);
    const pairs = {
      probeRows: rows,
      buildRows: outputScratch.allocateFilled(count * 4, 0xff),
      count,
      hasMissing: true,
    };
    yield joinedBatch(input, spec.buildColumns, pairs, outputScratch);
  }

  /** Keys alone must decide the match. */
  private flagBuildRows(input: Batch, leaders: Pointer): Batch[] {
    const { search, buildFlags = 0 } = this.spec;
    const { starts, ends } = findCandidates(search, input, leaders, this.inputScratch);
    this.inputScratch.kernels.flagWholeRanges(
      starts,
      ends,
      input.rowCount,
      search.table.grouped?.members ?? 0,
      buildFlags,
    );
    return [NO_ROWS];
  }

  private *testExistence(input: Batch, leaders: Pointer): Generator<Batch> {
    const { inputScratch, outputScratch } = this;
    const { search, residual, output, batchRows } = this.spec;
    const { kernels } = inputScratch;
    const { rowCount } = input;
    const candidates = findCandidates(search, input, leaders, inputScratch);
    const { starts, ends } = candidates;
    const matched = inputScratch.allocateZeroed(rowCount);
    if (!residual) kernels.flagNonEmptyRanges(starts, ends, rowCount, matched);
    // One match is enough, so rows try a few candidates at first, and only those still without one try more.
    for (let perRow = 1; residual && kernels.dropFlaggedRanges(matched, rowCount, starts, ends) > 0; perRow *= 2) {
      for (const pairs of pairWithCandidates(
        search.table,
        candidates,
        rowCount,
        { capacity: batchRows, perRow },
        outputScratch,
      )) {
        this.confirm(input, pairs, matched);
        yield NO_ROWS;
      }
    }
    if (typeof output === "object") yield withColumns(input, new Map([[output.mark, flagsVector(matched, rowCount)]]));
    else
      yield selectRows(
        input,
        selectFlagged(matched, output === "matched" ? 1 : 0, rowCount, inputScratch),
        inputScratch,
      );
  }

  private pair(input: Batch, leaders: Pointer, keepEmpty: boolean): Iterable<Pairs> {
    const { search, batchRows } = this.spec;
    if (!search.table.grouped) return [pairWithLeaders(leaders, input.rowCount, keepEmpty, this.inputScratch)];
    const candidates = findCandidates(search, input, leaders, this.inputScratch);
    return pairWithCandidates(
      search.table,
      candidates,
      input.rowCount,
      { capacity: batchRows, keepEmpty },
      this.outputScratch,
    );
  }

  /** Keeps the pairs that pass the residual condition, and flags their rows as matched. */
  private confirm(input: Batch, candidates: Pairs, probeFlags?: Pointer): Pairs {
    const { residual, outputScratch: scratch } = this;
    const { buildColumns, buildFlags } = this.spec;
    const passed = candidates.count > 0 && residual?.(joinedBatch(input, buildColumns, candidates, scratch), scratch);
    const pairs = passed ? selectPairs(candidates, selectTrue(passed, scratch), scratch) : candidates;
    if (buildFlags !== undefined) scratch.kernels.flagRows(pairs.buildRows, pairs.count, buildFlags);
    if (probeFlags === undefined) return pairs;
    if (pairs.probeRows === undefined) scratch.kernels.fillBytes(probeFlags, 1, pairs.count);
    else scratch.kernels.flagRows(pairs.probeRows, pairs.count, probeFlags);
    return pairs;
  }
}

function selectFlagged(flags: Pointer, wanted: 0 | 1, count: number, scratch: Arena): Selection {
  const rows = scratch.allocate(count * 4);
  return { rows, count: scratch.kernels.selectFlagged(flags, ALL_VALID, wanted, count, rows) };
}
