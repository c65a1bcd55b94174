-- Arithmetic and the number functions, on columns so that the kernels run.
CREATE TEMP VIEW n AS SELECT * FROM VALUES
  (1, 7, 2, 7L, 2.675D, 0.5D), (2, -7, 2, -9000000000L, -2.5D, 3D), (3, 7, -3, 3037000499L, 1e300, -1e-7),
  (4, 0, -1, -1L, -0.0D, 0D), (5, NULL, 0, NULL, NULL, NULL), (6, 46340, 46340, 15L, double('nan'), double('-inf')),
  (7, -25, 10, 9007199254740993L, 1234.5678D, 1.005D)
  AS n(id, i, j, b, x, y);

SELECT id, i + j, i - j, i * j, i / j, i div j, i % j, mod(i, j), pmod(i, j), -i, +i, abs(i), negative(b), abs(b) FROM n;
--> id: INT | (i + j): INT | (i - j): INT | (i * j): INT | (i / j): DOUBLE | (i div j): BIGINT | (i % j): INT | mod(i, j): INT | pmod(i, j): INT | (- i): INT | (+ i): INT | abs(i): INT | negative(b): BIGINT | abs(b): BIGINT
--> 1 | 9 | 5 | 14 | 3.5 | 3 | 1 | 1 | 1 | -7 | 7 | 7 | -7 | 7
--> 2 | -5 | -9 | -14 | -3.5 | -3 | -1 | -1 | 1 | 7 | -7 | 7 | 9000000000 | 9000000000
--> 3 | 4 | 10 | -21 | -2.33333333333 | -2 | 1 | 1 | 1 | -7 | 7 | 7 | -3037000499 | 3037000499
--> 4 | -1 | 1 | 0 | 0 | 0 | 0 | 0 | 0 | 0 | 0 | 0 | 1 | 1
--> 5 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 6 | 92680 | 0 | 2147395600 | 1 | 1 | 0 | 0 | 0 | -46340 | 46340 | 46340 | -15 | 15
--> 7 | -15 | -35 | -250 | -2.5 | -2 | -5 | -5 | 5 | 25 | -25 | 25 | -9007199254740993 | 9007199254740993

SELECT id, b + i, b - 1, b * 1000, b / 2, b div -2, b % 7, pmod(b, 7), pmod(b, -7), b & 255, i | j, i ^ b, ~i FROM n;
--> id: INT | (b + i): BIGINT | (b - 1): BIGINT | (b * 1000): BIGINT | (b / 2): DOUBLE | (b div -2): BIGINT | (b % 7): BIGINT | pmod(b, 7): BIGINT | pmod(b, -7): BIGINT | (b & 255): BIGINT | (i | j): INT | (i ^ b): BIGINT | ~i: INT
--> 1 | 14 | 6 | 7000 | 3.5 | -3 | 0 | 0 | 0 | 7 | 7 | 0 | -8
--> 2 | -9000000007 | -9000000001 | -9000000000000 | -4500000000 | 4500000000 | -5 | 2 | -5 | 0 | -5 | 8999999993 | 6
--> 3 | 3037000506 | 3037000498 | 3037000499000 | 1518500249.5 | -1518500249 | 1 | 1 | 1 | 51 | -1 | 3037000500 | -8
--> 4 | -1 | -2 | -1000 | -0.5 | 0 | -1 | 6 | -1 | 255 | -1 | -1 | -1
--> 5 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 6 | 46355 | 14 | 15000 | 7.5 | -7 | 1 | 1 | 1 | 15 | 46340 | 46347 | -46341
--> 7 | 9007199254740968 | 9007199254740992 | 9007199254740993000 | 4503599627370000 | -4503599627370496 | 5 | 5 | 5 | 1 | -17 | -9007199254741018 | 24

