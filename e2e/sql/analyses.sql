-- Everyday analyses, each written as a whole query.
CACHE TABLE customers AS SELECT * FROM VALUES
  (1, ' Ana Lima ', 'ana@x.org', 'PT', DATE '2023-01-10', 'vip,early'),
  (2, 'ben okoro', 'BEN@y.com', 'NG', DATE '2023-02-28', ''),
  (3, 'Ana Lima', 'ana@x.org', NULL, DATE '2023-02-01', NULL),
  (4, 'Cléo Roy', NULL, 'FR', DATE '2024-01-31', 'vip')
  AS t(id, name, email, country, joined, tags);
CACHE TABLE orders AS SELECT * FROM VALUES
  (10L, 1, TIMESTAMP '2024-01-01 09:00:00', 19.99, 2, 'paid'),
  (11L, 1, TIMESTAMP '2024-01-01 09:20:00', 5.00, 1, 'paid'),
  (12L, 1, TIMESTAMP '2024-01-02 18:00:00', 120.50, 1, 'refunded'),
  (13L, 2, TIMESTAMP '2024-01-04 00:00:00', 7.25, 4, 'paid'),
  (14L, 2, TIMESTAMP '2024-02-29 23:59:59', NULL, 0, NULL),
  (15L, 9, TIMESTAMP '2024-03-01 12:00:00', 60.00, 3, 'paid'),
  (16L, NULL, NULL, 1.00, 1, 'open')
  AS t(id, customer_id, placed, price, quantity, status);
CACHE TABLE rates AS SELECT * FROM VALUES (DATE '2024-01-01', DATE '2024-01-02', 1.1D), (DATE '2024-01-03', NULL, 1.25D) AS t(since, until, rate);

-- Shares and conditional sums
SELECT c.country, round(100.0 * sum(CASE WHEN status = 'paid' THEN 1 ELSE 0 END) / count(*), 1) AS paid_share,
  sum(price * quantity) / nullif(sum(quantity), 0) AS unit_price, count(DISTINCT CASE WHEN price > 6 THEN o.id END) AS large
FROM orders o LEFT JOIN customers c ON c.id = o.customer_id GROUP BY 1 ORDER BY 2 DESC, c.country;
--> country: STRING | paid_share: DECIMAL(26,1) | unit_price: DECIMAL(38,14) | large: BIGINT
--> "PT" | 66.7 | 41.37000000000000 | 2
--> NULL | 50.0 | 45.25000000000000 | 1
--> "NG" | 50.0 | 7.25000000000000 | 1

-- Sessions: a gap of half an hour starts a new one
WITH gaps AS (
  SELECT *, unix_timestamp(placed) - unix_timestamp(lag(placed) OVER (PARTITION BY customer_id ORDER BY placed)) AS gap FROM orders
), marked AS (
  SELECT *, sum(if(gap IS NULL OR gap > 1800, 1, 0)) OVER (PARTITION BY customer_id ORDER BY placed) AS session FROM gaps
)
SELECT customer_id, session, min(placed), count(*), CAST(max(placed) AS LONG) - CAST(min(placed) AS LONG) AS seconds FROM marked GROUP BY ALL;
--> customer_id: INT | session: BIGINT | min(placed): TIMESTAMP | count(1): BIGINT | seconds: BIGINT
--> 1 | 1 | 2024-01-01 09:00:00 | 2 | 1200
--> 1 | 2 | 2024-01-02 18:00:00 | 1 | 0
--> 2 | 1 | 2024-01-04 00:00:00 | 1 | 0
--> 2 | 2 | 2024-02-29 23:59:59 | 1 | 0
--> 9 | 1 | 2024-03-01 12:00:00 | 1 | 0
--> NULL | 1 | NULL | 1 | NULL

-- Islands of consecutive days
SELECT min(day), max(day) FROM (
  SELECT day, date_sub(day, row_number() OVER (ORDER BY day)) AS island FROM (SELECT DISTINCT to_date(placed) AS day FROM orders)
) GROUP BY island;
--> min(day): DATE | max(day): DATE
--> 2024-01-01 | 2024-01-02
--> 2024-01-04 | 2024-01-04
--> 2024-02-29 | 2024-03-01
--> NULL | NULL

