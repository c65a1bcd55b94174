-- The kinds of query that people paste from notebooks and tutorials.

CREATE TEMP VIEW emp AS SELECT * FROM VALUES (1,'James','Sales','NY',90000,34,10000,DATE'2019-01-15',NULL),(2,'Michael','Sales','NY',86000,56,20000,DATE'2020-03-01',1),(3,'Robert','Sales','CA',81000,30,23000,DATE'2020-03-31',1),(4,'Maria','Finance','CA',90000,24,23000,DATE'2021-07-04',2),(5,'Raman','Finance','CA',99000,40,NULL,DATE'2018-11-30',2),(6,'Scott','Finance','NY',83000,36,19000,DATE'2022-02-28',4),(7,'Jen',NULL,'NY',79000,53,15000,NULL,4),(8,'Jeff','Marketing','CA',80000,25,18000,DATE'2023-12-31',9) AS t(id,name,department,state,salary,age,bonus,hired,manager_id);

CREATE TEMP VIEW orders AS SELECT * FROM VALUES (1,1,TIMESTAMP'2024-01-01 09:00:00',10.50,'a,b','paid'),(2,1,TIMESTAMP'2024-01-01 09:20:00',20.00,'b','paid'),(3,1,TIMESTAMP'2024-01-03 11:00:00',5.25,'','open'),(4,2,TIMESTAMP'2024-02-01 00:00:00',100.00,NULL,'paid'),(5,2,TIMESTAMP'2024-02-02 23:59:59',NULL,'c,a,c','void'),(6,3,TIMESTAMP'2024-03-15 12:00:00',7.75,'a','paid') AS t(order_id,user_id,ts,amount,tags,status);

CREATE TEMP VIEW people AS SELECT * FROM VALUES (1,named_struct('first','A','last','B'),array(named_struct('kind','home','n',1),named_struct('kind','work','n',2)),array(array(1,2),array(3))),(2,NULL,array(),NULL) AS t(id,name,phones,grid);

SELECT department, count(*) * 100.0 / sum(count(*)) OVER () AS pct, rank() OVER (ORDER BY sum(salary) DESC) r FROM emp GROUP BY 1;
--> department: STRING | pct: DECIMAL(38,14) | r: INT
--> "Finance" | 37.50000000000000 | 1
--> "Marketing" | 12.50000000000000 | 3
--> "Sales" | 37.50000000000000 | 2
--> NULL | 12.50000000000000 | 4

SELECT department, count(*) / (SELECT count(*) FROM emp) FROM emp GROUP BY department;
--> department: STRING | (count(1) / scalarsubquery()): DOUBLE
--> "Finance" | 0.375
--> "Marketing" | 0.125
--> "Sales" | 0.375
--> NULL | 0.125

SELECT name, salary - avg(salary) OVER (PARTITION BY department), salary / sum(salary) OVER () FROM emp;
--> name: STRING | (salary - avg(salary) OVER (PARTITION BY department ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING)): DOUBLE | (salary / sum(salary) OVER (ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING)): DOUBLE
--> "James" | 4333.33333333 | 0.130813953488
--> "Jeff" | 0 | 0.116279069767
--> "Jen" | 0 | 0.114825581395
--> "Maria" | -666.666666667 | 0.130813953488
--> "Michael" | 333.333333333 | 0.125
--> "Raman" | 8333.33333333 | 0.143895348837
--> "Robert" | -4666.66666667 | 0.11773255814
--> "Scott" | -7666.66666667 | 0.120639534884

SELECT max(salary) AS SecondHighestSalary FROM emp WHERE salary < (SELECT max(salary) FROM emp);
--> SecondHighestSalary: INT
--> 90000

SELECT (SELECT DISTINCT salary FROM emp ORDER BY salary DESC LIMIT 1 OFFSET 1) AS second;
--> second: INT
--> 90000

SELECT * FROM emp e WHERE 2 > (SELECT count(DISTINCT salary) FROM emp x WHERE x.salary > e.salary AND x.department = e.department);
--> id: INT | name: STRING | department: STRING | state: STRING | salary: INT | age: INT | bonus: INT | hired: DATE | manager_id: INT
--> 1 | "James" | "Sales" | "NY" | 90000 | 34 | 10000 | 2019-01-15 | NULL
--> 2 | "Michael" | "Sales" | "NY" | 86000 | 56 | 20000 | 2020-03-01 | 1
--> 4 | "Maria" | "Finance" | "CA" | 90000 | 24 | 23000 | 2021-07-04 | 2
--> 5 | "Raman" | "Finance" | "CA" | 99000 | 40 | NULL | 2018-11-30 | 2
--> 7 | "Jen" | NULL | "NY" | 79000 | 53 | 15000 | NULL | 4
--> 8 | "Jeff" | "Marketing" | "CA" | 80000 | 25 | 18000 | 2023-12-31 | 9

SELECT name FROM emp WHERE (department, salary) IN (SELECT department, max(salary) FROM emp GROUP BY department);
--> name: STRING
--> "James"
--> "Jeff"
--> "Raman"

SELECT name FROM emp WHERE (department, state) IN (('Sales','NY'),('Finance','CA'));
--> name: STRING
--> "James"
--> "Maria"
--> "Michael"
--> "Raman"

SELECT name FROM emp WHERE (department, state) = ('Sales','NY') OR (age, id) > (50, 2);
--> name: STRING
--> "James"
--> "Jen"
--> "Michael"

