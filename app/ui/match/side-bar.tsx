import type { ReactElement } from "react";
import type { MatchReport, Side, SideQueries } from "../../match/report-types";
import { countOf, formatCount } from "../../wording";
import { showRows, useResult } from "../state/result";
import { formatShare } from "./words";

interface SideBarProps {
  readonly report: MatchReport;
  readonly side: Side;
  readonly name: string;
  /** Whether its unmatched rows are only the unused rows of a look-up table, which need no warning colour. */
  readonly isSpare: boolean;
}

type Part = keyof SideQueries;

const PARTS: readonly Part[] = ["matched", "unmatched", "nullKeys"];
const TITLES: Readonly<Record<Part, string>> = {
  matched: "Matched rows",
  unmatched: "Unmatched rows",
  nullKeys: "Rows with an empty key",
};

/** Rows with no key are among the others, so their count stands in brackets. */
const LABELS: Readonly<Record<Part, string>> = { matched: "matched", unmatched: "unmatched", nullKeys: "with no key)" };

/** One table's rows as a bar. Each part, and its count below, shows its rows in the grid. */
export function SideBar({ report, side, name, isSpare }: SideBarProps): ReactElement {
  const counts = report[side];
  const queries = report.rowsSql[side];
  const shownSql = useResult((state) => state.aside?.sql);
  // Where empty keys match each other, their rows can be in either part, so they have no part of their own.
  const apart = report.on.some(({ nullSafe }) => nullSafe) ? 0 : counts.nullKeys;
  const widths = { matched: counts.matched, unmatched: counts.unmatched - apart, nullKeys: apart };
  function show(part: Part): void {
    void showRows({ title: `${TITLES[part]} of ${name}`, sql: queries[part] });
  }
  return (
    <fieldset className="match-side" aria-label={name} data-spare={isSpare}>
      <p className="row">
        <strong className="truncate" title={name}>
          {name}
        </strong>
        <span className="match-total muted small numeric">{countOf(counts.rows, "row")}</span>
        <span className="numeric">{formatShare(counts.matched, counts.rows)}</span>
      </p>
      <div className="match-bar" aria-hidden>
        {PARTS.filter((part) => widths[part] > 0).map((part) => (
          // biome-ignore lint/a11y: the buttons below do the same by keyboard
          <div
            key={part}
            className={`part-${part}`}
            style={{ flexGrow: widths[part] }}
            title={`Show: ${TITLES[part]}`}
            onClick={() => show(part)}
          />
        ))}
      </div>
      <div className="match-legend small">
        {PARTS.filter((part) => part !== "nullKeys" || counts[part] > 0).map((part) => (
          <button
            key={part}
            type="button"
            title="Show these rows"
            disabled={counts[part] === 0}
            aria-pressed={shownSql === queries[part]}
            onClick={() => show(part)}
          >
            <span className={`swatch part-${part}`} />
            {part === "nullKeys" && "("}
            <strong className="numeric">{formatCount(counts[part])}</strong> {LABELS[part]}
          </button>
        ))}
      </div>
    </fieldset>
  );
}