SELECT id, x + y, x - i, x * b, -x, abs(x), string(-x), string(abs(x)), try_divide(x, y), try_mod(x, y), pmod(x, 2) FROM n;
--> id: INT | (x + y): DOUBLE | (x - i): DOUBLE | (x * b): DOUBLE | (- x): DOUBLE | abs(x): DOUBLE | (- x): STRING | abs(x): STRING | try_divide(x, y): DOUBLE | try_mod(x, y): DOUBLE | pmod(x, 2): DOUBLE
--> 1 | 3.175 | -4.325 | 18.725 | -2.675 | 2.675 | "-2.675" | "2.675" | 5.35 | 0.175 | 0.675
--> 2 | 0.5 | 4.5 | 22500000000 | 2.5 | 2.5 | "2.5" | "2.5" | -0.833333333333 | -2.5 | 1.5
--> 3 | 1e+300 | 1e+300 | Infinity | -1e+300 | 1e+300 | "-1.0E300" | "1.0E300" | -1e+307 | 8.56708483207e-9 | 0
--> 4 | 0 | 0 | 0 | 0 | 0 | "0.0" | "0.0" | NULL | NULL | 0
--> 5 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 6 | NaN | NaN | NaN | NaN | NaN | "NaN" | "NaN" | NaN | NaN | NaN
--> 7 | 1235.5728 | 1259.5678 | 11119998168100000000 | -1234.5678 | 1234.5678 | "-1234.5678" | "1234.5678" | 1228.42567164 | 0.4278 | 0.5678

SELECT id, try_add(i, 2147483647), try_subtract(-2147483647, i), try_multiply(b, b), try_divide(j, i), try_mod(j, i) FROM n;
--> id: INT | try_add(i, 2147483647): INT | try_subtract(-2147483647, i): INT | try_multiply(b, b): BIGINT | try_divide(j, i): DOUBLE | try_mod(j, i): INT
--> 1 | NULL | NULL | 49 | 0.285714285714 | 2
--> 2 | 2147483640 | -2147483640 | NULL | -0.285714285714 | 2
--> 3 | NULL | NULL | 9223372030926249001 | -0.428571428571 | -3
--> 4 | 2147483647 | -2147483647 | 1 | NULL | NULL
--> 5 | NULL | NULL | NULL | NULL | NULL
--> 6 | NULL | NULL | 225 | 1 | 0
--> 7 | 2147483622 | -2147483622 | NULL | -0.4 | 10

SELECT id, string(round(x)), string(round(x, 2)), string(bround(x)), string(bround(x, 2)), string(round(x, -2)), string(round(y, 2)), string(round(y, 25)) FROM n;
--> id: INT | round(x, 0): STRING | round(x, 2): STRING | bround(x, 0): STRING | bround(x, 2): STRING | round(x, -2): STRING | round(y, 2): STRING | round(y, 25): STRING
--> 1 | "3.0" | "2.68" | "3.0" | "2.68" | "0.0" | "0.5" | "0.5"
--> 2 | "-3.0" | "-2.5" | "-2.0" | "-2.5" | "0.0" | "3.0" | "3.0"
--> 3 | "1.0E300" | "1.0E300" | "1.0E300" | "1.0E300" | "1.0E300" | "0.0" | "-1.0E-7"
--> 4 | "0.0" | "0.0" | "0.0" | "0.0" | "0.0" | "0.0" | "0.0"
--> 5 | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 6 | "NaN" | "NaN" | "NaN" | "NaN" | "NaN" | "-Infinity" | "-Infinity"
--> 7 | "1235.0" | "1234.57" | "1235.0" | "1234.57" | "1200.0" | "1.01" | "1.005"