WITH g AS (SELECT *, CASE WHEN unix_timestamp(ts) - unix_timestamp(lag(ts) OVER (PARTITION BY user_id ORDER BY ts)) <= 1800 THEN 0 ELSE 1 END AS new FROM orders) SELECT order_id, sum(new) OVER (PARTITION BY user_id ORDER BY ts) AS session FROM g;
--> order_id: INT | session: BIGINT
--> 1 | 1
--> 2 | 1
--> 3 | 2
--> 4 | 1
--> 5 | 2
--> 6 | 1

SELECT user_id, min(d), max(d), count(*) FROM (SELECT user_id, d, date_sub(d, row_number() OVER (PARTITION BY user_id ORDER BY d)) grp FROM (SELECT DISTINCT user_id, to_date(ts) d FROM orders)) GROUP BY user_id, grp;
--> user_id: INT | min(d): DATE | max(d): DATE | count(1): BIGINT
--> 1 | 2024-01-01 | 2024-01-01 | 1
--> 1 | 2024-01-03 | 2024-01-03 | 1
--> 2 | 2024-02-01 | 2024-02-02 | 2
--> 3 | 2024-03-15 | 2024-03-15 | 1

SELECT order_id, last(amount, true) OVER (ORDER BY ts ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW), avg(amount) OVER (ORDER BY ts ROWS 2 PRECEDING), stddev(amount) OVER (ORDER BY ts) FROM orders;
--> order_id: INT | last(amount) OVER (ORDER BY ts ASC NULLS FIRST ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW): DECIMAL(5,2) | avg(amount) OVER (ORDER BY ts ASC NULLS FIRST ROWS BETWEEN 2 PRECEDING AND CURRENT ROW): DECIMAL(9,6) | stddev(amount) OVER (ORDER BY ts ASC NULLS FIRST RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW): DOUBLE
--> 1 | 10.50 | 10.500000 | NULL
--> 2 | 20.00 | 15.250000 | 6.71751442127
--> 3 | 5.25 | 11.916667 | 7.47635160579
--> 4 | 100.00 | 41.750000 | 44.4627067515
--> 5 | 100.00 | 52.625000 | 44.4627067515
--> 6 | 7.75 | 53.875000 | 40.2474378066

SELECT order_id, sum(amount) OVER (PARTITION BY user_id ORDER BY CAST(ts AS LONG) RANGE BETWEEN 7 * 86400 PRECEDING AND CURRENT ROW) w FROM orders;
--> order_id: INT | w: DECIMAL(15,2)
--> 1 | 10.50
--> 2 | 30.50
--> 3 | 35.75
--> 4 | 100.00
--> 5 | 100.00
--> 6 | 7.75

SELECT order_id, count(*) OVER (ORDER BY ts RANGE BETWEEN INTERVAL '30' MINUTE PRECEDING AND INTERVAL 1 DAY FOLLOWING) a, count(*) OVER (ORDER BY ts DESC RANGE BETWEEN INTERVAL 1 MONTH PRECEDING AND CURRENT ROW) b, count(*) OVER (ORDER BY amount RANGE BETWEEN 2.75 PRECEDING AND 10 FOLLOWING) c FROM orders;
--> error DATATYPE_MISMATCH

SELECT id, count(*) OVER (ORDER BY hired RANGE BETWEEN INTERVAL 1 MONTH PRECEDING AND CURRENT ROW) a, count(*) OVER (ORDER BY hired RANGE BETWEEN INTERVAL 1 YEAR PRECEDING AND INTERVAL 400 DAYS FOLLOWING) b FROM emp;
--> error DATATYPE_MISMATCH

SELECT id, count(*) OVER (ORDER BY hired RANGE BETWEEN INTERVAL 36 HOURS PRECEDING AND CURRENT ROW) a FROM emp;
--> error DATATYPE_MISMATCH

SELECT id, count(*) OVER (ORDER BY id RANGE BETWEEN -1 FOLLOWING AND 1 FOLLOWING) a, count(*) OVER (ORDER BY id ROWS BETWEEN -1 FOLLOWING AND CURRENT ROW) b, count(*) OVER (ORDER BY id ROWS BETWEEN 1 FOLLOWING AND CURRENT ROW) c FROM emp;
--> id: INT | a: BIGINT | b: BIGINT | c: BIGINT
--> 1 | 2 | 1 | 0
--> 2 | 3 | 2 | 0
--> 3 | 3 | 2 | 0
--> 4 | 3 | 2 | 0
--> 5 | 3 | 2 | 0
--> 6 | 3 | 2 | 0
--> 7 | 3 | 2 | 0
--> 8 | 2 | 2 | 0

SELECT id, count(*) OVER (ORDER BY id ROWS BETWEEN CURRENT ROW AND 1 PRECEDING) c FROM emp;
--> id: INT | c: BIGINT
--> 1 | 0
--> 2 | 0
--> 3 | 0
--> 4 | 0
--> 5 | 0
--> 6 | 0
--> 7 | 0
--> 8 | 0

SELECT id, row_number() OVER (ORDER BY (SELECT NULL)) > 0 a, row_number() OVER (ORDER BY 1) > 0 b, count(*) OVER (PARTITION BY 1) c, rank() OVER (ORDER BY NULL) d FROM emp;
--> id: INT | a: BOOLEAN | b: BOOLEAN | c: BIGINT | d: INT
--> 1 | true | true | 8 | 1
--> 2 | true | true | 8 | 1
--> 3 | true | true | 8 | 1
--> 4 | true | true | 8 | 1
--> 5 | true | true | 8 | 1
--> 6 | true | true | 8 | 1
--> 7 | true | true | 8 | 1
--> 8 | true | true | 8 | 1

