import { BaseEdge, EdgeLabelRenderer, type EdgeProps, useNodes } from "@xyflow/react";
import { Sparkles, TriangleAlert } from "lucide-react";
import type { ReactElement } from "react";
import { formatShare } from "../../match/words";
import { joinCards } from "../card-actions";
import { JoinDiagram } from "../join-diagram";
import { KIND_WORDS } from "../join-words";
import { indexOfCard } from "../model/join-edits";
import { cardLabel } from "../model/names";
import { useDrawnReport } from "../use-drawn-report";
import type { Suggestion } from "../use-suggestions";
import { updateView } from "../view-state";
import { openJoinIndex, useWorkbench } from "../workbench";
import type { Link } from "./links";
import { routeBetween } from "./route";

export function LinkEdge({ source, target, sourceY, targetY, data }: EdgeProps<Link>): ReactElement {
  const bench = useWorkbench();
  const cards = useNodes().map(({ id, position, measured }) => ({ id, ...position, width: 0, height: 0, ...measured }));
  const [sourceLeft = 0, targetLeft = 0] = [source, target].map((alias) => cards.find(({ id }) => id === alias)?.x);
  const { path, sourceX, targetX, labelX, labelY } = routeBetween(
    { left: sourceLeft, y: sourceY },
    { left: targetLeft, y: targetY },
    cards,
  );
  const index = data?.join === undefined ? -1 : indexOfCard(bench.block, data.join);
  const look = data?.suggestion ? "link-suggested" : index === openJoinIndex(bench) ? "link-open" : "";
  return (
    <g className={`link ${look}`}>
      <BaseEdge path={path} />
      <circle cx={sourceX} cy={sourceY} r={4} />
      <circle cx={targetX} cy={targetY} r={4} />
      {data?.isFirst && (
        <EdgeLabelRenderer>
          <div className={`link-label nodrag nopan ${look}`} style={{ left: labelX, top: labelY }}>
            {data.suggestion && <SuggestionLabel suggestion={data.suggestion} />}
            {index > 0 && <JoinLabel index={index} />}
          </div>
        </EdgeLabelRenderer>
      )}
    </g>
  );
}

function SuggestionLabel({ suggestion }: { readonly suggestion: Suggestion }): ReactElement {
  const bench = useWorkbench();
  const { from, to, on, steps, leftMatched, leftRows } = suggestion;
  return (
    <button type="button" onClick={() => joinCards(bench, from, to, on, steps)}>
      <span className="link-title">
        <Sparkles aria-hidden />
        Join here
      </span>{" "}
      <span className="link-detail">{formatShare(leftMatched, leftRows)} match</span>
    </button>
  );
}

function JoinLabel({ index }: { readonly index: number }): ReactElement {
  const bench = useWorkbench();
  const source = bench.block.sources[index];
  const counts = useDrawnReport(bench, index);
  return (
    <button type="button" onClick={() => updateView({ panel: "join", join: source.alias })}>
      <span className="visually-hidden">Join to {cardLabel(source, bench.cards)}: </span>
      <span className="link-title">
        <JoinDiagram kind={source.kind} />
        {KIND_WORDS[source.kind].label}
      </span>{" "}
      {counts && source.kind !== "cross" && (
        <span className="link-detail">
          {counts.multiplies && <TriangleAlert aria-label="Rows multiply" />}
          {formatShare(counts.leftMatched, counts.leftRows)} match
        </span>
      )}
    </button>
  );
}
