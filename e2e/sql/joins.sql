CACHE TABLE l AS SELECT * FROM VALUES (1, 'a', 10), (2, 'b', 20), (2, 'c', 25), (3, NULL, 30), (NULL, 'e', NULL) AS t(k, s, v);
CACHE TABLE r AS SELECT * FROM VALUES (2, 'b', 21), (2, 'x', 19), (3, NULL, NULL), (4, 'd', 40), (NULL, 'e', 50) AS t(k, s, w);
CACHE TABLE nothing AS SELECT * FROM r WHERE false;

-- Every kind, with NULL and repeated keys on both sides
SELECT * FROM l JOIN r ON l.k = r.k;
--> k: INT | s: STRING | v: INT | k: INT | s: STRING | w: INT
--> 2 | "b" | 20 | 2 | "b" | 21
--> 2 | "b" | 20 | 2 | "x" | 19
--> 2 | "c" | 25 | 2 | "b" | 21
--> 2 | "c" | 25 | 2 | "x" | 19
--> 3 | NULL | 30 | 3 | NULL | NULL
SELECT * FROM l LEFT OUTER JOIN r ON l.k = r.k;
--> k: INT | s: STRING | v: INT | k: INT | s: STRING | w: INT
--> 1 | "a" | 10 | NULL | NULL | NULL
--> 2 | "b" | 20 | 2 | "b" | 21
--> 2 | "b" | 20 | 2 | "x" | 19
--> 2 | "c" | 25 | 2 | "b" | 21
--> 2 | "c" | 25 | 2 | "x" | 19
--> 3 | NULL | 30 | 3 | NULL | NULL
--> NULL | "e" | NULL | NULL | NULL | NULL
SELECT * FROM l RIGHT JOIN r ON l.k = r.k;
--> k: INT | s: STRING | v: INT | k: INT | s: STRING | w: INT
--> 2 | "b" | 20 | 2 | "b" | 21
--> 2 | "b" | 20 | 2 | "x" | 19
--> 2 | "c" | 25 | 2 | "b" | 21
--> 2 | "c" | 25 | 2 | "x" | 19
--> 3 | NULL | 30 | 3 | NULL | NULL
--> NULL | NULL | NULL | 4 | "d" | 40
--> NULL | NULL | NULL | NULL | "e" | 50
SELECT * FROM l FULL OUTER JOIN r ON l.k = r.k;
--> k: INT | s: STRING | v: INT | k: INT | s: STRING | w: INT
--> 1 | "a" | 10 | NULL | NULL | NULL
--> 2 | "b" | 20 | 2 | "b" | 21
--> 2 | "b" | 20 | 2 | "x" | 19
--> 2 | "c" | 25 | 2 | "b" | 21
--> 2 | "c" | 25 | 2 | "x" | 19
--> 3 | NULL | 30 | 3 | NULL | NULL
--> NULL | "e" | NULL | NULL | NULL | NULL
--> NULL | NULL | NULL | 4 | "d" | 40
--> NULL | NULL | NULL | NULL | "e" | 50
SELECT * FROM l LEFT SEMI JOIN r ON l.k = r.k;
--> k: INT | s: STRING | v: INT
--> 2 | "b" | 20
--> 2 | "c" | 25
--> 3 | NULL | 30
SELECT * FROM l LEFT ANTI JOIN r ON l.k = r.k;
--> k: INT | s: STRING | v: INT
--> 1 | "a" | 10
--> NULL | "e" | NULL
SELECT * FROM l SEMI JOIN r ON l.k = r.k;
--> k: INT | s: STRING | v: INT
--> 2 | "b" | 20
--> 2 | "c" | 25
--> 3 | NULL | 30
SELECT * FROM l ANTI JOIN r ON l.k <=> r.k;
--> k: INT | s: STRING | v: INT
--> 1 | "a" | 10
SELECT count(*), sum(v), sum(w) FROM l CROSS JOIN r;
--> count(1): BIGINT | sum(v): BIGINT | sum(w): BIGINT
--> 25 | 425 | 650
SELECT v, w FROM l, r WHERE l.k == r.k AND v < w;
--> v: INT | w: INT
--> 20 | 21
SELECT count(*) FROM l JOIN r;
--> count(1): BIGINT
--> 25
SELECT count(*) FROM l LEFT JOIN nothing;
--> count(1): BIGINT
--> 5
SELECT v, w FROM l CROSS JOIN r ON l.k = r.k;
--> v: INT | w: INT
--> 20 | 19
--> 20 | 21
--> 25 | 19
--> 25 | 21
--> 30 | NULL
SELECT w FROM l LEFT SEMI JOIN r ON l.k = r.k;
--> error UNRESOLVED_COLUMN

