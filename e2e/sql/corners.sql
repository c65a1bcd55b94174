-- Odd but legal ways to combine clauses, and some that only look legal.

CREATE TEMP VIEW l AS SELECT * FROM VALUES (1, 10, 'a'), (1, 20, 'A'), (2, NULL, '1'), (3, 30, NULL), (NULL, 40, 'b') AS l(a, b, s);

CREATE TEMP VIEW r AS SELECT * FROM VALUES (1, 10L, 1.5), (2, 20L, NULL), (NULL, 40L, 2.0) AS r(a, d, m);

SELECT a FROM l WHERE (a IN (SELECT a FROM r)) = false;
--> a: INT

SELECT a FROM l WHERE (a IN (SELECT a FROM r)) IS NOT TRUE;
--> a: INT
--> 3
--> NULL

SELECT a FROM l WHERE (a NOT IN (SELECT a FROM r)) IS NOT TRUE;
--> a: INT
--> 1
--> 1
--> 2
--> 3
--> NULL

SELECT a FROM l WHERE (a IN (SELECT a FROM r)) IS FALSE;
--> a: INT
--> 3
--> NULL

SELECT a FROM l WHERE NOT (a NOT IN (SELECT a FROM r));
--> a: INT
--> 1
--> 1
--> 2

SELECT a FROM l WHERE NOT coalesce(a IN (SELECT a FROM r), true);
--> a: INT
--> 3
--> NULL

SELECT a FROM l WHERE NOT CASE WHEN a IN (SELECT a FROM r) THEN true ELSE false END;
--> a: INT
--> 3
--> NULL

SELECT a, if(a NOT IN (SELECT a FROM r), 1, 0) x, CAST(a IN (SELECT a FROM r) AS INT) y FROM l;
--> a: INT | x: INT | y: INT
--> 1 | 0 | 1
--> 1 | 0 | 1
--> 2 | 0 | 1
--> 3 | 0 | 0
--> NULL | 0 | 0

SELECT a, a IN (SELECT a FROM r) AS f, NOT f AS g FROM l;
--> a: INT | f: BOOLEAN | g: BOOLEAN
--> 1 | true | false
--> 1 | true | false
--> 2 | true | false
--> 3 | false | true
--> NULL | false | true

SELECT a FROM l WHERE a IN (SELECT 1) OR b NOT IN (SELECT NULL);
--> a: INT
--> 1
--> 1

SELECT a FROM l WHERE b IN (SELECT m * 20 FROM r);
--> a: INT
--> 3
--> NULL

SELECT a FROM l WHERE struct(a, b) IN (SELECT struct(a, int(d) AS b) FROM r);
--> error DATATYPE_MISMATCH

SELECT a FROM l WHERE (a, b) IN (SELECT (a, d) FROM r);
--> error DATATYPE_MISMATCH

SELECT a FROM l WHERE a IN ((SELECT 1), (SELECT 2));
--> a: INT
--> 1
--> 1
--> 2

SELECT a FROM l WHERE a IN ((SELECT a FROM r));
--> error SCALAR_SUBQUERY_TOO_MANY_ROWS

SELECT a, CASE WHEN a > 100 THEN (SELECT d FROM r) END FROM l;
--> error SCALAR_SUBQUERY_TOO_MANY_ROWS

SELECT a FROM l WHERE a > 1 AND b = (SELECT b FROM l x WHERE x.a = l.a);
--> a: INT
--> 3

SELECT * FROM l FULL JOIN (SELECT d AS b, m FROM r) x USING (b);
--> b: BIGINT | a: INT | s: STRING | m: DECIMAL(2,1)
--> 10 | 1 | "a" | 1.5
--> 20 | 1 | "A" | NULL
--> 30 | 3 | NULL | NULL
--> 40 | NULL | "b" | 2.0
--> NULL | 2 | "1" | NULL