SELECT id, round(i, -1), bround(i, -1), round(b, -3), round(i, 2), round(i, NULL), floor(i), rint(x), sign(x), signum(i) FROM n;
--> id: INT | round(i, -1): INT | bround(i, -1): INT | round(b, -3): BIGINT | round(i, 2): INT | round(i, NULL): INT | FLOOR(i): BIGINT | rint(x): DOUBLE | sign(x): DOUBLE | SIGNUM(i): DOUBLE
--> 1 | 10 | 10 | 0 | 7 | NULL | 7 | 3 | 1 | 1
--> 2 | -10 | -10 | -9000000000 | -7 | NULL | -7 | -2 | -1 | -1
--> 3 | 10 | 10 | 3037000000 | 7 | NULL | 7 | 1e+300 | 1 | 1
--> 4 | 0 | 0 | 0 | 0 | NULL | 0 | 0 | 0 | 0
--> 5 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 6 | 46340 | 46340 | 0 | 46340 | NULL | 46340 | NaN | NaN | 1
--> 7 | -30 | -20 | 9007199254741000 | -25 | NULL | -25 | 1235 | 1 | -1

SELECT id, ceil(x), ceiling(-x), floor(x) FROM n WHERE id <> 3;
--> id: INT | CEIL(x): BIGINT | ceiling((- x)): BIGINT | FLOOR(x): BIGINT
--> 1 | 3 | -2 | 2
--> 2 | -2 | 3 | -3
--> 4 | 0 | 0 | 0
--> 5 | NULL | NULL | NULL
--> 6 | 0 | 0 | 0
--> 7 | 1235 | -1234 | 1234

SELECT ceil(x) FROM n;
--> error ARITHMETIC_OVERFLOW

SELECT id, ceil(y, 1), floor(y, 2), ceil(i, -1), floor(b, -2) FROM n;
--> id: INT | ceil(y, 1): DECIMAL(17,1) | floor(y, 2): DECIMAL(18,2) | ceil(i, -1): DECIMAL(11,0) | floor(b, -2): DECIMAL(21,0)
--> 1 | 0.5 | 0.50 | 10 | 0
--> 2 | 3.0 | 3.00 | 0 | -9000000000
--> 3 | 0.0 | -0.01 | 10 | 3037000400
--> 4 | 0.0 | 0.00 | 0 | -100
--> 5 | NULL | NULL | NULL | NULL
--> 6 | NULL | NULL | 46340 | 0
--> 7 | 1.1 | 1.00 | -20 | 9007199254740900

SELECT id, sqrt(x), cbrt(x), exp(y), expm1(y), ln(x), log(x), log(2, x), log10(x), log2(x), log1p(y), pow(x, 2), power(i, y) FROM n;
--> id: INT | SQRT(x): DOUBLE | CBRT(x): DOUBLE | EXP(y): DOUBLE | EXPM1(y): DOUBLE | ln(x): DOUBLE | LOG(E(), x): DOUBLE | LOG(2, x): DOUBLE | LOG10(x): DOUBLE | LOG2(x): DOUBLE | LOG1P(y): DOUBLE | pow(x, 2): DOUBLE | POWER(i, y): DOUBLE
--> 1 | 1.63554272338 | 1.38816554927 | 1.6487212707 | 0.6487212707 | 0.983949380348 | 0.983949380348 | 1.41953889151 | 0.427323786357 | 1.41953889151 | 0.405465108108 | 7.155625 | 2.64575131106
--> 2 | NaN | -1.3572088083 | 20.0855369232 | 19.0855369232 | NULL | NULL | NULL | NULL | NULL | 1.38629436112 | 6.25 | -343
--> 3 | 1e+150 | 1e+100 | 0.9999999 | -9.9999995e-8 | 690.775527898 | 690.775527898 | 996.578428466 | 300 | 996.578428466 | -1.00000005e-7 | Infinity | 0.999999805409
--> 4 | 0 | 0 | 1 | 0 | NULL | NULL | NULL | NULL | NULL | 0 | 0 | 1
--> 5 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 6 | NaN | NaN | 0 | -1 | NaN | NaN | NaN | NaN | NaN | NULL | NaN | 0
--> 7 | 35.1364170057 | 10.7276595357 | 2.73190727283 | 1.73190727283 | 7.1184762283 | 7.1184762283 | 10.2697903533 | 3.09151494551 | 10.2697903533 | 0.695644060759 | 1524157.6528 | NaN