SELECT date_trunc('month', ts) AS m, sum(amount), sum(sum(amount)) OVER (ORDER BY date_trunc('month', ts)) FROM orders GROUP BY date_trunc('month', ts) ORDER BY m;
--> m: TIMESTAMP | sum(amount): DECIMAL(15,2) | sum(sum(amount)) OVER (ORDER BY date_trunc(month, ts) ASC NULLS FIRST RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW): DECIMAL(25,2)
--> 2024-01-01 00:00:00 | 35.75 | 35.75
--> 2024-02-01 00:00:00 | 100.00 | 135.75
--> 2024-03-01 00:00:00 | 7.75 | 143.50

SELECT year(ts) y, month(ts) m, sum(CASE WHEN status = 'paid' THEN amount ELSE 0 END), count_if(status = 'open'), count(CASE WHEN amount > 10 THEN 1 END) FROM orders GROUP BY y, m ORDER BY 1, 2;
--> y: INT | m: INT | sum(CASE WHEN (status = paid) THEN amount ELSE 0 END): DECIMAL(22,2) | count_if((status = open)): BIGINT | count(CASE WHEN (amount > 10) THEN 1 END): BIGINT
--> 2024 | 1 | 30.50 | 1 | 2
--> 2024 | 2 | 100.00 | 0 | 1
--> 2024 | 3 | 7.75 | 0 | 0

SELECT CASE WHEN age < 30 THEN 'young' WHEN age BETWEEN 30 AND 50 THEN 'mid' ELSE 'old' END band, count(1) FROM emp GROUP BY band ORDER BY CASE band WHEN 'young' THEN 1 WHEN 'mid' THEN 2 ELSE 3 END;
--> band: STRING | count(1): BIGINT
--> "young" | 2
--> "mid" | 4
--> "old" | 2

SELECT coalesce(department, 'All') department, sum(salary) FROM emp GROUP BY department WITH ROLLUP;
--> department: STRING | sum(salary): BIGINT
--> "All" | 688000
--> "All" | 79000
--> "Finance" | 272000
--> "Marketing" | 80000
--> "Sales" | 257000

SELECT CASE WHEN grouping(department) = 1 THEN 'Total' ELSE department END d, state, sum(salary) FROM emp GROUP BY CUBE(department, state) ORDER BY grouping(department), grouping_id(), 1, 2;
--> d: STRING | state: STRING | sum(salary): BIGINT
--> NULL | "NY" | 79000
--> "Finance" | "CA" | 189000
--> "Finance" | "NY" | 83000
--> "Marketing" | "CA" | 80000
--> "Sales" | "CA" | 81000
--> "Sales" | "NY" | 176000
--> NULL | NULL | 79000
--> "Finance" | NULL | 272000
--> "Marketing" | NULL | 80000
--> "Sales" | NULL | 257000
--> "Total" | "CA" | 350000
--> "Total" | "NY" | 338000
--> "Total" | NULL | 688000

SELECT department, state, rank() OVER (PARTITION BY grouping(department) + grouping(state), CASE WHEN grouping(state) = 0 THEN department END ORDER BY sum(salary) DESC) r FROM emp GROUP BY ROLLUP(department, state);
--> department: STRING | state: STRING | r: INT
--> "Finance" | "CA" | 1
--> "Finance" | "NY" | 2
--> "Finance" | NULL | 1
--> "Marketing" | "CA" | 1
--> "Marketing" | NULL | 3
--> "Sales" | "CA" | 2
--> "Sales" | "NY" | 1
--> "Sales" | NULL | 2
--> NULL | "NY" | 1
--> NULL | NULL | 1
--> NULL | NULL | 4

SELECT department, state, count(*) FROM emp GROUP BY department, state GROUPING SETS ((department), (state), ());
--> department: STRING | state: STRING | count(1): BIGINT
--> "Finance" | NULL | 3
--> "Marketing" | NULL | 1
--> "Sales" | NULL | 3
--> NULL | "CA" | 4
--> NULL | "NY" | 4
--> NULL | NULL | 1
--> NULL | NULL | 8

SELECT upper(state), count(DISTINCT department), max(state) FROM emp GROUP BY ROLLUP(upper(state));
--> upper(state): STRING | count(DISTINCT department): BIGINT | max(state): STRING
--> "CA" | 3 | "CA"
--> "NY" | 2 | "NY"
--> NULL | 3 | "NY"

SELECT 'x' AS k, count(*) FROM emp GROUP BY ROLLUP(k);
--> k: STRING | count(1): BIGINT
--> "x" | 8
--> NULL | 8

SELECT department, count(*) FROM emp GROUP BY ROLLUP(1);
--> department: STRING | count(1): BIGINT
--> "Finance" | 3
--> "Marketing" | 1
--> "Sales" | 3
--> NULL | 1
--> NULL | 8

SELECT 'x' k, 5 n, count(*) FROM emp WHERE false GROUP BY ALL;
--> k: STRING | n: INT | count(1): BIGINT

SELECT 'x' k, count(*) FROM emp WHERE false GROUP BY k;
--> k: STRING | count(1): BIGINT

SELECT department, concat_ws(',', sort_array(collect_list(name))), array_join(sort_array(collect_set(state)), '|'), size(collect_set(state)) FROM emp GROUP BY department;
--> department: STRING | concat_ws(,, sort_array(collect_list(name), true)): STRING | array_join(sort_array(collect_set(state), true), |): STRING | size(collect_set(state)): INT
--> "Finance" | "Maria,Raman,Scott" | "CA|NY" | 2
--> "Marketing" | "Jeff" | "CA" | 1
--> "Sales" | "James,Michael,Robert" | "CA|NY" | 2
--> NULL | "Jen" | "NY" | 1

