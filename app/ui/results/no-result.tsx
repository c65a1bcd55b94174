import { Rows3, Table2 } from "lucide-react";
import type { ReactElement } from "react";
import { useActiveQuery } from "../state/queries";
import { showTable } from "../state/result";
import { useTables } from "../state/tables";
import { Button } from "../widgets/button";
import { EmptyState } from "../widgets/feedback";
import { COMMAND_KEY } from "../widgets/format";

const OFFERED_TABLES = 3;

export function NoResult(): ReactElement {
  const editor = useActiveQuery((query) => query.editor);
  const isBlank = useActiveQuery((query) => query.sql.trim() === "");
  const tables = useTables((state) => state.tables);
  const start =
    editor === "sql" ? `Write a query, and press ${COMMAND_KEY}+Enter.` : "They follow each change you make above.";
  const previews = tables.slice(-OFFERED_TABLES).map(({ name }) => (
    <Button key={name} size="small" icon={Rows3} onClick={() => showTable(name)}>
      Look at {name}
    </Button>
  ));
  return (
    <EmptyState icon={Table2} title="Results appear here" actions={isBlank && previews}>
      {isBlank ? start : `Press ${COMMAND_KEY}+Enter to run the query.`}
    </EmptyState>
  );
}
