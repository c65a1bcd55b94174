CACHE TABLE emp AS SELECT * FROM VALUES
  (1, 'Ana', 'ops', 100, 1.50, NULL, DATE '2020-01-15'),
  (2, 'Ben', 'ops', 200, 2.25, 1, DATE '2020-01-16'),
  (3, 'Cy', 'ops', 200, NULL, 1, DATE '2021-06-30'),
  (4, 'Di', 'dev', 400, 10.00, 2, DATE '2022-02-28'),
  (5, 'Ed', 'dev', NULL, 0.05, 4, NULL),
  (6, 'Flo', NULL, 50, 3.33, 4, DATE '2022-03-01'),
  (7, 'Gus', NULL, 70, 3.33, NULL, DATE '2023-12-31')
  AS t(id, name, team, pay, rate, boss, hired);

SELECT count(*), count(1), count(pay), count(NULL), count(team, pay), sum(pay), avg(pay), min(pay), max(pay) FROM emp;
--> count(1): BIGINT | count(1): BIGINT | count(pay): BIGINT | count(NULL): BIGINT | count(team, pay): BIGINT | sum(pay): BIGINT | avg(pay): DOUBLE | min(pay): INT | max(pay): INT
--> 7 | 7 | 6 | 0 | 4 | 1020 | 170 | 50 | 400
SELECT count(DISTINCT pay), sum(DISTINCT pay), avg(DISTINCT pay), min(DISTINCT pay), max(DISTINCT pay), count(DISTINCT team, pay) FROM emp;
--> count(DISTINCT pay): BIGINT | sum(DISTINCT pay): BIGINT | avg(DISTINCT pay): DOUBLE | min(DISTINCT pay): INT | max(DISTINCT pay): INT | count(DISTINCT team, pay): BIGINT
--> 5 | 820 | 164 | 50 | 400 | 3
SELECT count(*) FILTER (WHERE pay > 100), sum(pay) FILTER (WHERE team = 'ops'), avg(DISTINCT pay) FILTER (WHERE id < 4) FROM emp;
--> count(1) FILTER (WHERE (pay > 100)): BIGINT | sum(pay) FILTER (WHERE (team = ops)): BIGINT | avg(DISTINCT pay) FILTER (WHERE (id < 4)): DOUBLE
--> 3 | 500 | 150
SELECT team, min(pay) FILTER (WHERE id > 4) AS low, max(name) FILTER (WHERE false) AS none, count(DISTINCT boss) AS bosses FROM emp GROUP BY team;
--> team: STRING | low: INT | none: STRING | bosses: BIGINT
--> "dev" | NULL | NULL | 2
--> "ops" | NULL | NULL | 1
--> NULL | 50 | NULL | 1
SELECT sum(10 / (pay - 200)) FILTER (WHERE pay <> 200) AS guarded FROM emp;
--> guarded: DOUBLE
--> -0.19358974359
SELECT min(name), max(name), min(hired), max(hired), min(rate), max(pay > 100), min(CAST(hired AS TIMESTAMP)) FROM emp;
--> min(name): STRING | max(name): STRING | min(hired): DATE | max(hired): DATE | min(rate): DECIMAL(4,2) | max((pay > 100)): BOOLEAN | min(CAST(hired AS TIMESTAMP)): TIMESTAMP
--> "Ana" | "Gus" | 2020-01-15 | 2023-12-31 | 0.05 | true | 2020-01-15 00:00:00
SELECT team, sum(rate), avg(rate), sum(DISTINCT rate) FROM emp GROUP BY team;
--> team: STRING | sum(rate): DECIMAL(14,2) | avg(rate): DECIMAL(8,6) | sum(DISTINCT rate): DECIMAL(14,2)
--> "dev" | 10.05 | 5.025000 | 10.05
--> "ops" | 3.75 | 1.875000 | 3.75
--> NULL | 6.66 | 3.330000 | 3.33
SELECT sum(x), avg(x), max(x) FROM VALUES ('1'), ('10'), ('2.5') AS t(x);
--> sum(x): DOUBLE | avg(x): DOUBLE | max(x): STRING
--> 13.5 | 4.5 | "2.5"
SELECT sum(NULL), avg(NULL), min(NULL) FROM emp;
--> sum(NULL): DOUBLE | avg(NULL): DOUBLE | min(NULL): VOID
--> NULL | NULL | NULL
SELECT sum(hired) FROM emp;
--> error DATATYPE_MISMATCH