SELECT department, max(struct(salary, name)).name, max_by(name, age), min(struct(age, name)) FROM emp GROUP BY department;
--> department: STRING | max(struct(salary, name)).name: STRING | max_by(name, age): STRING | min(struct(age, name)): STRUCT<age: INT, name: STRING>
--> "Finance" | "Raman" | "Raman" | {24, "Maria"}
--> "Marketing" | "Jeff" | "Jeff" | {25, "Jeff"}
--> "Sales" | "James" | "Michael" | {30, "Robert"}
--> NULL | "Jen" | "Jen" | {53, "Jen"}

SELECT trim(tag) tag, count(*) FROM orders LATERAL VIEW explode(split(tags, ',')) t AS tag GROUP BY trim(tag);
--> tag: STRING | count(1): BIGINT
--> "" | 1
--> "a" | 3
--> "b" | 2
--> "c" | 2

SELECT order_id, t.* FROM orders LATERAL VIEW OUTER posexplode(split(tags, ',')) t;
--> order_id: INT | pos: INT | col: STRING
--> 1 | 0 | "a"
--> 1 | 1 | "b"
--> 2 | 0 | "b"
--> 3 | 0 | ""
--> 4 | NULL | NULL
--> 5 | 0 | "c"
--> 5 | 1 | "a"
--> 5 | 2 | "c"
--> 6 | 0 | "a"

SELECT order_id, explode(split(tags, ',')) tag FROM orders ORDER BY tag, order_id;
--> order_id: INT | tag: STRING
--> 3 | ""
--> 1 | "a"
--> 5 | "a"
--> 6 | "a"
--> 1 | "b"
--> 2 | "b"
--> 5 | "c"
--> 5 | "c"

SELECT order_id, tag FROM orders LATERAL VIEW explode(split(tags, ',')) AS tag;
--> order_id: INT | tag: STRING
--> 1 | "a"
--> 1 | "b"
--> 2 | "b"
--> 3 | ""
--> 5 | "a"
--> 5 | "c"
--> 5 | "c"
--> 6 | "a"

SELECT id, p.kind, p.n FROM people LATERAL VIEW explode(phones) x AS p;
--> id: INT | kind: STRING | n: INT
--> 1 | "home" | 1
--> 1 | "work" | 2

SELECT id, inline_outer(phones) FROM people;
--> id: INT | kind: STRING | n: INT
--> 1 | "home" | 1
--> 1 | "work" | 2
--> 2 | NULL | NULL

SELECT id, phones.kind, size(phones), name.*, people.name.first FROM people;
--> id: INT | kind: ARRAY<STRING> | size(phones): INT | first: STRING | last: STRING | first: STRING
--> 1 | ["home", "work"] | 2 | "A" | "B" | "A"
--> 2 | [] | 0 | NULL | NULL | NULL

SELECT id, v FROM people LATERAL VIEW explode(grid) a AS r LATERAL VIEW explode(r) b AS v;
--> id: INT | v: INT
--> 1 | 1
--> 1 | 2
--> 1 | 3

SELECT p.* FROM (SELECT explode(phones) p FROM people);
--> kind: STRING | n: INT
--> "home" | 1
--> "work" | 2

SELECT e.id, o.order_id, tag FROM emp e JOIN orders o ON e.id = o.user_id LATERAL VIEW explode(split(tags, ',')) t AS tag WHERE tag = 'a';
--> id: INT | order_id: INT | tag: STRING
--> 1 | 1 | "a"
--> 2 | 5 | "a"
--> 3 | 6 | "a"

SELECT tag, e.name FROM orders o LATERAL VIEW explode(split(tags, ',')) t AS tag JOIN emp e ON e.id = o.user_id;
--> error PARSE_SYNTAX_ERROR

SELECT id, x FROM people, explode(phones.n) AS t(x);
--> error UNRESOLVED_COLUMN

-- unsupported
SELECT id, x FROM people p LEFT JOIN LATERAL explode(p.phones.n) t(x);
--> id: INT | x: INT
--> 1 | 1
--> 1 | 2

SELECT explode(sequence(DATE'2024-01-01', DATE'2024-01-04', INTERVAL 1 DAY)) AS d;
--> d: DATE
--> 2024-01-01
--> 2024-01-02
--> 2024-01-03
--> 2024-01-04

SELECT stack(2, 'a', 1, 'b', 2) AS (k, v);
--> k: STRING | v: INT
--> "a" | 1
--> "b" | 2

SELECT id, stack(2, 'age', age, 'bonus', bonus) AS (k, v) FROM emp WHERE id < 3;
--> id: INT | k: STRING | v: INT
--> 1 | "age" | 34
--> 1 | "bonus" | 10000
--> 2 | "age" | 56
--> 2 | "bonus" | 20000

WITH days AS (SELECT explode(sequence(min(to_date(ts)), date_add(min(to_date(ts)), 3))) d FROM orders) SELECT d, coalesce(sum(amount), 0) FROM days LEFT JOIN orders ON to_date(ts) = d GROUP BY d;
--> d: DATE | coalesce(sum(amount), 0): DECIMAL(15,2)
--> 2024-01-01 | 30.50
--> 2024-01-02 | 0.00
--> 2024-01-03 | 5.25
--> 2024-01-04 | 0.00