SELECT id, sin(y), cos(y), tan(y), cot(y), sec(y), csc(y), asin(y), acos(y), atan(x), atan2(x, y), sinh(y), cosh(y), tanh(y), hypot(x, y), asinh(y), acosh(y), atanh(y) FROM n;
--> id: INT | SIN(y): DOUBLE | COS(y): DOUBLE | TAN(y): DOUBLE | COT(y): DOUBLE | SEC(y): DOUBLE | CSC(y): DOUBLE | ASIN(y): DOUBLE | ACOS(y): DOUBLE | ATAN(x): DOUBLE | ATAN2(x, y): DOUBLE | SINH(y): DOUBLE | COSH(y): DOUBLE | TANH(y): DOUBLE | HYPOT(x, y): DOUBLE | ASINH(y): DOUBLE | ACOSH(y): DOUBLE | ATANH(y): DOUBLE
--> 1 | 0.479425538604 | 0.87758256189 | 0.546302489844 | 1.83048772171 | 1.13949392732 | 2.08582964293 | 0.523598775598 | 1.0471975512 | 1.21305024633 | 1.38601271083 | 0.521095305494 | 1.12762596521 | 0.46211715726 | 2.72132780091 | 0.48121182506 | NaN | 0.549306144334
--> 2 | 0.14112000806 | -0.9899924966 | -0.142546543074 | -7.01525255143 | -1.01010866591 | 7.08616739574 | NaN | NaN | -1.19028994968 | -0.694738276197 | 10.0178749274 | 10.0676619958 | 0.995054753687 | 3.90512483795 | 1.81844645923 | 1.76274717404 | NaN
--> 3 | -1e-7 | 1 | -1e-7 | -10000000 | 1 | -10000000 | -1e-7 | 1.57079642679 | 1.57079632679 | 1.57079632679 | -1e-7 | 1 | -1e-7 | 1e+300 | -1e-7 | NaN | -1e-7
--> 4 | 0 | 1 | 0 | Infinity | 1 | Infinity | 0 | 1.57079632679 | 0 | 0 | 0 | 1 | 0 | 0 | 0 | NaN | 0
--> 5 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 6 | NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN | -Infinity | Infinity | -1 | Infinity | -Infinity | NaN | NaN
--> 7 | 0.844161966716 | 0.53608821471 | 1.57466988371 | 0.635053740689 | 1.86536464067 | 1.18460679281 | NaN | NaN | 1.56998632691 | 1.56998227691 | 1.18293131901 | 1.54897595381 | 0.763686044381 | 1234.56820906 | 0.884904705198 | 0.0999583801387 | NaN

SELECT id, degrees(y), radians(x), pi(), e(), factorial(i), width_bucket(x, 0, 10, 4), width_bucket(i, 10, -10, 5) FROM n;
--> id: INT | DEGREES(y): DOUBLE | RADIANS(x): DOUBLE | PI(): DOUBLE | E(): DOUBLE | factorial(i): BIGINT | width_bucket(x, 0, 10, 4): BIGINT | width_bucket(i, 10, -10, 5): BIGINT
--> 1 | 28.6478897565 | 0.0466875574908 | 3.14159265359 | 2.71828182846 | 5040 | 2 | 1
--> 2 | 171.887338539 | -0.0436332312999 | 3.14159265359 | 2.71828182846 | NULL | 0 | 5
--> 3 | -0.00000572957795131 | 1.74532925199e+298 | 3.14159265359 | 2.71828182846 | 5040 | 5 | 1
--> 4 | 0 | 0 | 3.14159265359 | 2.71828182846 | 1 | 1 | 3
--> 5 | NULL | NULL | 3.14159265359 | 2.71828182846 | NULL | NULL | NULL
--> 6 | -Infinity | NaN | 3.14159265359 | 2.71828182846 | NULL | NULL | 0
--> 7 | 57.5822584106 | 21.5472729491 | 3.14159265359 | 2.71828182846 | NULL | 5 | 6

