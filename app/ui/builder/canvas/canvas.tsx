import {
  Background,
  type Connection,
  ConnectionMode,
  type FitViewOptions,
  type Node,
  type NodeChangeset,
  ReactFlow,
  ReactFlowProvider,
  useReactFlow,
} from "@xyflow/react";
import { Maximize, Minus, Plus, Table2 } from "lucide-react";
import { type ReactElement, type RefObject, useEffect, useMemo, useRef, useState } from "react";
import { updateQuery } from "../../state/queries";
import { IconButton } from "../../widgets/button";
import { EmptyState } from "../../widgets/feedback";
import { joinColumns } from "../card-actions";
import type { Point } from "../model/layout";
import type { Suggestion } from "../use-suggestions";
import { updateView } from "../view-state";
import { pinnedLayout, useWorkbench } from "../workbench";
import { CanvasNote } from "./canvas-note";
import { LinkEdge } from "./link-edge";
import { edgesOf, type Link, LinkedRowsContext, linkedRows, pathOfHandle } from "./links";
import { LANE_HEIGHT } from "./route";
import { TableCard } from "./table-card";
import "@xyflow/react/base.css";
import "./canvas.css";

const NODE_TYPES = { table: TableCard };
const EDGE_TYPES = { link: LinkEdge };
const MARGIN = 16;

interface CanvasProps {
  readonly suggestions: readonly Suggestion[];
}

export function Canvas({ suggestions }: CanvasProps): ReactElement {
  const { cards } = useWorkbench();
  return (
    <section className="canvas" aria-label="Tables and joins">
      {cards.length === 0 ? (
        <EmptyState icon={Table2} title="Choose a table to start from">
          Use “Add table” above, then add another and drag a column onto its match.
        </EmptyState>
      ) : (
        <ReactFlowProvider>
          <Flow suggestions={suggestions} />
          <CanvasNote />
        </ReactFlowProvider>
      )}
    </section>
  );
}

/** Leaves room at the top for the lines that pass above cards. */
function fitOptions(lanes: number): FitViewOptions {
  return {
    maxZoom: 1,
    padding: { x: `${MARGIN}px`, bottom: `${MARGIN}px`, top: `${MARGIN + Math.min(lanes, 2) * LANE_HEIGHT * 0.7}px` },
  };
}

function countLanes(edges: readonly Link[], places: ReadonlyMap<string, Point>): number {
  const passed = edges.map(({ source, target }) => {
    const ends = [source, target].map((alias) => places.get(alias)?.[0] ?? 0);
    return [...places.values()].filter(([x]) => x > Math.min(...ends) && x < Math.max(...ends)).length;
  });
  return Math.max(0, ...passed);
}

/** Brings every card into view when cards come, go or get other columns, or the canvas changes size. */
function useFit(cardsKey: string, lanes: number): RefObject<HTMLDivElement | null> {
  const { fitView } = useReactFlow();
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!frame.current) return;
    const observer = new ResizeObserver(() => requestAnimationFrame(() => fitView(fitOptions(lanes))));
    observer.observe(frame.current);
    return () => observer.disconnect();
  }, [fitView, cardsKey, lanes]);
  return frame;
}

function Flow({ suggestions }: CanvasProps): ReactElement {
  const bench = useWorkbench();
  const { places, cards } = bench;
  const { fitView, zoomIn, zoomOut } = useReactFlow();
  const [nodes, setNodes] = useState<Node[]>([]);
  useEffect(() => {
    setNodes((before) =>
      cards.map(({ alias, table }) => {
        const [x, y] = places.get(alias) ?? [0, 0];
        const known = before.find(({ id }) => id === alias);
        return {
          ...known,
          id: alias,
          type: "table",
          position: { x, y },
          data: {},
          ariaLabel: `Table ${table.name} as ${alias}`,
        };
      }),
    );
  }, [cards, places]);
  const edges = useMemo(() => edgesOf(bench, suggestions), [bench, suggestions]);
  const linked = useMemo(() => linkedRows(edges), [edges]);
  const lanes = countLanes(edges, places);
  const measuredIds = nodes.flatMap(({ id, measured }) => (measured ? [id] : []));
  const frame = useFit(JSON.stringify([measuredIds, cards.map(({ table }) => table.fields.length)]), lanes);

  function onNodesChange(changes: NodeChangeset<Node>): void {
    setNodes((before) => changes.applyTo(before));
    const moved = new Map<string, Point>();
    for (const change of changes) {
      if (change.type !== "position" || change.dragging || !change.position) continue;
      moved.set(change.id, [Math.round(change.position.x), Math.round(change.position.y)]);
    }
    if (moved.size > 0) updateQuery({ layout: pinnedLayout(bench, moved) });
  }

  function onConnect({ source, sourceHandle, target, targetHandle }: Connection): void {
    joinColumns(
      bench,
      { alias: source, path: pathOfHandle(sourceHandle) },
      { alias: target, path: pathOfHandle(targetHandle) },
    );
  }

  return (
    <div className="canvas-frame" ref={frame}>
      <LinkedRowsContext value={linked}>
        <ReactFlow
          nodes={nodes}
          edges={edges}
          nodeTypes={NODE_TYPES}
          edgeTypes={EDGE_TYPES}
          onNodesChange={onNodesChange}
          onConnect={onConnect}
          onEdgeClick={(_, { data }) => data?.join && updateView({ panel: "join", join: data.join })}
          onPaneClick={() => updateView({ picked: undefined })}
          isValidConnection={({ source, target }) => source !== target}
          connectionMode={ConnectionMode.Loose}
          connectionDragThreshold={4}
          connectOnClick={false}
          deleteKeyCode={null}
          panActivationKeyCode={null}
          selectionKeyCode={null}
          edgesFocusable={false}
          elevateNodesOnSelect={false}
          zoomOnDoubleClick={false}
          panOnScroll
          minZoom={0.3}
          maxZoom={1.5}
          proOptions={{ hideAttribution: true }}
        >
          <Background gap={16} />
        </ReactFlow>
      </LinkedRowsContext>
      <div className="canvas-zoom">
        <IconButton icon={Minus} size="small" label="Zoom out" onClick={() => zoomOut()} />
        <IconButton icon={Plus} size="small" label="Zoom in" onClick={() => zoomIn()} />
        <IconButton
          icon={Maximize}
          size="small"
          label="Fit all tables in view"
          onClick={() => fitView(fitOptions(lanes))}
        />
      </div>
    </div>
  );
}
