-- DECIMAL arithmetic, from one word to past 128 bits.
CREATE TEMP VIEW d AS SELECT id, CAST(a AS DECIMAL(7,2)) a, CAST(b AS DECIMAL(20,5)) b, CAST(c AS DECIMAL(38,18)) c, CAST(w AS DECIMAL(38,0)) w
FROM VALUES
  (1, '12.50', '3', '0.333333333333333333', '7'),
  (2, '-0.05', '-999999999999999.99999', '12345678901234567890.123456789012345678', '18446744073709551616'),
  (3, '99999.99', '0.00005', '-0.000000500000000000', '-99999999999999999999999999999999999999'),
  (4, NULL, NULL, NULL, NULL),
  (5, '-2.50', '92233720368547.75808', '-9.223372036854775808', '-9223372036854775808'),
  (6, '0', '-2.5', '2.5', '25')
  AS d(id, a, b, c, w);

SELECT id, a + b, a - b, a * b, a / b, a % b, pmod(a, b), a div b, -a, abs(b) FROM d;
--> error NUMERIC_VALUE_OUT_OF_RANGE

SELECT id, a + c, c - b, a * c, b * b, try_multiply(c, c), try_divide(c, b), try_divide(b, c), c / 3, c % 7, try_divide(w, c) FROM d;
--> id: INT | (a + c): DECIMAL(38,17) | (c - b): DECIMAL(38,17) | (a * c): DECIMAL(38,12) | (b * b): DECIMAL(38,7) | try_multiply(c, c): DECIMAL(38,6) | try_divide(c, b): DECIMAL(38,13) | try_divide(b, c): DECIMAL(38,6) | (c / 3): DECIMAL(38,18) | (c % 7): DECIMAL(19,18) | try_divide(w, c): DECIMAL(38,6)
--> 1 | 12.83333333333333333 | -2.66666666666666667 | 4.166666666667 | 9.0000000 | 0.111111 | 0.1111111111111 | 9.000000 | 0.111111111111111111 | 0.333333333333333333 | 21.000000
--> 2 | 12345678901234567890.07345678901234568 | 12346678901234567890.12344678901234568 | -617283945061728394.506172839451 | 999999999999999999980000000000.0000000 | NULL | -12345.6789012345679 | -0.000081 | 4115226300411522630.041152263004115226 | 1.123456789012345678 | 1.494186
--> 3 | 99999.98999950000000000 | -0.00005050000000000 | -0.049999995000 | 0.0000000 | 0.000000 | -0.0100000000000 | -100.000000 | -0.000000166666666667 | -0.000000500000000000 | NULL
--> 4 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 5 | -11.72337203685477581 | -92233720368556.98145203685477581 | 23.058430092137 | 8507059173023461586584365185.7942053 | 85.070592 | -0.0000000000001 | -10000000000000.000000 | -3.074457345618258603 | -2.223372036854775808 | 1000000000000000000.000000
--> 6 | 2.50000000000000000 | 5.00000000000000000 | 0.000000000000 | 6.2500000 | 6.250000 | -1.0000000000000 | -1.000000 | 0.833333333333333333 | 2.500000000000000000 | 10.000000

SELECT id, try_add(w, w), try_subtract(w, c), try_multiply(w, a), try_multiply(w, w), try_divide(w, 3), try_divide(1, w), try_mod(w, a), -w, abs(w) FROM d;
--> error NUMERIC_VALUE_OUT_OF_RANGE

SELECT id, a + 1, a * 100, a * CAST(100 AS INT), a * id, a / 3, 3 / b, a + 10000000000, a * 1.5D, a + '1' FROM d;
--> id: INT | (a + 1): DECIMAL(8,2) | (a * 100): DECIMAL(11,2) | (a * CAST(100 AS INT)): DECIMAL(18,2) | (a * id): DECIMAL(18,2) | (a / 3): DECIMAL(11,6) | (3 / b): DECIMAL(27,21) | (a + 10000000000): DECIMAL(14,2) | (a * 1.5): DOUBLE | (a + 1): DOUBLE
--> 1 | 13.50 | 1250.00 | 1250.00 | 12.50 | 4.166667 | 1.000000000000000000000 | 10000000012.50 | 18.75 | 13.5
--> 2 | 0.95 | -5.00 | -5.00 | -0.10 | -0.016667 | -0.000000000000003000000 | 9999999999.95 | -0.075 | 0.95
--> 3 | 100000.99 | 9999999.00 | 9999999.00 | 299999.97 | 33333.330000 | 60000.000000000000000000000 | 10000099999.99 | 149999.985 | 100000.99
--> 4 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 5 | -1.50 | -250.00 | -250.00 | -12.50 | -0.833333 | 0.000000000000032526065 | 9999999997.50 | -3.75 | -1.5
--> 6 | 1.00 | 0.00 | 0.00 | 0.00 | 0.000000 | -1.200000000000000000000 | 10000000000.00 | 0 | 1