SELECT id, shiftleft(i, 30), shiftleft(b, j), shiftright(i, 1), shiftrightunsigned(i, 33), shiftrightunsigned(b, 1), bit_count(i) FROM n;
--> id: INT | shiftleft(i, 30): INT | shiftleft(b, j): BIGINT | shiftright(i, 1): INT | shiftrightunsigned(i, 33): INT | shiftrightunsigned(b, 1): BIGINT | bit_count(i): INT
--> 1 | -1073741824 | 28 | 3 | 3 | 3 | 3
--> 2 | 1073741824 | -36000000000 | -4 | 2147483644 | 9223372032354775808 | 62
--> 3 | -1073741824 | 6917529027641081856 | 3 | 3 | 1518500249 | 3
--> 4 | 0 | -9223372036854775808 | 0 | 0 | 9223372036854775807 | 0
--> 5 | NULL | NULL | NULL | NULL | NULL | NULL
--> 6 | 0 | 240 | 23170 | 23170 | 7 | 6
--> 7 | -1073741824 | -9223372036854774784 | -13 | 2147483635 | 4503599627370496 | 62

SELECT id, greatest(i, j), least(i, j, b), greatest(x, y, 1), least(x, y), isnan(x), nanvl(x, 0), nullifzero(i), zeroifnull(b) FROM n;
--> id: INT | greatest(i, j): INT | least(i, j, b): BIGINT | greatest(x, y, 1): DOUBLE | least(x, y): DOUBLE | isnan(x): BOOLEAN | nanvl(x, 0): DOUBLE | nullifzero(i): INT | zeroifnull(b): BIGINT
--> 1 | 7 | 2 | 2.675 | 0.5 | false | 2.675 | 7 | 7
--> 2 | 2 | -9000000000 | 3 | -2.5 | false | -2.5 | -7 | -9000000000
--> 3 | 7 | -3 | 1e+300 | -1e-7 | false | 1e+300 | 7 | 3037000499
--> 4 | 0 | -1 | 1 | 0 | false | 0 | NULL | -1
--> 5 | 0 | 0 | 1 | NULL | false | NULL | NULL | 0
--> 6 | 46340 | 15 | NaN | -Infinity | true | 0 | 46340 | 15
--> 7 | 10 | -25 | 1234.5678 | 1.005 | false | 1234.5678 | -25 | 9007199254740993

SELECT id, x = y, x < y, x >= y, x <=> y, x = x, x > 1e308, i <> j, i <= b, i BETWEEN j AND 7, x IN (0, double('nan')), i IN (7, NULL), i NOT IN (j, 0) FROM n;
--> id: INT | (x = y): BOOLEAN | (x < y): BOOLEAN | (x >= y): BOOLEAN | (x <=> y): BOOLEAN | (x = x): BOOLEAN | (x > 1.0E308): BOOLEAN | (NOT (i = j)): BOOLEAN | (i <= b): BOOLEAN | between(i, j, 7): BOOLEAN | (x IN (0, nan)): BOOLEAN | (i IN (7, NULL)): BOOLEAN | (NOT (i IN (j, 0))): BOOLEAN
--> 1 | false | false | true | false | true | false | true | true | true | false | true | true
--> 2 | false | true | false | false | true | false | true | false | false | false | NULL | true
--> 3 | false | false | true | false | true | false | true | true | true | false | true | true
--> 4 | true | false | true | true | true | false | true | false | true | true | NULL | false
--> 5 | NULL | NULL | NULL | true | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 6 | false | false | true | false | true | true | false | false | false | true | NULL | false
--> 7 | false | false | true | false | true | false | true | true | false | false | NULL | true

SELECT id, i IN (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, -25), x IN (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, -2.5, 0, NULL) FROM n;
--> id: INT | (i IN (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, -25)): BOOLEAN | (x IN (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, -2.5, 0, NULL)): BOOLEAN
--> 1 | true | NULL
--> 2 | false | true
--> 3 | true | NULL
--> 4 | false | true
--> 5 | NULL | NULL
--> 6 | false | NULL
--> 7 | true | NULL

