-- Shrunk from random queries on which Mortise and Spark once differed.
CACHE TABLE t AS SELECT * FROM VALUES (1, 2L, 'a'), (2, NULL, 'a'), (3, 7L, NULL) AS t(id, b, s);
CACHE TABLE hollow AS SELECT * FROM t WHERE false;

-- A window over no rows still has its columns
SELECT ntile(3) OVER (ORDER BY id) AS third FROM t WHERE b >= NULL;
--> third: INT
SELECT s FROM t EXCEPT ALL SELECT s FROM hollow;
--> s: STRING
--> "a"
--> "a"
--> NULL

-- An INT distance on a BIGINT order
SELECT max(id) OVER (ORDER BY b DESC NULLS FIRST RANGE BETWEEN UNBOUNDED PRECEDING AND 3 FOLLOWING) AS top FROM t;
--> top: INT
--> 2
--> 3
--> 3