SELECT * FROM l RIGHT JOIN (SELECT d AS B, m FROM r) x USING (b);
--> B: BIGINT | a: INT | s: STRING | m: DECIMAL(2,1)
--> 10 | 1 | "a" | 1.5
--> 20 | 1 | "A" | NULL
--> 40 | NULL | "b" | 2.0

SELECT * FROM l JOIN r USING (A);
--> a: INT | b: INT | s: STRING | d: BIGINT | m: DECIMAL(2,1)
--> 1 | 10 | "a" | 10 | 1.5
--> 1 | 20 | "A" | 10 | 1.5
--> 2 | NULL | "1" | 20 | NULL

SELECT l.*, r.* FROM l FULL JOIN r USING (a);
--> a: INT | b: INT | s: STRING | a: INT | d: BIGINT | m: DECIMAL(2,1)
--> 1 | 10 | "a" | 1 | 10 | 1.5
--> 1 | 20 | "A" | 1 | 10 | 1.5
--> 2 | NULL | "1" | 2 | 20 | NULL
--> 3 | 30 | NULL | NULL | NULL | NULL
--> NULL | 40 | "b" | NULL | NULL | NULL
--> NULL | NULL | NULL | NULL | 40 | 2.0

SELECT l.*, r.* FROM l RIGHT JOIN r USING (a);
--> a: INT | b: INT | s: STRING | a: INT | d: BIGINT | m: DECIMAL(2,1)
--> 1 | 10 | "a" | 1 | 10 | 1.5
--> 1 | 20 | "A" | 1 | 10 | 1.5
--> 2 | NULL | "1" | 2 | 20 | NULL
--> NULL | NULL | NULL | NULL | 40 | 2.0

SELECT * FROM l JOIN r USING (a, a);
--> a: INT | a: INT | b: INT | s: STRING | d: BIGINT | m: DECIMAL(2,1)
--> 1 | 1 | 10 | "a" | 10 | 1.5
--> 1 | 1 | 20 | "A" | 10 | 1.5
--> 2 | 2 | NULL | "1" | 20 | NULL

SELECT a, count(*) FROM l LEFT JOIN r USING (a) GROUP BY l.a;
--> a: INT | count(1): BIGINT
--> 1 | 2
--> 2 | 1
--> 3 | 1
--> NULL | 1

SELECT l.a, count(*) FROM l FULL JOIN r USING (a) GROUP BY a;
--> error MISSING_AGGREGATION

SELECT r.a, count(*) FROM l LEFT JOIN r USING (a) GROUP BY r.a HAVING r.a > 0;
--> a: INT | count(1): BIGINT
--> 1 | 2
--> 2 | 1

SELECT * FROM l NATURAL LEFT JOIN r NATURAL JOIN (SELECT 10 AS D) z;
--> d: BIGINT | a: INT | b: INT | s: STRING | m: DECIMAL(2,1)
--> 10 | 1 | 10 | "a" | 1.5
--> 10 | 1 | 20 | "A" | 1.5

SELECT a FROM l LEFT JOIN r USING (a) WHERE r.a IS NULL;
--> a: INT
--> 3
--> NULL

SELECT a FROM l LEFT JOIN r USING (a) WHERE EXISTS (SELECT 1 FROM l z WHERE z.a = r.a);
--> a: INT
--> 1
--> 1
--> 2

SELECT l.a FROM l, l;
--> error AMBIGUOUS_REFERENCE

SELECT * FROM l a, r a WHERE a.d = a.b;
--> a: INT | b: INT | s: STRING | a: INT | d: BIGINT | m: DECIMAL(2,1)
--> 1 | 10 | "a" | 1 | 10 | 1.5
--> 1 | 20 | "A" | 2 | 20 | NULL
--> NULL | 40 | "b" | NULL | 40 | 2.0

SELECT a.a FROM l a;
--> a: INT
--> 1
--> 1
--> 2
--> 3
--> NULL

SELECT x.y FROM (SELECT named_struct('y', 1) x, 2 y) x;
--> y: INT
--> 2