WITH RECURSIVE p(id, path, lvl) AS (SELECT id, name, 1 FROM emp WHERE manager_id IS NULL UNION ALL SELECT e.id, concat(path, ' > ', e.name), lvl + 1 FROM emp e JOIN p ON e.manager_id = p.id) SELECT * FROM p ORDER BY path;
--> id: INT | path: STRING | lvl: INT
--> 1 | "James" | 1
--> 2 | "James > Michael" | 2
--> 4 | "James > Michael > Maria" | 3
--> 7 | "James > Michael > Maria > Jen" | 4
--> 6 | "James > Michael > Maria > Scott" | 4
--> 5 | "James > Michael > Raman" | 3
--> 3 | "James > Robert" | 2

WITH RECURSIVE p AS (SELECT id, array(id) seen FROM emp WHERE id = 6 UNION ALL SELECT e.manager_id, concat(seen, array(e.manager_id)) FROM p JOIN emp e USING (id) WHERE NOT array_contains(seen, e.manager_id)) SELECT * FROM p;
--> id: INT | seen: ARRAY<INT>
--> 1 | [6, 4, 2, 1]
--> 2 | [6, 4, 2]
--> 4 | [6, 4]
--> 6 | [6]

WITH RECURSIVE r(n) AS (VALUES (1) UNION ALL SELECT n + 1 FROM r WHERE n < 100) SELECT sum(n) FROM r;
--> sum(n): BIGINT
--> 5050

WITH RECURSIVE r(n) AS (VALUES (1) UNION ALL SELECT n + 1 FROM r WHERE n < 101) SELECT sum(n) FROM r;
--> error RECURSION_LEVEL_LIMIT_EXCEEDED

WITH RECURSIVE r(n, p) AS (SELECT 1, NULL UNION ALL SELECT n + 1, n FROM r WHERE n < 3) SELECT * FROM r;
--> error CANNOT_MERGE_INCOMPATIBLE_DATA_TYPE

WITH RECURSIVE r AS (SELECT 1 n UNION ALL SELECT n + 1 FROM r WHERE n < 3), s AS (SELECT a.n, b.n m FROM r a, r b WHERE a.n < b.n) SELECT * FROM s WHERE m IN (SELECT n FROM r);
--> n: INT | m: INT
--> 1 | 2
--> 1 | 3
--> 2 | 3

WITH RECURSIVE r AS (SELECT 1 n UNION ALL SELECT n + 1 FROM r WHERE n < (SELECT count(*) FROM orders) AND EXISTS (SELECT 1 FROM emp WHERE id = n)) SELECT * FROM r;
--> n: INT
--> 1
--> 2
--> 3
--> 4
--> 5
--> 6

WITH RECURSIVE r AS (SELECT 1 n UNION ALL SELECT (SELECT max(id) FROM emp WHERE manager_id = n) FROM r WHERE n IS NOT NULL) SELECT * FROM r;
--> n: INT
--> 1
--> 3
--> NULL

WITH RECURSIVE r AS (SELECT 6 n UNION ALL SELECT (SELECT manager_id FROM emp WHERE id = n) FROM r WHERE n IS NOT NULL) SELECT * FROM r;
--> n: INT
--> 1
--> 2
--> 4
--> 6
--> NULL

WITH RECURSIVE r AS (SELECT 1 n UNION ALL SELECT n + 1 FROM r WHERE n < 5 AND n NOT IN (SELECT user_id + 2 FROM orders)) SELECT * FROM r;
--> n: INT
--> 1
--> 2
--> 3

WITH RECURSIVE emp AS (SELECT 1 n) SELECT * FROM emp;
--> n: INT
--> 1

SELECT name FROM emp UNION SELECT status FROM orders ORDER BY name DESC LIMIT 3;
--> name: STRING
--> "void"
--> "paid"
--> "open"

(SELECT id FROM emp ORDER BY salary DESC, id LIMIT 2) UNION ALL (SELECT id FROM emp ORDER BY salary LIMIT 2);
--> id: INT
--> 1
--> 5
--> 7
--> 8

SELECT id FROM emp e UNION SELECT user_id FROM orders ORDER BY e.id;
--> id: INT
--> 1
--> 2
--> 3
--> 4
--> 5
--> 6
--> 7
--> 8

SELECT id FROM emp MINUS SELECT user_id FROM orders INTERSECT SELECT 1;
--> id: INT
--> 2
--> 3
--> 4
--> 5
--> 6
--> 7
--> 8

SELECT NULL a, 1 b UNION ALL SELECT 'x', 2.5 UNION ALL SELECT NULL, 3L;
--> a: STRING | b: DECIMAL(21,1)
--> "x" | 2.5
--> NULL | 1.0
--> NULL | 3.0

SELECT struct(1 a) s UNION ALL SELECT struct(2L b);
--> error INCOMPATIBLE_COLUMN_TYPE

SELECT e.name, m.name manager FROM emp e LEFT JOIN emp m ON e.manager_id = m.id ORDER BY manager NULLS LAST, e.name;
--> name: STRING | manager: STRING
--> "Michael" | "James"
--> "Robert" | "James"
--> "Jen" | "Maria"
--> "Scott" | "Maria"
--> "Maria" | "Michael"
--> "Raman" | "Michael"
--> "James" | NULL
--> "Jeff" | NULL

SELECT e.name, m.name FROM emp e JOIN emp m ON e.manager_id = m.id ORDER BY name;
--> error UNRESOLVED_COLUMN

SELECT e.name FROM emp e JOIN emp m ON e.manager_id = m.id ORDER BY name;
--> name: STRING
--> "Jen"
--> "Maria"
--> "Michael"
--> "Raman"
--> "Robert"
--> "Scott"

