CACHE TABLE l AS SELECT * FROM VALUES (1, 'a', 10), (2, 'b', 20), (2, 'c', 25), (3, NULL, 30), (NULL, 'e', NULL) AS t(k, s, v);
CACHE TABLE r AS SELECT * FROM VALUES (2, 'b', 21), (2, 'x', 19), (3, NULL, NULL), (4, 'd', 40), (NULL, 'e', 50) AS t(k, s, w);
CACHE TABLE nothing AS SELECT * FROM r WHERE false;

-- Scalar
SELECT v, (SELECT max(w) FROM r) AS top FROM l;
--> v: INT | top: INT
--> 10 | 50
--> 20 | 50
--> 25 | 50
--> 30 | 50
--> NULL | 50
SELECT (SELECT w FROM nothing) AS none, (SELECT count(*) FROM nothing) AS zero;
--> none: INT | zero: BIGINT
--> NULL | 0
SELECT (SELECT 1);
--> scalarsubquery(): INT
--> 1
SELECT v FROM l WHERE v > (SELECT avg(v) FROM l);
--> v: INT
--> 25
--> 30
SELECT k FROM l GROUP BY k HAVING sum(v) > (SELECT min(w) FROM r);
--> k: INT
--> 2
--> 3
SELECT (SELECT w FROM r) AS many;
--> error SCALAR_SUBQUERY_TOO_MANY_ROWS
SELECT (SELECT k, w FROM r) AS wide;
--> error INVALID_SUBQUERY_EXPRESSION

-- Correlated scalar: a count over no rows is 0, not NULL
SELECT v, (SELECT count(*) FROM r WHERE r.k = l.k) AS n FROM l;
--> v: INT | n: BIGINT
--> 10 | 0
--> 20 | 2
--> 25 | 2
--> 30 | 1
--> NULL | 0
SELECT v, (SELECT coalesce(sum(w), -1) + count(*) FROM r WHERE r.k = l.k) AS n FROM l;
--> v: INT | n: BIGINT
--> 10 | -1
--> 20 | 42
--> 25 | 42
--> 30 | 0
--> NULL | -1
SELECT v, (SELECT count(*) FROM r WHERE r.k = l.k GROUP BY r.k) AS n FROM l;
--> v: INT | n: BIGINT
--> 10 | NULL
--> 20 | 2
--> 25 | 2
--> 30 | 1
--> NULL | NULL
SELECT v, (SELECT count(*) FROM r WHERE r.k = l.k HAVING count(*) < 2) AS n FROM l;
--> v: INT | n: BIGINT
--> 10 | 0
--> 20 | NULL
--> 25 | NULL
--> 30 | 1
--> NULL | 0
SELECT v, (SELECT min(w) FROM r WHERE w > v) AS next FROM l;
--> v: INT | next: INT
--> 10 | 19
--> 20 | 21
--> 25 | 40
--> 30 | 40
--> NULL | NULL
SELECT v, (SELECT w FROM r WHERE r.s = l.s) AS one FROM l;
--> v: INT | one: INT
--> 10 | NULL
--> 20 | 21
--> 25 | NULL
--> 30 | NULL
--> NULL | 50
SELECT v, (SELECT w FROM r WHERE r.k = l.k) AS many FROM l;
--> error SCALAR_SUBQUERY_TOO_MANY_ROWS
SELECT v, (SELECT w FROM r WHERE r.k = l.k ORDER BY w LIMIT 1) AS least FROM l;
--> v: INT | least: INT
--> 10 | NULL
--> 20 | 19
--> 25 | 19
--> 30 | NULL
--> NULL | NULL
SELECT v FROM l WHERE (SELECT count(*) FROM r WHERE r.k = l.k) = 0;
--> v: INT
--> 10
--> NULL