SELECT x.z FROM (SELECT named_struct('z', 1) x, 2 y) x;
--> z: INT
--> 1

SELECT x.* FROM (SELECT named_struct('z', 1) x, 2 y) x;
--> x: STRUCT<z: INT> | y: INT
--> {1} | 2

SELECT `a.b`, t.`a.b`, upper(`a.b`) FROM (SELECT 'x' AS `a.b`) t;
--> a.b: STRING | a.b: STRING | upper(a.b): STRING
--> "x" | "x" | "X"

SELECT sum(`my col`), `my col` + 1 FROM (SELECT 1 AS `my col`) GROUP BY 2;
--> sum(my col): BIGINT | (my col + 1): INT
--> 1 | 2

SELECT É FROM (SELECT 1 AS é);
--> error INVALID_IDENTIFIER

SELECT * EXCEPT (a, b, s) FROM l;

SELECT l.* EXCEPT (s), r.* EXCEPT (a) FROM l JOIN r ON l.a = r.a;
--> a: INT | b: INT | d: BIGINT | m: DECIMAL(2,1)
--> 1 | 10 | 10 | 1.5
--> 1 | 20 | 10 | 1.5
--> 2 | NULL | 20 | NULL

SELECT * EXCEPT (a) FROM l JOIN r ON l.a = r.a;
--> error AMBIGUOUS_REFERENCE

SELECT struct(* EXCEPT (s)) FROM l;
--> struct(a, b): STRUCT<a: INT, b: INT>
--> {1, 10}
--> {1, 20}
--> {2, NULL}
--> {3, 30}
--> {NULL, 40}

SELECT * FROM (SELECT * FROM l ORDER BY b DESC) LIMIT 2;
--> a: INT | b: INT | s: STRING
--> 3 | 30 | NULL
--> NULL | 40 | "b"

(SELECT a FROM l) ORDER BY b DESC;
--> a: INT
--> NULL
--> 3
--> 1
--> 1
--> 2

SELECT a FROM l ORDER BY 1 + 0, 'x', 1.0, b DESC;
--> a: INT
--> NULL
--> 3
--> 1
--> 1
--> 2

SELECT a FROM l ORDER BY -1;
--> error ORDER_BY_POS_OUT_OF_RANGE

SELECT a, b FROM l ORDER BY (2) DESC;
--> a: INT | b: INT
--> NULL | 40
--> 3 | 30
--> 1 | 20
--> 1 | 10
--> 2 | NULL

SELECT a AS b, b AS a FROM l ORDER BY a + 0 DESC;
--> b: INT | a: INT
--> NULL | 40
--> 3 | 30
--> 1 | 20
--> 1 | 10
--> 2 | NULL

SELECT a AS b, count(*) FROM l GROUP BY b;
--> error MISSING_AGGREGATION

SELECT a + 1 AS z, count(*) FROM l GROUP BY z + 1;
--> error MISSING_AGGREGATION

SELECT a AS z, count(*) FROM l GROUP BY z, z HAVING z > 1 ORDER BY z + count(*);
--> z: INT | count(1): BIGINT
--> 2 | 1
--> 3 | 1

SELECT count(*) FROM l GROUP BY ();
--> error PARSE_SYNTAX_ERROR

SELECT a, b FROM l GROUP BY (a, b);
--> error MISSING_AGGREGATION

SELECT a, count(*) FROM l GROUP BY ALL ORDER BY ALL;
--> a: INT | count(1): BIGINT
--> NULL | 1
--> 1 | 2
--> 2 | 1
--> 3 | 1

SELECT a, sum(b) + a, rank() OVER (ORDER BY a) FROM l GROUP BY ALL;
--> error UNSUPPORTED_EXPR_FOR_OPERATOR

SELECT a, count(*) FROM l GROUP BY a, CUBE(a);
--> a: INT | count(1): BIGINT
--> 1 | 2
--> 1 | 2
--> 2 | 1
--> 2 | 1
--> 3 | 1
--> 3 | 1
--> NULL | 1
--> NULL | 1