-- Cohorts and growth
SELECT date_format(joined, 'yyyy-MM') AS cohort, CAST(months_between(trunc(placed, 'MM'), trunc(joined, 'MM')) AS INT) AS age, count(DISTINCT c.id)
FROM customers c JOIN orders o ON o.customer_id = c.id GROUP BY cohort, age;
--> cohort: STRING | age: INT | count(DISTINCT id): BIGINT
--> "2023-01" | 12 | 1
--> "2023-02" | 11 | 1
--> "2023-02" | 12 | 1
SELECT date_trunc('month', placed) AS month, sum(price) AS revenue, sum(price) / lag(sum(price)) OVER (ORDER BY date_trunc('month', placed)) - 1 AS growth
FROM orders WHERE placed IS NOT NULL GROUP BY date_trunc('month', placed);
--> month: TIMESTAMP | revenue: DECIMAL(15,2) | growth: DECIMAL(34,18)
--> 2024-01-01 00:00:00 | 152.74 | NULL
--> 2024-02-01 00:00:00 | NULL | NULL
--> 2024-03-01 00:00:00 | 60.00 | NULL
SELECT id, percent_rank() OVER (ORDER BY price) AS a, cume_dist() OVER (ORDER BY price) AS b, nth_value(id, 2) OVER (ORDER BY id) AS c, last(price, true) OVER (ORDER BY id) AS filled FROM orders;
--> id: BIGINT | a: DOUBLE | b: DOUBLE | c: BIGINT | filled: DECIMAL(5,2)
--> 10 | 0.666666666667 | 0.714285714286 | NULL | 19.99
--> 11 | 0.333333333333 | 0.428571428571 | 11 | 5.00
--> 12 | 1 | 1 | 11 | 120.50
--> 13 | 0.5 | 0.571428571429 | 11 | 7.25
--> 14 | 0 | 0.142857142857 | 11 | 7.25
--> 15 | 0.833333333333 | 0.857142857143 | 11 | 60.00
--> 16 | 0.166666666667 | 0.285714285714 | 11 | 1.00

-- The rate in force, and the latest before
SELECT o.id, round(price * rate, 2) FROM orders o LEFT JOIN rates ON placed >= since AND placed < coalesce(date_add(until, 1), '9999-12-31');
--> id: BIGINT | round((price * rate), 2): DOUBLE
--> 10 | 21.99
--> 11 | 5.5
--> 12 | 132.55
--> 13 | 9.06
--> 14 | NULL
--> 15 | 75
--> 16 | NULL
SELECT id, (SELECT max_by(rate, since) FROM rates WHERE since <= placed) AS rate FROM orders;
--> id: BIGINT | rate: DOUBLE
--> 10 | 1.1
--> 11 | 1.1
--> 12 | 1.1
--> 13 | 1.25
--> 14 | 1.25
--> 15 | 1.25
--> 16 | NULL

-- Duplicates and near-duplicates
SELECT lower(trim(name)) AS who, concat_ws(',', sort_array(collect_list(id))) AS ids FROM customers GROUP BY lower(trim(name)) HAVING count(1) > 1;
--> who: STRING | ids: STRING
--> "ana lima" | "1,3"
SELECT * EXCEPT (n) FROM (SELECT *, row_number() OVER (PARTITION BY email ORDER BY joined DESC) n FROM customers) WHERE n == 1;
--> id: INT | name: STRING | email: STRING | country: STRING | joined: DATE | tags: STRING
--> 2 | "ben okoro" | "BEN@y.com" | "NG" | 2023-02-28 | ""
--> 3 | "Ana Lima" | "ana@x.org" | NULL | 2023-02-01 | NULL
--> 4 | "Cléo Roy" | NULL | "FR" | 2024-01-31 | "vip"
SELECT a.id, b.id FROM customers a JOIN customers b ON a.id < b.id AND levenshtein(lower(a.name), lower(b.name)) < 3;
--> id: INT | id: INT
--> 1 | 3
SELECT initcap(trim(name)), substring_index(email, '@', -1), split_part(email, '@', 1), instr(email, '.'), left(name, 3), md5(name) FROM customers;
--> initcap(trim(name)): STRING | substring_index(email, @, -1): STRING | split_part(email, @, 1): STRING | instr(email, .): INT | left(name, 3): STRING | md5(name): STRING
--> "Ana Lima" | "x.org" | "ana" | 6 | " An" | "a79f94e0f04599352627e4a9725a2d06"
--> "Ana Lima" | "x.org" | "ana" | 6 | "Ana" | "ddfef5371b58c0e1e56c3feeb6776a8b"
--> "Ben Okoro" | "y.com" | "BEN" | 6 | "ben" | "43e2a317e54b62b0bf41593974af35d0"
--> "Cléo Roy" | NULL | NULL | NULL | "Clé" | "289219ae7b4d6040b4dd4513799f63d4"

-- Reconciling two lists
SELECT coalesce(c.id, o.customer_id) AS id, CASE WHEN c.id IS NULL THEN 'no customer' WHEN o.customer_id IS NULL THEN 'no orders' ELSE 'both' END AS found, nvl(total, 0)
FROM customers c FULL OUTER JOIN (SELECT customer_id, sum(price) total FROM orders GROUP BY customer_id) o ON c.id = o.customer_id;
--> id: INT | found: STRING | nvl(total, 0): DECIMAL(15,2)
--> 1 | "both" | 145.49
--> 2 | "both" | 7.25
--> 3 | "no orders" | 0.00
--> 4 | "no orders" | 0.00
--> 9 | "no customer" | 60.00
--> NULL | "no customer" | 1.00