-- An empty side
SELECT * FROM l JOIN nothing n ON l.k = n.k;
--> k: INT | s: STRING | v: INT | k: INT | s: STRING | w: INT
SELECT * FROM nothing n FULL JOIN l ON l.k = n.k;
--> k: INT | s: STRING | w: INT | k: INT | s: STRING | v: INT
--> NULL | NULL | NULL | 1 | "a" | 10
--> NULL | NULL | NULL | 2 | "b" | 20
--> NULL | NULL | NULL | 2 | "c" | 25
--> NULL | NULL | NULL | 3 | NULL | 30
--> NULL | NULL | NULL | NULL | "e" | NULL
SELECT * FROM l LEFT ANTI JOIN nothing n ON l.k = n.k;
--> k: INT | s: STRING | v: INT
--> 1 | "a" | 10
--> 2 | "b" | 20
--> 2 | "c" | 25
--> 3 | NULL | 30
--> NULL | "e" | NULL
SELECT * FROM l LEFT SEMI JOIN nothing n ON true;
--> k: INT | s: STRING | v: INT

-- Conditions
SELECT v, w FROM l JOIN r ON l.k = r.k AND l.s = r.s;
--> v: INT | w: INT
--> 20 | 21
SELECT v, w FROM l JOIN r ON l.k <=> r.k AND l.s <=> r.s;
--> v: INT | w: INT
--> 20 | 21
--> 30 | NULL
--> NULL | 50
SELECT v, w FROM l JOIN r ON l.k + 1 = r.k;
--> v: INT | w: INT
--> 10 | 19
--> 10 | 21
--> 20 | NULL
--> 25 | NULL
--> 30 | 40
SELECT v, w FROM l JOIN r ON upper(l.s) = upper(r.s);
--> v: INT | w: INT
--> 20 | 21
--> NULL | 50
SELECT v, w FROM l LEFT JOIN r ON l.k = r.k AND v < w;
--> v: INT | w: INT
--> 10 | NULL
--> 20 | 21
--> 25 | NULL
--> 30 | NULL
--> NULL | NULL
SELECT v, w FROM l RIGHT JOIN r ON l.k = r.k AND v > 20;
--> v: INT | w: INT
--> 25 | 19
--> 25 | 21
--> 30 | NULL
--> NULL | 40
--> NULL | 50
SELECT v, w FROM l FULL JOIN r ON l.k = r.k AND w > 20;
--> v: INT | w: INT
--> 10 | NULL
--> 20 | 21
--> 25 | 21
--> 30 | NULL
--> NULL | 19
--> NULL | 40
--> NULL | 50
--> NULL | NULL
--> NULL | NULL
SELECT v, w FROM l FULL JOIN r ON v > w;
--> v: INT | w: INT
--> 10 | NULL
--> 20 | 19
--> 25 | 19
--> 25 | 21
--> 30 | 19
--> 30 | 21
--> NULL | 40
--> NULL | 50
--> NULL | NULL
--> NULL | NULL
SELECT v, w FROM l FULL JOIN r ON l.k = r.k OR l.s = r.s;
--> v: INT | w: INT
--> 10 | NULL
--> 20 | 19
--> 20 | 21
--> 25 | 19
--> 25 | 21
--> 30 | NULL
--> NULL | 40
--> NULL | 50
SELECT v, w FROM l LEFT JOIN r ON w BETWEEN v - 1 AND v + 1;
--> v: INT | w: INT
--> 10 | NULL
--> 20 | 19
--> 20 | 21
--> 25 | NULL
--> 30 | NULL
--> NULL | NULL
SELECT v, w FROM l JOIN r ON l.k = r.k OR (l.k IS NULL AND r.k IS NULL);
--> v: INT | w: INT
--> 20 | 19
--> 20 | 21
--> 25 | 19
--> 25 | 21
--> 30 | NULL
--> NULL | 50
SELECT v, w FROM l FULL JOIN r ON false;
--> v: INT | w: INT
--> 10 | NULL
--> 20 | NULL
--> 25 | NULL
--> 30 | NULL
--> NULL | 19
--> NULL | 21
--> NULL | 40
--> NULL | 50
--> NULL | NULL
--> NULL | NULL
SELECT v, w FROM l LEFT JOIN r ON NULL;
--> error JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE
SELECT v FROM l LEFT ANTI JOIN r ON l.k = r.k AND v > w;
--> v: INT
--> 10
--> 30
--> NULL
SELECT v FROM l LEFT SEMI JOIN r ON v > w;
--> v: INT
--> 20
--> 25
--> 30
SELECT l.s, r.s FROM l JOIN r ON levenshtein(l.s, r.s) <= 0;
--> s: STRING | s: STRING
--> "b" | "b"
--> "e" | "e"
SELECT * FROM l JOIN r ON l.k;
--> error JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE

