-- Dates, timestamps, intervals and their patterns.
CREATE TEMP VIEW t AS SELECT id, date(ts) AS d, ts, n FROM VALUES
  (1, TIMESTAMP '2024-01-31 13:45:30.123456', 1), (2, TIMESTAMP '2024-02-29 00:00:00', 12), (3, TIMESTAMP '2021-01-03 23:59:59.999999', -1),
  (4, TIMESTAMP '1969-12-31 12:00:00.5', 0), (5, NULL, NULL), (6, TIMESTAMP '2018-12-31 00:30:00', -13), (7, TIMESTAMP '1900-03-01 06:07:08', 400)
  AS t(id, ts, n);

SELECT id, year(d), quarter(d), month(ts), day(d), dayofmonth(d), dayofweek(d), weekday(d), dayofyear(d), weekofyear(d), hour(ts), minute(ts), second(ts), hour(d), dayname(d), monthname(d), year('2020-05-06') FROM t;
--> id: INT | year(d): INT | quarter(d): INT | month(ts): INT | day(d): INT | dayofmonth(d): INT | dayofweek(d): INT | weekday(d): INT | dayofyear(d): INT | weekofyear(d): INT | hour(ts): INT | minute(ts): INT | second(ts): INT | hour(d): INT | dayname(d): STRING | monthname(d): STRING | year(2020-05-06): INT
--> 1 | 2024 | 1 | 1 | 31 | 31 | 4 | 2 | 31 | 5 | 13 | 45 | 30 | 0 | "Wed" | "Jan" | 2020
--> 2 | 2024 | 1 | 2 | 29 | 29 | 5 | 3 | 60 | 9 | 0 | 0 | 0 | 0 | "Thu" | "Feb" | 2020
--> 3 | 2021 | 1 | 1 | 3 | 3 | 1 | 6 | 3 | 53 | 23 | 59 | 59 | 0 | "Sun" | "Jan" | 2020
--> 4 | 1969 | 4 | 12 | 31 | 31 | 4 | 2 | 365 | 1 | 12 | 0 | 0 | 0 | "Wed" | "Dec" | 2020
--> 5 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | 2020
--> 6 | 2018 | 4 | 12 | 31 | 31 | 2 | 0 | 365 | 1 | 0 | 30 | 0 | 0 | "Mon" | "Dec" | 2020
--> 7 | 1900 | 1 | 3 | 1 | 1 | 5 | 3 | 60 | 9 | 6 | 7 | 8 | 0 | "Thu" | "Mar" | 2020

SELECT id, extract(YEAR FROM d), extract(YEAROFWEEK FROM d), extract(week FROM ts), extract(DOW FROM d), extract(DOW_ISO FROM d), extract(DOY FROM d), extract(SECOND FROM ts), date_part('hr', ts), datepart('QTR', d) FROM t;
--> id: INT | extract(YEAR FROM d): INT | extract(YEAROFWEEK FROM d): INT | extract(week FROM ts): INT | extract(DOW FROM d): INT | extract(DOW_ISO FROM d): INT | extract(DOY FROM d): INT | extract(SECOND FROM ts): DECIMAL(8,6) | date_part(hr, ts): INT | datepart(QTR FROM d): INT
--> 1 | 2024 | 2024 | 5 | 4 | 3 | 31 | 30.123456 | 13 | 1
--> 2 | 2024 | 2024 | 9 | 5 | 4 | 60 | 0.000000 | 0 | 1
--> 3 | 2021 | 2020 | 53 | 1 | 7 | 3 | 59.999999 | 23 | 1
--> 4 | 1969 | 1970 | 1 | 4 | 3 | 365 | 0.500000 | 12 | 4
--> 5 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 6 | 2018 | 2019 | 1 | 2 | 1 | 365 | 0.000000 | 0 | 4
--> 7 | 1900 | 1900 | 9 | 5 | 4 | 60 | 8.000000 | 6 | 1

SELECT id, d + n, n + d, d - n, date_add(d, n), dateadd(ts, 1), date_sub(d, '2'), datediff(d, '2024-01-01'), date_diff(ts, d), add_months(d, n), last_day(d), next_day(d, 'we'), next_day(d, 'Sunday') FROM t;
--> id: INT | date_add(d, n): DATE | date_add(d, n): DATE | date_sub(d, n): DATE | date_add(d, n): DATE | date_add(ts, 1): DATE | date_sub(d, 2): DATE | datediff(d, 2024-01-01): INT | date_diff(ts, d): INT | add_months(d, n): DATE | last_day(d): DATE | next_day(d, we): DATE | next_day(d, Sunday): DATE
--> 1 | 2024-02-01 | 2024-02-01 | 2024-01-30 | 2024-02-01 | 2024-02-01 | 2024-01-29 | 30 | 0 | 2024-02-29 | 2024-01-31 | 2024-02-07 | 2024-02-04
--> 2 | 2024-03-12 | 2024-03-12 | 2024-02-17 | 2024-03-12 | 2024-03-01 | 2024-02-27 | 59 | 0 | 2025-02-28 | 2024-02-29 | 2024-03-06 | 2024-03-03
--> 3 | 2021-01-02 | 2021-01-02 | 2021-01-04 | 2021-01-02 | 2021-01-04 | 2021-01-01 | -1093 | 0 | 2020-12-03 | 2021-01-31 | 2021-01-06 | 2021-01-10
--> 4 | 1969-12-31 | 1969-12-31 | 1969-12-31 | 1969-12-31 | 1970-01-01 | 1969-12-29 | -19724 | 0 | 1969-12-31 | 1969-12-31 | 1970-01-07 | 1970-01-04
--> 5 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 6 | 2018-12-18 | 2018-12-18 | 2019-01-13 | 2018-12-18 | 2019-01-01 | 2018-12-29 | -1827 | 0 | 2017-11-30 | 2018-12-31 | 2019-01-02 | 2019-01-06
--> 7 | 1901-04-05 | 1901-04-05 | 1899-01-25 | 1901-04-05 | 1900-03-02 | 1900-02-27 | -45231 | 0 | 1933-07-01 | 1900-03-31 | 1900-03-07 | 1900-03-04

SELECT id, months_between(ts, '2023-11-30'), months_between(d, '2020-02-15 06:00:00', false), trunc(d, 'YEAR'), trunc(d, 'quarter'), trunc(d, 'mm'), trunc(d, 'week'), trunc(d, 'day'), trunc(d, if(n > 0, 'Month', 'yy')) FROM t;
--> id: INT | months_between(ts, 2023-11-30, true): DOUBLE | months_between(d, 2020-02-15 06:00:00, false): DOUBLE | trunc(d, YEAR): DATE | trunc(d, quarter): DATE | trunc(d, mm): DATE | trunc(d, week): DATE | trunc(d, day): DATE | trunc(d, (IF((n > 0), Month, yy))): DATE
--> 1 | 2 | 47.5080645161 | 2024-01-01 | 2024-01-01 | 2024-01-01 | 2024-01-29 | NULL | 2024-01-01
--> 2 | 3 | 48.4435483871 | 2024-01-01 | 2024-01-01 | 2024-02-01 | 2024-02-26 | NULL | 2024-02-01
--> 3 | -34.83871005 | 10.6048387097 | 2021-01-01 | 2021-01-01 | 2021-01-01 | 2020-12-28 | NULL | 2021-01-01
--> 4 | -647 | -601.491935484 | 1969-01-01 | 1969-10-01 | 1969-12-01 | 1969-12-29 | NULL | 1969-01-01
--> 5 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 6 | -59 | -13.4919354839 | 2018-01-01 | 2018-10-01 | 2018-12-01 | 2018-12-31 | NULL | 2018-01-01
--> 7 | -1484.92725956 | -1439.45967742 | 1900-01-01 | 1900-01-01 | 1900-03-01 | 1900-02-26 | NULL | 1900-03-01

SELECT id, date_trunc('year', ts), date_trunc('MONTH', d), date_trunc('week', ts), date_trunc('dd', ts), date_trunc('hour', ts), date_trunc('minute', ts), date_trunc('second', ts), date_trunc('millisecond', ts), date_trunc('other', ts) FROM t;
--> id: INT | date_trunc(year, ts): TIMESTAMP | date_trunc(MONTH, d): TIMESTAMP | date_trunc(week, ts): TIMESTAMP | date_trunc(dd, ts): TIMESTAMP | date_trunc(hour, ts): TIMESTAMP | date_trunc(minute, ts): TIMESTAMP | date_trunc(second, ts): TIMESTAMP | date_trunc(millisecond, ts): TIMESTAMP | date_trunc(other, ts): TIMESTAMP
--> 1 | 2024-01-01 00:00:00 | 2024-01-01 00:00:00 | 2024-01-29 00:00:00 | 2024-01-31 00:00:00 | 2024-01-31 13:00:00 | 2024-01-31 13:45:00 | 2024-01-31 13:45:30 | 2024-01-31 13:45:30.123 | NULL
--> 2 | 2024-01-01 00:00:00 | 2024-02-01 00:00:00 | 2024-02-26 00:00:00 | 2024-02-29 00:00:00 | 2024-02-29 00:00:00 | 2024-02-29 00:00:00 | 2024-02-29 00:00:00 | 2024-02-29 00:00:00 | NULL
--> 3 | 2021-01-01 00:00:00 | 2021-01-01 00:00:00 | 2020-12-28 00:00:00 | 2021-01-03 00:00:00 | 2021-01-03 23:00:00 | 2021-01-03 23:59:00 | 2021-01-03 23:59:59 | 2021-01-03 23:59:59.999 | NULL
--> 4 | 1969-01-01 00:00:00 | 1969-12-01 00:00:00 | 1969-12-29 00:00:00 | 1969-12-31 00:00:00 | 1969-12-31 12:00:00 | 1969-12-31 12:00:00 | 1969-12-31 12:00:00 | 1969-12-31 12:00:00.5 | NULL
--> 5 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 6 | 2018-01-01 00:00:00 | 2018-12-01 00:00:00 | 2018-12-31 00:00:00 | 2018-12-31 00:00:00 | 2018-12-31 00:00:00 | 2018-12-31 00:30:00 | 2018-12-31 00:30:00 | 2018-12-31 00:30:00 | NULL
--> 7 | 1900-01-01 00:00:00 | 1900-03-01 00:00:00 | 1900-02-26 00:00:00 | 1900-03-01 00:00:00 | 1900-03-01 06:00:00 | 1900-03-01 06:07:00 | 1900-03-01 06:07:08 | 1900-03-01 06:07:08 | NULL

