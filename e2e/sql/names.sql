-- What a name stands for in each clause, and what an unaliased column is called.

CREATE TEMP VIEW t AS SELECT * FROM VALUES
  (1, 10, 'x', named_struct('e', 'm', 'p', named_struct('q', 1)), array(1, 2), DATE '2024-01-01'),
  (2, NULL, 'y', NULL, NULL, NULL),
  (2, 5, 'y', NULL, array(3), NULL),
  (NULL, 30, NULL, NULL, array(), NULL) AS t(a, b, s, c, arr, d);

CREATE TEMP VIEW u AS SELECT * FROM VALUES (5, 1), (6, NULL), (NULL, 3) AS u(v, a);

SELECT A, T.b, c.E, c.p.q, upper(c.e), t.c.p.q + 1, cast(a AS STRING), cast(a + 1 AS STRING), try_cast(a AS INT), cast(c.e AS STRING) FROM t LIMIT 0;
--> A: INT | b: INT | E: STRING | q: INT | upper(c.e): STRING | (c.p.q + 1): INT | a: STRING | CAST((a + 1) AS STRING): STRING | a: INT | CAST(c.e AS STRING): STRING

SELECT -a, +a, ~a, NOT a = 1, a <> 1, a <=> 1, a IS DISTINCT FROM 1, a div 2, a % 2, s || s || s, a & 1, a IS NULL, a IS NOT NULL FROM t LIMIT 0;
--> (- a): INT | (+ a): INT | ~a: INT | (NOT (a = 1)): BOOLEAN | (NOT (a = 1)): BOOLEAN | (a <=> 1): BOOLEAN | (NOT (a <=> 1)): BOOLEAN | (a div 2): BIGINT | (a % 2): INT | concat(concat(s, s), s): STRING | (a & 1): INT | (a IS NULL): BOOLEAN | (a IS NOT NULL): BOOLEAN

SELECT (a = 1) IS TRUE, (a = 1) IS NOT FALSE, a NOT BETWEEN 1 AND 2, a NOT IN (1, 2), a = 1 OR b = 1 OR a = 2 OR a = 3 OR a = 4 FROM t LIMIT 0;
--> ((a = 1) <=> true): BOOLEAN | (NOT ((a = 1) <=> false)): BOOLEAN | (NOT between(a, 1, 2)): BOOLEAN | (NOT (a IN (1, 2))): BOOLEAN | ((((a = 1) OR (b = 1)) OR (a = 2)) OR ((a = 3) OR (a = 4))): BOOLEAN

SELECT s NOT LIKE 'a', s ILIKE 'a', s RLIKE 'a', s LIKE 'a' ESCAPE '!', CASE a WHEN 1 THEN 'x' ELSE 'y' END, CASE WHEN a = 1 THEN 1 END FROM t LIMIT 0;
--> (NOT s LIKE a): BOOLEAN | ilike(s, a): BOOLEAN | RLIKE(s, a): BOOLEAN | s LIKE a ESCAPE '!': BOOLEAN | CASE WHEN (a = 1) THEN x ELSE y END: STRING | CASE WHEN (a = 1) THEN 1 END: INT

SELECT arr[0], c['e'], c['p'].q, array(c)[0].e, array(c).e, struct(a, b AS z, 1, c.e), (a, b), extract(year FROM d) FROM t WHERE a = 1;
--> arr[0]: INT | c.e: STRING | c.p.q: INT | array(c)[0].e: STRING | array(c).e: ARRAY<STRING> | struct(a, b AS z, 1, c.e): STRUCT<a: INT, z: INT, col3: INT, e: STRING> | named_struct(a, a, b, b): STRUCT<a: INT, b: INT> | extract(year FROM d): INT
--> 1 | "m" | 1 | "m" | ["m"] | {1, 10, 1, "m"} | {1, 10} | 2024

SELECT 1.50, 1e3, 1L, 2d, .5, -1, NULL, true, 'a b', DATE '2024-1-1', TIMESTAMP '2024-01-01 10:00', current_date, cast(NULL AS ARRAY<INT>) LIMIT 0;
--> 1.50: DECIMAL(3,2) | 1000.0: DOUBLE | 1: BIGINT | 2.0: DOUBLE | 0.5: DECIMAL(1,1) | -1: INT | NULL: VOID | true: BOOLEAN | a b: STRING | DATE '2024-01-01': DATE | TIMESTAMP '2024-01-01 10:00:00': TIMESTAMP | current_date(): DATE | NULL: ARRAY<INT>

