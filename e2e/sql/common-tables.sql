CACHE TABLE emp AS SELECT * FROM VALUES
  (1, 'Ana', 'ops', 100, 1.50, NULL, DATE '2020-01-15'),
  (2, 'Ben', 'ops', 200, 2.25, 1, DATE '2020-01-16'),
  (3, 'Cy', 'ops', 200, NULL, 1, DATE '2021-06-30'),
  (4, 'Di', 'dev', 400, 10.00, 2, DATE '2022-02-28'),
  (5, 'Ed', 'dev', NULL, 0.05, 4, NULL),
  (6, 'Flo', NULL, 50, 3.33, 4, DATE '2022-03-01'),
  (7, 'Gus', NULL, 70, 3.33, NULL, DATE '2023-12-31')
  AS t(id, name, team, pay, rate, boss, hired);

WITH ops AS (SELECT * FROM emp WHERE team = 'ops') SELECT name FROM ops;
--> name: STRING
--> "Ana"
--> "Ben"
--> "Cy"
WITH a(x) AS (SELECT id FROM emp), b AS (SELECT x * 2 AS y FROM a) SELECT x FROM a JOIN b ON x = y;
--> x: INT
--> 2
--> 4
--> 6
WITH emp AS (SELECT id FROM emp WHERE id < 3) SELECT * FROM emp a, emp b;
--> id: INT | id: INT
--> 1 | 1
--> 1 | 2
--> 2 | 1
--> 2 | 2
WITH a AS (SELECT 1 AS x) SELECT * FROM (WITH a AS (SELECT 2 AS x) SELECT * FROM a) inner_a, a;
--> x: INT | x: INT
--> 2 | 1
WITH top AS (SELECT max(pay) AS pay FROM emp) SELECT name FROM emp WHERE pay IN (SELECT pay FROM top);
--> name: STRING
--> "Di"
WITH a AS (SELECT 1), a AS (SELECT 2) SELECT * FROM a;
--> error DUPLICATED_CTE_NAMES
WITH a AS (SELECT * FROM b), b AS (SELECT 1) SELECT * FROM a;
--> error TABLE_OR_VIEW_NOT_FOUND
WITH a(x, y) AS (SELECT 1) SELECT * FROM a;
--> error ASSIGNMENT_ARITY_MISMATCH

-- Recursion
WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 5) SELECT * FROM n;
--> i: INT
--> 1
--> 2
--> 3
--> 4
--> 5
WITH RECURSIVE chain AS (
  SELECT id, name AS path, 0 AS depth FROM emp WHERE boss IS NULL
  UNION ALL
  SELECT e.id, c.path || '/' || e.name, depth + 1 FROM emp e JOIN chain c ON e.boss = c.id
) SELECT path, depth FROM chain;
--> path: STRING | depth: INT
--> "Ana" | 0
--> "Ana/Ben" | 1
--> "Ana/Ben/Di" | 2
--> "Ana/Ben/Di/Ed" | 3
--> "Ana/Ben/Di/Flo" | 3
--> "Ana/Cy" | 1
--> "Gus" | 0
WITH RECURSIVE fib(a, b) AS (VALUES (0L, 1L) UNION ALL SELECT b, a + b FROM fib WHERE b < 50) SELECT max(b), count(*) FROM fib;
--> max(b): BIGINT | count(1): BIGINT
--> 55 | 10
WITH RECURSIVE n(i) AS (SELECT id FROM emp WHERE false UNION ALL SELECT i + 1 FROM n) SELECT count(*) FROM n;
--> count(1): BIGINT
--> 0
WITH RECURSIVE plain AS (SELECT 1 AS x) SELECT * FROM plain;
--> x: INT
--> 1
WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT * FROM n LIMIT 3;
--> i: INT
--> 1
--> 2
--> 3

-- A cycle stops at the limit
WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT 1 - i FROM n) SELECT count(*) FROM n;
--> error RECURSION_LEVEL_LIMIT_EXCEEDED
WITH RECURSIVE n(i) MAX RECURSION LEVEL 3 AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 10) SELECT * FROM n;
--> error RECURSION_LEVEL_LIMIT_EXCEEDED
WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 99) SELECT count(*) FROM n;
--> count(1): BIGINT
--> 99
WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 0.5 FROM n WHERE i < 3) SELECT * FROM n;
--> error CANNOT_MERGE_INCOMPATIBLE_DATA_TYPE
WITH RECURSIVE n(i) AS (SELECT i FROM n) SELECT * FROM n;
--> error INVALID_RECURSIVE_CTE
