-- Arrays and structs as values.
CREATE TEMP VIEW t AS SELECT * FROM VALUES
  (1, array(3, 1, 2, 1), array(1, 5), 1, array('b', 'a')), (2, array(2, NULL), array(NULL, 7), 2, array('é', NULL, 'Z')),
  (3, array(), array(1), NULL, array()), (4, NULL, array(), -1, NULL), (5, array(9), NULL, -3, array(''))
  AS t(id, a, b, n, s);

SELECT id, size(a), cardinality(b), array_size(s), get(a, n), try_element_at(a, n), try_element_at(s, 1), array(id, n, 1.5), array(s[0], 'x') AS pair FROM t WHERE id <> 3;
--> id: INT | size(a): INT | cardinality(b): INT | array_size(s): INT | get(a, n): INT | try_element_at(a, n): INT | try_element_at(s, 1): STRING | array(id, n, 1.5): ARRAY<DECIMAL(11,1)> | pair: ARRAY<STRING>
--> 1 | 4 | 2 | 2 | 1 | 3 | "b" | [1.0, 1.0, 1.5] | ["b", "x"]
--> 2 | 2 | 2 | 3 | NULL | NULL | "é" | [2.0, 2.0, 1.5] | ["é", "x"]
--> 4 | NULL | 0 | NULL | NULL | NULL | NULL | [4.0, -1.0, 1.5] | [NULL, "x"]
--> 5 | 1 | NULL | 1 | NULL | NULL | "" | [5.0, -3.0, 1.5] | ["", "x"]

SELECT id, array_contains(a, n), array_contains(a, 1.0D), array_position(a, 1), arrays_overlap(a, b), array_min(a), array_max(a), array_max(s), array_join(s, '-'), array_join(s, '-', '?') FROM t;
--> id: INT | array_contains(a, n): BOOLEAN | array_contains(a, 1.0): BOOLEAN | array_position(a, 1): BIGINT | arrays_overlap(a, b): BOOLEAN | array_min(a): INT | array_max(a): INT | array_max(s): STRING | array_join(s, -): STRING | array_join(s, -, ?): STRING
--> 1 | true | true | 2 | true | 1 | 3 | "b" | "b-a" | "b-a"
--> 2 | true | NULL | 0 | NULL | 2 | 2 | "é" | "é-Z" | "é-?-Z"
--> 3 | NULL | false | 0 | false | NULL | NULL | NULL | "" | ""
--> 4 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 5 | false | false | 0 | NULL | 9 | 9 | "" | "" | ""

SELECT id, array_distinct(a), array_compact(a), array_remove(a, n), array_append(a, n), array_prepend(a, 0L), array_union(a, b), array_intersect(a, b), array_except(a, b), concat(a, b), a || array(1.5), array_insert(a, n, 0), array_insert(a, 3, NULL) FROM t;
--> id: INT | array_distinct(a): ARRAY<INT> | array_compact(a): ARRAY<INT> | array_remove(a, n): ARRAY<INT> | array_append(a, n): ARRAY<INT> | array_prepend(a, 0): ARRAY<BIGINT> | array_union(a, b): ARRAY<INT> | array_intersect(a, b): ARRAY<INT> | array_except(a, b): ARRAY<INT> | concat(a, b): ARRAY<INT> | concat(a, array(1.5)): ARRAY<DECIMAL(11,1)> | array_insert(a, n, 0): ARRAY<INT> | array_insert(a, 3, NULL): ARRAY<INT>
--> 1 | [3, 1, 2] | [3, 1, 2, 1] | [3, 2] | [3, 1, 2, 1, 1] | [0, 3, 1, 2, 1] | [3, 1, 2, 5] | [1] | [3, 2] | [3, 1, 2, 1, 1, 5] | [3.0, 1.0, 2.0, 1.0, 1.5] | [0, 3, 1, 2, 1] | [3, 1, NULL, 2, 1]
--> 2 | [2, NULL] | [2] | [NULL] | [2, NULL, 2] | [0, 2, NULL] | [2, NULL, 7] | [NULL] | [2] | [2, NULL, NULL, 7] | [2.0, NULL, 1.5] | [2, 0, NULL] | [2, NULL, NULL]
--> 3 | [] | [] | NULL | [NULL] | [0] | [1] | [] | [] | [1] | [1.5] | NULL | [NULL, NULL, NULL]
--> 4 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 5 | [9] | [9] | [9] | [9, -3] | [0, 9] | NULL | NULL | NULL | NULL | [9.0, 1.5] | [0, NULL, 9] | [9, NULL, NULL]

SELECT id, sort_array(a), sort_array(s, false), array_sort(s) AS nulls_last, reverse(a), slice(a, 2, 2), slice(a, n, 2), flatten(array(a, b)), array_repeat(s, n), array_repeat(n, 2) FROM t;
--> id: INT | sort_array(a, true): ARRAY<INT> | sort_array(s, false): ARRAY<STRING> | nulls_last: ARRAY<STRING> | reverse(a): ARRAY<INT> | slice(a, 2, 2): ARRAY<INT> | slice(a, n, 2): ARRAY<INT> | flatten(array(a, b)): ARRAY<INT> | array_repeat(s, n): ARRAY<ARRAY<STRING>> | array_repeat(n, 2): ARRAY<INT>
--> 1 | [1, 1, 2, 3] | ["b", "a"] | ["a", "b"] | [1, 2, 1, 3] | [1, 2] | [3, 1] | [3, 1, 2, 1, 1, 5] | [["b", "a"]] | [1, 1]
--> 2 | [NULL, 2] | ["é", "Z", NULL] | ["Z", "é", NULL] | [NULL, 2] | [NULL] | [NULL] | [2, NULL, NULL, 7] | [["é", NULL, "Z"], ["é", NULL, "Z"]] | [2, 2]
--> 3 | [] | [] | [] | [] | [] | NULL | [1] | NULL | [NULL, NULL]
--> 4 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | [] | [-1, -1]
--> 5 | [9] | [""] | [""] | [9] | [] | [] | NULL | [] | [-3, -3]

SELECT id, a = b, a < b, a >= array(2), a <=> b, a IN (array(9), array(2, NULL)), greatest(a, b), coalesce(a, b), if(n > 0, a, array(0)), struct(n, id) < struct(2, 3) FROM t;
--> id: INT | (a = b): BOOLEAN | (a < b): BOOLEAN | (a >= array(2)): BOOLEAN | (a <=> b): BOOLEAN | (a IN (array(9), array(2, NULL))): BOOLEAN | greatest(a, b): ARRAY<INT> | coalesce(a, b): ARRAY<INT> | (IF((n > 0), a, array(0))): ARRAY<INT> | (struct(n, id) < struct(2, 3)): BOOLEAN
--> 1 | false | false | true | false | false | [3, 1, 2, 1] | [3, 1, 2, 1] | [3, 1, 2, 1] | true
--> 2 | false | false | true | false | true | [2, NULL] | [2, NULL] | [2, NULL] | true
--> 3 | false | true | false | false | false | [1] | [] | [0] | true
--> 4 | NULL | NULL | NULL | false | NULL | [] | [] | [0] | true
--> 5 | NULL | NULL | true | false | true | [9] | [9] | [0] | true

SELECT id, CASE WHEN n > 1 THEN named_struct('x', n, 'y', s) WHEN n < 0 THEN named_struct('x', 0L, 'y', array('z')) END AS chosen, array(named_struct('x', n), NULL).x AS xs FROM t;
--> id: INT | chosen: STRUCT<x: BIGINT, y: ARRAY<STRING>> | xs: ARRAY<INT>
--> 1 | NULL | [1, NULL]
--> 2 | {2, ["é", NULL, "Z"]} | [2, NULL]
--> 3 | NULL | [NULL, NULL]
--> 4 | {0, ["z"]} | [-1, NULL]
--> 5 | {0, ["z"]} | [-3, NULL]

SELECT id, sequence(1, n), sequence(0L, id, 2), sequence(id, 0, -2) FROM t;
--> id: INT | sequence(1, n): ARRAY<INT> | sequence(0, id, 2): ARRAY<BIGINT> | sequence(id, 0, -2): ARRAY<INT>
--> 1 | [1] | [0] | [1]
--> 2 | [1, 2] | [0, 2] | [2, 0]
--> 3 | NULL | [0, 2] | [3, 1]
--> 4 | [1, 0, -1] | [0, 2, 4] | [4, 2, 0]
--> 5 | [1, 0, -1, -2, -3] | [0, 2, 4] | [5, 3, 1]

SELECT sequence(DATE '2024-02-27', DATE '2024-03-01'), sequence(DATE '2024-01-31', DATE '2024-04-30', INTERVAL 1 MONTH), sequence(DATE '2024-01-15', DATE '2024-01-01', INTERVAL -1 WEEK), sequence(TIMESTAMP '2024-01-01 00:00:00', TIMESTAMP '2024-01-01 01:00:00', INTERVAL 25 MINUTES);
--> sequence(DATE '2024-02-27', DATE '2024-03-01'): ARRAY<DATE> | sequence(DATE '2024-01-31', DATE '2024-04-30', INTERVAL '1' MONTH): ARRAY<DATE> | sequence(DATE '2024-01-15', DATE '2024-01-01', INTERVAL '-7' DAY): ARRAY<DATE> | sequence(TIMESTAMP '2024-01-01 00:00:00', TIMESTAMP '2024-01-01 01:00:00', INTERVAL '25' MINUTE): ARRAY<TIMESTAMP>
--> [2024-02-27, 2024-02-28, 2024-02-29, 2024-03-01] | [2024-01-31, 2024-02-29, 2024-03-31, 2024-04-30] | [2024-01-15, 2024-01-08, 2024-01-01] | [2024-01-01 00:00:00, 2024-01-01 00:25:00, 2024-01-01 00:50:00]

SELECT a[1] FROM t;
--> error INVALID_ARRAY_INDEX

SELECT element_at(a, 2) FROM t;
--> error INVALID_ARRAY_INDEX_IN_ELEMENT_AT

SELECT try_element_at(a, 0) FROM t;
--> error INVALID_INDEX_OF_ZERO

SELECT slice(a, 0, 1) FROM t;
--> error INVALID_PARAMETER_VALUE

SELECT sequence(1, 5, -1);
--> error UNNAMED

SELECT array_contains(a, '1') FROM t;
--> error DATATYPE_MISMATCH

SELECT array(1, DATE '2024-01-01');
--> error DATATYPE_MISMATCH

SELECT size('a');
--> error DATATYPE_MISMATCH