-- A filter above an outer join is not part of its condition
SELECT v, w FROM l LEFT JOIN r ON l.k = r.k WHERE w > 20;
--> v: INT | w: INT
--> 20 | 21
--> 25 | 21
SELECT v, w FROM l LEFT JOIN r ON l.k = r.k WHERE r.k IS NULL;
--> v: INT | w: INT
--> 10 | NULL
--> NULL | NULL
SELECT v, w FROM l FULL JOIN r ON l.k = r.k WHERE coalesce(w, 0) < 20;
--> v: INT | w: INT
--> 10 | NULL
--> 20 | 19
--> 25 | 19
--> 30 | NULL
--> NULL | NULL
SELECT v, one FROM l LEFT JOIN (SELECT k, 1 AS one FROM r) x ON l.k = x.k;
--> v: INT | one: INT
--> 10 | NULL
--> 20 | 1
--> 20 | 1
--> 25 | 1
--> 25 | 1
--> 30 | 1
--> NULL | NULL

-- Keys of different types
SELECT v, x FROM l JOIN (VALUES (2L), (4294967298L)) t(x) ON k = x;
--> v: INT | x: BIGINT
--> 20 | 2
--> 25 | 2
SELECT v, x FROM l JOIN (VALUES (2.00), (2.50)) t(x) ON k = x;
--> v: INT | x: DECIMAL(3,2)
--> 20 | 2.00
--> 25 | 2.00
SELECT v, x FROM l JOIN (VALUES (2D), (2.5D)) t(x) ON k = x;
--> v: INT | x: DOUBLE
--> 20 | 2
--> 25 | 2
SELECT * FROM (VALUES (DATE '2024-01-31')) a(d) JOIN (VALUES (TIMESTAMP '2024-01-31 00:00:00'), (TIMESTAMP '2024-01-31 00:00:01')) b(t) ON d = t;
--> d: DATE | t: TIMESTAMP
--> 2024-01-31 | 2024-01-31 00:00:00
SELECT * FROM (VALUES (true), (false), (NULL)) a(x) JOIN (VALUES (true), (NULL)) b(y) ON x = y;
--> x: BOOLEAN | y: BOOLEAN
--> true | true

