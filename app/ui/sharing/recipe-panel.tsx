import { ArrowRight, CircleCheck, CircleDashed, FileUp, Globe, TriangleAlert } from "lucide-react";
import type { ReactElement } from "react";
import { type Field, typeName } from "../../columns/types";
import { sameName } from "../../plan/catalog";
import { countOf } from "../../wording";
import type { ColumnMapping, ColumnProblem } from "../../workspace/recipe";
import type { SharedTable } from "../../workspace/shared-query";
import { findTable, useTables } from "../state/tables";
import { chooseFiles } from "../tables/file-drop";
import { Button } from "../widgets/button";
import { Notice, ProgressBar } from "../widgets/feedback";
import { Select } from "../widgets/fields";
import { advance, applyRecipe, fetchNeeded, isSettled, problemsOf } from "./open-link";
import { bind, dismissRecipe, type Recipe, useRecipe } from "./recipe-state";
import "./sharing.css";

interface MappingRowProps {
  readonly problem: ColumnProblem;
  readonly fields: readonly Field[];
  readonly mapping?: ColumnMapping;
  readonly onChange: (mapping: ColumnMapping) => void;
}

function MappingRow({ problem, fields, mapping, onChange }: MappingRowProps): ReactElement {
  const { column, type, foundType } = problem;
  const others = fields.filter(({ name }) => !sameName(name, column));
  const retyped: [string, ColumnMapping][] = [
    [`Convert it to ${type}`, { source: column }],
    [`Keep it as ${foundType}`, { source: column, keepType: true }],
  ];
  const choices: [string, ColumnMapping][] = [
    ...(foundType ? retyped : []),
    ...others.map(({ name, type }): [string, ColumnMapping] => [`${name} (${typeName(type)})`, { source: name }]),
    ["Leave it empty (NULL)", {}],
  ];
  return (
    <li className="row">
      <span className="grow">
        <code>{column}</code> {foundType ? `is ${foundType} here, and was ${type}.` : `(${type}) is missing.`}
      </span>
      <Select
        aria-label={`Column for ${column}`}
        value={mapping ? JSON.stringify(mapping) : ""}
        choices={[
          { value: "", label: foundType ? "Choose what to do…" : "Choose a column…", disabled: true },
          ...choices.map(([label, choice]) => ({ value: JSON.stringify(choice), label })),
        ]}
        onChange={(value) => onChange(JSON.parse(value))}
      />
    </li>
  );
}

function NeededTable({ recipe, needed }: { readonly recipe: Recipe; readonly needed: SharedTable }): ReactElement {
  const tables = useTables((state) => state.tables);
  const binding = recipe.bindings.get(needed.name);
  const table = binding && findTable(binding.table);
  const failure = recipe.failures.get(needed.name);
  const state = isSettled(recipe, needed) ? "settled" : table ? "mismatched" : "missing";
  const Icon = { settled: CircleCheck, mismatched: TriangleAlert, missing: CircleDashed }[state];
  const choices = tables.map(({ name, origin }) => ({
    value: name,
    label: binding?.from === "file" && name === table?.name ? (origin?.fileName ?? name) : name,
  }));
  return (
    <li className="needed-table stack" data-state={state}>
      <div className="row">
        <Icon aria-hidden />
        <h3 className="grow truncate">{needed.name}</h3>
        {tables.length > 0 && (
          <Select
            aria-label={`Table for ${needed.name}`}
            value={table?.name ?? ""}
            choices={[{ value: "", label: "No file yet" }, ...choices]}
            onChange={(name) => bind(needed.name, name === "" ? undefined : { table: name, from: "page" })}
          />
        )}
      </div>
      {needed.columns.length > 0 && (
        <ul className="needed-columns" aria-label={`Columns of ${needed.name}`}>
          {needed.columns.map(([name, type]) => (
            <li key={name}>
              {name} <span>{type}</span>
            </li>
          ))}
        </ul>
      )}
      {needed.url !== undefined && !table && (
        <p className="needed-address">
          <Globe aria-hidden />
          <code>{URL.canParse(needed.url, location.href) ? new URL(needed.url, location.href).href : needed.url}</code>
        </p>
      )}
      {failure && !table && <Notice tone="danger">{failure}</Notice>}
      {binding && table && (
        <ul className="needed-mappings">
          {problemsOf(recipe, needed).map((problem) => (
            <MappingRow
              key={problem.column}
              problem={problem}
              fields={table.fields}
              mapping={binding.mappings?.get(problem.column)}
              onChange={(mapping) =>
                bind(needed.name, {
                  ...binding,
                  mappings: new Map([...(binding.mappings ?? []), [problem.column, mapping]]),
                })
              }
            />
          ))}
        </ul>
      )}
    </li>
  );
}

/** Stands in for the results while a link waits for its tables. */
export function RecipePanel(): ReactElement | null {
  const recipe = useRecipe((state) => state.recipe);
  useTables((state) => state.tables);
  if (!recipe) return null;
  const { shared, bindings, isBusy } = recipe;
  const toFetch = shared.tables.filter(({ name, url }) => url !== undefined && !bindings.has(name));
  const hasAll = shared.tables.every(({ name }) => bindings.has(name));
  return (
    <section className="recipe" aria-label="Tables for this link">
      <div className="stack">
        <div>
          <h2>This query needs {countOf(shared.tables.length, "table")}</h2>
          <p className="muted">
            {toFetch.length > 0
              ? "The link asks to fetch from the addresses below. Nothing is fetched from another site until you agree."
              : "The link holds no rows. Drop your own files, under any names: their columns decide."}
          </p>
        </div>
        <ul className="stack">
          {shared.tables.map((needed) => (
            <NeededTable key={needed.name} recipe={recipe} needed={needed} />
          ))}
        </ul>
        {recipe.isAmbiguous && (
          <Notice tone="warning">The columns fit in more than one way. Check which file is which.</Notice>
        )}
        {recipe.problem && <Notice tone="danger">{recipe.problem}</Notice>}
        {isBusy && <ProgressBar label="Opening the link" />}
        <div className="row">
          {hasAll && (
            <Button
              variant="primary"
              icon={ArrowRight}
              disabled={isBusy || !shared.tables.every((needed) => isSettled(recipe, needed))}
              onClick={() => applyRecipe(recipe)}
            >
              Continue
            </Button>
          )}
          {toFetch.length > 0 && (
            <Button
              variant="primary"
              icon={Globe}
              disabled={isBusy}
              onClick={() => advance(() => Promise.all(toFetch.map(fetchNeeded)))}
            >
              Allow and fetch
            </Button>
          )}
          <Button
            variant={hasAll || toFetch.length > 0 ? "secondary" : "primary"}
            icon={FileUp}
            disabled={isBusy}
            onClick={chooseFiles}
          >
            Choose files
          </Button>
          <Button variant="ghost" onClick={dismissRecipe}>
            Not now
          </Button>
        </div>
      </div>
    </section>
  );
}