SELECT d + INTERVAL 1 DAY, d - INTERVAL 1 WEEK, INTERVAL 2 MONTHS + d, d + INTERVAL 1 DAY 2 HOURS, d + INTERVAL 1 YEAR 2 MONTHS, d - INTERVAL '1.5' SECOND, d + INTERVAL 90 MINUTES, timestampadd(day, 1, d), timestampdiff(day, d, d) FROM t LIMIT 0;
--> date_add(d, extractansiintervaldays(INTERVAL '1' DAY)): DATE | date_add(d, (- extractansiintervaldays(INTERVAL '7' DAY))): DATE | d + INTERVAL '2' MONTH: DATE | d + INTERVAL '1 02' DAY TO HOUR: TIMESTAMP | d + INTERVAL '1-2' YEAR TO MONTH: DATE | d - INTERVAL '01.5' SECOND: TIMESTAMP | d + INTERVAL '90' MINUTE: TIMESTAMP | timestampadd(day, 1, d): TIMESTAMP | timestampdiff(day, d, d): BIGINT

SELECT count(*), count(DISTINCT a, b), sum(a) FILTER (WHERE b > 1), first(a) IGNORE NULLS, collect_list(struct(*)), (SELECT 1), EXISTS (SELECT 1), (1, 2) IN (SELECT 1, 2) FROM t LIMIT 0;
--> count(1): BIGINT | count(DISTINCT a, b): BIGINT | sum(a) FILTER (WHERE (b > 1)): BIGINT | first(a): INT | collect_list(struct(a, b, s, c, arr, d)): ARRAY<STRUCT<a: INT, b: INT, s: STRING, c: STRUCT<e: STRING, p: STRUCT<q: INT>>, arr: ARRAY<INT>, d: DATE>> | scalarsubquery(): INT | exists(): BOOLEAN | (named_struct('1', 1, '2', 2) IN (listquery())): BOOLEAN

SELECT (SELECT max(v) FROM u WHERE u.a = t.a), EXISTS (SELECT 1 FROM u WHERE u.a = t.a AND b > v), a NOT IN (SELECT a FROM u WHERE v < b) FROM t LIMIT 0;
--> scalarsubquery(a): INT | exists(a, b): BOOLEAN | (NOT (a IN (listquery(b)))): BOOLEAN

SELECT rank() OVER w, cume_dist() OVER w, lag(a) OVER w, lead(a, 2, 0) OVER w, sum(a) OVER (), first_value(a) IGNORE NULLS OVER w, nth_value(a, 2) OVER w FROM t WINDOW w AS (PARTITION BY s ORDER BY a DESC) LIMIT 0;
--> RANK() OVER (PARTITION BY s ORDER BY a DESC NULLS LAST ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW): INT | cume_dist() OVER (PARTITION BY s ORDER BY a DESC NULLS LAST RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW): DOUBLE | lag(a, 1, NULL) OVER (PARTITION BY s ORDER BY a DESC NULLS LAST ROWS BETWEEN -1 FOLLOWING AND -1 FOLLOWING): INT | lead(a, 2, 0) OVER (PARTITION BY s ORDER BY a DESC NULLS LAST ROWS BETWEEN 2 FOLLOWING AND 2 FOLLOWING): INT | sum(a) OVER (ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING): BIGINT | first(a) OVER (PARTITION BY s ORDER BY a DESC NULLS LAST RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW): INT | nth_value(a, 2) OVER (PARTITION BY s ORDER BY a DESC NULLS LAST RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW): INT

SELECT sum(a) OVER (ORDER BY a ROWS BETWEEN 1 PRECEDING AND 2 FOLLOWING), count(*) OVER (ORDER BY a RANGE 1 PRECEDING), count(*) OVER (ORDER BY d RANGE INTERVAL 1 DAY PRECEDING) FROM t LIMIT 0;
--> sum(a) OVER (ORDER BY a ASC NULLS FIRST ROWS BETWEEN 1 PRECEDING AND 2 FOLLOWING): BIGINT | count(1) OVER (ORDER BY a ASC NULLS FIRST RANGE BETWEEN 1 PRECEDING AND CURRENT ROW): BIGINT | count(1) OVER (ORDER BY d ASC NULLS FIRST RANGE BETWEEN INTERVAL '1' DAY PRECEDING AND CURRENT ROW): BIGINT

