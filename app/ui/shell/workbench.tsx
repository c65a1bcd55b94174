import { CircleStop, Code, Play, Workflow } from "lucide-react";
import { Tabs } from "radix-ui";
import { type ReactElement, useState } from "react";
import { ResultsPane } from "../results/results-pane";
import { isWaiting, useRecipe } from "../sharing/recipe-state";
import { useLocalServer } from "../state/local-server";
import { updateQuery, useActiveQuery } from "../state/queries";
import { cancelQuery, useResult } from "../state/result";
import { useTables } from "../state/tables";
import { Button } from "../widgets/button";
import { COMMAND_KEY } from "../widgets/format";
import { Builder, EngineSwitch, MatchReport, RecipePanel, SqlEditor } from "./parts";
import { runOnRequest } from "./run-on-request";
import { Splitter } from "./splitter";
import { Welcome } from "./welcome";

function QueryBar({ isBlank }: { readonly isBlank: boolean }): ReactElement {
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
        <Button className="after-a-moment" icon={CircleStop} onClick={cancelQuery}>
          Cancel
        </Button>
      )}
      {spark && <EngineSwitch address={spark} />}
      <Button
        variant={isBlank ? "secondary" : "primary"}
        icon={Play}
        aria-label="Run"
        aria-keyshortcuts="Control+Enter Meta+Enter"
        onClick={runOnRequest}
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
  const isRestoring = useTables((state) => state.isRestoring);
  const needsTables = useRecipe(({ recipe }) => isWaiting(recipe, id));
  const [splits, setSplits] = useState({ builder: 52, sql: 36 });
  const isWelcome = editor === "builder" && isBlank && !hasTables && !needsTables;
  const percent = isWelcome ? 100 : needsTables && editor === "builder" ? 0 : splits[editor];

  return (
    <main className="workbench">
      <Tabs.Root
        className="workbench-top"
        style={{ flex: `${percent} 1 0`, minHeight: "var(--bar-height)" }}
        value={editor}
        onValueChange={(value) => updateQuery({ editor: value === "sql" ? "sql" : "builder" })}
      >
        <QueryBar isBlank={isBlank} />
        <Tabs.Content className="workbench-editor" value="builder" tabIndex={-1}>
          {!isRestoring && !needsTables && (isWelcome ? <Welcome /> : <Builder key={id} />)}
        </Tabs.Content>
        <Tabs.Content className="workbench-editor" value="sql" tabIndex={-1}>
          <SqlEditor />
        </Tabs.Content>
      </Tabs.Root>
      {percent > 0 && !isWelcome && (
        <Splitter percent={percent} onChange={(next) => setSplits({ ...splits, [editor]: next })} />
      )}
      {!isWelcome && (
        <div className="workbench-bottom" style={{ flex: `${100 - percent} 1 0` }}>
          {needsTables ? <RecipePanel /> : <ResultsPane />}
          {!isBlank && !needsTables && <MatchReport key={id} />}
        </div>
      )}
    </main>
  );
}
