CACHE TABLE prices AS SELECT CAST(a AS DECIMAL(7,2)) AS a, CAST(b AS DECIMAL(5,3)) AS b, CAST(c AS DECIMAL(38,10)) AS c, n
FROM VALUES (19.99, 0.075, 1234567890123456789012345.6789, 3), (-0.05, 2.5, -0.0000000001, -7), (NULL, 1, 1, NULL) AS t(a, b, c, n);

SELECT a + b, a - b, a * b, a / b, a % b, a div b, -a FROM prices;
--> (a + b): DECIMAL(9,3) | (a - b): DECIMAL(9,3) | (a * b): DECIMAL(13,5) | (a / b): DECIMAL(16,8) | (a % b): DECIMAL(5,3) | (a div b): BIGINT | (- a): DECIMAL(7,2)
--> 2.450 | -2.550 | -0.12500 | -0.02000000 | -0.050 | 0 | 0.05
--> 20.065 | 19.915 | 1.49925 | 266.53333333 | 0.040 | 266 | -19.99
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT a + n, a * n, a / n, a * 2, a + 1L, a * 1e0 FROM prices;
--> (a + n): DECIMAL(13,2) | (a * n): DECIMAL(18,2) | (a / n): DECIMAL(18,13) | (a * 2): DECIMAL(9,2) | (a + 1): DECIMAL(8,2) | (a * 1.0): DOUBLE
--> -7.05 | 0.35 | 0.0071428571429 | -0.10 | 0.95 | -0.05
--> 22.99 | 59.97 | 6.6633333333333 | 39.98 | 20.99 | 19.99
--> NULL | NULL | NULL | NULL | NULL | NULL

-- Past 38 digits the scale gives way, down to 6
SELECT c + c, c * a, c / b, c * 1.5 FROM prices;
--> (c + c): DECIMAL(38,9) | (c * a): DECIMAL(38,6) | (c / b): DECIMAL(38,7) | (c * 1.5): DECIMAL(38,8)
--> 0.000000000 | 0.000000 | 0.0000000 | 0.00000000
--> 2.000000000 | NULL | 1.0000000 | 1.50000000
--> 2469135780246913578024691.357800000 | 24679012123567901212356790.121211 | 16460905201646090520164609.0520000 | 1851851835185185183518518.51835000
SELECT c * c FROM prices;
--> error NUMERIC_VALUE_OUT_OF_RANGE
SELECT a / 0.0 FROM prices;
--> error DIVIDE_BY_ZERO

SELECT a < b, a = 19.990, c > n, a IN (19.99, 1), coalesce(a, b), greatest(a, n) FROM prices;
--> (a < b): BOOLEAN | (a = 19.990): BOOLEAN | (c > n): BOOLEAN | (a IN (19.99, 1)): BOOLEAN | coalesce(a, b): DECIMAL(8,3) | greatest(a, n): DECIMAL(12,2)
--> NULL | NULL | NULL | NULL | 1.000 | NULL
--> false | true | true | true | 19.990 | 19.99
--> true | false | true | false | -0.050 | -0.05
SELECT round(a, 1), bround(b, 2), round(a, -1), floor(a), ceil(a), abs(c) FROM prices;
--> round(a, 1): DECIMAL(7,1) | bround(b, 2): DECIMAL(5,2) | round(a, -1): DECIMAL(6,0) | FLOOR(a): DECIMAL(6,0) | CEIL(a): DECIMAL(6,0) | abs(c): DECIMAL(38,10)
--> -0.1 | 2.50 | 0 | -1 | 0 | 0.0000000001
--> 20.0 | 0.08 | 20 | 19 | 20 | 1234567890123456789012345.6789000000
--> NULL | 1.00 | NULL | NULL | NULL | 1.0000000000
SELECT CAST(a AS INT) AS i, CAST(c AS DOUBLE) AS d, CAST(c AS STRING) AS s, CAST(b AS DECIMAL(3,2)) AS m, CAST(a AS DECIMAL) AS whole FROM prices;
--> i: INT | d: DOUBLE | s: STRING | m: DECIMAL(3,2) | whole: DECIMAL(10,0)
--> 0 | -1e-10 | "-0.0000000001" | 2.50 | 0
--> 19 | 1.23456789012e+24 | "1234567890123456789012345.6789000000" | 0.08 | 20
--> NULL | 1 | "1.0000000000" | 1.00 | NULL
SELECT CAST(a AS DECIMAL(3,2)) FROM prices;
--> error NUMERIC_VALUE_OUT_OF_RANGE
SELECT try_cast(a AS DECIMAL(3,2)) FROM prices;
--> a: DECIMAL(3,2)
--> -0.05
--> NULL
--> NULL
SELECT CAST(' 1.005 ' AS DECIMAL(4,2)) AS a, CAST('1e2' AS DECIMAL(4,1)) AS b, CAST(0.125D AS DECIMAL(3,2)) AS c;
--> a: DECIMAL(4,2) | b: DECIMAL(4,1) | c: DECIMAL(3,2)
--> 1.01 | 100.0 | 0.13
SELECT sum(a), avg(a), sum(c), avg(c), min(c), stddev(a) FROM prices;
--> sum(a): DECIMAL(17,2) | avg(a): DECIMAL(11,6) | sum(c): DECIMAL(38,10) | avg(c): DECIMAL(38,14) | min(c): DECIMAL(38,10) | stddev(a): DOUBLE
--> 19.94 | 9.970000 | 1234567890123456789012346.6788999999 | 411522630041152263004115.55963333330000 | -0.0000000001 | 14.170419895
SELECT p.b, q.x FROM prices p JOIN (VALUES (2.50000), (1.00001)) q(x) ON p.b = q.x;
--> b: DECIMAL(5,3) | x: DECIMAL(6,5)
--> 2.500 | 2.50000
SELECT c FROM prices ORDER BY c;
--> c: DECIMAL(38,10)
--> -0.0000000001
--> 1.0000000000
--> 1234567890123456789012345.6789000000
SELECT CAST(1 AS DECIMAL(39,0));
--> error DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION
