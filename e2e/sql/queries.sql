CACHE TABLE emp AS SELECT * FROM VALUES
  (1, 'Ana', 'ops', 100, 1.50, NULL, DATE '2020-01-15'),
  (2, 'Ben', 'ops', 200, 2.25, 1, DATE '2020-01-16'),
  (3, 'Cy', 'ops', 200, NULL, 1, DATE '2021-06-30'),
  (4, 'Di', 'dev', 400, 10.00, 2, DATE '2022-02-28'),
  (5, 'Ed', 'dev', NULL, 0.05, 4, NULL),
  (6, 'Flo', NULL, 50, 3.33, 4, DATE '2022-03-01'),
  (7, 'Gus', NULL, 70, 3.33, NULL, DATE '2023-12-31')
  AS t(id, name, team, pay, rate, boss, hired);

-- Select lists and the names that columns get
SELECT 1, 'a', NULL, true, 1.0, -2, 3L, 1e1;
--> 1: INT | a: STRING | NULL: VOID | true: BOOLEAN | 1.0: DECIMAL(2,1) | -2: INT | 3: BIGINT | 10.0: DOUBLE
--> 1 | "a" | NULL | true | 1.0 | -2 | 3 | 10
SELECT ID, emp.Name, (pay), pay + 1, -pay, pay AS `a b`, pay p FROM emp WHERE id = 1;
--> ID: INT | Name: STRING | pay: INT | (pay + 1): INT | (- pay): INT | a b: INT | p: INT
--> 1 | "Ana" | 100 | 101 | -100 | 100 | 100
SELECT pay > 1 AND team IS NULL, team IN ('ops', 'x'), pay BETWEEN 1 AND 2, name LIKE 'A%', NOT true FROM emp WHERE id = 1;
--> ((pay > 1) AND (team IS NULL)): BOOLEAN | (team IN (ops, x)): BOOLEAN | between(pay, 1, 2): BOOLEAN | name LIKE A%: BOOLEAN | (NOT true): BOOLEAN
--> false | true | false | true | false
SELECT CAST(pay AS STRING), CAST(pay + 1 AS DOUBLE), CASE WHEN pay > 1 THEN 'x' ELSE 'y' END, name || '!' FROM emp WHERE id = 1;
--> pay: STRING | CAST((pay + 1) AS DOUBLE): DOUBLE | CASE WHEN (pay > 1) THEN x ELSE y END: STRING | concat(name, !): STRING
--> "100" | 101 | "x" | "Ana!"
SELECT * EXCEPT (rate, hired, BOSS) FROM emp WHERE id < 3;
--> id: INT | name: STRING | team: STRING | pay: INT
--> 1 | "Ana" | "ops" | 100
--> 2 | "Ben" | "ops" | 200
SELECT e.* EXCEPT (rate, hired), id FROM emp e WHERE id = 1;
--> id: INT | name: STRING | team: STRING | pay: INT | boss: INT | id: INT
--> 1 | "Ana" | "ops" | 100 | NULL | 1
SELECT * EXCEPT (nope) FROM emp;
--> error UNRESOLVED_COLUMN
SELECT pay * 2 AS twice, twice + 1 AS more FROM emp WHERE id < 3;
--> twice: INT | more: INT
--> 200 | 201
--> 400 | 401
SELECT pay + 1 AS pay, pay AS old FROM emp WHERE id = 1;
--> pay: INT | old: INT
--> 101 | 100
SELECT nope FROM emp;
--> error UNRESOLVED_COLUMN
SELECT * FROM nope;
--> error TABLE_OR_VIEW_NOT_FOUND
SELECT nope(1);
--> error UNRESOLVED_ROUTINE
SELECT 1 FROM emp WHERE);
--> error PARSE_SYNTAX_ERROR

-- WHERE
SELECT id FROM emp WHERE NOT (pay > 100);
--> id: INT
--> 1
--> 6
--> 7
SELECT id FROM emp WHERE pay > 100 OR team = 'dev';
--> id: INT
--> 2
--> 3
--> 4
--> 5
SELECT id FROM emp WHERE (pay > 100) IS NOT TRUE;
--> id: INT
--> 1
--> 5
--> 6
--> 7
SELECT id FROM emp WHERE team IS DISTINCT FROM 'ops';
--> id: INT
--> 4
--> 5
--> 6
--> 7
SELECT id FROM emp WHERE pay NOT IN (100, NULL);
--> id: INT
SELECT id FROM emp WHERE (team, pay) IN (('ops', 200), ('dev', 400));
--> id: INT
--> 2
--> 3
--> 4
SELECT id FROM emp WHERE hired >= '2022-01-01';
--> id: INT
--> 4
--> 6
--> 7
SELECT id FROM emp WHERE pay <> 200 AND 1000 / (pay - 200) > 0;
--> id: INT
--> 4
SELECT pay AS p FROM emp WHERE p > 1;
--> error UNRESOLVED_COLUMN
SELECT id FROM emp WHERE pay;
--> error DATATYPE_MISMATCH
SELECT 1 WHERE false;
--> 1: INT

