import { Handle, type NodeProps, Position, useUpdateNodeInternals } from "@xyflow/react";
import { Table2, Workflow } from "lucide-react";
import { type ReactElement, useContext, useEffect, useState } from "react";
import { countOf, formatCount } from "../../../wording";
import { findTable } from "../../state/tables";
import { Button } from "../../widgets/button";
import { TextInput } from "../../widgets/fields";
import { includeCard } from "../card-actions";
import type { Card } from "../model/design";
import { CARD_WIDTH } from "../model/layout";
import { cardLabel } from "../model/names";
import { shownValues } from "../model/output-edits";
import { nestedFields, visibleSources } from "../model/scope";
import { useWorkbench } from "../workbench";
import { CardMenu } from "./card-menu";
import { ColumnRow } from "./column-row";
import { handleOf, LinkedRowsContext } from "./links";

const MAX_WITHOUT_SEARCH = 10;
/** A wider table lists this many columns until it is asked for more. */
const CARD_ROWS = 7;
const MORE_ROWS = 40;

export function TableCard({ id }: NodeProps): ReactElement | null {
  // The library keeps a node for a moment after its card has gone.
  const card = useWorkbench().cards.find(({ alias }) => alias === id);
  return card ? <CardBody card={card} /> : null;
}

function CardBody({ card }: { readonly card: Card }): ReactElement {
  const bench = useWorkbench();
  const { alias, table } = card;
  const { block, loose, design, cards } = bench;
  const linked = useContext(LinkedRowsContext).get(alias);
  const [search, setSearch] = useState("");
  const [limit, setLimit] = useState(CARD_ROWS);

  const all = nestedFields(table.fields);
  const isWide = all.length > MAX_WITHOUT_SEARCH;
  const found = all.filter(({ path }) => path.join(".").toLowerCase().includes(search.toLowerCase()));
  const listed = new Set(isWide ? found.slice(0, limit) : all);
  const rows = all.filter((field) => listed.has(field) || linked?.has(handleOf(field.path)));
  const unlisted = found.filter((field) => !rows.includes(field)).length;

  const updateNodeInternals = useUpdateNodeInternals();
  const handles = rows.map(({ path }) => handleOf(path)).join();
  // The lines must be measured again when the rows change.
  useEffect(() => updateNodeInternals(alias), [updateNodeInternals, alias, handles]);

  const isLoose = loose.includes(card);
  const isStep = design.steps.some(({ name }) => name === table.name);
  const rowCount = isStep ? undefined : findTable(table.name)?.rowCount;
  const shown = visibleSources(block.sources).some((source) => source.alias === alias) ? shownValues(block) : undefined;
  const Icon = isStep ? Workflow : Table2;
  const label = cardLabel(card, cards);
  return (
    <div className="card" data-loose={isLoose} style={{ width: CARD_WIDTH }}>
      <div className="card-header">
        <Handle id={handleOf([])} type="source" position={Position.Right} isConnectable={false} />
        <Icon aria-hidden />
        <div className="grow">
          <h3 className="truncate" title={label}>
            {table.name}
          </h3>
          <p className="truncate muted small numeric">
            {label !== table.name && `as ${alias} · `}
            {rowCount === undefined ? countOf(table.fields.length, "column") : countOf(rowCount, "row")}
          </p>
        </div>
        <CardMenu card={card} />
      </div>
      {isWide && (
        <TextInput
          className="card-search nodrag nokey"
          aria-label={`Find a column of ${label}`}
          placeholder={`Find among ${formatCount(all.length)} columns`}
          value={search}
          onChange={setSearch}
        />
      )}
      <ul className="card-columns nodrag nokey">
        {rows.map((field) => (
          <ColumnRow
            key={handleOf(field.path)}
            card={card}
            field={field}
            shown={shown}
            isKey={linked?.get(handleOf(field.path)) ?? false}
            spellOut={search !== ""}
          />
        ))}
        {found.length === 0 && <li className="card-none muted">No column has that in its name.</li>}
      </ul>
      <div className="card-footer nodrag nokey">
        {unlisted > 0 && (
          <Button size="small" variant="ghost" onClick={() => setLimit(limit + MORE_ROWS)}>
            {formatCount(unlisted)} more
          </Button>
        )}
        {limit > CARD_ROWS && (
          <Button size="small" variant="ghost" onClick={() => setLimit(CARD_ROWS)}>
            Fewer
          </Button>
        )}
        {isLoose && block.sources.length > 0 && <span className="card-state muted small">Not joined yet</span>}
        {block.sources.length === 0 && (
          <Button size="small" variant="ghost" onClick={() => includeCard(bench, card)}>
            Start from this table
          </Button>
        )}
      </div>
    </div>
  );
}
