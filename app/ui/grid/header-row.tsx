// biome-ignore-all lint/a11y/useSemanticElements: table elements cannot be laid out in a virtual grid
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid keeps the focus, and names the active cell
import type { VirtualItem } from "@tanstack/react-virtual";
import { memo, type ReactElement } from "react";
import type { Shown } from "../state/result";
import { HeaderCell } from "./header-cell";
import type { GridHeader } from "./use-grid-table";

interface HeaderRowProps {
  readonly shown: Shown;
  readonly headers: readonly GridHeader[];
  readonly labels: readonly string[];
  /** Those in view. */
  readonly columns: readonly VirtualItem[];
  /** Set while a header has the focus, which then takes `activeId`. */
  readonly activeColumn?: number;
  readonly activeId: string;
  /** Whose panel is open. */
  readonly openColumn?: number;
  readonly onOpenColumn: (column: number | undefined) => void;
}

function Row(props: HeaderRowProps): ReactElement {
  const { shown, headers, labels, columns, activeColumn, activeId, openColumn, onOpenColumn } = props;
  return (
    <div className="grid-row grid-header" role="row" aria-rowindex={1}>
      <div className="grid-gutter" aria-hidden />
      {columns.map(({ index, start }) => (
        <HeaderCell
          key={index}
          shown={shown}
          header={headers[index]}
          label={labels[index]}
          left={start}
          activeId={activeColumn === index ? activeId : undefined}
          isOpen={openColumn === index}
          onOpenChange={(isOpen) => onOpenColumn(isOpen ? index : undefined)}
        />
      ))}
    </div>
  );
}

/** It costs more to render than all the cells, and scrolling down does not change it. */
export const HeaderRow = memo(Row);