SELECT id, if(i > 0, i, x), nvl(i, b), ifnull(x, 0), nvl2(i, 'y', 'n'), nullif(i, 7), coalesce(NULL, i, j), decode(i, 7, 'seven', NULL, 'none', 'other'), equal_null(i, b), isnull(i), isnotnull(i) FROM n;
--> id: INT | (IF((i > 0), i, x)): DOUBLE | nvl(i, b): BIGINT | ifnull(x, 0): DOUBLE | nvl2(i, y, n): STRING | nullif(i, 7): INT | coalesce(NULL, i, j): INT | decode(i, 7, seven, NULL, none, other): STRING | equal_null(i, b): BOOLEAN | (i IS NULL): BOOLEAN | (i IS NOT NULL): BOOLEAN
--> 1 | 7 | 7 | 2.675 | "y" | NULL | 7 | "seven" | true | false | true
--> 2 | -2.5 | -7 | -2.5 | "y" | -7 | -7 | "other" | false | false | true
--> 3 | 7 | 7 | 1e+300 | "y" | NULL | 7 | "seven" | false | false | true
--> 4 | 0 | 0 | 0 | "y" | 0 | 0 | "other" | false | false | true
--> 5 | NULL | NULL | 0 | "n" | NULL | 0 | "none" | true | true | false
--> 6 | 46340 | 46340 | NaN | "y" | 46340 | 46340 | "other" | false | false | true
--> 7 | 1234.5678 | -25 | 1234.5678 | "y" | -25 | -25 | "other" | false | false | true

SELECT id, format_number(x, 2) AS x, format_number(b, 0), format_number(i, 1), format_number(y, 2), hex(b), bin(i) FROM n WHERE id <> 3;
--> id: INT | x: STRING | format_number(b, 0): STRING | format_number(i, 1): STRING | format_number(y, 2): STRING | hex(b): STRING | bin(i): STRING
--> 1 | "2.67" | "7" | "7.0" | "0.50" | "7" | "111"
--> 2 | "-2.50" | "-9,000,000,000" | "-7.0" | "3.00" | "FFFFFFFDE78EE600" | "1111111111111111111111111111111111111111111111111111111111111001"
--> 4 | "-0.00" | "-1" | "0.0" | "0.00" | "FFFFFFFFFFFFFFFF" | "0"
--> 5 | NULL | NULL | NULL | NULL | NULL | NULL
--> 6 | "NaN" | "15" | "46,340.0" | "-∞" | "F" | "1011010100000100"
--> 7 | "1,234.57" | "9,007,199,254,740,993" | "-25.0" | "1.00" | "20000000000001" | "1111111111111111111111111111111111111111111111111111111111100111"

-- A row that is already decided raises no error.
SELECT id, CASE WHEN i <> 0 THEN j / i END, i = 0 OR j / i > 0, i <> 0 AND j % i = 0, coalesce(j, j div 0), if(i = 0, 0, 1 / i) FROM n;
--> id: INT | CASE WHEN (NOT (i = 0)) THEN (j / i) END: DOUBLE | ((i = 0) OR ((j / i) > 0)): BOOLEAN | ((NOT (i = 0)) AND ((j % i) = 0)): BOOLEAN | coalesce(j, (j div 0)): BIGINT | (IF((i = 0), 0, (1 / i))): DOUBLE
--> 1 | 0.285714285714 | true | false | 2 | 0.142857142857
--> 2 | -0.285714285714 | false | false | 2 | -0.142857142857
--> 3 | -0.428571428571 | false | false | -3 | 0.142857142857
--> 4 | NULL | true | false | -1 | 0
--> 5 | NULL | NULL | NULL | 0 | NULL
--> 6 | 1 | true | true | 46340 | 0.0000215796288304
--> 7 | -0.4 | false | false | 10 | -0.04