-- Lists in a column, and a calendar
SELECT tag, array_join(array_sort(collect_set(country)), '/') AS countries FROM customers LATERAL VIEW OUTER explode(split(tags, ',')) t AS tag GROUP BY tag;
--> tag: STRING | countries: STRING
--> "" | "NG"
--> "early" | "PT"
--> "vip" | "FR/PT"
--> NULL | ""
SELECT day, count(o.id) FROM (SELECT explode(sequence(DATE '2024-01-01', DATE '2024-01-04')) AS day) LEFT JOIN orders o ON day = date(placed) GROUP BY day ORDER BY day;
--> day: DATE | count(id): BIGINT
--> 2024-01-01 | 2
--> 2024-01-02 | 1
--> 2024-01-03 | 0
--> 2024-01-04 | 1
SELECT c.id, tag FROM customers c, LATERAL explode(split(tags, ',')) t(tag);
--> id: INT | tag: STRING
--> 1 | "early"
--> 1 | "vip"
--> 2 | ""
--> 4 | "vip"

-- Top n, and summaries
SELECT customer_id, id FROM orders o WHERE 2 > (SELECT count(*) FROM orders p WHERE p.customer_id = o.customer_id AND p.price > o.price);
--> customer_id: INT | id: BIGINT
--> 1 | 10
--> 1 | 12
--> 2 | 13
--> 2 | 14
--> 9 | 15
--> NULL | 16
SELECT status, bool_and(quantity > 0), any_value(status) FROM orders GROUP BY status;
--> status: STRING | bool_and((quantity > 0)): BOOLEAN | any_value(status): STRING
--> "open" | true | "open"
--> "paid" | true | "paid"
--> "refunded" | true | "refunded"
--> NULL | false | NULL
-- unsupported: WITHIN GROUP
SELECT percentile_cont(0.5) WITHIN GROUP (ORDER BY price) AS middle FROM orders;
--> middle: DOUBLE
--> 13.62
SELECT coalesce(status, 'all') AS label, sum(quantity) FROM orders WHERE status IS NOT NULL GROUP BY status WITH ROLLUP ORDER BY grouping(status), 1;
--> label: STRING | sum(quantity): BIGINT
--> "open" | 1
--> "paid" | 10
--> "refunded" | 1
--> "all" | 12
SELECT floor(price / 10) * 10 AS bucket, repeat('*', CAST(count(*) AS INT)) AS bar FROM orders GROUP BY 1 ORDER BY 1 NULLS LAST;
--> bucket: DECIMAL(7,0) | bar: STRING
--> 0 | "***"
--> 10 | "*"
--> 60 | "*"
--> 120 | "*"
--> NULL | "*"
SELECT id FROM orders WHERE placed BETWEEN '2024-01-01' AND '2024-01-04' AND customer_id IN ('1', '2');
--> id: BIGINT
--> 10
--> 11
--> 12
--> 13
-- unsupported: SORT BY
SELECT id, price FROM orders SORT BY id LIMIT 0;
--> id: BIGINT | price: DECIMAL(5,2)
SELECT id, CAST(quantity AS VARCHAR(5)) AS text, int(price) AS whole FROM orders;
--> id: BIGINT | text: STRING | whole: INT
--> 10 | "2" | 19
--> 11 | "1" | 5
--> 12 | "1" | 120
--> 13 | "4" | 7
--> 14 | "0" | NULL
--> 15 | "3" | 60
--> 16 | "1" | 1
SELECT id, datediff(DAY, joined, DATE '2024-03-01') AS days, dayofweek(joined), weekofyear(joined), quarter(joined) FROM customers;
--> id: INT | days: BIGINT | dayofweek(joined): INT | weekofyear(joined): INT | quarter(joined): INT
--> 1 | 416 | 3 | 2 | 1
--> 2 | 367 | 3 | 9 | 1
--> 3 | 394 | 4 | 5 | 1
--> 4 | 30 | 4 | 5 | 1
SELECT id FROM orders WHERE placed - INTERVAL 1 HOUR > TIMESTAMP '2024-02-29' OR placed > current_date() + 100000;
--> id: BIGINT
--> 14
--> 15
SELECT o.id FROM orders o JOIN orders p ON o.customer_id = p.customer_id AND p.placed - o.placed BETWEEN INTERVAL 1 SECOND AND INTERVAL 1 HOUR;
--> id: BIGINT
--> 10