SELECT id, d + INTERVAL 1 MONTH, d - INTERVAL '1-2' YEAR TO MONTH, d + INTERVAL 2 WEEKS, d + INTERVAL 36 HOURS, ts - INTERVAL '1 day 0.5 seconds', INTERVAL 1 YEAR + ts, '2024-01-31' + INTERVAL 1 DAY FROM t;
--> id: INT | d + INTERVAL '1' MONTH: DATE | d - INTERVAL '1-2' YEAR TO MONTH: DATE | date_add(d, extractansiintervaldays(INTERVAL '14' DAY)): DATE | d + INTERVAL '36' HOUR: TIMESTAMP | ts - INTERVAL '1 00:00:00.5' DAY TO SECOND: TIMESTAMP | ts + INTERVAL '1' YEAR: TIMESTAMP | 2024-01-31 + INTERVAL '1' DAY: STRING
--> 1 | 2024-02-29 | 2022-11-30 | 2024-02-14 | 2024-02-01 12:00:00 | 2024-01-30 13:45:29.623456 | 2025-01-31 13:45:30.123456 | "2024-02-01 00:00:00"
--> 2 | 2024-03-29 | 2022-12-29 | 2024-03-14 | 2024-03-01 12:00:00 | 2024-02-27 23:59:59.5 | 2025-02-28 00:00:00 | "2024-02-01 00:00:00"
--> 3 | 2021-02-03 | 2019-11-03 | 2021-01-17 | 2021-01-04 12:00:00 | 2021-01-02 23:59:59.499999 | 2022-01-03 23:59:59.999999 | "2024-02-01 00:00:00"
--> 4 | 1970-01-31 | 1968-10-31 | 1970-01-14 | 1970-01-01 12:00:00 | 1969-12-30 12:00:00 | 1970-12-31 12:00:00.5 | "2024-02-01 00:00:00"
--> 5 | NULL | NULL | NULL | NULL | NULL | NULL | "2024-02-01 00:00:00"
--> 6 | 2019-01-31 | 2017-10-31 | 2019-01-14 | 2019-01-01 12:00:00 | 2018-12-30 00:29:59.5 | 2019-12-31 00:30:00 | "2024-02-01 00:00:00"
--> 7 | 1900-04-01 | 1899-01-01 | 1900-03-15 | 1900-03-02 12:00:00 | 1900-02-28 06:07:07.5 | 1901-03-01 06:07:08 | "2024-02-01 00:00:00"

SELECT id, d + n * INTERVAL 1 DAY a, ts + INTERVAL 1 MONTH * n b, ts + INTERVAL 1 HOUR / 7 c, ts - INTERVAL 1 DAY * 1.5 e, d + -INTERVAL 1 DAY f, ts + (INTERVAL 1 DAY - INTERVAL 1 MINUTE) g, d + (DATE '2024-01-10' - DATE '2024-01-01') h FROM t;
--> id: INT | a: TIMESTAMP | b: TIMESTAMP | c: TIMESTAMP | e: TIMESTAMP | f: DATE | g: TIMESTAMP | h: DATE
--> 1 | 2024-02-01 00:00:00 | 2024-02-29 13:45:30.123456 | 2024-01-31 13:54:04.40917 | 2024-01-30 01:45:30.123456 | 2024-01-30 | 2024-02-01 13:44:30.123456 | 2024-02-09
--> 2 | 2024-03-12 00:00:00 | 2025-02-28 00:00:00 | 2024-02-29 00:08:34.285714 | 2024-02-27 12:00:00 | 2024-02-28 | 2024-02-29 23:59:00 | 2024-03-09
--> 3 | 2021-01-02 00:00:00 | 2020-12-03 23:59:59.999999 | 2021-01-04 00:08:34.285713 | 2021-01-02 11:59:59.999999 | 2021-01-02 | 2021-01-04 23:58:59.999999 | 2021-01-12
--> 4 | 1969-12-31 00:00:00 | 1969-12-31 12:00:00.5 | 1969-12-31 12:08:34.785714 | 1969-12-30 00:00:00.5 | 1969-12-30 | 1970-01-01 11:59:00.5 | 1970-01-09
--> 5 | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 6 | 2018-12-18 00:00:00 | 2017-11-30 00:30:00 | 2018-12-31 00:38:34.285714 | 2018-12-29 12:30:00 | 2018-12-30 | 2019-01-01 00:29:00 | 2019-01-09
--> 7 | 1901-04-05 00:00:00 | 1933-07-01 06:07:08 | 1900-03-01 06:15:42.285714 | 1900-02-27 18:07:08 | 1900-02-28 | 1900-03-02 06:06:08 | 1900-03-10

SELECT id, ts - d > INTERVAL 12 HOURS a, abs(d - DATE '2024-02-15') <= INTERVAL 14 DAYS b, CAST(d - DATE '2024-01-01' AS INT) c, bigint(ts - d) e, (ts - d) div INTERVAL 1 HOUR f, extract(DAY FROM ts - TIMESTAMP '2024-01-01') g FROM t;
--> id: INT | a: BOOLEAN | b: BOOLEAN | c: INT | e: BIGINT | f: BIGINT | g: INT
--> 1 | true | false | 30 | 49530 | 13 | 30
--> 2 | false | true | 59 | 0 | 0 | 59
--> 3 | true | false | -1093 | 86399 | 23 | -1092
--> 4 | true | false | -19724 | 43200 | 12 | -19723
--> 5 | NULL | NULL | NULL | NULL | NULL | NULL
--> 6 | false | false | -1827 | 1800 | 0 | -1826
--> 7 | false | false | -45231 | 22028 | 6 | -45230

SELECT id, ts + make_dt_interval(n, 1, 2, 3.5) a, d - make_dt_interval(n) b, d + make_ym_interval(1, n) c FROM t;
--> id: INT | a: TIMESTAMP | b: TIMESTAMP | c: DATE
--> 1 | 2024-02-01 14:47:33.623456 | 2024-01-30 00:00:00 | 2025-02-28
--> 2 | 2024-03-12 01:02:03.5 | 2024-02-17 00:00:00 | 2026-02-28
--> 3 | 2021-01-03 01:02:03.499999 | 2021-01-04 00:00:00 | 2021-12-03
--> 4 | 1969-12-31 13:02:04 | 1969-12-31 00:00:00 | 1970-12-31
--> 5 | NULL | NULL | NULL
--> 6 | 2018-12-18 01:32:03.5 | 2019-01-13 00:00:00 | 2018-11-30
--> 7 | 1901-04-05 07:09:11.5 | 1899-01-25 00:00:00 | 1934-07-01

SELECT id, timestampadd(MONTH, n, ts), timestampadd(QUARTER, 1, ts), dateadd(HOUR, n, d), timestampdiff(DAY, ts, '2024-03-01'), timestampdiff(MONTH, ts, '2024-02-29 13:00:00'), datediff(YEAR, '2025-02-28', ts), timestampdiff(MILLISECOND, d, ts) FROM t;
--> id: INT | timestampadd(MONTH, n, ts): TIMESTAMP | timestampadd(QUARTER, 1, ts): TIMESTAMP | timestampadd(HOUR, n, d): TIMESTAMP | timestampdiff(DAY, ts, 2024-03-01): BIGINT | timestampdiff(MONTH, ts, 2024-02-29 13:00:00): BIGINT | timestampdiff(YEAR, 2025-02-28, ts): BIGINT | timestampdiff(MILLISECOND, d, ts): BIGINT
--> 1 | 2024-02-29 13:45:30.123456 | 2024-04-30 13:45:30.123456 | 2024-01-31 01:00:00 | 29 | 0 | -1 | 49530123
--> 2 | 2025-02-28 00:00:00 | 2024-05-29 00:00:00 | 2024-02-29 12:00:00 | 1 | 0 | 0 | 0
--> 3 | 2020-12-03 23:59:59.999999 | 2021-04-03 23:59:59.999999 | 2021-01-02 23:00:00 | 1152 | 37 | -4 | 86399999
--> 4 | 1969-12-31 12:00:00.5 | 1970-03-31 12:00:00.5 | 1969-12-31 00:00:00 | 19783 | 649 | -55 | 43200500
--> 5 | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 6 | 2017-11-30 00:30:00 | 2019-03-31 00:30:00 | 2018-12-30 11:00:00 | 1886 | 61 | -6 | 1800000
--> 7 | 1933-07-01 06:07:08 | 1900-06-01 06:07:08 | 1900-03-17 16:00:00 | 45290 | 1487 | -124 | 22028000

SELECT id, d = ts, d < ts, d > '2024-01-31', ts BETWEEN '2021-01-01' AND DATE '2024-02-01', d IN ('2024-01-31', '1969-12-31'), greatest(d, ts), coalesce(d, '2000-01-01') FROM t;
--> id: INT | (d = ts): BOOLEAN | (d < ts): BOOLEAN | (d > 2024-01-31): BOOLEAN | between(ts, 2021-01-01, DATE '2024-02-01'): BOOLEAN | (d IN (2024-01-31, 1969-12-31)): BOOLEAN | greatest(d, ts): TIMESTAMP | coalesce(d, 2000-01-01): DATE
--> 1 | false | true | false | true | true | 2024-01-31 13:45:30.123456 | 2024-01-31
--> 2 | true | false | true | false | false | 2024-02-29 00:00:00 | 2024-02-29
--> 3 | false | true | false | true | false | 2021-01-03 23:59:59.999999 | 2021-01-03
--> 4 | false | true | false | false | true | 1969-12-31 12:00:00.5 | 1969-12-31
--> 5 | NULL | NULL | NULL | NULL | NULL | NULL | 2000-01-01
--> 6 | false | true | false | false | false | 2018-12-31 00:30:00 | 2018-12-31
--> 7 | false | true | false | false | false | 1900-03-01 06:07:08 | 1900-03-01

SELECT id, unix_date(d), date_from_unix_date(n), unix_seconds(ts), unix_millis(ts), unix_micros(ts), unix_timestamp(ts), to_unix_timestamp(d), timestamp_seconds(n), timestamp_millis(n), timestamp_micros(n), from_unixtime(n), from_unixtime(n, 'HH:mm') FROM t;
--> id: INT | unix_date(d): INT | date_from_unix_date(n): DATE | unix_seconds(ts): BIGINT | unix_millis(ts): BIGINT | unix_micros(ts): BIGINT | unix_timestamp(ts, yyyy-MM-dd HH:mm:ss): BIGINT | to_unix_timestamp(d, yyyy-MM-dd HH:mm:ss): BIGINT | timestamp_seconds(n): TIMESTAMP | timestamp_millis(n): TIMESTAMP | timestamp_micros(n): TIMESTAMP | from_unixtime(n, yyyy-MM-dd HH:mm:ss): STRING | from_unixtime(n, HH:mm): STRING
--> 1 | 19753 | 1970-01-02 | 1706708730 | 1706708730123 | 1706708730123456 | 1706708730 | 1706659200 | 1970-01-01 00:00:01 | 1970-01-01 00:00:00.001 | 1970-01-01 00:00:00.000001 | "1970-01-01 00:00:01" | "00:00"
--> 2 | 19782 | 1970-01-13 | 1709164800 | 1709164800000 | 1709164800000000 | 1709164800 | 1709164800 | 1970-01-01 00:00:12 | 1970-01-01 00:00:00.012 | 1970-01-01 00:00:00.000012 | "1970-01-01 00:00:12" | "00:00"
--> 3 | 18630 | 1969-12-31 | 1609718399 | 1609718399999 | 1609718399999999 | 1609718399 | 1609632000 | 1969-12-31 23:59:59 | 1969-12-31 23:59:59.999 | 1969-12-31 23:59:59.999999 | "1969-12-31 23:59:59" | "23:59"
--> 4 | -1 | 1970-01-01 | -43200 | -43199500 | -43199500000 | -43199 | -86400 | 1970-01-01 00:00:00 | 1970-01-01 00:00:00 | 1970-01-01 00:00:00 | "1970-01-01 00:00:00" | "00:00"
--> 5 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 6 | 17896 | 1969-12-19 | 1546216200 | 1546216200000 | 1546216200000000 | 1546216200 | 1546214400 | 1969-12-31 23:59:47 | 1969-12-31 23:59:59.987 | 1969-12-31 23:59:59.999987 | "1969-12-31 23:59:47" | "23:59"
--> 7 | -25508 | 1971-02-05 | -2203869172 | -2203869172000 | -2203869172000000 | -2203869172 | -2203891200 | 1970-01-01 00:06:40 | 1970-01-01 00:00:00.4 | 1970-01-01 00:00:00.0004 | "1970-01-01 00:06:40" | "00:06"

SELECT id, from_utc_timestamp(ts, 'Asia/Kolkata'), from_utc_timestamp(ts, 'PST'), to_utc_timestamp(ts, 'America/New_York'), to_utc_timestamp(ts, '+01:00'), make_date(2024, id, 28 + sign(n)), make_timestamp(2024, 1, id, 1, 2, 3.5), make_timestamp(2024, 7, id, 0, 0, 60, 'Europe/Paris') FROM t;
--> id: INT | from_utc_timestamp(ts, Asia/Kolkata): TIMESTAMP | from_utc_timestamp(ts, PST): TIMESTAMP | to_utc_timestamp(ts, America/New_York): TIMESTAMP | to_utc_timestamp(ts, +01:00): TIMESTAMP | make_date(2024, id, (28 + sign(n))): DATE | make_timestamp(2024, 1, id, 1, 2, 3.5): TIMESTAMP | make_timestamp(2024, 7, id, 0, 0, 60, Europe/Paris): TIMESTAMP
--> 1 | 2024-01-31 19:15:30.123456 | 2024-01-31 05:45:30.123456 | 2024-01-31 18:45:30.123456 | 2024-01-31 12:45:30.123456 | 2024-01-29 | 2024-01-01 01:02:03.5 | 2024-06-30 22:01:00
--> 2 | 2024-02-29 05:30:00 | 2024-02-28 16:00:00 | 2024-02-29 05:00:00 | 2024-02-28 23:00:00 | 2024-02-29 | 2024-01-02 01:02:03.5 | 2024-07-01 22:01:00
--> 3 | 2021-01-04 05:29:59.999999 | 2021-01-03 15:59:59.999999 | 2021-01-04 04:59:59.999999 | 2021-01-03 22:59:59.999999 | 2024-03-27 | 2024-01-03 01:02:03.5 | 2024-07-02 22:01:00
--> 4 | 1969-12-31 17:30:00.5 | 1969-12-31 04:00:00.5 | 1969-12-31 17:00:00.5 | 1969-12-31 11:00:00.5 | 2024-04-28 | 2024-01-04 01:02:03.5 | 2024-07-03 22:01:00
--> 5 | NULL | NULL | NULL | NULL | NULL | 2024-01-05 01:02:03.5 | 2024-07-04 22:01:00
--> 6 | 2018-12-31 06:00:00 | 2018-12-30 16:30:00 | 2018-12-31 05:30:00 | 2018-12-30 23:30:00 | 2024-06-27 | 2024-01-06 01:02:03.5 | 2024-07-05 22:01:00
--> 7 | 1900-03-01 11:28:18 | 1900-02-28 22:07:08 | 1900-03-01 11:07:08 | 1900-03-01 05:07:08 | 2024-07-29 | 2024-01-07 01:02:03.5 | 2024-07-06 22:01:00

SELECT id, date_format(ts, 'yyyy-MM-dd HH:mm:ss.SSS'), date_format(d, 'E, d MMM yy'), date_format(ts, 'EEEE MMMM D h:m:s a'), date_format(ts, "yyyy'Q'Q QQQ 'o''clock' K k SSSSSSSSS G XXX Z z") FROM t;
--> id: INT | date_format(ts, yyyy-MM-dd HH:mm:ss.SSS): STRING | date_format(d, E, d MMM yy): STRING | date_format(ts, EEEE MMMM D h:m:s a): STRING | date_format(ts, yyyy'Q'Q QQQ 'o''clock' K k SSSSSSSSS G XXX Z z): STRING
--> 1 | "2024-01-31 13:45:30.123" | "Wed, 31 Jan 24" | "Wednesday January 31 1:45:30 PM" | "2024Q1 Q1 o'clock 1 13 123456000 AD Z +0000 UTC"
--> 2 | "2024-02-29 00:00:00.000" | "Thu, 29 Feb 24" | "Thursday February 60 12:0:0 AM" | "2024Q1 Q1 o'clock 0 24 000000000 AD Z +0000 UTC"
--> 3 | "2021-01-03 23:59:59.999" | "Sun, 3 Jan 21" | "Sunday January 3 11:59:59 PM" | "2021Q1 Q1 o'clock 11 23 999999000 AD Z +0000 UTC"
--> 4 | "1969-12-31 12:00:00.500" | "Wed, 31 Dec 69" | "Wednesday December 365 12:0:0 PM" | "1969Q4 Q4 o'clock 0 12 500000000 AD Z +0000 UTC"
--> 5 | NULL | NULL | NULL | NULL
--> 6 | "2018-12-31 00:30:00.000" | "Mon, 31 Dec 18" | "Monday December 365 12:30:0 AM" | "2018Q4 Q4 o'clock 0 24 000000000 AD Z +0000 UTC"
--> 7 | "1900-03-01 06:07:08.000" | "Thu, 1 Mar 00" | "Thursday March 60 6:7:8 AM" | "1900Q1 Q1 o'clock 6 6 000000000 AD Z +0000 UTC"

SELECT s, f, try_to_timestamp(s, f) FROM VALUES
  ('31/01/2024', 'dd/MM/yyyy'), ('1/2/2024', 'dd/MM/yyyy'), ('1/2/2024', 'd/M/yyyy'), ('01/02/99', 'd/M/yy'), ('20240131', 'yyyyMMdd'), ('240131', 'yyMMdd'), ('20240131134530', 'yyyyMMddHHmmss'),
  ('2024-02-30', 'yyyy-MM-dd'), ('2024-01-31 x', 'yyyy-MM-dd'), (' 2024-01-31', 'yyyy-MM-dd'), ('jan 5, 2024', 'MMM d, yyyy'), ('5 September 2024', 'd MMMM yyyy'), ('5 Sept 2024', 'd MMM yyyy'),
  ('2024-03', 'yyyy-MM'), ('2024 366', 'yyyy DDD'), ('2023 366', 'yyyy D'), ('12:05 AM', 'hh:mm a'), ('1:05 pm', 'h:mm a'), ('13:05 PM', 'hh:mm a'), ('13:05 AM', 'HH:mm a'), ('24:00', 'kk:mm'), ('930', 'Hmm'), ('2024 060 19', 'y DDD d'), ('7 23', 'h HH'),
  ('2024-01-31T10:00:00.5Z', "yyyy-MM-dd'T'HH:mm:ss.SSSXXX"), ('2024-01-31 10:00:00.1234', 'yyyy-MM-dd HH:mm:ss.SSS'), ('2024-01-31 10:00 +0530', 'yyyy-MM-dd HH:mm Z'), ('2024-01-31 10:00 -08', 'yyyy-MM-dd HH:mm X'),
  ('2024-01-31 10:00 UTC', 'yyyy-MM-dd HH:mm z'), ('2024-07-31 10:00 Europe/Paris', 'yyyy-MM-dd HH:mm VV'), ('2024-01-31', 'yyyy-MM-dd[ HH:mm]'), ('2024-01-31 10:30', 'yyyy-MM-dd[ HH:mm]'),
  ('31.01.2024', 'dd.MM.yyyy'), ('31x01x2024', 'dd.MM.yyyy'), ('20240131134530123', 'yyyyMMddHHmmssSSS'), ('2024年1月31日', 'yyyy年M月d日'), ('31-JAN-24', 'dd-MMM-yy'), (NULL, 'yyyy'), ('2024', NULL)
  AS t(s, f);
--> s: STRING | f: STRING | try_to_timestamp(s, f): TIMESTAMP
--> " 2024-01-31" | "yyyy-MM-dd" | NULL
--> "01/02/99" | "d/M/yy" | 2099-02-01 00:00:00
--> "1/2/2024" | "d/M/yyyy" | 2024-02-01 00:00:00
--> "1/2/2024" | "dd/MM/yyyy" | NULL
--> "12:05 AM" | "hh:mm a" | 1970-01-01 00:05:00
--> "13:05 AM" | "HH:mm a" | NULL
--> "13:05 PM" | "hh:mm a" | NULL
--> "1:05 pm" | "h:mm a" | 1970-01-01 13:05:00
--> "2023 366" | "yyyy D" | NULL
--> "2024 060 19" | "y DDD d" | NULL
--> "2024 366" | "yyyy DDD" | 2024-12-31 00:00:00
--> "2024" | NULL | NULL
--> "2024-01-31 10:00 +0530" | "yyyy-MM-dd HH:mm Z" | 2024-01-31 04:30:00
--> "2024-01-31 10:00 -08" | "yyyy-MM-dd HH:mm X" | 2024-01-31 18:00:00
--> "2024-01-31 10:00 UTC" | "yyyy-MM-dd HH:mm z" | 2024-01-31 10:00:00
--> "2024-01-31 10:00:00.1234" | "yyyy-MM-dd HH:mm:ss.SSS" | NULL
--> "2024-01-31 10:30" | "yyyy-MM-dd[ HH:mm]" | 2024-01-31 10:30:00
--> "2024-01-31 x" | "yyyy-MM-dd" | NULL
--> "2024-01-31" | "yyyy-MM-dd[ HH:mm]" | 2024-01-31 00:00:00
--> "2024-01-31T10:00:00.5Z" | "yyyy-MM-dd'T'HH:mm:ss.SSSXXX" | 2024-01-31 10:00:00.5
--> "2024-02-30" | "yyyy-MM-dd" | NULL
--> "2024-03" | "yyyy-MM" | 2024-03-01 00:00:00
--> "2024-07-31 10:00 Europe/Paris" | "yyyy-MM-dd HH:mm VV" | 2024-07-31 08:00:00
--> "20240131" | "yyyyMMdd" | 2024-01-31 00:00:00
--> "20240131134530" | "yyyyMMddHHmmss" | 2024-01-31 13:45:30
--> "20240131134530123" | "yyyyMMddHHmmssSSS" | NULL
--> "2024年1月31日" | "yyyy年M月d日" | 2024-01-31 00:00:00
--> "240131" | "yyMMdd" | 2024-01-31 00:00:00
--> "24:00" | "kk:mm" | 1970-01-01 00:00:00
--> "31-JAN-24" | "dd-MMM-yy" | 2024-01-31 00:00:00
--> "31.01.2024" | "dd.MM.yyyy" | 2024-01-31 00:00:00
--> "31/01/2024" | "dd/MM/yyyy" | 2024-01-31 00:00:00
--> "31x01x2024" | "dd.MM.yyyy" | NULL
--> "5 Sept 2024" | "d MMM yyyy" | NULL
--> "5 September 2024" | "d MMMM yyyy" | 2024-09-05 00:00:00
--> "7 23" | "h HH" | NULL
--> "930" | "Hmm" | 1970-01-01 09:30:00
--> "jan 5, 2024" | "MMM d, yyyy" | 2024-01-05 00:00:00
--> NULL | "yyyy" | NULL