SELECT e.name, m.name FROM emp e JOIN emp m ON e.manager_id = m.id ORDER BY m.name, e.name;
--> name: STRING | name: STRING
--> "Michael" | "James"
--> "Robert" | "James"
--> "Jen" | "Maria"
--> "Scott" | "Maria"
--> "Maria" | "Michael"
--> "Raman" | "Michael"

SELECT e.department, count(*) FROM emp e JOIN emp m ON e.manager_id = m.id GROUP BY department;
--> error AMBIGUOUS_REFERENCE

SELECT e.department, count(*) FROM emp e JOIN emp m ON e.manager_id = m.id GROUP BY e.department HAVING department = 'Sales';
--> department: STRING | count(1): BIGINT
--> "Sales" | 2

SELECT e.department, count(*) n FROM emp e JOIN emp m ON e.manager_id = m.id GROUP BY e.department ORDER BY department;
--> department: STRING | n: BIGINT
--> NULL | 1
--> "Finance" | 3
--> "Sales" | 2

SELECT e.department AS department, max(e.salary) AS salary FROM emp e JOIN emp m ON e.manager_id = m.id GROUP BY 1 HAVING salary > 85000;
--> department: STRING | salary: INT
--> "Finance" | 99000
--> "Sales" | 86000

SELECT count(*) FROM emp a JOIN (emp b JOIN orders o ON b.id = o.user_id) ON a.manager_id = b.id;
--> count(1): BIGINT
--> 10

SELECT x.name, x.amount FROM (emp JOIN orders ON id = user_id) x;
--> name: STRING | amount: DECIMAL(5,2)
--> "James" | 10.50
--> "James" | 20.00
--> "James" | 5.25
--> "Michael" | 100.00
--> "Michael" | NULL
--> "Robert" | 7.75

SELECT count(*) FROM emp a, emp b LEFT JOIN orders ON a.id = user_id;
--> count(1): BIGINT
--> 88

SELECT count(*) FROM emp LEFT JOIN orders;
--> count(1): BIGINT
--> 48

SELECT count(*) FROM emp CROSS JOIN orders ON id = user_id;
--> count(1): BIGINT
--> 6

SELECT count(*) FROM emp NATURAL JOIN orders;
--> count(1): BIGINT
--> 48

SELECT name FROM emp ANTI JOIN orders ON id = user_id;
--> name: STRING
--> "Jeff"
--> "Jen"
--> "Maria"
--> "Raman"
--> "Scott"

SELECT /*+ BROADCAST(o), REPARTITION(3), COALESCE(1) */ count(*) FROM emp e JOIN orders o ON e.id = o.user_id;
--> count(1): BIGINT
--> 6

SELECT count(*) FROM emp HAVING count(*) > 1;
--> count(1): BIGINT
--> 8

SELECT 1 FROM emp HAVING true;
--> 1: INT
--> 1

SELECT sum(salary) s FROM emp ORDER BY s, max(age);
--> s: BIGINT
--> 688000

SELECT DISTINCT department, count(*) OVER (PARTITION BY department) n FROM emp ORDER BY n DESC, department;
--> department: STRING | n: BIGINT
--> "Finance" | 3
--> "Sales" | 3
--> NULL | 1
--> "Marketing" | 1

SELECT DISTINCT count(*) FROM emp GROUP BY department ORDER BY count(*);
--> error UNSUPPORTED_EXPR_FOR_OPERATOR

SELECT DISTINCT department, count(*) FROM emp GROUP BY department ORDER BY 2, 1;
--> department: STRING | count(1): BIGINT
--> NULL | 1
--> "Marketing" | 1
--> "Finance" | 3
--> "Sales" | 3

SELECT DISTINCT e.department FROM emp e ORDER BY e.department, length(department);
--> department: STRING
--> NULL
--> "Finance"
--> "Marketing"
--> "Sales"

SELECT count(*) FROM emp GROUP BY department ORDER BY `count(1)`;
--> count(1): BIGINT
--> 1
--> 1
--> 3
--> 3

SELECT `sum(salary)` FROM (SELECT sum(salary) FROM emp);
--> sum(salary): BIGINT
--> 688000

SELECT count(DISTINCT *), count(*) FROM (SELECT department, state FROM emp);
--> count(DISTINCT department, state): BIGINT | count(1): BIGINT
--> 5 | 8

SELECT concat_ws('|', *), coalesce(*), array(*) FROM (SELECT department, state FROM emp);
--> concat_ws(|, department, state): STRING | coalesce(department, state): STRING | array(department, state): ARRAY<STRING>
--> "Finance|CA" | "Finance" | ["Finance", "CA"]
--> "Finance|CA" | "Finance" | ["Finance", "CA"]
--> "Finance|NY" | "Finance" | ["Finance", "NY"]
--> "Marketing|CA" | "Marketing" | ["Marketing", "CA"]
--> "NY" | "NY" | [NULL, "NY"]
--> "Sales|CA" | "Sales" | ["Sales", "CA"]
--> "Sales|NY" | "Sales" | ["Sales", "NY"]
--> "Sales|NY" | "Sales" | ["Sales", "NY"]

SELECT *, count(*) FROM (SELECT department, state FROM emp) GROUP BY ALL;
--> department: STRING | state: STRING | count(1): BIGINT
--> "Finance" | "CA" | 2
--> "Finance" | "NY" | 1
--> "Marketing" | "CA" | 1
--> "Sales" | "CA" | 1
--> "Sales" | "NY" | 2
--> NULL | "NY" | 1

SELECT *, count(*) FROM (SELECT department, state FROM emp) GROUP BY 1, 2;
--> error STAR_GROUP_BY_POS

