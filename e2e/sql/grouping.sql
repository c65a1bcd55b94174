CACHE TABLE emp AS SELECT * FROM VALUES
  (1, 'Ana', 'ops', 100, 1.50, NULL, DATE '2020-01-15'),
  (2, 'Ben', 'ops', 200, 2.25, 1, DATE '2020-01-16'),
  (3, 'Cy', 'ops', 200, NULL, 1, DATE '2021-06-30'),
  (4, 'Di', 'dev', 400, 10.00, 2, DATE '2022-02-28'),
  (5, 'Ed', 'dev', NULL, 0.05, 4, NULL),
  (6, 'Flo', NULL, 50, 3.33, 4, DATE '2022-03-01'),
  (7, 'Gus', NULL, 70, 3.33, NULL, DATE '2023-12-31')
  AS t(id, name, team, pay, rate, boss, hired);

SELECT team, count(*), sum(pay) FROM emp GROUP BY team;
--> team: STRING | count(1): BIGINT | sum(pay): BIGINT
--> "dev" | 2 | 400
--> "ops" | 3 | 500
--> NULL | 2 | 120
SELECT pay div 100, year(hired), count(*) FROM emp GROUP BY pay div 100, year(hired);
--> (pay div 100): BIGINT | year(hired): INT | count(1): BIGINT
--> 0 | 2022 | 1
--> 0 | 2023 | 1
--> 1 | 2020 | 1
--> 2 | 2020 | 1
--> 2 | 2021 | 1
--> 4 | 2022 | 1
--> NULL | NULL | 1
SELECT upper(team) AS t, count(*) FROM emp GROUP BY 1;
--> t: STRING | count(1): BIGINT
--> "DEV" | 2
--> "OPS" | 3
--> NULL | 2
SELECT upper(team) AS t, count(*) FROM emp GROUP BY t;
--> t: STRING | count(1): BIGINT
--> "DEV" | 2
--> "OPS" | 3
--> NULL | 2
SELECT pay div 1000 AS pay, count(*) FROM emp GROUP BY pay;
--> pay: BIGINT | count(1): BIGINT
--> 0 | 1
--> 0 | 1
--> 0 | 1
--> 0 | 1
--> 0 | 2
--> NULL | 1
SELECT team, pay > 100 AS high, count(*) + 1, 'x' FROM emp GROUP BY ALL;
--> team: STRING | high: BOOLEAN | (count(1) + 1): BIGINT | x: STRING
--> "dev" | NULL | 2 | "x"
--> "dev" | true | 2 | "x"
--> "ops" | false | 2 | "x"
--> "ops" | true | 3 | "x"
--> NULL | false | 3 | "x"
SELECT count(*) FROM emp GROUP BY ALL;
--> count(1): BIGINT
--> 7
SELECT concat(team, '!'), sum(pay) / count(*) FROM emp GROUP BY team;
--> concat(team, !): STRING | (sum(pay) / count(1)): DOUBLE
--> "dev!" | 200
--> "ops!" | 166.666666667
--> NULL | 60
SELECT (pay + 1) * 2 FROM emp GROUP BY pay + 1;
--> ((pay + 1) * 2): INT
--> 102
--> 142
--> 202
--> 402
--> 802
--> NULL
SELECT count(*) FROM emp GROUP BY team;
--> count(1): BIGINT
--> 2
--> 2
--> 3
SELECT rate, count(*) FROM emp GROUP BY rate;
--> rate: DECIMAL(4,2) | count(1): BIGINT
--> 0.05 | 1
--> 1.50 | 1
--> 10.00 | 1
--> 2.25 | 1
--> 3.33 | 2
--> NULL | 1
SELECT count(*) FROM emp WHERE false GROUP BY team;
--> count(1): BIGINT
SELECT count(*) FROM emp WHERE false GROUP BY 'x';
--> count(1): BIGINT
SELECT name, count(*) FROM emp GROUP BY team;
--> error MISSING_AGGREGATION
SELECT name, count(*) FROM emp;
--> error MISSING_GROUP_BY
SELECT team, count(*) FROM emp GROUP BY 2;
--> error GROUP_BY_POS_AGGREGATE
SELECT team FROM emp GROUP BY 3;
--> error GROUP_BY_POS_OUT_OF_RANGE
SELECT sum(count(*)) FROM emp;
--> error NESTED_AGGREGATE_FUNCTION
SELECT id FROM emp WHERE sum(pay) > 1;
--> error INVALID_WHERE_CONDITION