-- No rows, and no values
SELECT count(*), count(pay), sum(pay), avg(rate), min(name), count_if(pay > 1), collect_list(pay), median(pay), stddev(pay), first(pay) FROM emp WHERE false;
--> count(1): BIGINT | count(pay): BIGINT | sum(pay): BIGINT | avg(rate): DECIMAL(8,6) | min(name): STRING | count_if((pay > 1)): BIGINT | collect_list(pay): ARRAY<INT> | median(pay): DOUBLE | stddev(pay): DOUBLE | first(pay): INT
--> 0 | 0 | NULL | NULL | NULL | 0 | [] | NULL | NULL | NULL
SELECT count(pay), sum(pay), avg(pay), max(pay), collect_set(pay), variance(pay) FROM emp WHERE id = 5;
--> count(pay): BIGINT | sum(pay): BIGINT | avg(pay): DOUBLE | max(pay): INT | collect_set(pay): ARRAY<INT> | variance(pay): DOUBLE
--> 0 | NULL | NULL | NULL | [] | NULL

-- Overflow
SELECT sum(x) FROM VALUES (2147483647), (2147483647) AS t(x);
--> sum(x): BIGINT
--> 4294967294
SELECT sum(x) FROM VALUES (9223372036854775807L), (1L) AS t(x);
--> error ARITHMETIC_OVERFLOW
SELECT avg(x) FROM VALUES (9223372036854775807L), (9223372036854775807L) AS t(x);
--> avg(x): DOUBLE
--> 9223372036850000000
SELECT sum(x) FROM VALUES (99999999999999999999999999999999999999), (1) AS t(x);
--> error ARITHMETIC_OVERFLOW

SELECT team, count_if(pay >= 200) FROM emp GROUP BY team;
--> team: STRING | count_if((pay >= 200)): BIGINT
--> "dev" | 1
--> "ops" | 2
--> NULL | 0
SELECT first(pay), last(pay), first(name), first_value(pay, true), last(pay) IGNORE NULLS FROM emp WHERE id = 5;
--> first(pay): INT | last(pay): INT | first(name): STRING | first_value(pay): INT | last(pay): INT
--> NULL | NULL | "Ed" | NULL | NULL
SELECT first(pay, true), last(pay, true) FROM emp WHERE team = 'dev';
--> first(pay): INT | last(pay): INT
--> 400 | 400
SELECT team, min_by(name, hired), max_by(name, id), max_by(pay, id) FROM emp GROUP BY team;
--> team: STRING | min_by(name, hired): STRING | max_by(name, id): STRING | max_by(pay, id): INT
--> "dev" | "Di" | "Ed" | NULL
--> "ops" | "Ana" | "Cy" | 200
--> NULL | "Flo" | "Gus" | 70
SELECT min_by(name, pay) FROM emp WHERE id = 5;
--> min_by(name, pay): STRING
--> NULL
SELECT team, median(pay), median(rate), percentile(pay, 0.25), percentile(pay, 1) FROM emp GROUP BY team;
--> team: STRING | median(pay): DOUBLE | median(rate): DOUBLE | percentile(pay, 0.25, 1): DOUBLE | percentile(pay, 1, 1): DOUBLE
--> "dev" | 400 | 5.025 | 400 | 400
--> "ops" | 200 | 1.875 | 150 | 200
--> NULL | 60 | 3.33 | 55 | 70
SELECT percentile(pay, array(0, 0.5, 0.9)) FROM emp;
--> percentile(pay, array(0, 0.5, 0.9), 1): ARRAY<DOUBLE>
--> [50, 150, 300]
SELECT percentile(pay, 1.5) FROM emp;
--> error DATATYPE_MISMATCH
SELECT team, stddev(pay), stddev_samp(pay), stddev_pop(pay), variance(pay), var_samp(rate), var_pop(pay) FROM emp GROUP BY team;
--> team: STRING | stddev(pay): DOUBLE | stddev_samp(pay): DOUBLE | stddev_pop(pay): DOUBLE | variance(pay): DOUBLE | var_samp(rate): DOUBLE | var_pop(pay): DOUBLE
--> "dev" | NULL | NULL | 0 | NULL | 49.50125 | 0
--> "ops" | 57.735026919 | 57.735026919 | 47.1404520791 | 3333.33333333 | 0.28125 | 2222.22222222
--> NULL | 14.1421356237 | 14.1421356237 | 10 | 200 | 0 | 100
SELECT corr(pay, id), corr(pay, rate) FROM emp;
--> corr(pay, id): DOUBLE | corr(pay, rate): DOUBLE
--> -0.279751442472 | 0.844430038692
SELECT corr(pay, id) FROM emp WHERE id = 1;
--> corr(pay, id): DOUBLE
--> NULL
SELECT corr(pay, id) FROM emp WHERE pay = 200;
--> corr(pay, id): DOUBLE
--> NULL
SELECT team, sort_array(collect_list(pay)) AS pays, sort_array(collect_set(pay)) AS different FROM emp GROUP BY team;
--> team: STRING | pays: ARRAY<INT> | different: ARRAY<INT>
--> "dev" | [400] | [400]
--> "ops" | [100, 200, 200] | [100, 200]
--> NULL | [50, 70] | [50, 70]
SELECT size(collect_list(DISTINCT team)), size(collect_set(struct(team, pay))) FROM emp;
--> size(collect_list(DISTINCT team)): INT | size(collect_set(struct(team, pay))): INT
--> 2 | 6