SELECT id, round(a), round(a, 1), bround(a), bround(a, 1), round(b, 4), bround(b, 4), round(a, -1), round(a, 5), round(a, -9), round(c, 6), bround(c, 6), round(c) FROM d;
--> id: INT | round(a, 0): DECIMAL(6,0) | round(a, 1): DECIMAL(7,1) | bround(a, 0): DECIMAL(6,0) | bround(a, 1): DECIMAL(7,1) | round(b, 4): DECIMAL(20,4) | bround(b, 4): DECIMAL(20,4) | round(a, -1): DECIMAL(6,0) | round(a, 5): DECIMAL(8,2) | round(a, -9): DECIMAL(10,0) | round(c, 6): DECIMAL(27,6) | bround(c, 6): DECIMAL(27,6) | round(c, 0): DECIMAL(21,0)
--> 1 | 13 | 12.5 | 12 | 12.5 | 3.0000 | 3.0000 | 10 | 12.50 | 0 | 0.333333 | 0.333333 | 0
--> 2 | 0 | -0.1 | 0 | 0.0 | -1000000000000000.0000 | -1000000000000000.0000 | 0 | -0.05 | 0 | 12345678901234567890.123457 | 12345678901234567890.123457 | 12345678901234567890
--> 3 | 100000 | 100000.0 | 100000 | 100000.0 | 0.0001 | 0.0000 | 100000 | 99999.99 | 0 | -0.000001 | 0.000000 | 0
--> 4 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 5 | -3 | -2.5 | -2 | -2.5 | 92233720368547.7581 | 92233720368547.7581 | 0 | -2.50 | 0 | -9.223372 | -9.223372 | -9
--> 6 | 0 | 0.0 | 0 | 0.0 | -2.5000 | -2.5000 | 0 | 0.00 | 0 | 2.500000 | 2.500000 | 3

SELECT id, ceil(a), floor(a), ceil(c), floor(c), ceil(w), ceil(b, 2), floor(c, 17), floor(a, -2), sign(a) FROM d;
--> id: INT | CEIL(a): DECIMAL(6,0) | FLOOR(a): DECIMAL(6,0) | CEIL(c): DECIMAL(21,0) | FLOOR(c): DECIMAL(21,0) | CEIL(w): DECIMAL(38,0) | ceil(b, 2): DECIMAL(18,2) | floor(c, 17): DECIMAL(38,17) | floor(a, -2): DECIMAL(6,0) | sign(a): DOUBLE
--> 1 | 13 | 12 | 1 | 0 | 7 | 3.00 | 0.33333333333333333 | 0 | 1
--> 2 | 0 | -1 | 12345678901234567891 | 12345678901234567890 | 18446744073709551616 | -999999999999999.99 | 12345678901234567890.12345678901234567 | -100 | -1
--> 3 | 100000 | 99999 | 0 | -1 | -99999999999999999999999999999999999999 | 0.01 | -0.00000050000000000 | 99900 | 1
--> 4 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 5 | -2 | -3 | -9 | -10 | -9223372036854775808 | 92233720368547.76 | -9.22337203685477581 | -100 | -1
--> 6 | 0 | 0 | 3 | 2 | 25 | -2.50 | 2.50000000000000000 | 0 | 0

SELECT id, a < b, b = c, c > w, a = 12.5, a <= id, w > 9223372036854775807L, c <=> c, a IN (12.5, 0), greatest(a, b), coalesce(c, w), if(id < 3, a, id) FROM d;
--> id: INT | (a < b): BOOLEAN | (b = c): BOOLEAN | (c > w): BOOLEAN | (a = 12.5): BOOLEAN | (a <= id): BOOLEAN | (w > 9223372036854775807): BOOLEAN | (c <=> c): BOOLEAN | (a IN (12.5, 0)): BOOLEAN | greatest(a, b): DECIMAL(20,5) | coalesce(c, w): DECIMAL(38,0) | (IF((id < 3), a, id)): DECIMAL(12,2)
--> 1 | false | false | false | true | false | false | true | true | 12.50000 | 0 | 12.50
--> 2 | false | false | false | false | true | true | true | false | -0.05000 | 12345678901234567890 | -0.05
--> 3 | false | false | true | false | false | false | true | false | 99999.99000 | 0 | 3.00
--> 4 | NULL | NULL | NULL | NULL | NULL | NULL | true | NULL | NULL | NULL | 4.00
--> 5 | true | false | true | false | true | false | true | false | 92233720368547.75808 | -9 | 5.00
--> 6 | false | false | false | false | true | false | true | true | 0.00000 | 3 | 6.00

