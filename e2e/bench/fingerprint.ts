// A table's fingerprint is its row count, the sum of each column, and the sum of the products of neighbouring columns,
// which changes if values land in the wrong rows. Text counts as its length and its last two characters.
// A sorted table adds some rows from its middle.

export type RunSql = (sql: string) => Promise<unknown[][]>;

const TOLERANCE = 1e-8;
const SORTED_SAMPLE_ROWS = 50;

function numberSql(name: string, type: string): string {
  const text = `length(${name}) + ascii(right(${name}, 1)) + 10 * ascii(right(${name}, 2))`;
  const number = `CASE WHEN NOT isnan(CAST(${name} AS DOUBLE)) THEN abs(CAST(${name} AS DOUBLE)) END`;
  return `coalesce(CAST(${/string|varchar/i.test(type) ? text : number} AS DOUBLE), 0.5)`;
}

/** As `numberSql`. */
export function numberOf(value: unknown): number {
  if (typeof value === "string")
    return value.length + value.charCodeAt(value.length - 1) + 10 * value.charCodeAt(value.length - 2);
  return value === null || value === undefined || Number.isNaN(value) ? 0.5 : Math.abs(Number(value));
}

export async function fingerprintBySql(run: RunSql, table: string, ordered: boolean): Promise<number[]> {
  const columns = (await run(`DESCRIBE ${table}`)).map(
    ([name, type], index) => `${numberSql(String(name), String(type))} AS n${index}`,
  );
  const numbers = `SELECT ${columns} FROM ${table}`;
  const sums = columns.map((_, index) => `sum(n${index}), sum(n${index} * n${(index + 1) % columns.length})`);
  const [totals] = await run(`SELECT count(*), ${sums} FROM (${numbers}) numbers`);
  const middle = ordered
    ? await run(`${numbers} LIMIT ${SORTED_SAMPLE_ROWS} OFFSET ${Math.floor(Number(totals[0]) / 2)}`)
    : [];
  return [...totals, ...middle.flat()].map(Number);
}

export function fingerprintOfColumns(columns: readonly (readonly number[])[], ordered: boolean): number[] {
  const rowCount = columns[0].length;
  const sums = columns.flatMap((column, index) => {
    const next = columns[(index + 1) % columns.length];
    return [
      column.reduce((sum, value) => sum + value, 0),
      column.reduce((sum, value, row) => sum + value * next[row], 0),
    ];
  });
  const middle = Array.from({ length: ordered ? SORTED_SAMPLE_ROWS : 0 }, (_, row) =>
    columns.map((column) => column[Math.floor(rowCount / 2) + row]),
  );
  return [rowCount, ...sums, ...middle.flat()];
}

export function sameFingerprint(a: readonly number[], b: readonly number[]): boolean {
  return (
    a.length === b.length &&
    a[0] === b[0] &&
    a.every((value, index) => Math.abs(value - b[index]) <= TOLERANCE * Math.abs(value))
  );
}
