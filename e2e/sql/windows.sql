CACHE TABLE emp AS SELECT * FROM VALUES
  (1, 'Ana', 'ops', 100, 1.50, NULL, DATE '2020-01-15'),
  (2, 'Ben', 'ops', 200, 2.25, 1, DATE '2020-01-16'),
  (3, 'Cy', 'ops', 200, NULL, 1, DATE '2021-06-30'),
  (4, 'Di', 'dev', 400, 10.00, 2, DATE '2022-02-28'),
  (5, 'Ed', 'dev', NULL, 0.05, 4, NULL),
  (6, 'Flo', NULL, 50, 3.33, 4, DATE '2022-03-01'),
  (7, 'Gus', NULL, 70, 3.33, NULL, DATE '2023-12-31')
  AS t(id, name, team, pay, rate, boss, hired);

-- Ranking
SELECT id, row_number() OVER (PARTITION BY team ORDER BY pay DESC, id) FROM emp;
--> id: INT | row_number() OVER (PARTITION BY team ORDER BY pay DESC NULLS LAST, id ASC NULLS FIRST ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW): INT
--> 1 | 3
--> 2 | 1
--> 3 | 2
--> 4 | 1
--> 5 | 2
--> 6 | 2
--> 7 | 1
SELECT id, rank() OVER (ORDER BY pay), dense_rank() OVER (ORDER BY pay DESC NULLS FIRST) FROM emp;
--> id: INT | RANK() OVER (ORDER BY pay ASC NULLS FIRST ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW): INT | DENSE_RANK() OVER (ORDER BY pay DESC NULLS FIRST ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW): INT
--> 1 | 4 | 4
--> 2 | 5 | 3
--> 3 | 5 | 3
--> 4 | 7 | 2
--> 5 | 1 | 1
--> 6 | 2 | 6
--> 7 | 3 | 5
SELECT id, ntile(3) OVER (ORDER BY id) AS thirds, ntile(10) OVER (PARTITION BY team ORDER BY id) AS tenths FROM emp;
--> id: INT | thirds: INT | tenths: INT
--> 1 | 1 | 1
--> 2 | 1 | 2
--> 3 | 1 | 3
--> 4 | 2 | 1
--> 5 | 2 | 2
--> 6 | 3 | 1
--> 7 | 3 | 2
SELECT row_number() OVER () FROM emp;
--> error WINDOW_FUNCTION_FRAME_NOT_ORDERED
SELECT row_number() FROM emp;
--> error WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE
SELECT ntile(0) OVER (ORDER BY id) FROM emp;
--> error DATATYPE_MISMATCH

-- Neighbours
SELECT id, lag(pay) OVER (ORDER BY id), lead(name, 2, 'none') OVER (PARTITION BY team ORDER BY id) FROM emp;
--> id: INT | lag(pay, 1, NULL) OVER (ORDER BY id ASC NULLS FIRST ROWS BETWEEN -1 FOLLOWING AND -1 FOLLOWING): INT | lead(name, 2, none) OVER (PARTITION BY team ORDER BY id ASC NULLS FIRST ROWS BETWEEN 2 FOLLOWING AND 2 FOLLOWING): STRING
--> 1 | NULL | "Cy"
--> 2 | 100 | "none"
--> 3 | 200 | "none"
--> 4 | 200 | "none"
--> 5 | 400 | "none"
--> 6 | NULL | "none"
--> 7 | 50 | "none"
SELECT id, lag(pay, 1, -id) OVER w AS a, lag(pay, -1) OVER w AS b, lead(pay, 0) OVER w AS c, lag(pay) IGNORE NULLS OVER w AS d FROM emp WINDOW w AS (ORDER BY id);
--> id: INT | a: INT | b: INT | c: INT | d: INT
--> 1 | -1 | 200 | 100 | NULL
--> 2 | 100 | 200 | 200 | 100
--> 3 | 200 | 400 | 200 | 200
--> 4 | 200 | NULL | 400 | 200
--> 5 | 400 | 50 | NULL | 400
--> 6 | NULL | 70 | 50 | 400
--> 7 | 50 | NULL | 70 | 50
SELECT id, first_value(pay) OVER w AS a, last_value(pay) OVER w AS b, last_value(pay) IGNORE NULLS OVER w AS c FROM emp WINDOW w AS (PARTITION BY team ORDER BY id);
--> id: INT | a: INT | b: INT | c: INT
--> 1 | 100 | 100 | 100
--> 2 | 100 | 200 | 200
--> 3 | 100 | 200 | 200
--> 4 | 400 | 400 | 400
--> 5 | 400 | NULL | 400
--> 6 | 50 | 50 | 50
--> 7 | 50 | 70 | 70

