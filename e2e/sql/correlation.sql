-- Correlated subqueries whose conditions sit below a GROUP BY, a LIMIT, a window, a union or an outer join.

CREATE TEMP VIEW l AS SELECT * FROM VALUES (1, 10), (1, 20), (2, NULL), (3, 30), (NULL, 40), (NULL, NULL), (5, 5) AS l(a, b);

CREATE TEMP VIEW r AS SELECT * FROM VALUES (1, 10), (1, 15), (2, 20), (2, NULL), (NULL, 40), (4, 1), (4, 2), (5, 6) AS r(c, d);

SELECT a, b, (SELECT count(*) + 1 FROM r WHERE c = a) AS n, (SELECT count(d) FROM r WHERE c <=> a) AS m FROM l;
--> a: INT | b: INT | n: BIGINT | m: BIGINT
--> 1 | 10 | 3 | 2
--> 1 | 20 | 3 | 2
--> 2 | NULL | 3 | 1
--> 3 | 30 | 1 | 0
--> 5 | 5 | 2 | 1
--> NULL | 40 | 1 | 1
--> NULL | NULL | 1 | 1

SELECT a, (SELECT count(*) FROM r WHERE c = a HAVING count(*) < 2) AS few, (SELECT coalesce(sum(d), -1) FROM r WHERE c = a) AS total FROM l;
--> a: INT | few: BIGINT | total: BIGINT
--> 1 | NULL | 25
--> 1 | NULL | 25
--> 2 | NULL | 20
--> 3 | 0 | -1
--> 5 | 1 | 6
--> NULL | 0 | -1
--> NULL | 0 | -1

SELECT a, (SELECT count(*) FROM r WHERE c = a GROUP BY c) AS n FROM l;
--> a: INT | n: BIGINT
--> 1 | 2
--> 1 | 2
--> 2 | 2
--> 3 | NULL
--> 5 | 1
--> NULL | NULL
--> NULL | NULL

SELECT a, (SELECT size(collect_list(d)) FROM r WHERE c = a) AS n FROM l;
--> a: INT | n: INT
--> 1 | 2
--> 1 | 2
--> 2 | 1
--> 3 | 0
--> 5 | 1
--> NULL | 0
--> NULL | 0

SELECT a, b, (SELECT count(*) FROM r WHERE d < b) AS below, (SELECT max(d) FROM r WHERE c = a OR d = b) AS mixed FROM l;
--> a: INT | b: INT | below: BIGINT | mixed: INT
--> 1 | 10 | 3 | 15
--> 1 | 20 | 5 | 20
--> 2 | NULL | 0 | 20
--> 3 | 30 | 6 | NULL
--> 5 | 5 | 2 | 6
--> NULL | 40 | 6 | 40
--> NULL | NULL | 0 | NULL

SELECT a, b, (SELECT sum(d) FROM r WHERE c + 1 = a + 1 AND b > 10) AS total FROM l;
--> a: INT | b: INT | total: BIGINT
--> 1 | 10 | NULL
--> 1 | 20 | 25
--> 2 | NULL | NULL
--> 3 | 30 | NULL
--> 5 | 5 | NULL
--> NULL | 40 | NULL
--> NULL | NULL | NULL

SELECT a, (SELECT d FROM r WHERE c = a ORDER BY d DESC LIMIT 1) AS top FROM l;
--> a: INT | top: INT
--> 1 | 15
--> 1 | 15
--> 2 | 20
--> 3 | NULL
--> 5 | 6
--> NULL | NULL
--> NULL | NULL

SELECT a, b, (SELECT d FROM r WHERE d <= b ORDER BY d DESC LIMIT 1 OFFSET 1) AS second FROM l;
--> a: INT | b: INT | second: INT
--> 1 | 10 | 6
--> 1 | 20 | 15
--> 2 | NULL | NULL
--> 3 | 30 | 15
--> 5 | 5 | 1
--> NULL | 40 | 20
--> NULL | NULL | NULL

-- Key 4 has two rows, but no outer row asks for it.
SELECT a, (SELECT d FROM r WHERE c = a AND c > 2) AS only FROM l;
--> a: INT | only: INT
--> 1 | NULL
--> 1 | NULL
--> 2 | NULL
--> 3 | NULL
--> 5 | 6
--> NULL | NULL
--> NULL | NULL

SELECT a, (SELECT d FROM r WHERE c = a) AS only FROM l;
--> error SCALAR_SUBQUERY_TOO_MANY_ROWS

SELECT a, (SELECT a + 1) AS next, (SELECT b WHERE a = 1) AS guarded FROM l;
--> a: INT | next: INT | guarded: INT
--> 1 | 2 | 10
--> 1 | 2 | 20
--> 2 | 3 | NULL
--> 3 | 4 | NULL
--> 5 | 6 | NULL
--> NULL | NULL | NULL
--> NULL | NULL | NULL