-- HAVING and ORDER BY over groups
SELECT team FROM emp GROUP BY team HAVING sum(pay) > 200;
--> team: STRING
--> "dev"
--> "ops"
SELECT team, count(*) AS n FROM emp GROUP BY team HAVING n = 2 AND team IS NOT NULL;
--> team: STRING | n: BIGINT
--> "dev" | 2
SELECT team, sum(pay) AS pay FROM emp GROUP BY team HAVING pay > 200;
--> team: STRING | pay: BIGINT
--> "dev" | 400
--> "ops" | 500
SELECT count(*) FROM emp GROUP BY team HAVING team = 'ops';
--> count(1): BIGINT
--> 3
SELECT 1 FROM emp HAVING count(*) > 5;
--> 1: INT
--> 1
SELECT team FROM emp GROUP BY team HAVING pay > 1;
--> error UNRESOLVED_COLUMN
SELECT team FROM emp GROUP BY team ORDER BY max(pay) DESC;
--> team: STRING
--> "dev"
--> "ops"
--> NULL
SELECT team, sum(pay) AS total, total * 2 AS twice FROM emp GROUP BY team ORDER BY total;
--> team: STRING | total: BIGINT | twice: BIGINT
--> NULL | 120 | 240
--> "dev" | 400 | 800
--> "ops" | 500 | 1000

-- ROLLUP, CUBE and GROUPING SETS
SELECT team, boss, sum(pay) FROM emp GROUP BY ROLLUP (team, boss);
--> team: STRING | boss: INT | sum(pay): BIGINT
--> "dev" | 2 | 400
--> "dev" | 4 | NULL
--> "dev" | NULL | 400
--> "ops" | 1 | 400
--> "ops" | NULL | 100
--> "ops" | NULL | 500
--> NULL | 4 | 50
--> NULL | NULL | 1020
--> NULL | NULL | 120
--> NULL | NULL | 70
SELECT team, pay > 100, count(*) FROM emp GROUP BY CUBE (team, pay > 100);
--> team: STRING | (pay > 100): BOOLEAN | count(1): BIGINT
--> "dev" | NULL | 1
--> "dev" | NULL | 2
--> "dev" | true | 1
--> "ops" | NULL | 3
--> "ops" | false | 1
--> "ops" | true | 2
--> NULL | NULL | 1
--> NULL | NULL | 2
--> NULL | NULL | 7
--> NULL | false | 2
--> NULL | false | 3
--> NULL | true | 3
SELECT team, count(team), count(DISTINCT pay) FROM emp GROUP BY team WITH ROLLUP;
--> team: STRING | count(team): BIGINT | count(DISTINCT pay): BIGINT
--> "dev" | 2 | 1
--> "ops" | 3 | 2
--> NULL | 0 | 2
--> NULL | 5 | 5
SELECT team, boss, count(*) FROM emp GROUP BY GROUPING SETS ((team), (boss), ());
--> team: STRING | boss: INT | count(1): BIGINT
--> "dev" | NULL | 2
--> "ops" | NULL | 3
--> NULL | 1 | 2
--> NULL | 2 | 1
--> NULL | 4 | 2
--> NULL | NULL | 2
--> NULL | NULL | 2
--> NULL | NULL | 7
SELECT team, boss, count(*) FROM emp GROUP BY team, ROLLUP (boss);
--> team: STRING | boss: INT | count(1): BIGINT
--> "dev" | 2 | 1
--> "dev" | 4 | 1
--> "dev" | NULL | 2
--> "ops" | 1 | 2
--> "ops" | NULL | 1
--> "ops" | NULL | 3
--> NULL | 4 | 1
--> NULL | NULL | 1
--> NULL | NULL | 2
SELECT team, CAST(grouping(team) AS INT) AS rolled, grouping_id() AS id, count(*) FROM emp GROUP BY ROLLUP (team);
--> team: STRING | rolled: INT | id: BIGINT | count(1): BIGINT
--> "dev" | 0 | 0 | 2
--> "ops" | 0 | 0 | 3
--> NULL | 0 | 0 | 2
--> NULL | 1 | 1 | 7
SELECT team, count(*) FROM emp GROUP BY ROLLUP (team) HAVING grouping(team) = 0 AND team IS NULL;
--> team: STRING | count(1): BIGINT
--> NULL | 2
SELECT team, count(*) FROM emp GROUP BY ROLLUP (1) ORDER BY 2, 1;
--> team: STRING | count(1): BIGINT
--> NULL | 2
--> "dev" | 2
--> "ops" | 3
--> NULL | 7
SELECT team, count(*) FROM emp WHERE false GROUP BY ROLLUP (team);
--> team: STRING | count(1): BIGINT