-- With an order, the default frame runs to the current row's last peer
SELECT id, sum(pay) OVER (ORDER BY pay), sum(pay) OVER (), count(*) OVER (PARTITION BY team) FROM emp;
--> id: INT | sum(pay) OVER (ORDER BY pay ASC NULLS FIRST RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW): BIGINT | sum(pay) OVER (ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING): BIGINT | count(1) OVER (PARTITION BY team ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING): BIGINT
--> 1 | 220 | 1020 | 3
--> 2 | 620 | 1020 | 3
--> 3 | 620 | 1020 | 3
--> 4 | 1020 | 1020 | 2
--> 5 | NULL | 1020 | 2
--> 6 | 50 | 1020 | 2
--> 7 | 120 | 1020 | 2

-- ROWS
SELECT id, sum(pay) OVER (ORDER BY id ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING) FROM emp;
--> id: INT | sum(pay) OVER (ORDER BY id ASC NULLS FIRST ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING): BIGINT
--> 1 | 300
--> 2 | 500
--> 3 | 800
--> 4 | 600
--> 5 | 450
--> 6 | 120
--> 7 | 120
SELECT id, avg(rate) OVER (ORDER BY id ROWS 2 PRECEDING) AS a, min(name) OVER (ORDER BY id ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING) AS b FROM emp;
--> id: INT | a: DECIMAL(8,6) | b: STRING
--> 1 | 1.500000 | "Ana"
--> 2 | 1.875000 | "Ben"
--> 3 | 1.875000 | "Cy"
--> 4 | 6.125000 | "Di"
--> 5 | 5.025000 | "Ed"
--> 6 | 4.460000 | "Flo"
--> 7 | 2.236667 | "Gus"
SELECT id, count(pay) OVER w AS a, max(pay) OVER w AS b, first_value(name) OVER w AS c FROM emp WINDOW w AS (ORDER BY id ROWS BETWEEN 2 FOLLOWING AND 3 FOLLOWING);
--> id: INT | a: BIGINT | b: INT | c: STRING
--> 1 | 2 | 400 | "Cy"
--> 2 | 1 | 400 | "Di"
--> 3 | 1 | 50 | "Ed"
--> 4 | 2 | 70 | "Flo"
--> 5 | 1 | 70 | "Gus"
--> 6 | 0 | NULL | NULL
--> 7 | 0 | NULL | NULL
SELECT id, collect_list(pay) OVER w AS a, stddev(pay) OVER w AS b, count_if(pay > 100) OVER w AS c, max_by(name, id) OVER w AS d FROM emp WINDOW w AS (ORDER BY id ROWS 1 PRECEDING);
--> id: INT | a: ARRAY<INT> | b: DOUBLE | c: BIGINT | d: STRING
--> 1 | [100] | NULL | 0 | "Ana"
--> 2 | [100, 200] | 70.7106781187 | 1 | "Ben"
--> 3 | [200, 200] | 0 | 2 | "Cy"
--> 4 | [200, 400] | 141.421356237 | 2 | "Di"
--> 5 | [400] | NULL | 1 | "Ed"
--> 6 | [50] | NULL | 0 | "Flo"
--> 7 | [50, 70] | 14.1421356237 | 0 | "Gus"
SELECT sum(pay) OVER (ORDER BY id ROWS BETWEEN 1 FOLLOWING AND 1 PRECEDING) FROM emp;
--> error DATATYPE_MISMATCH