SELECT a, (SELECT max(n) FROM (SELECT count(*) AS n FROM r WHERE c = a)) AS n FROM l;
--> a: INT | n: BIGINT
--> 1 | 2
--> 1 | 2
--> 2 | 2
--> 3 | 0
--> 5 | 1
--> NULL | 0
--> NULL | 0

SELECT a, b, (SELECT count(*) FROM (SELECT d FROM r WHERE c = a UNION SELECT d FROM r WHERE d > b)) AS n FROM l;
--> a: INT | b: INT | n: BIGINT
--> 1 | 10 | 4
--> 1 | 20 | 3
--> 2 | NULL | 2
--> 3 | 30 | 1
--> 5 | 5 | 5
--> NULL | 40 | 0
--> NULL | NULL | 0

SELECT a, (SELECT max(n) FROM (SELECT row_number() OVER (ORDER BY d) AS n FROM r WHERE c = a)) AS n FROM l;
--> a: INT | n: INT
--> 1 | 2
--> 1 | 2
--> 2 | 2
--> 3 | NULL
--> 5 | 1
--> NULL | NULL
--> NULL | NULL

SELECT a, (SELECT count(y.c) FROM r x LEFT JOIN r y ON y.d = x.d AND y.c = a) AS n FROM l;
--> a: INT | n: BIGINT
--> 1 | 2
--> 1 | 2
--> 2 | 1
--> 3 | 0
--> 5 | 1
--> NULL | 0
--> NULL | 0

SELECT a, (SELECT count(*) FROM (SELECT * FROM r WHERE c = a) x LEFT JOIN r y ON y.d = x.d) AS n FROM l;
--> a: INT | n: BIGINT
--> 1 | 2
--> 1 | 2
--> 2 | 2
--> 3 | 0
--> 5 | 1
--> NULL | 0
--> NULL | 0

SELECT a, (SELECT count(*) FROM r x JOIN r y ON x.d < y.d AND y.c = a) AS n FROM l;
--> a: INT | n: BIGINT
--> 1 | 7
--> 1 | 7
--> 2 | 5
--> 3 | 0
--> 5 | 2
--> NULL | 0
--> NULL | 0

SELECT * FROM l WHERE EXISTS (SELECT count(*) FROM r WHERE c = a);
--> a: INT | b: INT
--> 1 | 10
--> 1 | 20
--> 2 | NULL
--> 3 | 30
--> 5 | 5
--> NULL | 40
--> NULL | NULL

SELECT * FROM l WHERE EXISTS (SELECT c FROM r WHERE d < b GROUP BY c HAVING count(*) > 1);
--> a: INT | b: INT
--> 1 | 10
--> 1 | 20
--> 3 | 30
--> 5 | 5
--> NULL | 40

SELECT * FROM l WHERE NOT EXISTS (SELECT 1 FROM r WHERE c = a AND d NOT IN (SELECT b FROM l WHERE b > 5));
--> a: INT | b: INT
--> 2 | NULL
--> 3 | 30
--> NULL | 40
--> NULL | NULL

SELECT * FROM l WHERE EXISTS (SELECT 1 FROM r WHERE c = a AND EXISTS (SELECT 1 FROM l m WHERE m.b = r.d));
--> a: INT | b: INT
--> 1 | 10
--> 1 | 20
--> 2 | NULL

SELECT * FROM l WHERE 0 IN (SELECT count(*) FROM r WHERE c = a);
--> a: INT | b: INT
--> 3 | 30
--> NULL | 40
--> NULL | NULL

SELECT * FROM l WHERE b NOT IN (SELECT d FROM r WHERE c = a);
--> a: INT | b: INT
--> 1 | 20
--> 3 | 30
--> 5 | 5
--> NULL | 40
--> NULL | NULL

SELECT * FROM l WHERE b NOT IN (SELECT d FROM r WHERE c > a);
--> a: INT | b: INT
--> 3 | 30
--> 5 | 5
--> NULL | 40
--> NULL | NULL

SELECT * FROM l WHERE (a, b) NOT IN (SELECT c, d FROM r);
--> a: INT | b: INT
--> 1 | 20
--> 3 | 30
--> 5 | 5

SELECT * FROM l WHERE (a, b) NOT IN (SELECT c, d FROM r WHERE c IS NOT NULL AND d IS NOT NULL);
--> a: INT | b: INT
--> 1 | 20
--> 3 | 30
--> 5 | 5
--> NULL | 40

SELECT * FROM l WHERE (a, b, a, b) NOT IN (SELECT c, d, c, d FROM r);
--> a: INT | b: INT
--> 1 | 20
--> 3 | 30
--> 5 | 5

SELECT * FROM l WHERE a = 5 OR b NOT IN (SELECT d FROM r WHERE c = a);
--> a: INT | b: INT
--> 1 | 20
--> 3 | 30
--> 5 | 5
--> NULL | 40
--> NULL | NULL

SELECT * FROM l WHERE NOT (a IN (SELECT c FROM r) OR b = 5);
--> a: INT | b: INT