-- DISTINCT, ORDER BY, LIMIT and OFFSET
SELECT DISTINCT team FROM emp;
--> team: STRING
--> "dev"
--> "ops"
--> NULL
SELECT DISTINCT team, pay > 100 FROM emp;
--> team: STRING | (pay > 100): BOOLEAN
--> "dev" | NULL
--> "dev" | true
--> "ops" | false
--> "ops" | true
--> NULL | false
SELECT DISTINCT team FROM emp ORDER BY pay;
--> error UNRESOLVED_COLUMN
SELECT DISTINCT pay + 1 FROM emp ORDER BY pay + 1;
--> error UNRESOLVED_COLUMN
SELECT id, pay FROM emp ORDER BY pay NULLS LAST, id DESC;
--> id: INT | pay: INT
--> 6 | 50
--> 7 | 70
--> 1 | 100
--> 3 | 200
--> 2 | 200
--> 4 | 400
--> 5 | NULL
SELECT id, pay FROM emp ORDER BY 2 DESC NULLS FIRST, 1;
--> id: INT | pay: INT
--> 5 | NULL
--> 4 | 400
--> 2 | 200
--> 3 | 200
--> 1 | 100
--> 7 | 70
--> 6 | 50
SELECT name FROM emp ORDER BY -pay, hired;
--> name: STRING
--> "Ed"
--> "Di"
--> "Ben"
--> "Cy"
--> "Ana"
--> "Gus"
--> "Flo"
SELECT -id AS id FROM emp ORDER BY id;
--> id: INT
--> -7
--> -6
--> -5
--> -4
--> -3
--> -2
--> -1
SELECT team, id FROM emp ORDER BY ALL DESC;
--> team: STRING | id: INT
--> "ops" | 3
--> "ops" | 2
--> "ops" | 1
--> "dev" | 5
--> "dev" | 4
--> NULL | 7
--> NULL | 6
SELECT s FROM VALUES ('b'), ('B'), ('é'), (''), ('ab'), ('a'), ('😀'), ('～') AS t(s) ORDER BY s;
--> s: STRING
--> ""
--> "B"
--> "a"
--> "ab"
--> "b"
--> "é"
--> "～"
--> "😀"
SELECT id FROM emp ORDER BY 3;
--> error ORDER_BY_POS_OUT_OF_RANGE
SELECT id FROM emp ORDER BY id LIMIT 2;
--> id: INT
--> 1
--> 2
SELECT id FROM emp ORDER BY id LIMIT 1 + 1 OFFSET 4;
--> id: INT
--> 5
--> 6
SELECT id FROM emp ORDER BY id OFFSET 5;
--> id: INT
--> 6
--> 7
SELECT id FROM emp ORDER BY id LIMIT ALL OFFSET 10;
--> id: INT
SELECT id FROM emp LIMIT 0;
--> id: INT
SELECT id FROM emp LIMIT -1;
--> error INVALID_LIMIT_LIKE_EXPRESSION
SELECT id FROM emp LIMIT id;
--> error INVALID_LIMIT_LIKE_EXPRESSION
SELECT id FROM (SELECT * FROM emp ORDER BY id DESC LIMIT 3) WHERE id < 7;
--> id: INT
--> 5
--> 6

-- VALUES and subqueries in FROM
VALUES (1, 'a'), (2.5, NULL);
--> col1: DECIMAL(11,1) | col2: STRING
--> 1.0 | "a"
--> 2.5 | NULL
SELECT * FROM VALUES 1, 2L AS t(n);
--> n: BIGINT
--> 1
--> 2
SELECT b, a FROM (VALUES (1 + 1, upper('x'))) AS t(a, b);
--> b: STRING | a: INT
--> "X" | 2
VALUES (1, 2), (3);
--> error INVALID_INLINE_TABLE
VALUES (1), (DATE '2024-01-31');
--> error INVALID_INLINE_TABLE
SELECT * FROM (SELECT id, name FROM emp) AS t(a, b) WHERE a = 1;
--> a: INT | b: STRING
--> 1 | "Ana"
SELECT * FROM (SELECT id, id FROM emp WHERE id = 1);
--> id: INT | id: INT
--> 1 | 1
SELECT * FROM emp AS t(a, b);
--> error ASSIGNMENT_ARITY_MISMATCH
SELECT * FROM range(3);
--> id: BIGINT
--> 0
--> 1
--> 2
SELECT sum(id) FROM range(10, 0, -3);
--> sum(id): BIGINT
--> 22

-- Comments, keywords as names, and letter case
select /* a comment */ Name as `from`, id AS year, pay value -- another
from EMP where ID = 1;
--> from: STRING | year: INT | value: INT
--> "Ana" | 1 | 100