-- RANGE
SELECT id, count(*) OVER (ORDER BY pay RANGE BETWEEN 50 PRECEDING AND 100 FOLLOWING) AS n FROM emp;
--> id: INT | n: BIGINT
--> 1 | 5
--> 2 | 2
--> 3 | 2
--> 4 | 1
--> 5 | 1
--> 6 | 3
--> 7 | 3
SELECT id, sum(id) OVER (ORDER BY pay DESC RANGE BETWEEN 100 PRECEDING AND CURRENT ROW) AS n FROM emp;
--> id: INT | n: BIGINT
--> 1 | 6
--> 2 | 5
--> 3 | 5
--> 4 | 4
--> 5 | 5
--> 6 | 14
--> 7 | 8
SELECT id, count(*) OVER (ORDER BY rate RANGE BETWEEN 0.75 PRECEDING AND 0.75 FOLLOWING) AS n FROM emp;
--> id: INT | n: BIGINT
--> 1 | 2
--> 2 | 2
--> 3 | 1
--> 4 | 1
--> 5 | 1
--> 6 | 2
--> 7 | 2
SELECT id, count(*) OVER (ORDER BY hired RANGE BETWEEN 1 PRECEDING AND CURRENT ROW) AS n FROM emp;
--> id: INT | n: BIGINT
--> 1 | 1
--> 2 | 2
--> 3 | 1
--> 4 | 1
--> 5 | 1
--> 6 | 2
--> 7 | 1
SELECT id, count(*) OVER (ORDER BY CAST(hired AS TIMESTAMP) RANGE BETWEEN INTERVAL 2 DAYS PRECEDING AND CURRENT ROW) AS n FROM emp;
--> id: INT | n: BIGINT
--> 1 | 1
--> 2 | 2
--> 3 | 1
--> 4 | 1
--> 5 | 1
--> 6 | 2
--> 7 | 1
SELECT id, count(*) OVER (ORDER BY team, pay RANGE BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING) AS n FROM emp;
--> id: INT | n: BIGINT
--> 1 | 3
--> 2 | 2
--> 3 | 2
--> 4 | 4
--> 5 | 5
--> 6 | 7
--> 7 | 6
SELECT count(*) OVER (ORDER BY team, pay RANGE 1 PRECEDING) FROM emp;
--> error DATATYPE_MISMATCH
SELECT count(*) OVER (ORDER BY name RANGE 1 PRECEDING) FROM emp;
--> error DATATYPE_MISMATCH

-- With groups, DISTINCT and ORDER BY
SELECT team, sum(pay) / sum(sum(pay)) OVER () AS share, rank() OVER (ORDER BY count(*) DESC) AS place FROM emp GROUP BY team;
--> team: STRING | share: DOUBLE | place: INT
--> "dev" | 0.392156862745 | 2
--> "ops" | 0.490196078431 | 1
--> NULL | 0.117647058824 | 2
SELECT team, count(*) OVER () AS n FROM emp GROUP BY team HAVING sum(pay) > 200;
--> team: STRING | n: BIGINT
--> "dev" | 2
--> "ops" | 2
SELECT DISTINCT team, median(pay) OVER (PARTITION BY team) AS middle FROM emp;
--> team: STRING | middle: DOUBLE
--> "dev" | 400
--> "ops" | 200
--> NULL | 60
SELECT id FROM emp ORDER BY sum(pay) OVER (PARTITION BY team), id;
--> error UNSUPPORTED_EXPR_FOR_OPERATOR
SELECT * FROM (SELECT id, row_number() OVER (ORDER BY id) AS n FROM emp) WHERE id > 5;
--> id: INT | n: INT
--> 6 | 6
--> 7 | 7
SELECT id FROM emp WHERE row_number() OVER (ORDER BY id) = 1;
--> error WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE
SELECT count(DISTINCT pay) OVER (ORDER BY id ROWS 1 PRECEDING) FROM emp;
--> error DISTINCT_WINDOW_FUNCTION_UNSUPPORTED

-- QUALIFY
SELECT team, name FROM emp QUALIFY row_number() OVER (PARTITION BY team ORDER BY hired DESC) = 1;
--> team: STRING | name: STRING
--> "dev" | "Di"
--> "ops" | "Cy"
--> NULL | "Gus"
SELECT name, rank() OVER (ORDER BY pay DESC) AS place FROM emp QUALIFY place <= 2 AND id > 2;
--> name: STRING | place: INT
--> "Cy" | 2
--> "Di" | 1
SELECT team, sum(pay) AS total FROM emp GROUP BY team QUALIFY rank() OVER (ORDER BY total DESC) = 1;
--> team: STRING | total: BIGINT
--> "ops" | 500
SELECT id FROM emp QUALIFY id = 1;
--> error QUALIFY_REQUIRES_WINDOW_FUNCTION