SELECT a, s, grouping_id(a, s), count(*) FROM l GROUP BY GROUPING SETS ((s), (a, s));
--> error GROUPING_ID_COLUMN_MISMATCH

SELECT a, s, grouping_id(), count(*) FROM l GROUP BY GROUPING SETS ((s), (a, s));
--> a: INT | s: STRING | grouping_id(): BIGINT | count(1): BIGINT
--> 1 | "A" | 0 | 1
--> 1 | "a" | 0 | 1
--> 2 | "1" | 0 | 1
--> 3 | NULL | 0 | 1
--> NULL | "1" | 1 | 1
--> NULL | "A" | 1 | 1
--> NULL | "a" | 1 | 1
--> NULL | "b" | 0 | 1
--> NULL | "b" | 1 | 1
--> NULL | NULL | 1 | 1

SELECT a + 1, sum(a) FROM l GROUP BY ROLLUP(a) HAVING a IS NULL;
--> (a + 1): INT | sum(a): BIGINT
--> NULL | 7
--> NULL | NULL

SELECT a, count(*) FILTER (WHERE b IN (SELECT d FROM r)) FROM l GROUP BY a;
--> a: INT | count(1) FILTER (WHERE (b IN (listquery()))): BIGINT
--> 1 | 2
--> 2 | 0
--> 3 | 0
--> NULL | 1

SELECT a, sum(DISTINCT b) FILTER (WHERE s > 'A') FROM l GROUP BY ROLLUP(a);
--> a: INT | sum(DISTINCT b) FILTER (WHERE (s > A)): BIGINT
--> 1 | 10
--> 2 | NULL
--> 3 | NULL
--> NULL | 40
--> NULL | 50

SELECT x, count(*) OVER (ORDER BY x RANGE BETWEEN CURRENT ROW AND 1 FOLLOWING) n FROM VALUES (2147483647), (1) t(x);
--> error ARITHMETIC_OVERFLOW

SELECT x, count(*) OVER (ORDER BY x RANGE BETWEEN 1 PRECEDING AND 1 FOLLOWING) n FROM VALUES (double('NaN')), (double('Infinity')), (0d), (-0d), (NULL), (1d) t(x);
--> x: DOUBLE | n: BIGINT
--> 0 | 3
--> 0 | 3
--> 1 | 3
--> Infinity | 1
--> NULL | 1
--> NaN | 1

SELECT s, count(*) OVER (ORDER BY s RANGE 1 PRECEDING) FROM l;
--> error DATATYPE_MISMATCH

SELECT s, count(*) OVER (ORDER BY s, a RANGE BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING) n, rank() OVER (PARTITION BY array(a) ORDER BY struct(s, b) DESC) r FROM l;
--> s: STRING | n: BIGINT | r: INT
--> "1" | 4 | 1
--> "A" | 3 | 2
--> "a" | 2 | 1
--> "b" | 1 | 1
--> NULL | 5 | 1

SELECT b, sum(a) OVER (ORDER BY b ROWS BETWEEN 2147483647 PRECEDING AND 2147483647 FOLLOWING) x, lag(a, 2147483647) OVER (ORDER BY b) y, lead(a, 1 + 1) OVER (ORDER BY b) z, ntile(100) OVER (ORDER BY b) n FROM l;
--> b: INT | x: BIGINT | y: INT | z: INT | n: INT
--> 10 | 7 | NULL | 3 | 2
--> 20 | 7 | NULL | NULL | 3
--> 30 | 7 | NULL | NULL | 4
--> 40 | 7 | NULL | NULL | 5
--> NULL | 7 | NULL | 1 | 1

