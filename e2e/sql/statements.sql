CREATE TEMP VIEW numbers AS SELECT * FROM VALUES (1, 'one'), (2, 'two') AS t(n, word);
SELECT * FROM Numbers;
--> n: INT | word: STRING
--> 1 | "one"
--> 2 | "two"
CREATE TEMP VIEW numbers AS SELECT 1;
--> error TEMP_TABLE_OR_VIEW_ALREADY_EXISTS
CREATE TEMPORARY VIEW doubled (twice) AS SELECT n * 2 FROM numbers;
SELECT * FROM doubled;
--> twice: INT
--> 2
--> 4

-- A view follows the tables under it
CREATE OR REPLACE TEMP VIEW numbers AS SELECT 10 AS n, 'ten' AS word;
SELECT * FROM doubled;
--> twice: INT
--> 20
CREATE OR REPLACE TEMP VIEW numbers AS SELECT twice AS n FROM doubled;
--> error RECURSIVE_VIEW
CREATE TEMP VIEW broken AS SELECT * FROM nope;
--> error TABLE_OR_VIEW_NOT_FOUND
CREATE TEMP VIEW repeated AS SELECT 1 AS a, 2 AS a;
--> error COLUMN_ALREADY_EXISTS

DESCRIBE numbers;
--> col_name: STRING | data_type: STRING | comment: STRING
--> "n" | "int" | NULL
--> "word" | "string" | NULL
DESCRIBE QUERY SELECT 1.5 AS a, array(1L) AS b, named_struct('x', DATE '2024-01-31') AS c;
--> col_name: STRING | data_type: STRING | comment: STRING
--> "a" | "decimal(2,1)" | NULL
--> "b" | "array<bigint>" | NULL
--> "c" | "struct<x:date>" | NULL
DESCRIBE TABLE nope;
--> error TABLE_OR_VIEW_NOT_FOUND
SHOW TABLES LIKE 'num*|doubled';
--> namespace: STRING | tableName: STRING | isTemporary: BOOLEAN
--> "" | "doubled" | true
--> "" | "numbers" | true

CACHE TABLE numbers;
CACHE TABLE kept AS SELECT n + 1 AS n FROM numbers;
SELECT * FROM kept;
--> n: INT
--> 11
UNCACHE TABLE kept;
SELECT * FROM kept;
--> n: INT
--> 11
CACHE TABLE nope;
--> error TABLE_OR_VIEW_NOT_FOUND

-- A table keeps its rows
DROP TABLE IF EXISTS stored;
CREATE TABLE stored AS SELECT n, word, array(n) AS list FROM numbers;
CREATE TABLE stored AS SELECT 1 AS n;
--> error TABLE_OR_VIEW_ALREADY_EXISTS
CREATE TABLE IF NOT EXISTS stored AS SELECT 1 AS n;
DROP VIEW numbers;
SELECT * FROM stored;
--> n: INT | word: STRING | list: ARRAY<INT>
--> 10 | "ten" | [10]
SELECT * FROM doubled;
--> error TABLE_OR_VIEW_NOT_FOUND
DROP TABLE stored;
SELECT * FROM stored;
--> error TABLE_OR_VIEW_NOT_FOUND
DROP TABLE stored;
--> error TABLE_OR_VIEW_NOT_FOUND
DROP VIEW IF EXISTS numbers;
