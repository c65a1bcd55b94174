import type { ReactElement } from "react";
import { isNested } from "../../../columns/types";
import type { QueryRunner } from "../../../match/query-runner";
import { quoteName } from "../../../sql/quote";
import { type Choice, Segmented } from "../../widgets/fields";
import { useAsync } from "../../widgets/use-async";
import type { TableShape } from "../model/design";
import { isLikeAnId } from "../model/names";
import { type Pairing, pairingOf, pairNumberedRows, setPairing } from "../model/self-join";
import { stepRunner, stepsKey } from "../step-runner";
import { editBlock, editDesign, useWorkbench } from "../workbench";

const CHOICES: readonly Choice<Pairing>[] = [
  { value: "all", label: "All pairs" },
  { value: "notItself", label: "Not with itself" },
  { value: "once", label: "Each pair once" },
];

const MAX_TRIED = 8;

/** A column with a value of its own in every row. One named like an id goes first: it will stay so next month. */
async function findRowId(
  runner: QueryRunner,
  { name, fields }: TableShape,
  signal: AbortSignal,
): Promise<string | undefined> {
  const plain = fields.filter(({ type }) => !isNested(type));
  const likely = [...plain.filter((field) => isLikeAnId(field.name)), ...plain.slice(0, 1)];
  for (const field of [...new Set(likely)].slice(0, MAX_TRIED)) {
    const sql = `SELECT count(DISTINCT ${quoteName(field.name)}) = count(*) FROM ${quoteName(name)}`;
    const [[isUnique]] = await runner.fetchRows(sql, { signal });
    if (isUnique) return field.name;
  }
  return undefined;
}

/** For a table joined to itself. */
export function PairingChoice({ index }: { readonly index: number }): ReactElement {
  const bench = useWorkbench();
  const { block, position, loaded } = bench;
  const { table } = block.sources[index];
  const {
    value: id,
    pending,
    error,
  } = useAsync((signal) => findRowId(stepRunner(bench), table, signal), [table.name, stepsKey(bench), loaded]);

  function choose(pairing: Pairing): void {
    if (id === undefined) editDesign(bench, (design) => pairNumberedRows(design, position, index, pairing, loaded));
    else editBlock(bench, (before) => setPairing(before, index, id, pairing));
  }

  return (
    <Segmented
      label="Pairs of rows"
      value={id === undefined ? "all" : pairingOf(block, index, id)}
      choices={CHOICES.map((choice) => ({ ...choice, disabled: pending || error !== undefined }))}
      onChange={choose}
    />
  );
}