-- As a value, IN over a subquery is never NULL.
SELECT a, a IN (SELECT c FROM r) AS found, a NOT IN (SELECT c FROM r) AS missing, a NOT IN (SELECT c FROM r WHERE false) AS empty FROM l;
--> a: INT | found: BOOLEAN | missing: BOOLEAN | empty: BOOLEAN
--> 1 | true | false | true
--> 1 | true | false | true
--> 2 | true | false | true
--> 3 | false | false | true
--> 5 | true | false | true
--> NULL | false | false | true
--> NULL | false | false | true

SELECT a, (SELECT max(d) FROM r WHERE c = a) AS top, sum(b) AS total FROM l GROUP BY a;
--> error SCALAR_SUBQUERY_IS_IN_GROUP_BY_OR_AGGREGATE_FUNCTION

SELECT a FROM l GROUP BY a HAVING EXISTS (SELECT 1 FROM r WHERE d = min(b));
--> a: INT
--> 1
--> NULL

SELECT sum((SELECT count(*) FROM r WHERE c = a)) AS pairs FROM l;
--> pairs: BIGINT
--> 7

SELECT a, c FROM l LEFT JOIN r ON a = c AND d IN (SELECT b FROM l);
--> a: INT | c: INT
--> 1 | 1
--> 1 | 1
--> 2 | 2
--> 3 | NULL
--> 5 | NULL
--> NULL | NULL
--> NULL | NULL

SELECT a, c FROM l JOIN r ON a = c AND EXISTS (SELECT 1 FROM l m WHERE m.b = r.d);
--> a: INT | c: INT
--> 1 | 1
--> 1 | 1
--> 2 | 2

SELECT a, b, x.* FROM l, LATERAL (SELECT count(*) AS n, max(d) AS top FROM r WHERE c = a) x;
--> a: INT | b: INT | n: BIGINT | top: INT
--> 1 | 10 | 2 | 15
--> 1 | 20 | 2 | 15
--> 2 | NULL | 2 | 20
--> 3 | 30 | 0 | NULL
--> 5 | 5 | 1 | 6
--> NULL | 40 | 0 | NULL
--> NULL | NULL | 0 | NULL

SELECT a, b, x.d FROM l LEFT JOIN LATERAL (SELECT d FROM r WHERE d < b ORDER BY d DESC LIMIT 2) x ON true;
--> a: INT | b: INT | d: INT
--> 1 | 10 | 2
--> 1 | 10 | 6
--> 1 | 20 | 10
--> 1 | 20 | 15
--> 2 | NULL | NULL
--> 3 | 30 | 15
--> 3 | 30 | 20
--> 5 | 5 | 1
--> 5 | 5 | 2
--> NULL | 40 | 15
--> NULL | 40 | 20
--> NULL | NULL | NULL

SELECT a, twice FROM l, LATERAL (SELECT a * 2 AS twice);
--> a: INT | twice: INT
--> 1 | 2
--> 1 | 2
--> 2 | 4
--> 3 | 6
--> 5 | 10
--> NULL | NULL
--> NULL | NULL

SELECT a, x.* FROM l, LATERAL (SELECT c, d FROM r WHERE c = a EXCEPT SELECT c, d FROM r WHERE d = b) x;
--> a: INT | c: INT | d: INT
--> 1 | 1 | 10
--> 1 | 1 | 15
--> 1 | 1 | 15
--> 2 | 2 | 20
--> 2 | 2 | NULL
--> 5 | 5 | 6

SELECT a, n FROM l, LATERAL (SELECT count(*) AS n FROM (SELECT d FROM r WHERE c = a) x FULL JOIN (SELECT d FROM r WHERE d = b) y USING (d));
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY

SELECT a, e FROM l, LATERAL explode(array(a, b)) AS x(e) WHERE e > 10;
--> a: INT | e: INT
--> 1 | 20
--> 3 | 30
--> NULL | 40

SELECT * FROM l WHERE EXISTS (SELECT 1 FROM r WHERE EXISTS (SELECT 1 FROM r s WHERE s.c = l.a));
--> error UNRESOLVED_COLUMN

SELECT a, (SELECT max(d) + a FROM r) FROM l;
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY

SELECT a FROM l ORDER BY (SELECT max(d) FROM r WHERE c = a);
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY

SELECT a FROM l JOIN r ON d = (SELECT max(d) FROM r s WHERE s.c = a);
--> error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY

SELECT a, (SELECT d + b FROM r WHERE c = a AND c > 2) AS total, (SELECT max(d) FROM r HAVING max(d) > b) AS top FROM l;
--> a: INT | total: INT | top: INT
--> 1 | NULL | 40
--> 1 | NULL | 40
--> 2 | NULL | NULL
--> 3 | NULL | 40
--> 5 | 11 | 40
--> NULL | NULL | NULL
--> NULL | NULL | NULL

SELECT a, EXISTS (SELECT 1 FROM r WHERE c = a) AS found FROM l GROUP BY a HAVING sum(b) >= (SELECT min(d) FROM r WHERE c <= a);
--> a: INT | found: BOOLEAN
--> 1 | true
--> 3 | false
--> 5 | true
