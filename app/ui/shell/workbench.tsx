import { Code, Play, Square, Workflow } from "lucide-react";
import { Tabs } from "radix-ui";
import { lazy, type ReactElement, useState } from "react";
import { ResultsPane } from "../results/results-pane";
import { isWaiting, useRecipe } from "../sharing/recipe-state";
import { useLocalServer } from "../state/local-server";
import { updateQuery, useActiveQuery } from "../state/queries";
import { cancelQuery, runQuery, useResult } from "../state/result";
import { useTables } from "../state/tables";
import { Button } from "../widgets/button";
import { COMMAND_KEY } from "../widgets/format";
import { Deferred } from "./deferred";
import { slots } from "./slots";
import { Splitter } from "./splitter";
import { Welcome } from "./welcome";

const SqlEditor = lazy(async () => ({ default: (await import("../editor/sql-editor")).SqlEditor }));
const RecipePanel = lazy(async () => ({ default: (await import("../sharing/recipe-panel")).RecipePanel }));

function QueryBar(): ReactElement {
  const isRunning = useResult((state) => state.running);
  const spark = useLocalServer((state) => state.server?.spark);
  return (
    <div className="bar">
      <Tabs.List className="segmented" aria-label="Query editor">
        <Tabs.Trigger className="segment" value="builder">
          <Workflow aria-hidden />
          Builder
        </Tabs.Trigger>
        <Tabs.Trigger className="segment" value="sql">
          <Code aria-hidden />
          SQL
        </Tabs.Trigger>
      </Tabs.List>
      <span className="grow" />
      {isRunning && (
        <Button className="after-a-moment" icon={Square} onClick={cancelQuery}>
          Cancel
        </Button>
      )}
      {spark && slots.EngineSwitch && (
        <Deferred>
          <slots.EngineSwitch address={spark} />
        </Deferred>
      )}
      <Button
        variant="primary"
        icon={Play}
        aria-label="Run"
        aria-keyshortcuts="Control+Enter Meta+Enter"
        onClick={runQuery}
      >
        Run
        <kbd className="bar-shortcut">{COMMAND_KEY} ↵</kbd>
      </Button>
    </div>
  );
}

/** The query above, as the builder or as SQL, and its results below. */
export function Workbench(): ReactElement {
  const id = useActiveQuery((query) => query.id);
  const editor = useActiveQuery((query) => query.editor ?? "builder");
  const isBlank = useActiveQuery((query) => query.sql.trim() === "");
  const hasTables = useTables((state) => state.tables.length > 0);
  const isLoading = useTables((state) => state.isRestoring || state.loads.length > 0);
  const needsTables = useRecipe(({ recipe }) => isWaiting(recipe, id));
  const [splits, setSplits] = useState({ builder: 52, sql: 36 });
  const showsBuilder = hasTables && !needsTables;
  const isWelcome = editor === "builder" && !hasTables && !needsTables;
  const percent = isWelcome ? 100 : needsTables && editor === "builder" ? 0 : splits[editor];

  return (
    <main className="workbench">
      <Tabs.Root
        className="workbench-top"
        style={{ flex: `${percent} 1 0`, minHeight: "var(--bar-height)" }}
        value={editor}
        onValueChange={(value) => updateQuery({ editor: value === "sql" ? "sql" : "builder" })}
      >
        <QueryBar />
        <Tabs.Content className="workbench-editor" value="builder" tabIndex={-1}>
          {isWelcome && !isLoading && <Welcome />}
          <Deferred key={id}>{showsBuilder && slots.Builder && <slots.Builder />}</Deferred>
        </Tabs.Content>
        <Tabs.Content className="workbench-editor" value="sql" tabIndex={-1}>
          <Deferred>
            <SqlEditor />
          </Deferred>
        </Tabs.Content>
      </Tabs.Root>
      {percent > 0 && !isWelcome && (
        <Splitter percent={percent} onChange={(next) => setSplits({ ...splits, [editor]: next })} />
      )}
      {!isWelcome && (
        <div className="workbench-bottom" style={{ flex: `${100 - percent} 1 0` }}>
          {needsTables ? (
            <Deferred>
              <RecipePanel />
            </Deferred>
          ) : (
            <ResultsPane />
          )}
          <Deferred key={id}>{!isBlank && !needsTables && slots.MatchReport && <slots.MatchReport />}</Deferred>
        </div>
      )}
    </main>
  );
}