SELECT a + 1 AS x, x * 2 AS y, x + y AS z, b AS a, a + 0 AS same FROM t;
--> x: INT | y: INT | z: INT | a: INT | same: INT
--> 2 | 4 | 6 | 10 | 1
--> 3 | 6 | 9 | 5 | 2
--> 3 | 6 | 9 | NULL | 2
--> NULL | NULL | NULL | 30 | NULL

SELECT a, sum(b) AS total, total + a AS more FROM t GROUP BY a HAVING more > 11;
--> a: INT | total: BIGINT | more: BIGINT

SELECT 1 AS x, 2 AS x, x FROM t;
--> error AMBIGUOUS_LATERAL_COLUMN_ALIAS

SELECT a AS x, sum(x) FROM t GROUP BY a;
--> error UNSUPPORTED_FEATURE

SELECT a AS x, row_number() OVER (ORDER BY x) FROM t;
--> error UNSUPPORTED_FEATURE

SELECT a, sum(b) AS b FROM t GROUP BY a HAVING b > 10;
--> a: INT | b: BIGINT
--> NULL | 30

SELECT a, sum(b) AS b FROM t GROUP BY a HAVING min(b) < 10;
--> a: INT | b: BIGINT
--> 2 | 5

SELECT -a AS a FROM t GROUP BY a HAVING a > 1;
--> a: INT
--> -2

SELECT a + 1 AS a FROM t GROUP BY a + 1 HAVING a + 1 > 2;
--> a: INT
--> 3

SELECT b + a FROM t GROUP BY a + b;
--> (b + a): INT
--> 11
--> 7
--> NULL

SELECT -a AS a, b FROM t ORDER BY a, b;
--> a: INT | b: INT
--> NULL | 30
--> -2 | NULL
--> -2 | 5
--> -1 | 10

SELECT -a AS a, b FROM t ORDER BY t.a, b;
--> a: INT | b: INT
--> NULL | 30
--> -1 | 10
--> -2 | NULL
--> -2 | 5

SELECT a FROM t GROUP BY a ORDER BY max(b) DESC, count(*);
--> a: INT
--> NULL
--> 1
--> 2

SELECT a, a FROM t ORDER BY a;
--> a: INT | a: INT
--> NULL | NULL
--> 1 | 1
--> 2 | 2
--> 2 | 2

SELECT a FROM (SELECT a, a FROM t);
--> a: INT
--> 1
--> 2
--> 2
--> NULL

SELECT a FROM (SELECT a, b AS a FROM t);
--> error AMBIGUOUS_REFERENCE

SELECT DISTINCT a FROM t ORDER BY t.a;
--> a: INT
--> NULL
--> 1
--> 2

SELECT DISTINCT a FROM t ORDER BY b;
--> error UNRESOLVED_COLUMN

SELECT DISTINCT a AS z FROM t ORDER BY a;
--> error UNRESOLVED_COLUMN

SELECT DISTINCT upper(s) FROM t ORDER BY upper(s);
--> error UNRESOLVED_COLUMN

SELECT a, b FROM t ORDER BY ALL DESC LIMIT 1 + 1;
--> a: INT | b: INT
--> 2 | 5
--> 2 | NULL

SELECT a, row_number() OVER (ORDER BY b) AS n FROM t ORDER BY row_number() OVER (ORDER BY b);
--> error UNSUPPORTED_EXPR_FOR_OPERATOR

SELECT a, sum(b) AS z FROM t GROUP BY a QUALIFY row_number() OVER (ORDER BY z) = 1;
--> a: INT | z: BIGINT
--> 2 | 5

SELECT a, sum(b) AS z FROM t GROUP BY a QUALIFY row_number() OVER (ORDER BY sum(b)) = 1;
--> error UNRESOLVED_COLUMN

SELECT a FROM t GROUP BY a QUALIFY row_number() OVER (ORDER BY sum(b)) = 1;
--> error UNRESOLVED_COLUMN

SELECT -a AS a FROM t QUALIFY rank() OVER (ORDER BY a DESC) = 1;
--> a: INT
--> -2
--> -2

SELECT a, rank() OVER (ORDER BY s) AS b FROM t QUALIFY b = 1;
--> a: INT | b: INT
--> NULL | 1

SELECT a, count(*) OVER () AS n FROM t QUALIFY row_number() OVER (ORDER BY b DESC) = 1;
--> a: INT | n: BIGINT
--> NULL | 4