SELECT * FROM (SELECT department, state FROM emp) t GROUP BY t.department, t.state;
--> department: STRING | state: STRING
--> "Finance" | "CA"
--> "Finance" | "NY"
--> "Marketing" | "CA"
--> "Sales" | "CA"
--> "Sales" | "NY"
--> NULL | "NY"

SELECT name.first, count(*) FROM people GROUP BY name;
--> first: STRING | count(1): BIGINT
--> "A" | 1
--> NULL | 1

SELECT name.first, count(*) FROM people GROUP BY name.first ORDER BY first;
--> first: STRING | count(1): BIGINT
--> NULL | 1
--> "A" | 1

SELECT department, salary > 85000 AS high, count(*) FROM emp GROUP BY department, high HAVING high;
--> department: STRING | high: BOOLEAN | count(1): BIGINT
--> "Finance" | true | 2
--> "Sales" | true | 2

SELECT department, avg(salary) a FROM emp GROUP BY department HAVING a > (SELECT avg(salary) FROM emp);
--> department: STRING | a: DOUBLE
--> "Finance" | 90666.6666667

SELECT department, sum(salary) s, s / sum(s) OVER () FROM emp GROUP BY department;
--> error UNSUPPORTED_FEATURE

SELECT salary * 2 AS d, d + 1 AS e, rank() OVER (ORDER BY salary) r, r + e FROM emp ORDER BY e, id;
--> d: INT | e: INT | r: INT | (lateralAliasReference(r) + lateralAliasReference(e)): INT
--> 158000 | 158001 | 1 | 158002
--> 160000 | 160001 | 2 | 160003
--> 162000 | 162001 | 3 | 162004
--> 166000 | 166001 | 4 | 166005
--> 172000 | 172001 | 5 | 172006
--> 180000 | 180001 | 6 | 180007
--> 180000 | 180001 | 6 | 180007
--> 198000 | 198001 | 8 | 198009

SELECT id AS k, (SELECT count(*) FROM orders WHERE user_id = k) FROM emp;
--> error UNRESOLVED_COLUMN

SELECT name, CASE WHEN id IN (SELECT user_id FROM orders) THEN 'buyer' WHEN EXISTS (SELECT * FROM emp r WHERE r.manager_id = emp.id) THEN 'boss' ELSE 'none' END FROM emp;
--> name: STRING | CASE WHEN (id IN (listquery())) THEN buyer WHEN exists(id) THEN boss ELSE none END: STRING
--> "James" | "buyer"
--> "Jeff" | "none"
--> "Jen" | "none"
--> "Maria" | "boss"
--> "Michael" | "buyer"
--> "Raman" | "none"
--> "Robert" | "buyer"
--> "Scott" | "none"

SELECT count_if(id IN (SELECT user_id FROM orders)), sum(CASE WHEN manager_id NOT IN (SELECT user_id FROM orders) THEN 1 ELSE 0 END) FROM emp;
--> count_if((id IN (listquery()))): BIGINT | sum(CASE WHEN (NOT (manager_id IN (listquery()))) THEN 1 ELSE 0 END): BIGINT
--> 3 | 3

SELECT id IN (SELECT user_id FROM orders) b, count(*) FROM emp GROUP BY 1;
--> b: BOOLEAN | count(1): BIGINT
--> false | 5
--> true | 3

SELECT name FROM emp WHERE CAST(id AS STRING) IN (SELECT user_id FROM orders);
--> name: STRING
--> "James"
--> "Michael"
--> "Robert"

SELECT name FROM emp e WHERE EXISTS (WITH o AS (SELECT * FROM orders WHERE user_id = e.id) SELECT 1 FROM o WHERE amount > 50);
--> name: STRING
--> "Michael"

SELECT percentile(salary, array(0.25, 0.5)), median(age) FROM emp;
--> percentile(salary, array(0.25, 0.5), 1): ARRAY<DOUBLE> | median(age): DOUBLE
--> [80750, 84500] | 35

SELECT * FROM VALUES 1, 2, 3;
--> col1: INT
--> 1
--> 2
--> 3

SELECT * FROM (VALUES (1, 'a'), (2, NULL)) t(x, y) JOIN range(3) r ON r.id = x;
--> x: INT | y: STRING | id: BIGINT
--> 1 | "a" | 1
--> 2 | NULL | 2

VALUES (1 AS a, 'x' AS b), (2, 'y');
--> col1: INT | col2: STRING
--> 1 | "x"
--> 2 | "y"

SELECT * FROM VALUES (1, DATE'2024-01-01'), (2.5, TIMESTAMP'2024-01-01 01:00:00');
--> col1: DECIMAL(11,1) | col2: TIMESTAMP
--> 1.0 | 2024-01-01 00:00:00
--> 2.5 | 2024-01-01 01:00:00

SELECT * FROM VALUES (array()), (array(1)), (NULL);
--> col1: ARRAY<INT>
--> NULL
--> [1]
--> []

SELECT * FROM VALUES (struct(1, 2)), (struct(3, 4));
--> col1: INT | col2: INT
--> 1 | 2
--> 3 | 4

SELECT id % 3 k, count(*), sum(id) FROM range(1, 100) GROUP BY k;
--> k: BIGINT | count(1): BIGINT | sum(id): BIGINT
--> 0 | 33 | 1683
--> 1 | 33 | 1617
--> 2 | 33 | 1650

SELECT range.id FROM range(2);
--> error UNRESOLVED_COLUMN