SELECT '1' + 1, '1.5' * 2.0, '3' / 2, -'2', abs('-2'), '7' div 2, '7' % 4, NULL + NULL, NULL * 1.5, 1.5 / NULL, NULL div NULL, round('2.5'), sqrt('4');
--> (1 + 1): BIGINT | (1.5 * 2.0): DOUBLE | (3 / 2): DOUBLE | (- 2): DOUBLE | abs(-2): DOUBLE | (7 div 2): BIGINT | (7 % 4): BIGINT | (NULL + NULL): DOUBLE | (NULL * 1.5): DECIMAL(5,2) | (1.5 / NULL): DECIMAL(8,6) | (NULL div NULL): BIGINT | round(2.5, 0): DOUBLE | SQRT(4): DOUBLE
--> 2 | 3 | 1.5 | -2 | 2 | 3 | 3 | NULL | NULL | NULL | NULL | 3 | 2

SELECT try_add('x', 1), try_divide(4, '2'), floor('12.5', -1);
--> try_add(x, 1): BIGINT | try_divide(4, 2): DOUBLE | floor(12.5, -1): DECIMAL(21,0)
--> NULL | 2 | 10

SELECT typeof(1), typeof(1L), typeof(1.50), typeof(NULL), typeof(array(1.5D)), typeof(named_struct('a', 1, 'b', array('x')));
--> typeof(1): STRING | typeof(1): STRING | typeof(1.50): STRING | typeof(NULL): STRING | typeof(array(1.5)): STRING | typeof(named_struct(a, 1, b, array(x))): STRING
--> "int" | "bigint" | "decimal(3,2)" | "void" | "array<double>" | "struct<a:int,b:array<string>>"

SELECT i * i * i FROM n;
--> error ARITHMETIC_OVERFLOW

SELECT b * b FROM n;
--> error ARITHMETIC_OVERFLOW

SELECT -2147483647 - i FROM n;
--> error ARITHMETIC_OVERFLOW

SELECT abs(i - 2147483641) FROM n WHERE id = 2;
--> error ARITHMETIC_OVERFLOW

SELECT -(b - 9223372036854775807L) FROM n WHERE id = 4;
--> error ARITHMETIC_OVERFLOW

SELECT (b - 9223372036854775807L) div b FROM n WHERE id = 4;
--> error ARITHMETIC_OVERFLOW

SELECT (b - 9223372036854775807L) % b, (i - 2147483647 - 1) % j FROM n WHERE id = 4;
--> ((b - 9223372036854775807) % b): BIGINT | (((i - 2147483647) - 1) % j): INT
--> 0 | 0

SELECT j / i FROM n;
--> error DIVIDE_BY_ZERO

SELECT x / y FROM n;
--> error DIVIDE_BY_ZERO

SELECT x % y FROM n;
--> error REMAINDER_BY_ZERO

SELECT pmod(j, i) FROM n;
--> error REMAINDER_BY_ZERO

SELECT round(2147483647 - i, -1) FROM n WHERE id = 4;
--> error ARITHMETIC_OVERFLOW

SELECT '1' + '2';
--> error DATATYPE_MISMATCH

SELECT 1.5D div 2;
--> error DATATYPE_MISMATCH

SELECT true + 1;
--> error DATATYPE_MISMATCH

SELECT greatest(1, '2');
--> error DATATYPE_MISMATCH

SELECT 1 = true;
--> error DATATYPE_MISMATCH

SELECT 1.5 & 1;
--> error DATATYPE_MISMATCH

SELECT round(x, i) FROM n;
--> error DATATYPE_MISMATCH

SELECT abs(1, 2);
--> error WRONG_NUM_ARGS

SELECT raise_error('stop');
--> error USER_RAISED_EXCEPTION

SELECT CASE WHEN i > 1000000 THEN raise_error('too large') ELSE i END AS checked FROM n;
--> checked: INT
--> -25
--> -7
--> 0
--> 46340
--> 7
--> 7
--> NULL