SELECT to_date('2024-01-31 10:00:00'), to_date('31/01/2024', 'dd/MM/yyyy'), to_date(20240131, 'yyyyMMdd'), to_date(TIMESTAMP '2024-01-31 10:00:00', 'dd'), try_to_date('x'), to_timestamp('2024-01-31'), to_timestamp(86400), try_to_timestamp('x'), unix_timestamp('1970-01-02 00:00:00'), unix_timestamp('1970-02', 'yyyy-MM'), current_timezone();
--> to_date(2024-01-31 10:00:00): DATE | to_date(31/01/2024, dd/MM/yyyy): DATE | to_date(20240131, yyyyMMdd): DATE | to_date(TIMESTAMP '2024-01-31 10:00:00', dd): DATE | try_to_date(x): DATE | to_timestamp(2024-01-31): TIMESTAMP | to_timestamp(86400): TIMESTAMP | try_to_timestamp(x): TIMESTAMP | unix_timestamp(1970-01-02 00:00:00, yyyy-MM-dd HH:mm:ss): BIGINT | unix_timestamp(1970-02, yyyy-MM): BIGINT | current_timezone(): STRING
--> 2024-01-31 | 2024-01-31 | 2024-01-31 | 2024-01-31 | NULL | 2024-01-31 00:00:00 | 1970-01-02 00:00:00 | NULL | 86400 | 2678400 | "UTC"

SELECT to_date('2024-31-01');
--> error CAST_INVALID_INPUT

SELECT to_date('2024-31-01', 'yyyy-MM-dd');
--> error CANNOT_PARSE_TIMESTAMP

SELECT date_format(d, 'YYYY-ww') FROM t;
--> error INCONSISTENT_BEHAVIOR_CROSS_VERSION

SELECT to_date('Mon 2024', 'E yyyy');
--> error INCONSISTENT_BEHAVIOR_CROSS_VERSION

SELECT make_date(2023, 2, 29);
--> error DATETIME_FIELD_OUT_OF_BOUNDS

SELECT next_day(d, 'x') FROM t;
--> error ILLEGAL_DAY_OF_WEEK

SELECT from_utc_timestamp(ts, 'Mars/Olympus') FROM t;
--> error INVALID_TIMEZONE

SELECT d + NULL AS missing FROM t WHERE id = 1;
--> missing: TIMESTAMP
--> NULL

SELECT unix_date(ts) FROM t;
--> error DATATYPE_MISMATCH

SELECT d + 1L FROM t;
--> error DATATYPE_MISMATCH

SELECT ts + 1 FROM t;
--> error DATATYPE_MISMATCH

SELECT d - d > 3 FROM t;
--> error DATATYPE_MISMATCH

SELECT year(1);
--> error DATATYPE_MISMATCH

SELECT extract(CENTURY FROM d) FROM t;
--> error INVALID_EXTRACT_FIELD

-- unsupported
SELECT d - DATE '2024-01-01' FROM t;
--> (d - DATE '2024-01-01'): INTERVAL_DAY_TIME
--> "-157852800000000"
--> "-1704153600000000"
--> "-3907958400000000"
--> "-94435200000000"
--> "2592000000000"
--> "5097600000000"
--> NULL

-- unsupported
SELECT max(d - DATE '2024-01-01') > INTERVAL 1 DAY FROM t;
--> (max((d - DATE '2024-01-01')) > INTERVAL '1' DAY): BOOLEAN
--> true
