import { type ReactElement, type RefObject, useEffect, useMemo, useRef } from "react";
import { useActiveQuery } from "../state/queries";
import { useTables } from "../state/tables";
import { Canvas } from "./canvas/canvas";
import { travel } from "./edit-history";
import { orient } from "./model/layout";
import { readDesign } from "./model/read-design";
import { bodyAt } from "./model/steps";
import { NotDrawn } from "./not-drawn";
import { Inspector } from "./panels/inspector";
import { StackEditor } from "./panels/stack-editor";
import { Toolbar } from "./toolbar";
import { useSuggestions } from "./use-suggestions";
import { updateView, useView } from "./view-state";
import { openWorkbench, useWorkbench, WorkbenchContext } from "./workbench";
import "./builder.css";

const NO_LAYOUT = {};

/** A text box keeps the shortcuts for its own text. */
function onKeyDown(event: KeyboardEvent): void {
  if (event.key === "Escape") updateView({ picked: undefined });
  const isTyping =
    event.target instanceof Element && event.target.closest("input:not([type=checkbox]), textarea, [role=dialog]");
  const key = event.key.toLowerCase();
  if (isTyping || !(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y")) return;
  event.preventDefault();
  travel(key === "y" || event.shiftKey ? "redo" : "undo");
}

export function Builder(): ReactElement {
  const { id, sql, layout = NO_LAYOUT } = useActiveQuery((query) => query);
  const loaded = useTables((state) => state.tables);
  const view = useView();
  const { design, obstacle } = useMemo(() => readDesign(sql, loaded), [sql, loaded]);
  const bench = useMemo(
    () => design && openWorkbench({ sql, design: orient(design, layout), layout, view, loaded }),
    [sql, design, layout, view, loaded],
  );
  useEffect(() => {
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, []);

  if (obstacle) return <NotDrawn sql={sql} obstacle={obstacle} />;
  return (
    <WorkbenchContext value={bench}>
      <div className="builder">
        <OpenStep key={id} />
      </div>
    </WorkbenchContext>
  );
}

/** When an edit takes away the control that made it, the keyboard carries on from the panels and not from the page's top. */
function useFocusKeeper(sql: string): RefObject<HTMLElement | null> {
  const lastFocused = useRef<HTMLElement>(null);
  useEffect(() => {
    const frame = requestAnimationFrame(() => {
      const isLost = lastFocused.current?.isConnected === false && document.activeElement === document.body;
      if (isLost) document.querySelector<HTMLElement>(".inspector [aria-checked=true]")?.focus();
    });
    return () => cancelAnimationFrame(frame);
  }, [sql]);
  return lastFocused;
}

function OpenStep(): ReactElement {
  const bench = useWorkbench();
  const body = bodyAt(bench.design, bench.position);
  const suggestions = useSuggestions(bench);
  const lastFocused = useFocusKeeper(bench.sql);
  return (
    <div
      className="builder-body"
      onFocusCapture={({ target }) => {
        lastFocused.current = target;
      }}
    >
      <div className="builder-main">
        <Toolbar />
        {body.kind === "stack" ? (
          <StackEditor stack={body} />
        ) : (
          <Canvas key={bench.stepName} suggestions={suggestions.found} />
        )}
      </div>
      {body.kind === "block" && <Inspector key={`${bench.stepName} settings`} suggestions={suggestions} />}
    </div>
  );
}