-- USING and NATURAL
SELECT * FROM l JOIN r USING (k);
--> k: INT | s: STRING | v: INT | s: STRING | w: INT
--> 2 | "b" | 20 | "b" | 21
--> 2 | "b" | 20 | "x" | 19
--> 2 | "c" | 25 | "b" | 21
--> 2 | "c" | 25 | "x" | 19
--> 3 | NULL | 30 | NULL | NULL
SELECT * FROM l LEFT JOIN r USING (s, k);
--> s: STRING | k: INT | v: INT | w: INT
--> "a" | 1 | 10 | NULL
--> "b" | 2 | 20 | 21
--> "c" | 2 | 25 | NULL
--> "e" | NULL | NULL | NULL
--> NULL | 3 | 30 | NULL
SELECT *, l.k, r.k FROM l RIGHT JOIN r USING (k);
--> k: INT | s: STRING | v: INT | s: STRING | w: INT | k: INT | k: INT
--> 2 | "b" | 20 | "b" | 21 | 2 | 2
--> 2 | "b" | 20 | "x" | 19 | 2 | 2
--> 2 | "c" | 25 | "b" | 21 | 2 | 2
--> 2 | "c" | 25 | "x" | 19 | 2 | 2
--> 3 | NULL | 30 | NULL | NULL | 3 | 3
--> 4 | NULL | NULL | "d" | 40 | NULL | 4
--> NULL | NULL | NULL | "e" | 50 | NULL | NULL
SELECT k, l.k, r.k FROM l FULL JOIN r USING (k);
--> k: INT | k: INT | k: INT
--> 1 | 1 | NULL
--> 2 | 2 | 2
--> 2 | 2 | 2
--> 2 | 2 | 2
--> 2 | 2 | 2
--> 3 | 3 | 3
--> 4 | NULL | 4
--> NULL | NULL | NULL
--> NULL | NULL | NULL
SELECT l.*, r.* FROM l FULL JOIN r USING (k);
--> k: INT | s: STRING | v: INT | k: INT | s: STRING | w: INT
--> 1 | "a" | 10 | NULL | NULL | NULL
--> 2 | "b" | 20 | 2 | "b" | 21
--> 2 | "b" | 20 | 2 | "x" | 19
--> 2 | "c" | 25 | 2 | "b" | 21
--> 2 | "c" | 25 | 2 | "x" | 19
--> 3 | NULL | 30 | 3 | NULL | NULL
--> NULL | "e" | NULL | NULL | NULL | NULL
--> NULL | NULL | NULL | 4 | "d" | 40
--> NULL | NULL | NULL | NULL | "e" | 50
SELECT * FROM l LEFT SEMI JOIN r USING (s);
--> s: STRING | k: INT | v: INT
--> "b" | 2 | 20
--> "e" | NULL | NULL
SELECT * FROM l LEFT ANTI JOIN r USING (s);
--> s: STRING | k: INT | v: INT
--> "a" | 1 | 10
--> "c" | 2 | 25
--> NULL | 3 | 30
SELECT * FROM l NATURAL JOIN r;
--> k: INT | s: STRING | v: INT | w: INT
--> 2 | "b" | 20 | 21
SELECT * FROM l NATURAL FULL JOIN r;
--> k: INT | s: STRING | v: INT | w: INT
--> 1 | "a" | 10 | NULL
--> 2 | "b" | 20 | 21
--> 2 | "c" | 25 | NULL
--> 2 | "x" | NULL | 19
--> 3 | NULL | 30 | NULL
--> 3 | NULL | NULL | NULL
--> 4 | "d" | NULL | 40
--> NULL | "e" | NULL | 50
--> NULL | "e" | NULL | NULL
SELECT count(*) FROM l NATURAL JOIN (SELECT 1 AS z);
--> count(1): BIGINT
--> 5
SELECT k, count(*) FROM l FULL JOIN r USING (k) FULL JOIN (SELECT 5 AS k) z USING (k) GROUP BY k;
--> k: INT | count(1): BIGINT
--> 1 | 1
--> 2 | 4
--> 3 | 1
--> 4 | 1
--> 5 | 1
--> NULL | 2
SELECT * FROM l FULL JOIN (SELECT 2.5 AS K) z USING (k);
--> k: DECIMAL(11,1) | s: STRING | v: INT
--> 1.0 | "a" | 10
--> 2.0 | "b" | 20
--> 2.0 | "c" | 25
--> 2.5 | NULL | NULL
--> 3.0 | NULL | 30
--> NULL | "e" | NULL
SELECT v FROM l FULL JOIN r USING (k) WHERE r.k IS NULL;
--> v: INT
--> 10
--> NULL
--> NULL
SELECT * FROM l JOIN r USING (v);
--> error UNRESOLVED_USING_COLUMN_FOR_JOIN
SELECT s FROM l JOIN r USING (k);
--> error AMBIGUOUS_REFERENCE