TABLE orders;
--> order_id: INT | user_id: INT | ts: TIMESTAMP | amount: DECIMAL(5,2) | tags: STRING | status: STRING
--> 1 | 1 | 2024-01-01 09:00:00 | 10.50 | "a,b" | "paid"
--> 2 | 1 | 2024-01-01 09:20:00 | 20.00 | "b" | "paid"
--> 3 | 1 | 2024-01-03 11:00:00 | 5.25 | "" | "open"
--> 4 | 2 | 2024-02-01 00:00:00 | 100.00 | NULL | "paid"
--> 5 | 2 | 2024-02-02 23:59:59 | NULL | "c,a,c" | "void"
--> 6 | 3 | 2024-03-15 12:00:00 | 7.75 | "a" | "paid"

SELECT name FROM emp ORDER BY id LIMIT (SELECT 2);
--> error INVALID_LIMIT_LIKE_EXPRESSION

SELECT name FROM emp ORDER BY id LIMIT CAST('2' AS INT) OFFSET 1;
--> name: STRING
--> "Michael"
--> "Robert"

SELECT name FROM emp ORDER BY id LIMIT 2L;
--> error INVALID_LIMIT_LIKE_EXPRESSION

SELECT emp.name FROM default.emp;
--> error TABLE_OR_VIEW_NOT_FOUND

SELECT current_date AS current_date, 1 AS order FROM emp WHERE false;
--> current_date: DATE | order: INT

SELECT e FROM emp e;
--> error UNRESOLVED_COLUMN

SELECT first_value(name) OVER w, last_value(name) OVER w, nth_value(name, 2) OVER w FROM emp WINDOW w AS (PARTITION BY department ORDER BY salary DESC, id ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING);
--> first_value(name) OVER (PARTITION BY department ORDER BY salary DESC NULLS LAST, id ASC NULLS FIRST ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING): STRING | last_value(name) OVER (PARTITION BY department ORDER BY salary DESC NULLS LAST, id ASC NULLS FIRST ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING): STRING | nth_value(name, 2) OVER (PARTITION BY department ORDER BY salary DESC NULLS LAST, id ASC NULLS FIRST ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING): STRING
--> "James" | "Robert" | "Michael"
--> "James" | "Robert" | "Michael"
--> "James" | "Robert" | "Michael"
--> "Jeff" | "Jeff" | NULL
--> "Jen" | "Jen" | NULL
--> "Raman" | "Scott" | "Maria"
--> "Raman" | "Scott" | "Maria"
--> "Raman" | "Scott" | "Maria"

SELECT id, corr(salary, age) OVER (PARTITION BY state) c, bool_or(bonus IS NULL) OVER (PARTITION BY state) b, count_if(age > 30) OVER (ORDER BY id) n, max(struct(age, name)) OVER (PARTITION BY state) s, lag(array(id)) OVER (ORDER BY id) l, sum(NULL) OVER () z, max(NULL) OVER () y, min(age > 30) OVER (ORDER BY id) x FROM emp;
--> id: INT | c: DOUBLE | b: BOOLEAN | n: BIGINT | s: STRUCT<age: INT, name: STRING> | l: ARRAY<INT> | z: DOUBLE | y: VOID | x: BOOLEAN
--> 1 | -0.469877266123 | false | 1 | {56, "Michael"} | NULL | NULL | NULL | true
--> 2 | -0.469877266123 | false | 2 | {56, "Michael"} | [1] | NULL | NULL | true
--> 3 | 0.704454640554 | true | 2 | {40, "Raman"} | [2] | NULL | NULL | false
--> 4 | 0.704454640554 | true | 2 | {40, "Raman"} | [3] | NULL | NULL | false
--> 5 | 0.704454640554 | true | 3 | {40, "Raman"} | [4] | NULL | NULL | false
--> 6 | -0.469877266123 | false | 4 | {56, "Michael"} | [5] | NULL | NULL | false
--> 7 | -0.469877266123 | false | 5 | {56, "Michael"} | [6] | NULL | NULL | false
--> 8 | 0.704454640554 | true | 5 | {40, "Raman"} | [7] | NULL | NULL | false

SELECT id, lag(sum(salary) OVER (ORDER BY id)) OVER (ORDER BY id) FROM emp;
--> id: INT | lag(sum(salary) OVER (ORDER BY id ASC NULLS FIRST RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW), 1, NULL) OVER (ORDER BY id ASC NULLS FIRST ROWS BETWEEN -1 FOLLOWING AND -1 FOLLOWING): BIGINT
--> 1 | NULL
--> 2 | 90000
--> 3 | 176000
--> 4 | 257000
--> 5 | 347000
--> 6 | 446000
--> 7 | 529000
--> 8 | 608000

SELECT id, row_number() OVER (ORDER BY count(*) OVER (PARTITION BY state), id) r FROM emp;
--> id: INT | r: INT
--> 1 | 1
--> 2 | 2
--> 3 | 3
--> 4 | 4
--> 5 | 5
--> 6 | 6
--> 7 | 7
--> 8 | 8

SELECT sum(row_number() OVER (ORDER BY id)) FROM emp;
--> error UNNAMED

SELECT max(count(*)) FROM emp GROUP BY state;
--> error NESTED_AGGREGATE_FUNCTION

SELECT ts - lag(ts) OVER (ORDER BY ts) > INTERVAL 1 HOUR AS gap, datediff(ts, lag(ts) OVER (ORDER BY ts)) d FROM orders;
--> gap: BOOLEAN | d: INT
--> NULL | NULL
--> false | 0
--> true | 1
--> true | 2
--> true | 29
--> true | 42
