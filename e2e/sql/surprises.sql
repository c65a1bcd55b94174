CACHE TABLE t AS SELECT * FROM VALUES (1, '1', 'Ana'), (2, '02', 'Ben'), (NULL, NULL, NULL) AS t(n, code, `First Name`);
CACHE TABLE doubles AS SELECT * FROM VALUES (double('NaN')), (double('NaN')), (0D), (-0.0D), (double('Infinity')), (-1D), (NULL) AS t(d);

-- Quotes
SELECT "First Name", `first name` FROM t;
--> First Name: STRING | first name: STRING
--> "First Name" | "Ana"
--> "First Name" | "Ben"
--> "First Name" | NULL
SELECT 'it\'s' AS a, "say \"hi\"" AS b, 'a' 'b' AS c, 'it''s' AS d, 'a\tb\\' AS e, r'a\tb' AS f, 1 AS `a``b`;
--> a: STRING | b: STRING | c: STRING | d: STRING | e: STRING | f: STRING | a`b: INT
--> "it's" | "say \"hi\"" | "ab" | "it's" | "a\tb\\" | "a\\tb" | 1

-- Division
SELECT 5 / 2, 5 div 2, -5 div 2, -5 % 2, 5.0 / 2;
--> (5 / 2): DOUBLE | (5 div 2): BIGINT | (-5 div 2): BIGINT | (-5 % 2): INT | (5.0 / 2): DECIMAL(7,6)
--> 2.5 | 2 | -2 | -1 | 2.500000
SELECT n / 0 FROM t;
--> error DIVIDE_BY_ZERO
SELECT 1D / 0;
--> error DIVIDE_BY_ZERO
SELECT 1 div 0;
--> error DIVIDE_BY_ZERO
SELECT 1 % 0;
--> error REMAINDER_BY_ZERO
SELECT NULL / 0, (SELECT max(n / 0) FROM t WHERE n IS NULL) AS null_row;
--> (NULL / 0): DOUBLE | null_row: DOUBLE
--> NULL | NULL
SELECT CASE WHEN n = 1 THEN 0 ELSE 1 / (n - 1) END AS guarded FROM t;
--> guarded: DOUBLE
--> 0
--> 1
--> NULL

-- Overflow and casts
SELECT 2147483647 + n FROM t;
--> error ARITHMETIC_OVERFLOW
SELECT 2147483647L + n, 2147483648, -2147483648, 9223372036854775808 FROM t;
--> (2147483647 + n): BIGINT | 2147483648: BIGINT | -2147483648: INT | 9223372036854775808: DECIMAL(19,0)
--> 2147483648 | 2147483648 | -2147483648 | 9223372036854775808
--> 2147483649 | 2147483648 | -2147483648 | 9223372036854775808
--> NULL | 2147483648 | -2147483648 | 9223372036854775808
SELECT 9223372036854775807 * n FROM t;
--> error ARITHMETIC_OVERFLOW
SELECT -(-2147483647 - n) FROM t WHERE n = 1;
--> error ARITHMETIC_OVERFLOW
SELECT CAST('1.23' AS INT);
--> error CAST_INVALID_INPUT
SELECT CAST('' AS INT);
--> error CAST_INVALID_INPUT
SELECT CAST('abc' AS INT);
--> error CAST_INVALID_INPUT
SELECT CAST(2147483648 AS INT);
--> error CAST_OVERFLOW
SELECT CAST(' 12 ' AS INT), CAST(1.9 AS INT), CAST(-1.9D AS INT), try_cast('1.23' AS INT);
--> CAST( 12  AS INT): INT | CAST(1.9 AS INT): INT | CAST(-1.9 AS INT): INT | TRY_CAST(1.23 AS INT): INT
--> 12 | 1 | -1 | NULL

-- Text against number
SELECT n = code, code + 1, code * 1.5, code = 2.0, code > 1D FROM t;
--> (n = code): BOOLEAN | (code + 1): BIGINT | (code * 1.5): DOUBLE | (code = 2.0): BOOLEAN | (code > 1.0): BOOLEAN
--> NULL | NULL | NULL | NULL | NULL
--> true | 2 | 1.5 | false | false
--> true | 3 | 3 | true | true
SELECT a.n, b.code FROM t a JOIN t b ON a.n = b.code;
--> n: INT | code: STRING
--> 1 | "1"
--> 2 | "02"
SELECT n FROM t WHERE n = `First Name`;
--> error CAST_INVALID_INPUT
SELECT '1.5' = 1;
--> error CAST_INVALID_INPUT
SELECT '1.5' = 1.5, '10' < '9', '10' < 9;
--> (1.5 = 1.5): BOOLEAN | (10 < 9): BOOLEAN | (10 < 9): BOOLEAN
--> true | true | false

-- Literals
SELECT 0.3, 1e10, 0.1 + 0.2, 100.50, 0.001, 1., 1D, 1BD;
--> 0.3: DECIMAL(1,1) | 1.0E10: DOUBLE | (0.1 + 0.2): DECIMAL(2,1) | 100.50: DECIMAL(5,2) | 0.001: DECIMAL(3,3) | 1: DECIMAL(1,0) | 1.0: DOUBLE | 1: DECIMAL(1,0)
--> 0.3 | 10000000000 | 0.3 | 100.50 | 0.001 | 1 | 1 | 1

-- sum and avg
SELECT sum(n), avg(n), sum(n * 1.25), avg(n * 1.25), sum(n * 1D) FROM t;
--> sum(n): BIGINT | avg(n): DOUBLE | sum((n * 1.25)): DECIMAL(24,2) | avg((n * 1.25)): DECIMAL(18,6) | sum((n * 1.0)): DOUBLE
--> 3 | 1.5 | 3.75 | 1.875000 | 3

-- round
SELECT round(2.5), round(-2.5), bround(2.5), bround(3.5), round(2.5D), bround(2.5D), round(1.005D, 2), round(25, -1), bround(25, -1);
--> round(2.5, 0): DECIMAL(2,0) | round(-2.5, 0): DECIMAL(2,0) | bround(2.5, 0): DECIMAL(2,0) | bround(3.5, 0): DECIMAL(2,0) | round(2.5, 0): DOUBLE | bround(2.5, 0): DOUBLE | round(1.005, 2): DOUBLE | round(25, -1): INT | bround(25, -1): INT
--> 3 | -3 | 2 | 4 | 3 | 2 | 1.01 | 30 | 20

-- NULL order
SELECT n FROM t ORDER BY n;
--> n: INT
--> NULL
--> 1
--> 2
SELECT n FROM t ORDER BY n DESC;
--> n: INT
--> 2
--> 1
--> NULL

-- NaN and -0.0
SELECT d, d = d, d = 0, d > double('Infinity') FROM doubles ORDER BY d;
--> d: DOUBLE | (d = d): BOOLEAN | (d = 0): BOOLEAN | (d > Infinity): BOOLEAN
--> NULL | NULL | NULL | NULL
--> -1 | true | false | false
--> 0 | true | true | false
--> 0 | true | true | false
--> Infinity | true | false | false
--> NaN | true | false | true
--> NaN | true | false | true
SELECT d, count(*) FROM doubles GROUP BY d;
--> d: DOUBLE | count(1): BIGINT
--> -1 | 1
--> 0 | 2
--> Infinity | 1
--> NULL | 1
--> NaN | 2
SELECT a.d, count(*) FROM doubles a JOIN doubles b ON a.d = b.d GROUP BY a.d;
--> d: DOUBLE | count(1): BIGINT
--> -1 | 1
--> 0 | 4
--> Infinity | 1
--> NaN | 4
SELECT min(d), max(d), count(DISTINCT d), sum(d) FROM doubles;
--> min(d): DOUBLE | max(d): DOUBLE | count(DISTINCT d): BIGINT | sum(d): DOUBLE
--> -1 | NaN | 4 | NaN
SELECT d, count(*) OVER (PARTITION BY d) AS n FROM doubles;
--> d: DOUBLE | n: BIGINT
--> -1 | 1
--> 0 | 2
--> 0 | 2
--> Infinity | 1
--> NULL | 1
--> NaN | 2
--> NaN | 2

-- NULL keys
SELECT count(*) FROM t a JOIN t b ON a.n = b.n WHERE a.n IS NULL;
--> count(1): BIGINT
--> 0
SELECT n, count(*) FROM (SELECT n FROM t UNION ALL SELECT NULL) GROUP BY n;
--> n: INT | count(1): BIGINT
--> 1 | 1
--> 2 | 1
--> NULL | 2

-- NOT IN
SELECT n FROM t WHERE n NOT IN (SELECT n + 1 FROM t);
--> n: INT
SELECT n FROM t WHERE n NOT IN (SELECT n FROM t WHERE false);
--> n: INT
--> 1
--> 2
--> NULL

-- USING
SELECT *, a.n, b.n FROM (SELECT code, n FROM t) a FULL JOIN (SELECT 'x' AS other, 3 AS n) b USING (n);
--> n: INT | code: STRING | other: STRING | n: INT | n: INT
--> 1 | "1" | NULL | 1 | NULL
--> 2 | "02" | NULL | 2 | NULL
--> 3 | NULL | "x" | NULL | 3
--> NULL | NULL | NULL | NULL | NULL
SELECT * FROM (SELECT code, n FROM t) a NATURAL RIGHT JOIN (SELECT 'x' AS other, 3 AS n) b;
--> n: INT | code: STRING | other: STRING
--> 3 | NULL | "x"

-- collect_list and explode
SELECT size(collect_list(n)) FROM t;
--> size(collect_list(n)): INT
--> 2
SELECT n, explode(CASE n WHEN 1 THEN array(7) WHEN 2 THEN array() END) FROM t;
--> n: INT | col: INT
--> 1 | 7
SELECT n, explode_outer(CASE n WHEN 1 THEN array(7) WHEN 2 THEN array() END) FROM t;
--> n: INT | col: INT
--> 1 | 7
--> 2 | NULL
--> NULL | NULL