SELECT id, int(a), bigint(b), try_cast(c AS BIGINT), try_cast(w AS INT), string(double(a)), string(double(b)), string(double(c)), boolean(a), string(a), string(b), string(c), string(w) FROM d;
--> id: INT | a: INT | b: BIGINT | c: BIGINT | w: INT | a: STRING | b: STRING | c: STRING | a: BOOLEAN | a: STRING | b: STRING | c: STRING | w: STRING
--> 1 | 12 | 3 | 0 | 7 | "12.5" | "3.0" | "0.3333333333333333" | true | "12.50" | "3.00000" | "0.333333333333333333" | "7"
--> 2 | 0 | -999999999999999 | NULL | NULL | "-0.05" | "-1.0E15" | "1.2345678901234567E19" | true | "-0.05" | "-999999999999999.99999" | "12345678901234567890.123456789012345678" | "18446744073709551616"
--> 3 | 99999 | 0 | 0 | NULL | "99999.99" | "5.0E-5" | "-5.0E-7" | true | "99999.99" | "0.00005" | "-0.000000500000000000" | "-99999999999999999999999999999999999999"
--> 4 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 5 | -2 | 92233720368547 | -9 | NULL | "-2.5" | "9.223372036854777E13" | "-9.223372036854776" | true | "-2.50" | "92233720368547.75808" | "-9.223372036854775808" | "-9223372036854775808"
--> 6 | 0 | -2 | 2 | 25 | "0.0" | "-2.5" | "2.5" | false | "0.00" | "-2.50000" | "2.500000000000000000" | "25"

SELECT id, CAST(a AS DECIMAL(6,1)), try_cast(a AS DECIMAL(5,0)), try_cast(b AS DECIMAL(38,30)), try_cast(c AS DECIMAL(10,6)), try_cast(w AS DECIMAL(38,1)), CAST(id AS DECIMAL(3,2)), decimal(a) FROM d;
--> error NUMERIC_VALUE_OUT_OF_RANGE

SELECT id, format_number(a, 1), format_number(c, 3), hash(a), hash(c), hash(w) FROM d;
--> id: INT | format_number(a, 1): STRING | format_number(c, 3): STRING | hash(a): INT | hash(c): INT | hash(w): INT
--> 1 | "12.5" | "0.333" | -524872140 | -1039087980 | 241752123
--> 2 | "-0.0" | "12,345,678,901,234,567,890.123" | 424949597 | -1328266464 | 1074617613
--> 3 | "100,000.0" | "-0.000" | -1476904082 | 182432405 | 1400911110
--> 4 | NULL | NULL | 42 | 42 | 42
--> 5 | "-2.5" | "-9.223" | 1324529000 | -1794377518 | -1794377518
--> 6 | "0.0" | "2.500" | -1670924195 | -378426127 | 1734856524

SELECT 0.3, 00.30, .5, 5., 0.0, 1e2BD, 1.5e-3BD, 12345678901234567890, -2147483648, 2147483648, -9223372036854775808, 0.1 + 0.2, 1 / 3.0;
--> 0.3: DECIMAL(1,1) | 0.30: DECIMAL(2,2) | 0.5: DECIMAL(1,1) | 5: DECIMAL(1,0) | 0.0: DECIMAL(1,1) | 100: DECIMAL(3,0) | 0.0015: DECIMAL(4,4) | 12345678901234567890: DECIMAL(20,0) | -2147483648: INT | 2147483648: BIGINT | -9223372036854775808: BIGINT | (0.1 + 0.2): DECIMAL(2,1) | (1 / 3.0): DECIMAL(8,6)
--> 0.3 | 0.30 | 0.5 | 5 | 0.0 | 100 | 0.0015 | 12345678901234567890 | -2147483648 | 2147483648 | -9223372036854775808 | 0.3 | 0.333333

SELECT w + w FROM d;
--> error NUMERIC_VALUE_OUT_OF_RANGE

SELECT c * c FROM d;
--> error NUMERIC_VALUE_OUT_OF_RANGE

SELECT b / a FROM d;
--> error DIVIDE_BY_ZERO

SELECT round(w, -1) FROM d;
--> error NUMERIC_VALUE_OUT_OF_RANGE

SELECT CAST(a AS DECIMAL(4,2)) FROM d;
--> error NUMERIC_VALUE_OUT_OF_RANGE

SELECT w div 1 FROM d;
--> (w div 1): BIGINT
--> -687399551400673279
--> -9223372036854775808
--> 0
--> 25
--> 7
--> NULL

SELECT 123456789012345678901234567890123456789;
--> error DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION
