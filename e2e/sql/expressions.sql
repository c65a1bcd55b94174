CACHE TABLE t AS SELECT * FROM VALUES
  (1, ' Crème 50% ', DATE '2024-01-31', TIMESTAMP '2024-02-29 23:59:59.5'),
  (-2, 'a_b', DATE '1969-12-31', TIMESTAMP '1969-12-31 00:00:00'),
  (NULL, NULL, NULL, NULL)
  AS t(n, s, d, ts);

SELECT a, b, a AND b, a OR b, NOT a, a <=> b FROM (VALUES (true), (false), (NULL)) x(a), (VALUES (true), (false), (NULL)) y(b);
--> a: BOOLEAN | b: BOOLEAN | (a AND b): BOOLEAN | (a OR b): BOOLEAN | (NOT a): BOOLEAN | (a <=> b): BOOLEAN
--> NULL | NULL | NULL | NULL | NULL | true
--> NULL | false | false | NULL | NULL | false
--> NULL | true | NULL | true | NULL | false
--> false | NULL | false | NULL | true | false
--> false | false | false | false | true | true
--> false | true | false | true | true | false
--> true | NULL | NULL | true | false | false
--> true | false | false | true | false | false
--> true | true | true | true | false | true
SELECT 1 + 2 * 3, -2 * -3, 1 - 2 - 3, NOT 1 = 2, 1 == 1, 1 != 2, '1' || 1 + 2;
--> (1 + (2 * 3)): INT | (-2 * -3): INT | ((1 - 2) - 3): INT | (NOT (1 = 2)): BOOLEAN | (1 = 1): BOOLEAN | (NOT (1 = 2)): BOOLEAN | (concat(1, 1) + 2): BIGINT
--> 7 | 6 | -4 | true | true | true | 13
SELECT CASE n WHEN 1 THEN 'one' END, CASE WHEN n > 0 THEN 1 WHEN n < 0 THEN 2.5 ELSE 3L END, if(n > 0, d, ts) FROM t;
--> CASE WHEN (n = 1) THEN one END: STRING | CASE WHEN (n > 0) THEN 1 WHEN (n < 0) THEN 2.5 ELSE 3 END: DECIMAL(21,1) | (IF((n > 0), d, ts)): TIMESTAMP
--> "one" | 1.0 | 2024-01-31 00:00:00
--> NULL | 2.5 | 1969-12-31 00:00:00
--> NULL | 3.0 | NULL
SELECT coalesce(n, NULL, 0L), ifnull(s, '-'), nvl(n, 0.5), nullif(n, 1) FROM t;
--> coalesce(n, NULL, 0): BIGINT | ifnull(s, -): STRING | nvl(n, 0.5): DECIMAL(11,1) | nullif(n, 1): INT
--> -2 | "a_b" | -2.0 | -2
--> 0 | "-" | 0.5 | NULL
--> 1 | " Crème 50% " | 1.0 | NULL
SELECT n IN (1, NULL), n NOT IN (1, 2), n BETWEEN -2 AND 0, d NOT BETWEEN '2000-01-01' AND ts FROM t;
--> (n IN (1, NULL)): BOOLEAN | (NOT (n IN (1, 2))): BOOLEAN | between(n, -2, 0): BOOLEAN | (NOT between(d, 2000-01-01, ts)): BOOLEAN
--> NULL | NULL | NULL | NULL
--> NULL | true | true | true
--> true | false | false | false
SELECT s LIKE '%50\\%_' AS a, s LIKE 'a!_b' ESCAPE '!' AS b, s ILIKE '%CRÈME%' AS c, s RLIKE '[0-9]{2}' AS d, s NOT LIKE '_' AS e FROM t;
--> a: BOOLEAN | b: BOOLEAN | c: BOOLEAN | d: BOOLEAN | e: BOOLEAN
--> NULL | NULL | NULL | NULL | NULL
--> false | true | false | false | true
--> true | false | true | true | true
SELECT CAST(n AS BOOLEAN), CAST(d AS TIMESTAMP), CAST(ts AS DATE), CAST(ts AS STRING), n::DOUBLE, try_cast(s AS DATE) FROM t;
--> n: BOOLEAN | d: TIMESTAMP | ts: DATE | ts: STRING | n: DOUBLE | s: DATE
--> NULL | NULL | NULL | NULL | NULL | NULL
--> true | 1969-12-31 00:00:00 | 1969-12-31 | "1969-12-31 00:00:00" | -2 | NULL
--> true | 2024-01-31 00:00:00 | 2024-02-29 | "2024-02-29 23:59:59.5" | 1 | NULL
SELECT d + 1, d + INTERVAL 1 MONTH, d - INTERVAL '1' YEAR, d + INTERVAL 2 DAYS, d + INTERVAL 36 HOURS, ts + INTERVAL '1 day 30 minutes' AS later FROM t;
--> date_add(d, 1): DATE | d + INTERVAL '1' MONTH: DATE | d - INTERVAL '1' YEAR: DATE | date_add(d, extractansiintervaldays(INTERVAL '2' DAY)): DATE | d + INTERVAL '36' HOUR: TIMESTAMP | later: TIMESTAMP
--> 1970-01-01 | 1970-01-31 | 1968-12-31 | 1970-01-02 | 1970-01-01 12:00:00 | 1970-01-01 00:30:00
--> 2024-02-01 | 2024-02-29 | 2023-01-31 | 2024-02-02 | 2024-02-01 12:00:00 | 2024-03-02 00:29:59.5
--> NULL | NULL | NULL | NULL | NULL | NULL
SELECT extract(YEAR FROM d), EXTRACT(dow FROM d), extract(week FROM d), extract(SECOND FROM ts) FROM t;
--> extract(YEAR FROM d): INT | extract(dow FROM d): INT | extract(week FROM d): INT | extract(SECOND FROM ts): DECIMAL(8,6)
--> 1969 | 4 | 1 | 0.000000
--> 2024 | 4 | 5 | 59.500000
--> NULL | NULL | NULL | NULL
SELECT trim(s), lower(s), substring(s, 2, 3), replace(s, 'a', 'A'), lpad(s, 5, '*'), translate(s, 'èa', 'e') FROM t;
--> trim(s): STRING | lower(s): STRING | substring(s, 2, 3): STRING | replace(s, a, A): STRING | lpad(s, 5, *): STRING | translate(s, èa, e): STRING
--> "Crème 50%" | " crème 50% " | "Crè" | " Crème 50% " | " Crèm" | " Creme 50% "
--> "a_b" | "a_b" | "_b" | "A_b" | "**a_b" | "_b"
--> NULL | NULL | NULL | NULL | NULL | NULL
SELECT regexp_replace(s, '([a-z])_', '$1-'), regexp_extract(s, '([0-9]+)', 1), levenshtein(s, 'ab'), pow(n, 2) FROM t;
--> regexp_replace(s, ([a-z])_, $1-, 1): STRING | regexp_extract(s, ([0-9]+), 1): STRING | levenshtein(s, ab): INT | pow(n, 2): DOUBLE
--> " Crème 50% " | "50" | 11 | 1
--> "a-b" | "" | 1 | 4
--> NULL | NULL | NULL | NULL
SELECT date_trunc('MONTH', ts), datediff(d, ts), to_date('31/01/2024', 'dd/MM/yyyy'), date_format(ts, 'EEE d MMM yyyy HH:mm') FROM t;
--> date_trunc(MONTH, ts): TIMESTAMP | datediff(d, ts): INT | to_date(31/01/2024, dd/MM/yyyy): DATE | date_format(ts, EEE d MMM yyyy HH:mm): STRING
--> 1969-12-01 00:00:00 | 0 | 2024-01-31 | "Wed 31 Dec 1969 00:00"
--> 2024-02-01 00:00:00 | -29 | 2024-01-31 | "Thu 29 Feb 2024 23:59"
--> NULL | NULL | 2024-01-31 | NULL
