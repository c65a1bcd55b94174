/**
 * Spark reserves no word: `SELECT order, end FROM left` is a query. So the parser judges each word by its
 * neighbours, with the help of these sets.
 */
export function words(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

/** The only words that Spark refuses as a table's alias. */
export const JOINING_WORDS: ReadonlySet<string> = words(`
  ANTI CROSS EXCEPT FULL INNER INTERSECT JOIN LATERAL LEFT MINUS NATURAL ON RIGHT SEMI UNION USING`);

/** Words that begin a clause by themselves. ORDER and GROUP do so only before BY. */
export const CLAUSE_WORDS: ReadonlySet<string> = words(`
  EXCEPT FROM HAVING INTERSECT LIMIT MINUS OFFSET QUALIFY SELECT UNION WHERE`);

/** Words that carry an expression on, or end it. */
export const CONTINUING_WORDS: ReadonlySet<string> = words(`
  AND AS ASC BETWEEN DESC DIV ELSE END ILIKE IN IS LIKE NULLS OR REGEXP RLIKE THEN WHEN`);

/** Names that the printer quotes: bare, they would mislead a parser or a reader in some position. */
export const QUOTED_WORDS: ReadonlySet<string> = new Set([
  ...JOINING_WORDS,
  ...CLAUSE_WORDS,
  ...CONTINUING_WORDS,
  ...words(`
    ALL BOTH BY CASE CURRENT DISTINCT EXISTS FALSE FOR GROUP IF INTERVAL LEADING NOT NULL ORDER OUTER OVER PIVOT
    RECURSIVE TABLE TABLESAMPLE TRAILING TRUE UNBOUNDED UNPIVOT VALUES WINDOW WITH`),
]);

/** For highlighting and completion. */
export const KEYWORDS: readonly string[] = [
  ...QUOTED_WORDS,
  ...words(`
    ANALYZE CACHE CAST CREATE CUBE DESCRIBE DROP ESCAPE EXPLAIN EXTRACT FILTER FIRST FOLLOWING GROUPING IGNORE LAST
    PARTITION PRECEDING RANGE REPLACE ROLLUP ROW ROWS SETS SHOW TABLES TEMP TEMPORARY UNCACHE VIEW`),
].sort();