SELECT b, lag(a, 1, 0.5) OVER (ORDER BY b) x, lag(NULL) OVER (ORDER BY b) y, lag(a, 0) IGNORE NULLS OVER (ORDER BY b) z, lead(s, 1, s) IGNORE NULLS OVER (ORDER BY b) w FROM l;
--> b: INT | x: INT | y: VOID | z: INT | w: STRING
--> 10 | 2 | NULL | 1 | "A"
--> 20 | 1 | NULL | 1 | "b"
--> 30 | 1 | NULL | 3 | "b"
--> 40 | 3 | NULL | NULL | "b"
--> NULL | 0 | NULL | 2 | "a"

SELECT b, first(s) FILTER (WHERE a > 1) OVER (ORDER BY b) x, any_value(s) OVER (ORDER BY b) y, min_by(b, a) OVER () z, avg(m) OVER (ORDER BY b) v FROM l LEFT JOIN r USING (a);
--> b: INT | x: STRING | y: STRING | z: INT | v: DECIMAL(6,5)
--> 10 | "1" | "1" | 20 | 1.50000
--> 20 | "1" | "1" | 20 | 1.50000
--> 30 | "1" | "1" | 20 | 1.50000
--> 40 | "1" | "1" | 20 | 1.50000
--> NULL | "1" | "1" | 20 | NULL

SELECT sum(x) OVER () FROM VALUES (9223372036854775807L), (1L) t(x);
--> error ARITHMETIC_OVERFLOW

SELECT a, sum(b) OVER W FROM l WINDOW w AS (PARTITION BY a);
--> error MISSING_WINDOW_SPECIFICATION

SELECT a FROM l UNION ALL SELECT a FROM r EXCEPT ALL SELECT 1 UNION SELECT 9;
--> a: INT
--> 1
--> 2
--> 3
--> 9
--> NULL

SELECT s FROM l WHERE a = 2 INTERSECT SELECT a FROM r;
--> s: BIGINT
--> 1

SELECT 1.0 x UNION SELECT 1 UNION SELECT 1e0;
--> x: DOUBLE
--> 1

WITH a AS (SELECT 1 x), A AS (SELECT 2 x) SELECT * FROM a;
--> error DUPLICATED_CTE_NAMES

WITH l AS (SELECT * FROM l WHERE a = 1) SELECT count(*) FROM l;
--> count(1): BIGINT
--> 2

SELECT * FROM (WITH x(p) AS (SELECT 1) SELECT p FROM x) y, (SELECT (WITH x AS (SELECT 2 p) SELECT p FROM x) q);
--> p: INT | q: INT
--> 1 | 2

SELECT i, avg(x) OVER (ORDER BY i ROWS 2 PRECEDING) AS mean, avg(-x * 100000000000000000000) OVER (ORDER BY i) AS huge, avg(CAST(x AS DECIMAL(38, 30))) OVER (ORDER BY i ROWS 1 PRECEDING) AS fine
FROM VALUES (1, NULL), (2, -0.01), (3, -0.01), (4, 0.00), (5, 9.99), (6, -7.77), (7, 0.02) AS t(i, x);
--> i: INT | mean: DECIMAL(7,6) | huge: DECIMAL(29,6) | fine: DECIMAL(38,34)
--> 1 | NULL | NULL | NULL
--> 2 | -0.010000 | 1000000000000000000.000000 | -0.0100000000000000000000000000000000
--> 3 | -0.010000 | 1000000000000000000.000000 | -0.0100000000000000000000000000000000
--> 4 | -0.006667 | 666666666666666666.666667 | -0.0050000000000000000000000000000000
--> 5 | 3.326667 | -249250000000000000000.000000 | 4.9950000000000000000000000000000000
--> 6 | 0.740000 | -44000000000000000000.000000 | 1.1100000000000000000000000000000000
--> 7 | 0.746667 | -37000000000000000000.000000 | -3.8750000000000000000000000000000000

SELECT avg(IF(id = 0, 1.0, 0.0)) AS up, avg(IF(id = 0, -1.0, 0.0)) AS down FROM range(64);
--> up: DECIMAL(6,5) | down: DECIMAL(6,5)
--> 0.01563 | -0.01563
