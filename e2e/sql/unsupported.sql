CACHE TABLE t AS SELECT * FROM VALUES (1, 'a'), (2, 'b') AS t(n, s);

-- unsupported: PIVOT
SELECT * FROM t PIVOT (sum(n) FOR s IN ('a', 'b'));
--> a: BIGINT | b: BIGINT
--> 1 | 2
-- unsupported: UNPIVOT
SELECT * FROM t UNPIVOT (value FOR name IN (n));
--> s: STRING | name: STRING | value: INT
--> "a" | "n" | 1
--> "b" | "n" | 2
-- unsupported: TABLESAMPLE
SELECT * FROM t TABLESAMPLE (100 PERCENT);
--> n: INT | s: STRING
--> 1 | "a"
--> 2 | "b"
-- unsupported: MAP
SELECT map(s, n)['a'] FROM t;
--> map(s, n)[a]: INT
--> 1
--> NULL
-- unsupported: BINARY
SELECT length(CAST(s AS BINARY)) FROM t;
--> length(CAST(s AS BINARY)): INT
--> 1
--> 1
-- unsupported: lambda functions
SELECT transform(array(n), x -> x + 1) AS next FROM t;
--> next: ARRAY<INT>
--> [2]
--> [3]
-- unsupported: collations
SELECT s COLLATE UTF8_LCASE = 'A' AS same FROM t;
--> same: BOOLEAN
--> false
--> true
-- unsupported: pipe syntax
FROM t |> WHERE n = 1;
--> n: INT | s: STRING
--> 1 | "a"
-- unsupported: a function that Spark has
SELECT xpath_int('<a>1</a>', 'a') FROM t;
--> xpath_int(<a>1</a>, a): INT
--> 1
--> 1
-- unsupported: settings
SET spark.sql.ansi.enabled = true;
--> key: STRING | value: STRING
--> "spark.sql.ansi.enabled" | "true"