-- IN
SELECT v FROM l WHERE k IN (SELECT k FROM r);
--> v: INT
--> 20
--> 25
--> 30
SELECT v FROM l WHERE k NOT IN (SELECT k FROM r WHERE k IS NOT NULL);
--> v: INT
--> 10
SELECT v, k IN (SELECT k FROM r) AS a, k NOT IN (SELECT k FROM r WHERE k > 2) AS b, k IN (SELECT k FROM nothing) AS c FROM l;
--> v: INT | a: BOOLEAN | b: BOOLEAN | c: BOOLEAN
--> 10 | false | true | false
--> 20 | true | true | false
--> 25 | true | true | false
--> 30 | true | false | false
--> NULL | false | false | false
SELECT v FROM l WHERE (k, s) IN (SELECT k, s FROM r);
--> v: INT
--> 20
SELECT v FROM l WHERE (k, s) NOT IN (SELECT k, s FROM r);
--> v: INT
--> 10
--> 25
SELECT v FROM l WHERE v + 1 IN (SELECT w FROM r WHERE r.k = l.k);
--> v: INT
--> 20
SELECT v FROM l WHERE v NOT IN (SELECT w FROM r WHERE r.k = l.k);
--> v: INT
--> 10
--> 20
--> 25
--> NULL
SELECT v FROM l WHERE k IN (SELECT CAST(k AS DECIMAL(5,1)) FROM r) OR v = 10;
--> v: INT
--> 10
--> 20
--> 25
--> 30
SELECT v FROM l WHERE k IN (SELECT k, s FROM r);
--> error DATATYPE_MISMATCH

-- EXISTS
SELECT v FROM l WHERE EXISTS (SELECT * FROM r WHERE r.k = l.k AND w > v);
--> v: INT
--> 20
SELECT v FROM l WHERE NOT EXISTS (SELECT 1 FROM r WHERE r.k = l.k);
--> v: INT
--> 10
--> NULL
SELECT v FROM l WHERE v = 10 OR EXISTS (SELECT 1 FROM r WHERE w < v);
--> v: INT
--> 10
--> 20
--> 25
--> 30
SELECT v, EXISTS (SELECT 1 FROM r WHERE r.s = l.s) AS found FROM l;
--> v: INT | found: BOOLEAN
--> 10 | false
--> 20 | true
--> 25 | false
--> 30 | false
--> NULL | true
SELECT count(*) FROM l WHERE EXISTS (SELECT 1 FROM nothing);
--> count(1): BIGINT
--> 0
SELECT v FROM l WHERE EXISTS (SELECT count(*) FROM r WHERE r.k = l.k);
--> v: INT
--> 10
--> 20
--> 25
--> 30
--> NULL
SELECT v FROM l WHERE EXISTS (SELECT 1 FROM r WHERE r.k = l.k GROUP BY r.k HAVING count(*) > 1);
--> v: INT
--> 20
--> 25
SELECT v FROM l WHERE EXISTS (SELECT 1 FROM r WHERE r.k = l.k AND EXISTS (SELECT 1 FROM l x WHERE x.s = r.s));
--> v: INT
--> 20
--> 25
SELECT v FROM l WHERE EXISTS (SELECT 1 FROM r JOIN l x ON x.s = r.s WHERE x.k = l.k);
--> v: INT
--> 20
--> 25
SELECT v FROM l WHERE EXISTS (SELECT 1 FROM r WHERE k = 4);
--> v: INT
--> 10
--> 20
--> 25
--> 30
--> NULL

-- In a join's condition, and lateral
SELECT v, w FROM l LEFT JOIN r ON l.k = r.k AND w IN (SELECT max(w) FROM r WHERE k = 2);
--> v: INT | w: INT
--> 10 | NULL
--> 20 | 21
--> 25 | 21
--> 30 | NULL
--> NULL | NULL
SELECT v, n FROM l, LATERAL (SELECT count(*) AS n FROM r WHERE r.k = l.k);
--> v: INT | n: BIGINT
--> 10 | 0
--> 20 | 2
--> 25 | 2
--> 30 | 1
--> NULL | 0