SELECT * EXCEPT (c.p.q, arr, t.d, c.e) FROM t WHERE a = 1;
--> a: INT | b: INT | s: STRING | c: STRUCT<p: STRUCT<>>
--> 1 | 10 | "x" | {{}}

SELECT * EXCEPT (c.p, arr, d) FROM t;
--> a: INT | b: INT | s: STRING | c: STRUCT<e: STRING>
--> 1 | 10 | "x" | {"m"}
--> 2 | 5 | "y" | {NULL}
--> 2 | NULL | "y" | {NULL}
--> NULL | 30 | NULL | {NULL}

SELECT c.*, t.c.p.* FROM t;
--> e: STRING | p: STRUCT<q: INT> | q: INT
--> "m" | {1} | 1
--> NULL | NULL | NULL
--> NULL | NULL | NULL
--> NULL | NULL | NULL

SELECT u.* FROM t JOIN u USING (a);
--> a: INT | v: INT
--> 1 | 5

SELECT * FROM u LEFT SEMI JOIN t USING (a);
--> a: INT | v: INT
--> 1 | 5

SELECT a, t.a, u.a, w.a FROM t FULL JOIN u USING (a) FULL JOIN u w USING (a);
--> a: INT | a: INT | a: INT | a: INT
--> 1 | 1 | 1 | 1
--> 2 | 2 | NULL | NULL
--> 2 | 2 | NULL | NULL
--> 3 | NULL | 3 | 3
--> NULL | NULL | NULL | NULL
--> NULL | NULL | NULL | NULL
--> NULL | NULL | NULL | NULL

SELECT * FROM u JOIN t ON u.a = t.a JOIN u w USING (a);
--> a: INT | v: INT | a: INT | b: INT | s: STRING | c: STRUCT<e: STRING, p: STRUCT<q: INT>> | arr: ARRAY<INT> | d: DATE | v: INT
--> 1 | 5 | 1 | 10 | "x" | {"m", {1}} | [1, 2] | 2024-01-01 | 5

SELECT a FROM t JOIN u USING (a) ORDER BY u.a;
--> a: INT
--> 1

SELECT u.a FROM (SELECT * FROM t JOIN u USING (a));
--> error UNRESOLVED_COLUMN

SELECT a, grouping_id(), grouping__id, count(*) FROM t GROUP BY s, ROLLUP (a) HAVING grouping(a) = 1;
--> a: INT | grouping_id(): BIGINT | grouping__id: BIGINT | count(1): BIGINT
--> NULL | 1 | 1 | 1
--> NULL | 1 | 1 | 1
--> NULL | 1 | 1 | 2

SELECT count(*) FROM t WHERE false GROUP BY GROUPING SETS (());
--> count(1): BIGINT
--> 0

SELECT a, sum(a) FROM t GROUP BY GROUPING SETS ((a), (a), ());
--> a: INT | sum(a): BIGINT
--> 1 | 1
--> 1 | 1
--> 2 | 4
--> 2 | 4
--> NULL | 5
--> NULL | NULL
--> NULL | NULL

SELECT explode(arr), explode(arr), count(*) OVER () FROM t;
--> col: INT | col: INT | count(1) OVER (ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING): BIGINT
--> 1 | 1 | 5
--> 1 | 2 | 5
--> 2 | 1 | 5
--> 2 | 2 | 5
--> 3 | 3 | 5

SELECT posexplode(arr) AS (i, x), i + x AS total FROM t;
--> i: INT | x: INT | total: INT
--> 0 | 1 | 1
--> 0 | 3 | 3
--> 1 | 2 | 3

SELECT a, explode(collect_list(b)) AS b FROM t GROUP BY a;
--> a: INT | b: INT
--> 1 | 10
--> 2 | 5
--> NULL | 30

SELECT * FROM range(2, 11, 4) UNION ALL SELECT * FROM range(3, 0, -2) UNION ALL SELECT * FROM range(0);
--> id: BIGINT
--> 1
--> 10
--> 2
--> 3
--> 6

WITH x AS (SELECT nothing FROM t) SELECT 1;
--> error UNRESOLVED_COLUMN

WITH t AS (SELECT a + 1 AS a FROM t), y AS (WITH t AS (SELECT a * 10 AS a FROM t) SELECT * FROM t) SELECT * FROM y;
--> a: INT
--> 20
--> 30
--> 30
--> NULL