-- Self-joins and chains
SELECT a.v, b.v FROM l a JOIN l b ON a.k = b.k AND a.v < b.v;
--> v: INT | v: INT
--> 20 | 25
SELECT a.k, count(*), sum(b.v), min(a.s) FROM l a JOIN l b ON a.k <=> b.k GROUP BY a.k;
--> k: INT | count(1): BIGINT | sum(v): BIGINT | min(s): STRING
--> 1 | 1 | 10 | "a"
--> 2 | 4 | 90 | "b"
--> 3 | 1 | 30 | NULL
--> NULL | 1 | NULL | "e"
SELECT a.v, w, b.v FROM l a LEFT JOIN r ON a.k = r.k LEFT JOIN l b ON b.s = r.s;
--> v: INT | w: INT | v: INT
--> 10 | NULL | NULL
--> 20 | 19 | NULL
--> 20 | 21 | 20
--> 25 | 19 | NULL
--> 25 | 21 | 20
--> 30 | NULL | NULL
--> NULL | NULL | NULL
SELECT a.v, w, b.v FROM l a LEFT JOIN (r JOIN l b ON b.s = r.s) ON a.k = r.k;
--> v: INT | w: INT | v: INT
--> 10 | NULL | NULL
--> 20 | 21 | 20
--> 25 | 21 | 20
--> 30 | NULL | NULL
--> NULL | NULL | NULL
SELECT a.v, w, b.v FROM l a, r RIGHT JOIN l b ON b.s = r.s AND a.v = 10;
--> v: INT | w: INT | v: INT
--> 10 | 21 | 20
--> 10 | 50 | NULL
--> NULL | NULL | 10
--> NULL | NULL | 25
--> NULL | NULL | 30
SELECT count(*) FROM l a, l b, r c, r d, l e WHERE a.k = c.k AND b.k = d.k AND c.k = d.k AND e.k = a.k;
--> count(1): BIGINT
--> 33
SELECT k FROM l JOIN r ON l.k = r.k;
--> error AMBIGUOUS_REFERENCE
SELECT l.k FROM l a;
--> error UNRESOLVED_COLUMN

-- Hints
SELECT /*+ BROADCAST(l) */ v, w FROM l LEFT JOIN r ON l.k = r.k;
--> v: INT | w: INT
--> 10 | NULL
--> 20 | 19
--> 20 | 21
--> 25 | 19
--> 25 | 21
--> 30 | NULL
--> NULL | NULL
SELECT /*+ BROADCASTJOIN(r), MERGE(l) */ v, w FROM l FULL JOIN r ON l.k = r.k;
--> v: INT | w: INT
--> 10 | NULL
--> 20 | 19
--> 20 | 21
--> 25 | 19
--> 25 | 21
--> 30 | NULL
--> NULL | 40
--> NULL | 50
--> NULL | NULL
SELECT /*+ SHUFFLE_HASH(r) */ /*+ REPARTITION(2) */ v FROM l LEFT SEMI JOIN r ON l.k = r.k;
--> v: INT
--> 20
--> 25
--> 30
SELECT /*+ BROADCAST(nowhere) */ count(*) FROM l;
--> count(1): BIGINT
--> 5
