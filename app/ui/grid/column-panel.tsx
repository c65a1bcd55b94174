import { ArrowDown, ArrowUp } from "lucide-react";
import { type ReactElement, useState } from "react";
import { typeName } from "../../columns/types";
import { ColumnProfile } from "../shell/parts";
import { arrangeRows, type Shown } from "../state/result";
import { Button } from "../widgets/button";
import { Select, TextInput } from "../widgets/fields";
import { type Arrangement, FILTER_TESTS, needsText, testsFor } from "./arrangement";

interface ColumnPanelProps {
  readonly shown: Shown;
  readonly column: number;
  readonly label: string;
  readonly onDone: () => void;
}

const EXAMPLES: Record<string, string | undefined> = {
  boolean: "true or false",
  date: "2024-01-31",
  timestamp: "2024-01-31 09:30:00",
};

/** Filter, sort and profile of one column of the grid. */
export function ColumnPanel({ shown, column, label, onDone }: ColumnPanelProps): ReactElement {
  const { arrangement } = shown;
  const { type } = shown.queried.columns[column];
  const tests = testsFor(type);
  const [test, setTest] = useState(tests[0]);
  const [text, setText] = useState("");

  function arrange(change: Partial<Arrangement>): void {
    onDone();
    arrangeRows({ ...arrangement, ...change });
  }

  function addFilter(): void {
    const others = arrangement.filters.filter((filter) => filter.column !== column || filter.test !== test);
    arrange({ filters: [...others, { column, test, text }] });
  }

  return (
    <div className="column-panel stack">
      <div className="row">
        <strong className="truncate">{label}</strong>
        <span className="grow truncate muted small">{typeName(type)}</span>
      </div>
      <form className="column-filter" action={addFilter}>
        {needsText(test) && (
          <TextInput
            aria-label="Filter value"
            placeholder={EXAMPLES[type.kind] ?? "Value"}
            value={text}
            onChange={setText}
          />
        )}
        <Select
          aria-label="Filter test"
          value={test}
          choices={tests.map((value) => ({ value, label: FILTER_TESTS[value] }))}
          onChange={setTest}
        />
        <Button type="submit" variant="primary">
          Filter
        </Button>
      </form>
      <div className="row">
        <Button className="grow" icon={ArrowUp} onClick={() => arrange({ sorts: [{ column, descending: false }] })}>
          Sort ascending
        </Button>
        <Button className="grow" icon={ArrowDown} onClick={() => arrange({ sorts: [{ column, descending: true }] })}>
          Sort descending
        </Button>
      </div>
      <div className="column-panel-profile">
        <ColumnProfile sql={`SELECT * FROM ${shown.rows.result.handle}`} columnIndex={column} />
      </div>
    </div>
  );
}
