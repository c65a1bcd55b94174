import { type ReactElement, useState } from "react";
import { countOf, formatCount } from "../../../wording";
import { JoinDiagram } from "../join-diagram";
import { KIND_WORDS } from "../join-words";
import type { JoinKind } from "../model/design";
import { cardLabel } from "../model/names";
import { joinScope } from "../model/scope";
import { useDrawnReport } from "../use-drawn-report";
import { useWorkbench } from "../workbench";

const SHORT_COUNT = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });
/** The most that a tile has room to spell out. */
const MAX_SPELT = 99_999_999;

interface JoinKindsProps {
  readonly index: number;
  readonly onChoose: (kind: JoinKind) => void;
}

/** Buttons and not radios: arrow keys would choose each kind on the way, and some kinds drop columns. */
export function JoinKinds({ index, onChoose }: JoinKindsProps): ReactElement {
  const bench = useWorkbench();
  const { kind, conditions } = bench.block.sources[index];
  const labels = joinScope(bench.block.sources, index).map((card) => cardLabel(card, bench.cards));
  const [left, right] = [labels.slice(0, -1).join(" + "), labels[labels.length - 1]];
  const counts = useDrawnReport(bench, index);
  const [pointed, setPointed] = useState<JoinKind>();
  const explained = KIND_WORDS[pointed ?? kind];
  return (
    <fieldset className="join-kinds" aria-label="Rows to keep">
      <div className="join-tiles">
        {(Object.keys(KIND_WORDS) as JoinKind[]).map((each) => {
          const { label, sentence } = KIND_WORDS[each];
          const rows = conditions.length > 0 || each === "cross" ? counts?.rows[each] : undefined;
          return (
            <button
              key={each}
              type="button"
              aria-pressed={each === kind}
              aria-label={rows === undefined ? label : `${label}, ${countOf(rows, "row")}`}
              aria-description={sentence(left, right)}
              onClick={() => onChoose(each)}
              onPointerEnter={() => setPointed(each)}
              onPointerLeave={() => setPointed(undefined)}
              onFocus={() => setPointed(each)}
              onBlur={() => setPointed(undefined)}
            >
              <JoinDiagram kind={each} />
              <span>{label}</span>
              <span className="tile-rows numeric">
                {rows === undefined
                  ? "–"
                  : rows > MAX_SPELT
                    ? SHORT_COUNT.format(rows)
                    : rows < 10_000
                      ? countOf(rows, "row")
                      : formatCount(rows)}
              </span>
            </button>
          );
        })}
      </div>
      <p className="join-sentence small">
        {explained.sentence(left, right)} <span className="muted">({explained.term})</span>
      </p>
    </fieldset>
  );
}
