-- Lexical rules, precedence, and keywords used as names.

SELECT 'it''s' AS a, "say ""hi""" AS b, 'a' "b" AS c, '\d\f\%\101\u00e9\U0001F600' AS d, r'\d\n' AS e, '$\{x}' AS f;
--> a: STRING | b: STRING | c: STRING | d: STRING | e: STRING | f: STRING
--> "it's" | "say \"hi\"" | "ab" | "df\\%Aé😀" | "\\d\\n" | "${x}"

SELECT - 1, -(1), 1 - -1, -2147483648, 1.e2, .5, 1.5D, 1BD, 7L;
--> -1: INT | (- 1): INT | (1 - -1): INT | -2147483648: INT | 100.0: DOUBLE | 0.5: DECIMAL(1,1) | 1.5: DOUBLE | 1: DECIMAL(1,0) | 7: BIGINT
--> -1 | -1 | 2 | -2147483648 | 100 | 0.5 | 1.5 | 1 | 7

SELECT 1 AS 1st, 2 AS 2024_sales, 3 AS `a``b` /* outer /* inner */ still outer */, 4 AS d -- the end
;
--> 1st: INT | 2024_sales: INT | a`b: INT | d: INT
--> 1 | 2 | 3 | 4

SELECT 1 + 2 || 3 AS a, 1 | 2 ^ 3 & 4 + 1 AS b, 7 div 2 * 2 AS c, 1 = 1 IS NULL AS d, ! 1 == 2 AS e, 1 !> 2 AS f;
--> a: STRING | b: INT | c: BIGINT | d: BOOLEAN | e: BOOLEAN | f: BOOLEAN
--> "33" | 3 | 6 | false | true | true

SELECT NOT 1 BETWEEN 0 AND 2 AND false OR true AS a, -'1'::int * 2 AS b, NULL IS UNKNOWN AS c;
--> a: BOOLEAN | b: INT | c: BOOLEAN
--> true | -2 | true

CREATE OR REPLACE TEMP VIEW order AS
SELECT * FROM VALUES (1, 2, 3, 4, 5, 6, 7, 8) t(from, to, end, order, left, date, interval, limit);

SELECT from, to, end, order o, left, date, interval - 1 AS i, limit FROM order WHERE from = 1 AND NOT end > 3 ORDER BY order, from DESC;
--> from: INT | to: INT | end: INT | o: INT | left: INT | date: INT | i: INT | limit: INT
--> 1 | 2 | 3 | 4 | 5 | 6 | 6 | 8

SELECT DISTINCT end e, CASE end WHEN 3 THEN end ELSE to END AS c, left(date, 1) group FROM order desc GROUP BY end, to, date;
--> e: INT | c: INT | group: STRING
--> 3 | 3 | "6"

SELECT a.left, b.end FROM order a LEFT JOIN order b ON a.left = b.left LIMIT ALL;
--> left: INT | end: INT
--> 5 | 3

SELECT trim(LEADING '0' FROM '007'), trim(BOTH FROM ' a '), substr('abcd' FROM 2 FOR 2), position('c' IN 'abcd');
--> TRIM(LEADING 0 FROM 007): STRING | trim( a ): STRING | substring(abcd, 2, 2): STRING | locate(c, abcd, 1): INT
--> "7" | "a" | "bc" | 3

SELECT DATE '2024-01-31' + INTERVAL '1 day 2 hours' AS a, TIMESTAMP '2024-01-31' - INTERVAL -'1 02:03:04.5' DAY TO SECOND AS b, DATE '2024-01-31' + INTERVAL '1-1' YEAR TO MONTH AS c;
--> a: TIMESTAMP | b: TIMESTAMP | c: DATE
--> 2024-02-01 02:00:00 | 2024-02-01 02:03:04.5 | 2025-02-28

SELECT * FROM VALUES 1, 2 a(x), VALUES (2) b(y) LEFT JOIN (VALUES (2)) c(z) ON x = z;
--> x: INT | y: INT | z: INT
--> 1 | 2 | NULL
--> 2 | 2 | 2

SELECT * FROM ((SELECT 1 AS x) a JOIN (SELECT 2 AS y) b) j WHERE j.x < j.y;
--> x: INT | y: INT
--> 1 | 2

SELECT 1 AS n UNION SELECT 2 INTERSECT SELECT 3 MINUS SELECT 4;
--> n: INT
--> 1

SELECT ((SELECT 1) + 1) AS a, 1 IN ((SELECT 1) UNION (SELECT 2)) AS b;
--> a: INT | b: BOOLEAN
--> 2 | true

SELECT 1 IN ((SELECT 1 UNION ALL SELECT 2));
--> error SCALAR_SUBQUERY_TOO_MANY_ROWS

SELECT a, sum(a) OVER w AS s FROM VALUES (1), (2) t(a) ORDER BY a WINDOW w AS (ORDER BY a);
--> a: INT | s: BIGINT
--> 1 | 1
--> 2 | 3

SELECT a, b, grouping_id() AS g FROM VALUES (1, 2) t(a, b) GROUP BY a, b GROUPING SETS (a, (a, b), ());
--> a: INT | b: INT | g: BIGINT
--> 1 | 2 | 0
--> 1 | NULL | 1
--> NULL | NULL | 3

SELECT 1 AS größe;
--> error INVALID_IDENTIFIER

SELECT 1 IS NULL IS NULL;
--> error PARSE_SYNTAX_ERROR
