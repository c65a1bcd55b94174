CACHE TABLE a AS SELECT * FROM VALUES (1, 'x'), (1, 'x'), (1, 'x'), (2, NULL), (2, NULL), (NULL, 'z') AS t(n, s);
CACHE TABLE b AS SELECT * FROM VALUES (1, 'x'), (1, 'x'), (2, NULL), (3, 'y') AS t(m, u);

SELECT * FROM a UNION SELECT * FROM b;
--> n: INT | s: STRING
--> 1 | "x"
--> 2 | NULL
--> 3 | "y"
--> NULL | "z"
SELECT * FROM a UNION ALL SELECT * FROM b;
--> n: INT | s: STRING
--> 1 | "x"
--> 1 | "x"
--> 1 | "x"
--> 1 | "x"
--> 1 | "x"
--> 2 | NULL
--> 2 | NULL
--> 2 | NULL
--> 3 | "y"
--> NULL | "z"
SELECT * FROM a INTERSECT SELECT * FROM b;
--> n: INT | s: STRING
--> 1 | "x"
--> 2 | NULL
SELECT * FROM a INTERSECT ALL SELECT * FROM b;
--> n: INT | s: STRING
--> 1 | "x"
--> 1 | "x"
--> 2 | NULL
SELECT * FROM a EXCEPT SELECT * FROM b;
--> n: INT | s: STRING
--> NULL | "z"
SELECT * FROM a EXCEPT ALL SELECT * FROM b;
--> n: INT | s: STRING
--> 1 | "x"
--> 2 | NULL
--> NULL | "z"
SELECT * FROM b MINUS SELECT * FROM a;
--> m: INT | u: STRING
--> 3 | "y"
SELECT n FROM a UNION DISTINCT SELECT m FROM b WHERE false;
--> n: INT
--> 1
--> 2
--> NULL

-- INTERSECT binds more tightly
SELECT 1 AS x UNION SELECT 2 INTERSECT SELECT 3;
--> x: INT
--> 1
(SELECT 1 AS x UNION SELECT 2) INTERSECT SELECT 2;
--> x: INT
--> 2
SELECT n FROM a EXCEPT SELECT 1 UNION ALL SELECT 2;
--> n: INT
--> 2
--> 2
--> NULL

-- ORDER BY and LIMIT belong to the whole
SELECT n FROM a UNION SELECT m FROM b ORDER BY n DESC LIMIT 2;
--> n: INT
--> 3
--> 2
(SELECT n FROM a ORDER BY n LIMIT 1) UNION ALL (SELECT m FROM b ORDER BY m DESC LIMIT 1);
--> n: INT
--> 3
--> NULL
SELECT n FROM a UNION SELECT m FROM b ORDER BY m;
--> error UNRESOLVED_COLUMN

-- Types widen
SELECT 1 AS a, 1 AS b, 1.5 AS c, NULL AS d, DATE '2024-01-31' AS e UNION ALL SELECT 2L, 2.25, 1D, 'x', TIMESTAMP '2024-01-31 01:02:03';
--> a: BIGINT | b: DECIMAL(12,2) | c: DOUBLE | d: STRING | e: TIMESTAMP
--> 1 | 1.00 | 1.5 | NULL | 2024-01-31 00:00:00
--> 2 | 2.25 | 1 | "x" | 2024-01-31 01:02:03
SELECT 1 AS x UNION SELECT 1.0;
--> x: DECIMAL(11,1)
--> 1.0
SELECT 1 AS x UNION ALL SELECT '2';
--> x: BIGINT
--> 1
--> 2
SELECT 1 AS x UNION ALL SELECT 'two';
--> error CAST_INVALID_INPUT
SELECT array(1) AS x, named_struct('a', 1) AS y UNION SELECT array(1L), named_struct('a', 1.0);
--> x: ARRAY<BIGINT> | y: STRUCT<a: DECIMAL(11,1)>
--> [1] | {1.0}
SELECT 1 UNION SELECT true;
--> error INCOMPATIBLE_COLUMN_TYPE
SELECT 1 UNION SELECT 1, 2;
--> error NUM_COLUMNS_MISMATCH
