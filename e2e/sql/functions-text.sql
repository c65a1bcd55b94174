-- Text, patterns, regular expressions and hashes.
CREATE TEMP VIEW t AS SELECT * FROM VALUES
  (1, 'Hello World', 'o', 3), (2, '  padded\t ', ' ', 0), (3, '', '', 1), (4, NULL, 'x', 2), (5, 'naïve Café 😀 ΟΔΟΣ Straße İ', 'é', -4),
  (6, '00120', '0', -20), (7, 'a,b,,c', ',', 2), (8, 'a line of more than sixteen bytes, and then some more', 'me', 40), (9, '000', NULL, NULL), (10, '\u00a0Nb\u00a0', 'aaa', -1)
  AS t(id, s, p, n);

SELECT id, length(s), char_length(p), len(n), octet_length(s), bit_length(s), lower(s), ucase(s), initcap(s), reverse(s), ascii(s), soundex(s) FROM t;
--> id: INT | length(s): INT | char_length(p): INT | len(n): INT | octet_length(s): INT | bit_length(s): INT | lower(s): STRING | ucase(s): STRING | initcap(s): STRING | reverse(s): STRING | ascii(s): INT | soundex(s): STRING
--> 1 | 11 | 1 | 1 | 11 | 88 | "hello world" | "HELLO WORLD" | "Hello World" | "dlroW olleH" | 72 | "H464"
--> 10 | 4 | 3 | 2 | 6 | 48 | " nb " | " NB " | " nb " | " bN " | 160 | " Nb "
--> 2 | 10 | 1 | 1 | 10 | 80 | "  padded\t " | "  PADDED\t " | "  Padded\t " | " \tdeddap  " | 32 | "  padded\t "
--> 3 | 0 | 0 | 1 | 0 | 0 | "" | "" | "" | "" | 0 | ""
--> 4 | NULL | 1 | 1 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 5 | 26 | 1 | 2 | 37 | 296 | "naïve café 😀 οδος straße i̇" | "NAÏVE CAFÉ 😀 ΟΔΟΣ STRASSE İ" | "Naïve Café 😀 Οδος Straße İ" | "İ eßartS ΣΟΔΟ 😀 éfaC evïan" | 110 | "N121"
--> 6 | 5 | 1 | 3 | 5 | 40 | "00120" | "00120" | "00120" | "02100" | 48 | "00120"
--> 7 | 6 | 1 | 1 | 6 | 48 | "a,b,,c" | "A,B,,C" | "A,b,,c" | "c,,b,a" | 97 | "A120"
--> 8 | 53 | 2 | 2 | 53 | 424 | "a line of more than sixteen bytes, and then some more" | "A LINE OF MORE THAN SIXTEEN BYTES, AND THEN SOME MORE" | "A Line Of More Than Sixteen Bytes, And Then Some More" | "erom emos neht dna ,setyb neetxis naht erom fo enil a" | 97 | "A451"
--> 9 | 3 | NULL | NULL | 3 | 24 | "000" | "000" | "000" | "000" | 48 | "000"

SELECT id, trim(s), ltrim(s), rtrim(s), trim(BOTH ' \u00a0\t' FROM s), ltrim('0', s), trim(TRAILING '0e' FROM s), btrim(s), btrim(s, p), trim(LEADING p FROM s) FROM t;
--> id: INT | trim(s): STRING | ltrim(s): STRING | rtrim(s): STRING | TRIM(BOTH   	 FROM s): STRING | TRIM(LEADING 0 FROM s): STRING | TRIM(TRAILING 0e FROM s): STRING | btrim(s): STRING | btrim(s, p): STRING | TRIM(LEADING p FROM s): STRING
--> 1 | "Hello World" | "Hello World" | "Hello World" | "Hello World" | "Hello World" | "Hello World" | "Hello World" | "Hello World" | "Hello World"
--> 10 | " Nb " | " Nb " | " Nb " | "Nb" | " Nb " | " Nb " | " Nb " | " Nb " | " Nb "
--> 2 | "padded\t" | "padded\t " | "  padded\t" | "padded" | "  padded\t " | "  padded\t " | "padded\t" | "padded\t" | "padded\t "
--> 3 | "" | "" | "" | "" | "" | "" | "" | "" | ""
--> 4 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 5 | "naïve Café 😀 ΟΔΟΣ Straße İ" | "naïve Café 😀 ΟΔΟΣ Straße İ" | "naïve Café 😀 ΟΔΟΣ Straße İ" | "naïve Café 😀 ΟΔΟΣ Straße İ" | "naïve Café 😀 ΟΔΟΣ Straße İ" | "naïve Café 😀 ΟΔΟΣ Straße İ" | "naïve Café 😀 ΟΔΟΣ Straße İ" | "naïve Café 😀 ΟΔΟΣ Straße İ" | "naïve Café 😀 ΟΔΟΣ Straße İ"
--> 6 | "00120" | "00120" | "00120" | "00120" | "120" | "0012" | "00120" | "12" | "120"
--> 7 | "a,b,,c" | "a,b,,c" | "a,b,,c" | "a,b,,c" | "a,b,,c" | "a,b,,c" | "a,b,,c" | "a,b,,c" | "a,b,,c"
--> 8 | "a line of more than sixteen bytes, and then some more" | "a line of more than sixteen bytes, and then some more" | "a line of more than sixteen bytes, and then some more" | "a line of more than sixteen bytes, and then some more" | "a line of more than sixteen bytes, and then some more" | "a line of more than sixteen bytes, and then some mor" | "a line of more than sixteen bytes, and then some more" | "a line of more than sixteen bytes, and then some mor" | "a line of more than sixteen bytes, and then some more"
--> 9 | "000" | "000" | "000" | "000" | "" | "" | "000" | NULL | NULL

SELECT id, substring(s, n), substr(s, n, 3), substring(s, 2, n), substring(s, -3, 2), substring(s FROM 12 FOR 7), left(s, n), right(s, n), right(s, 2), substring('constant', n, 2) FROM t;
--> id: INT | substring(s, n, 2147483647): STRING | substr(s, n, 3): STRING | substring(s, 2, n): STRING | substring(s, -3, 2): STRING | substring(s, 12, 7): STRING | left(s, n): STRING | right(s, n): STRING | right(s, 2): STRING | substring(constant, n, 2): STRING
--> 1 | "llo World" | "llo" | "ell" | "rl" | "" | "Hel" | "rld" | "ld" | "ns"
--> 10 | " " | " " | "" | "Nb" | "" | "" | "" | "b " | "t"
--> 2 | "  padded\t " | "  p" | "" | "d\t" | "" | "" | "" | "\t " | "co"
--> 3 | "" | "" | "" | "" | "" | "" | "" | "" | "co"
--> 4 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | "on"
--> 5 | "ße İ" | "ße " | "" | "e " | "😀 ΟΔΟΣ " | "" | "" | " İ" | "ta"
--> 6 | "00120" | "" | "" | "12" | "" | "" | "" | "20" | ""
--> 7 | ",b,,c" | ",b," | ",b" | ",," | "" | "a," | ",c" | ",c" | "on"
--> 8 | "then some more" | "the" | " line of more than sixteen bytes, and th" | "or" | "ore tha" | "a line of more than sixteen bytes, and t" | "e than sixteen bytes, and then some more" | "re" | ""
--> 9 | NULL | NULL | NULL | "00" | "" | NULL | NULL | "00" | NULL

SELECT id, s || p || n, concat(), concat(s), concat_ws('-', s, p, n), concat_ws(p, s, NULL, 'z'), concat_ws('+', array(s, p), 'z'), concat_ws('-') FROM t;
--> id: INT | concat(concat(s, p), n): STRING | concat(): STRING | concat(s): STRING | concat_ws(-, s, p, n): STRING | concat_ws(p, s, NULL, z): STRING | concat_ws(+, array(s, p), z): STRING | concat_ws(-): STRING
--> 1 | "Hello Worldo3" | "" | "Hello World" | "Hello World-o-3" | "Hello Worldoz" | "Hello World+o+z" | ""
--> 10 | " Nb aaa-1" | "" | " Nb " | " Nb -aaa--1" | " Nb aaaz" | " Nb +aaa+z" | ""
--> 2 | "  padded\t  0" | "" | "  padded\t " | "  padded\t - -0" | "  padded\t  z" | "  padded\t + +z" | ""
--> 3 | "1" | "" | "" | "--1" | "z" | "++z" | ""
--> 4 | NULL | "" | NULL | "x-2" | "z" | "x+z" | ""
--> 5 | "naïve Café 😀 ΟΔΟΣ Straße İé-4" | "" | "naïve Café 😀 ΟΔΟΣ Straße İ" | "naïve Café 😀 ΟΔΟΣ Straße İ-é--4" | "naïve Café 😀 ΟΔΟΣ Straße İéz" | "naïve Café 😀 ΟΔΟΣ Straße İ+é+z" | ""
--> 6 | "001200-20" | "" | "00120" | "00120-0--20" | "001200z" | "00120+0+z" | ""
--> 7 | "a,b,,c,2" | "" | "a,b,,c" | "a,b,,c-,-2" | "a,b,,c,z" | "a,b,,c+,+z" | ""
--> 8 | "a line of more than sixteen bytes, and then some moreme40" | "" | "a line of more than sixteen bytes, and then some more" | "a line of more than sixteen bytes, and then some more-me-40" | "a line of more than sixteen bytes, and then some moremez" | "a line of more than sixteen bytes, and then some more+me+z" | ""
--> 9 | NULL | "" | "000" | "000" | NULL | "000+z" | ""

SELECT id, contains(s, p), startswith(s, p), endswith(s, p), instr(s, p), locate(p, s), locate(p, s, n), position(p IN s), position(p, s, 6), find_in_set('c', s) FROM t;
--> id: INT | contains(s, p): BOOLEAN | startswith(s, p): BOOLEAN | endswith(s, p): BOOLEAN | instr(s, p): INT | locate(p, s, 1): INT | locate(p, s, n): INT | locate(p, s, 1): INT | position(p, s, 6): INT | find_in_set(c, s): INT
--> 1 | true | false | false | 5 | 5 | 5 | 5 | 8 | 0
--> 10 | false | false | false | 0 | 0 | 0 | 0 | 0 | 0
--> 2 | true | true | true | 1 | 1 | 0 | 1 | 10 | 0
--> 3 | true | true | true | 1 | 1 | 1 | 1 | 1 | 0
--> 4 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 5 | true | false | false | 10 | 10 | 0 | 10 | 10 | 0
--> 6 | true | true | true | 1 | 1 | 0 | 1 | 0 | 0
--> 7 | true | false | false | 2 | 2 | 2 | 2 | 0 | 4
--> 8 | true | false | false | 47 | 47 | 47 | 47 | 47 | 0
--> 9 | NULL | NULL | NULL | NULL | NULL | 0 | NULL | NULL | 0

SELECT id, replace(s, p), replace(s, p, '<>'), translate(s, 'lo😀é0', 'L0😎'), translate(s, p, '#'), overlay(s, '##', 2), overlay(s, p, n, 1) FROM t;
--> id: INT | replace(s, p, ): STRING | replace(s, p, <>): STRING | translate(s, lo😀é0, L0😎): STRING | translate(s, p, #): STRING | overlay(s, ##, 2, -1): STRING | overlay(s, p, n, 1): STRING
--> 1 | "Hell Wrld" | "Hell<> W<>rld" | "HeLL0 W0rLd" | "Hell# W#rld" | "H##lo World" | "Heolo World"
--> 10 | " Nb " | " Nb " | " Nb " | " Nb " | " ## " | "aaa Nb "
--> 2 | "padded\t" | "<><>padded\t<>" | "  padded\t " | "##padded\t#" | " ##added\t " | "   padded\t "
--> 3 | "" | "" | "" | "" | "##" | ""
--> 4 | NULL | NULL | NULL | NULL | NULL | NULL
--> 5 | "naïve Caf 😀 ΟΔΟΣ Straße İ" | "naïve Caf<> 😀 ΟΔΟΣ Straße İ" | "naïve Caf 😎 ΟΔΟΣ Straße İ" | "naïve Caf# 😀 ΟΔΟΣ Straße İ" | "n##ve Café 😀 ΟΔΟΣ Straße İ" | "ée İ"
--> 6 | "12" | "<><>12<>" | "12" | "##12#" | "0##20" | "000120"
--> 7 | "abc" | "a<>b<><>c" | "a,b,,c" | "a#b##c" | "a##,,c" | "a,b,,c"
--> 8 | "a line of more than sixteen bytes, and then so more" | "a line of more than sixteen bytes, and then so<> more" | "a Line 0f m0re than sixteen bytes, and then s0me m0re" | "a lin of #or than sixtn byts, and thn so# #or" | "a##ine of more than sixteen bytes, and then some more" | "a line of more than sixteen bytes, and mehen some more"
--> 9 | NULL | NULL | "" | NULL | "0##" | NULL

SELECT id, lpad(s, 8, '*é'), rpad(s, 8), lpad(s, n, p), rpad(s, 3, ''), lpad(n, 5, '0'), repeat(p, n), space(n), chr(n + 64), char(233), elt(2, s, p) FROM t;
--> id: INT | lpad(s, 8, *é): STRING | rpad(s, 8,  ): STRING | lpad(s, n, p): STRING | rpad(s, 3, ): STRING | lpad(n, 5, 0): STRING | repeat(p, n): STRING | space(n): STRING | chr((n + 64)): STRING | char(233): STRING | elt(2, s, p): STRING
--> 1 | "Hello Wo" | "Hello Wo" | "Hel" | "Hel" | "00003" | "ooo" | "   " | "C" | "é" | "o"
--> 10 | "*é*é Nb " | " Nb     " | "" | " Nb" | "000-1" | "" | "" | "?" | "é" | "aaa"
--> 2 | "  padded" | "  padded" | "" | "  p" | "00000" | "" | "" | "@" | "é" | " "
--> 3 | "*é*é*é*é" | "        " | "" | "" | "00001" | "" | " " | "A" | "é" | ""
--> 4 | NULL | NULL | NULL | NULL | "00002" | "xx" | "  " | "B" | "é" | "x"
--> 5 | "naïve Ca" | "naïve Ca" | "" | "naï" | "000-4" | "" | "" | "<" | "é" | "é"
--> 6 | "*é*00120" | "00120   " | "" | "001" | "00-20" | "" | "" | "," | "é" | "0"
--> 7 | "*éa,b,,c" | "a,b,,c  " | "a," | "a,b" | "00002" | ",," | "  " | "B" | "é" | ","
--> 8 | "a line o" | "a line o" | "a line of more than sixteen bytes, and t" | "a l" | "00040" | "memememememememememememememememememememememememememememememememememememememememe" | "                                        " | "h" | "é" | "me"
--> 9 | "*é*é*000" | "000     " | NULL | "000" | NULL | NULL | NULL | NULL | "é" | NULL

SELECT id, split_part(s, p, 2), split_part(s, p, -1), split_part(s, ',', 4), split_part(s, ',', 5), substring_index(s, p, 2), substring_index(s, p, -1), substring_index('aaaa', 'aa', n) FROM t;
--> id: INT | split_part(s, p, 2): STRING | split_part(s, p, -1): STRING | split_part(s, ,, 4): STRING | split_part(s, ,, 5): STRING | substring_index(s, p, 2): STRING | substring_index(s, p, -1): STRING | substring_index(aaaa, aa, n): STRING
--> 1 | " W" | "rld" | "" | "" | "Hello W" | "rld" | "aa"
--> 10 | "" | " Nb " | "" | "" | " Nb " | " Nb " | ""
--> 2 | "" | "" | "" | "" | " " | "" | ""
--> 3 | "" | "" | "" | "" | "" | "" | ""
--> 4 | NULL | NULL | NULL | NULL | NULL | NULL | "a"
--> 5 | " 😀 ΟΔΟΣ Straße İ" | " 😀 ΟΔΟΣ Straße İ" | "" | "" | "naïve Café 😀 ΟΔΟΣ Straße İ" | " 😀 ΟΔΟΣ Straße İ" | "aaaa"
--> 6 | "" | "" | "" | "" | "0" | "" | "aaaa"
--> 7 | "b" | "c" | "c" | "" | "a,b" | "c" | "a"
--> 8 | " more" | " more" | "" | "" | "a line of more than sixteen bytes, and then some more" | " more" | "aaaa"
--> 9 | NULL | NULL | "" | "" | NULL | NULL | NULL

SELECT id, levenshtein(s, 'Hallo Wörld'), levenshtein(s, p), levenshtein(s, 'Help Word', 3), levenshtein(s, '0120', id - 2), levenshtein(s || s, 'a line of less than sixty bytes') FROM t;
--> id: INT | levenshtein(s, Hallo Wörld): INT | levenshtein(s, p): INT | levenshtein(s, Help Word, 3): INT | levenshtein(s, 0120, (id - 2)): INT | levenshtein(concat(s, s), a line of less than sixty bytes): INT
--> 1 | 2 | 10 | 3 | -1 | 27
--> 10 | 11 | 4 | -1 | 4 | 30
--> 2 | 11 | 9 | -1 | -1 | 26
--> 3 | 11 | 0 | -1 | -1 | 31
--> 4 | NULL | NULL | NULL | NULL | NULL
--> 5 | 23 | 25 | -1 | -1 | 41
--> 6 | 11 | 4 | -1 | 1 | 31
--> 7 | 10 | 5 | -1 | -1 | 28
--> 8 | 48 | 51 | -1 | -1 | 77
--> 9 | 11 | NULL | -1 | 2 | 31

SELECT id, s < p, s >= 'a line of more than sixteen bytes', s = '', s <=> p, s IN ('', '000', 'a,b,,c', 'other'), greatest(s, p), '😀' > '\uffff' AS by_code_point FROM t;
--> id: INT | (s < p): BOOLEAN | (s >= a line of more than sixteen bytes): BOOLEAN | (s = ): BOOLEAN | (s <=> p): BOOLEAN | (s IN (, 000, a,b,,c, other)): BOOLEAN | greatest(s, p): STRING | by_code_point: BOOLEAN
--> 1 | true | false | false | false | false | "o" | true
--> 10 | false | true | false | false | false | " Nb " | true
--> 2 | false | false | false | false | false | "  padded\t " | true
--> 3 | false | false | true | true | true | "" | true
--> 4 | NULL | NULL | NULL | false | NULL | "x" | true
--> 5 | true | true | false | false | false | "é" | true
--> 6 | false | false | false | false | false | "00120" | true
--> 7 | false | true | false | false | true | "a,b,,c" | true
--> 8 | true | true | false | false | false | "me" | true
--> 9 | NULL | false | false | false | true | "000" | true

SELECT id, s LIKE '%o%' a, s LIKE '_a_ve%' b, s LIKE '%' c, s LIKE '' d, s LIKE '%0' e, s LIKE '%e%e%e' f, s LIKE '%' || p || '_' g, s ILIKE '%CAFÉ _ %' h, like(s, '0%'), ilike(s, 'h%') FROM t;
--> id: INT | a: BOOLEAN | b: BOOLEAN | c: BOOLEAN | d: BOOLEAN | e: BOOLEAN | f: BOOLEAN | g: BOOLEAN | h: BOOLEAN | s LIKE 0%: BOOLEAN | ilike(s, h%): BOOLEAN
--> 1 | true | false | true | false | false | false | false | false | false | true
--> 10 | false | false | true | false | false | false | false | false | false | false
--> 2 | false | false | true | false | false | false | false | false | false | false
--> 3 | false | false | true | true | false | false | false | false | false | false
--> 4 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 5 | false | true | true | false | false | false | false | true | false | false
--> 6 | false | false | true | false | true | false | false | false | true | false
--> 7 | false | false | true | false | false | false | true | false | false | false
--> 8 | true | false | true | false | false | true | false | false | false | false
--> 9 | false | false | true | false | true | false | NULL | false | true | false

SELECT s, s LIKE '%\\%' a, s LIKE 'a\\_b' b, s LIKE 'a!_%' ESCAPE '!' c, s LIKE '%\\\\%' d, s LIKE 'a_b' e FROM VALUES ('50%'), ('a_b'), ('a\nb'), ('a\\b') AS t(s);
--> s: STRING | a: BOOLEAN | b: BOOLEAN | c: BOOLEAN | d: BOOLEAN | e: BOOLEAN
--> "50%" | true | false | false | false | false
--> "a\\b" | false | false | false | true | true
--> "a\nb" | false | false | false | false | true
--> "a_b" | false | true | true | false | true

SELECT id, s RLIKE '^\\d+$', regexp_like(s, '(?i)WORLD|CAFÉ'), regexp(s, '\\s$'), regexp_count(s, '\\w+'), regexp_count(s, ''), regexp_instr(s, 'e'), regexp_substr(s, '[a-f]+') FROM t WHERE id <> 5;
--> id: INT | RLIKE(s, ^\d+$): BOOLEAN | REGEXP_LIKE(s, (?i)WORLD|CAFÉ): BOOLEAN | REGEXP(s, \s$): BOOLEAN | regexp_count(s, \w+): INT | regexp_count(s, ): INT | regexp_instr(s, e, 0): INT | regexp_substr(s, [a-f]+): STRING
--> 1 | false | true | false | 2 | 12 | 2 | "e"
--> 10 | false | false | false | 1 | 5 | 0 | "b"
--> 2 | false | false | true | 1 | 11 | 7 | "added"
--> 3 | false | false | false | 0 | 1 | 0 | NULL
--> 4 | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 6 | true | false | false | 1 | 6 | 0 | NULL
--> 7 | false | false | false | 3 | 7 | 0 | "a"
--> 8 | false | false | false | 11 | 54 | 6 | "a"
--> 9 | true | false | false | 1 | 4 | 0 | NULL

SELECT id, regexp_replace(s, '[^0-9]', ''), regexp_replace(s, '\\s+', ' '), regexp_replace(s, '\\s+', '_'), regexp_replace(s, '^0+', ''), regexp_replace(s, '^0+(?=.)', ''), regexp_replace(s, '[aeiou]', '*'), regexp_replace(s, '^\\s*', '') FROM t;
--> id: INT | regexp_replace(s, [^0-9], , 1): STRING | regexp_replace(s, \s+,  , 1): STRING | regexp_replace(s, \s+, _, 1): STRING | regexp_replace(s, ^0+, , 1): STRING | regexp_replace(s, ^0+(?=.), , 1): STRING | regexp_replace(s, [aeiou], *, 1): STRING | regexp_replace(s, ^\s*, , 1): STRING
--> 1 | "" | "Hello World" | "Hello_World" | "Hello World" | "Hello World" | "H*ll* W*rld" | "Hello World"
--> 10 | "" | " Nb " | " Nb " | " Nb " | " Nb " | " Nb " | " Nb "
--> 2 | "" | " padded " | "_padded_" | "  padded\t " | "  padded\t " | "  p*dd*d\t " | "padded\t "
--> 3 | "" | "" | "" | "" | "" | "" | ""
--> 4 | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 5 | "" | "naïve Café 😀 ΟΔΟΣ Straße İ" | "naïve_Café_😀_ΟΔΟΣ_Straße_İ" | "naïve Café 😀 ΟΔΟΣ Straße İ" | "naïve Café 😀 ΟΔΟΣ Straße İ" | "n*ïv* C*fé 😀 ΟΔΟΣ Str*ß* İ" | "naïve Café 😀 ΟΔΟΣ Straße İ"
--> 6 | "00120" | "00120" | "00120" | "120" | "120" | "00120" | "00120"
--> 7 | "" | "a,b,,c" | "a,b,,c" | "a,b,,c" | "a,b,,c" | "*,b,,c" | "a,b,,c"
--> 8 | "" | "a line of more than sixteen bytes, and then some more" | "a_line_of_more_than_sixteen_bytes,_and_then_some_more" | "a line of more than sixteen bytes, and then some more" | "a line of more than sixteen bytes, and then some more" | "* l*n* *f m*r* th*n s*xt**n byt*s, *nd th*n s*m* m*r*" | "a line of more than sixteen bytes, and then some more"
--> 9 | "000" | "000" | "000" | "" | "0" | "000" | "000"

SELECT id, regexp_replace(s, '(\\w+) (\\w+)', '$2 $1$10'), regexp_replace(s, '(?<v>[aeé])', '[$' || '{v}\\$]'), regexp_replace(s, '\\b', '|'), regexp_replace(s, '.', '$0$0', 3), regexp_replace(s, '\\p{Punct}|\\P{L}', ''), regexp_replace(s, '[a-z&&[^aeiou]]', ''), regexp_replace(s, '\\h', '') FROM t;
--> id: INT | regexp_replace(s, (\w+) (\w+), $2 $1$10, 1): STRING | regexp_replace(s, (?<v>[aeé]), concat([$, {v}\$]), 1): STRING | regexp_replace(s, \b, |, 1): STRING | regexp_replace(s, ., $0$0, 3): STRING | regexp_replace(s, \p{Punct}|\P{L}, , 1): STRING | regexp_replace(s, [a-z&&[^aeiou]], , 1): STRING | regexp_replace(s, \h, , 1): STRING
--> 1 | "World HelloHello0" | "H[e$]llo World" | "|Hello| |World|" | "Helllloo  WWoorrlldd" | "HelloWorld" | "Heo Wo" | "HelloWorld"
--> 10 | " Nb " | " Nb " | " |Nb| " | " Nbb  " | "Nb" | " N " | "Nb"
--> 2 | "  padded\t " | "  p[a$]dd[e$]d\t " | "  |padded|\t " | "  ppaaddddeedd\t\t  " | "padded" | "  ae\t " | "padded"
--> 3 | "" | "" | "" | "" | "" | "" | ""
--> 4 | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> 5 | "naïCaf veve0é 😀 ΟΔΟΣ Straße İ" | "n[a$]ïv[e$] C[a$]f[é$] 😀 ΟΔΟΣ Str[a$]ß[e$] İ" | "|naïve| |Café| 😀 |ΟΔΟΣ| |Straße| |İ|" | "naïïvvee  CCaafféé  😀😀  ΟΟΔΔΟΟΣΣ  SSttrraaßßee  İİ" | "naïveCaféΟΔΟΣStraßeİ" | "aïe Caé 😀 ΟΔΟΣ Saße İ" | "naïveCafé😀ΟΔΟΣStraßeİ"
--> 6 | "00120" | "00120" | "|00120|" | "00112200" | "" | "00120" | "00120"
--> 7 | "a,b,,c" | "[a$],b,,c" | "|a|,|b|,,|c|" | "a,bb,,,,cc" | "abc" | "a,,," | "a,b,,c"
--> 8 | "line aa0 more ofof0 sixteen thanthan0 bytes, then andand0 more somesome0" | "[a$] lin[e$] of mor[e$] th[a$]n sixt[e$][e$]n byt[e$]s, [a$]nd th[e$]n som[e$] mor[e$]" | "|a| |line| |of| |more| |than| |sixteen| |bytes|, |and| |then| |some| |more|" | "a lliinnee  ooff  mmoorree  tthhaann  ssiixxtteeeenn  bbyytteess,,  aanndd  tthheenn  ssoommee  mmoorree" | "alineofmorethansixteenbytesandthensomemore" | "a ie o oe a iee e, a e oe oe" | "alineofmorethansixteenbytes,andthensomemore"
--> 9 | "000" | "000" | "|000|" | "0000" | "" | "000" | "000"

SELECT id, regexp_extract(s, '(\\d+)'), regexp_extract(s, '(x)?(l+)', 1), regexp_extract(s, '\\p{Lu}\\p{Ll}+', 0), regexp_extract_all(s, '(\\w)\\w*'), regexp_extract_all(s, '(.)\\1', 0) FROM t;
--> id: INT | regexp_extract(s, (\d+), 1): STRING | regexp_extract(s, (x)?(l+), 1): STRING | regexp_extract(s, \p{Lu}\p{Ll}+, 0): STRING | regexp_extract_all(s, (\w)\w*, 1): ARRAY<STRING> | regexp_extract_all(s, (.)\1, 0): ARRAY<STRING>
--> 1 | "" | "" | "Hello" | ["H", "W"] | ["ll"]
--> 10 | "" | "" | "Nb" | ["N"] | []
--> 2 | "" | "" | "" | ["p"] | ["  ", "dd"]
--> 3 | "" | "" | "" | [] | []
--> 4 | NULL | NULL | NULL | NULL | NULL
--> 5 | "" | "" | "Café" | ["n", "v", "C", "S", "e"] | []
--> 6 | "00120" | "" | "" | ["0"] | ["00"]
--> 7 | "" | "" | "" | ["a", "b", "c"] | [",,"]
--> 8 | "" | "" | "" | ["a", "l", "o", "m", "t", "s", "b", "a", "t", "s", "m"] | ["ee"]
--> 9 | "000" | "" | "" | ["0"] | ["00"]

SELECT id, split(s, ','), split(s, '\\s+'), split(s, ' ', 2), split(p, ''), split(s, '(?<=0)'), split(s, '\\Q,\\E|[|]', 0) FROM t;
--> id: INT | split(s, ,, -1): ARRAY<STRING> | split(s, \s+, -1): ARRAY<STRING> | split(s,  , 2): ARRAY<STRING> | split(p, , -1): ARRAY<STRING> | split(s, (?<=0), -1): ARRAY<STRING> | split(s, \Q,\E|[|], 0): ARRAY<STRING>
--> 1 | ["Hello World"] | ["Hello", "World"] | ["Hello", "World"] | ["o"] | ["Hello World"] | ["Hello World"]
--> 10 | [" Nb "] | [" Nb "] | [" Nb "] | ["a", "a", "a"] | [" Nb "] | [" Nb "]
--> 2 | ["  padded\t "] | ["", "padded", ""] | ["", " padded\t "] | [" "] | ["  padded\t "] | ["  padded\t "]
--> 3 | [""] | [""] | [""] | [""] | [""] | [""]
--> 4 | NULL | NULL | NULL | ["x"] | NULL | NULL
--> 5 | ["naïve Café 😀 ΟΔΟΣ Straße İ"] | ["naïve", "Café", "😀", "ΟΔΟΣ", "Straße", "İ"] | ["naïve", "Café 😀 ΟΔΟΣ Straße İ"] | ["é"] | ["naïve Café 😀 ΟΔΟΣ Straße İ"] | ["naïve Café 😀 ΟΔΟΣ Straße İ"]
--> 6 | ["00120"] | ["00120"] | ["00120"] | ["0"] | ["0", "0", "120", ""] | ["00120"]
--> 7 | ["a", "b", "", "c"] | ["a,b,,c"] | ["a,b,,c"] | [","] | ["a,b,,c"] | ["a", "b", "", "c"]
--> 8 | ["a line of more than sixteen bytes", " and then some more"] | ["a", "line", "of", "more", "than", "sixteen", "bytes,", "and", "then", "some", "more"] | ["a", "line of more than sixteen bytes, and then some more"] | ["m", "e"] | ["a line of more than sixteen bytes, and then some more"] | ["a line of more than sixteen bytes", " and then some more"]
--> 9 | ["000"] | ["000"] | ["000"] | NULL | ["0", "0", "0", ""] | ["000"]

SELECT s, s RLIKE 'b$' a, s RLIKE 'b\\z' b, s RLIKE '(?m)^b$' c, s RLIKE 'a.b' d, s RLIKE '(?s)a.b' e, s RLIKE '[]}-]' f, s RLIKE '\\x41\\u0042\\0103\\-' g, s RLIKE '(?i:a)b' h, s RLIKE '\\R' i, s RLIKE '^[\\w-.]+$' j
FROM VALUES ('a\nb\n'), ('a\rb'), ('Ab'), ('AB'), ('ABC-'), ('a\u0085b'), (']') AS t(s);
--> s: STRING | a: BOOLEAN | b: BOOLEAN | c: BOOLEAN | d: BOOLEAN | e: BOOLEAN | f: BOOLEAN | g: BOOLEAN | h: BOOLEAN | i: BOOLEAN | j: BOOLEAN
--> "AB" | false | false | false | false | false | false | false | false | false | true
--> "ABC-" | false | false | false | false | false | true | true | false | false | true
--> "Ab" | true | true | false | false | false | false | false | true | false | true
--> "]" | false | false | false | false | false | true | false | false | false | false
--> "a\nb\n" | true | false | true | false | true | false | false | false | true | false
--> "a\rb" | true | true | true | false | true | false | false | false | true | false
--> "ab" | true | true | true | false | true | false | false | false | true | false

SELECT id, md5(s), sha1(s), sha(p), sha2(s, 256), sha2(p, 224), sha2(p, 0), sha2(p, 7), crc32(s) FROM t;
--> id: INT | md5(s): STRING | sha1(s): STRING | sha(p): STRING | sha2(s, 256): STRING | sha2(p, 224): STRING | sha2(p, 0): STRING | sha2(p, 7): STRING | crc32(s): BIGINT
--> 1 | "b10a8db164e0754105b7a99be72e3fe5" | "0a4d55a8d778e5022fab701977c5d840bbc486d0" | "7a81af3e591ac713f81ea1efe93dcf36157d8376" | "a591a6d40bf420404a011733cfb7b190d62c65bf0bcda32b57b277d9ad9f146e" | "cbb625b441474e8dd944e43632d9112c7e4213cce5410b5b3ce59f56" | "65c74c15a686187bb6bbf9958f494fc6b80068034a659a9ad44991b08c58f2d2" | NULL | 1243066710
--> 10 | "614090a726cab1fb3c4accdf00770141" | "21549666c66551af182e71b7be9d1de1832ccd50" | "7e240de74fb1ed08fa08d38063f6a6a91462a815" | "bdc19a9eda57743c810367939e4636efa2c5cc6378595b7a5a110a9534517f1c" | "ed782653bfec275cf37d027511a68cece08d1e53df1360c762ce043a" | "9834876dcfb05cb167a5c24953eba58c4ac89b1adf57f28f2f9d09af107ee8f0" | NULL | 2185734126
--> 2 | "18940e03b6e5162965be85efa90c9c2f" | "d3a06c363a85ab93b51843ce170d0aae44f19e3e" | "b858cb282617fb0956d960215c8e84d1ccf909c6" | "59034e18488ca81ee11c13214de3a1479ee3afe3d3cfb8967c0117e6a351f5bd" | "ca17734c016e36b898af29c1aeb142e774abf4b70bac55ec98a27ba8" | "36a9e7f1c95b82ffb99743e0c5c4ce95d83c9a430aac59f84ef3cbfab6145068" | NULL | 4192885833
--> 3 | "d41d8cd98f00b204e9800998ecf8427e" | "da39a3ee5e6b4b0d3255bfef95601890afd80709" | "da39a3ee5e6b4b0d3255bfef95601890afd80709" | "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855" | "d14a028c2a3a2bc9476102bb288234c415a2b01f828ea62ac5b3e42f" | "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855" | NULL | 0
--> 4 | NULL | NULL | "11f6ad8ec52a2984abaafd7c3b516503785c2072" | NULL | "54a2f7f92a5f975d8096af77a126edda7da60c5aa872ef1b871701ae" | "2d711642b726b04401627ca9fbac32f5c8530fb1903cc4db02258717921a4881" | NULL | NULL
--> 5 | "d60743c49451d95db71ac1c5e66d3921" | "dd96a5d652b81b449fdf7ae3f6a8740e10d98b70" | "bf15be717ac1b080b4f1c456692825891ff5073d" | "e8354b15a5558876176b31f761b51241efd477f06fa7645b7c81fd1347d7af18" | "33dd9448e5538d16ddc6df32dd7f16240cac6cb5238c1c22cb33ae66" | "4a99557e4033c3539de2eb65472017cad5f9557f7a0625a09f1c3f6e2ba69c4c" | NULL | 721718955
--> 6 | "3f4e85d62e4d386991208311f1a4302e" | "19fc3ecd72937e313c4a4a7023eb0ab07890cee7" | "b6589fc6ab0dc82cf12099d1c2d40ab994e8410c" | "0edd502605df1d2239ddc824daafe48783d63f997fb6db525aaad64ac9f80321" | "dfd5f9139a820075df69d7895015360b76d0360f3d4b77a845689614" | "5feceb66ffc86f38d952786c6d696c79c2dbc239dd4e91b46729d73a27fb57e9" | NULL | 2032688192
--> 7 | "e25525e3d41f57be29ab0ecf3365ba14" | "bbe0c2e8d1839efe6e48f831e936872f821292e7" | "5c10b5b2cd673a0616d529aa5234b12ee7153808" | "11fa270fc075dcc5dfda7121ed65bb665670468286b1f2cfe260df31d878ff21" | "73e77d45274fa2d5ede2da6bb586bb92ac040ce685f2ecb392ee7da9" | "d03502c43d74a30b936740a9517dc4ea2b2ad7168caa0a774cefe793ce0b33e7" | NULL | 1000956953
--> 8 | "b1cec05713dfad2e7d0c71b221c361f4" | "e88a11e833f17bc90b1e2772ea329e4071d6a729" | "b1c1d8736f20db3fb6c1c66bb1455ed43909f0d8" | "5f7d78ff82a344b3d85df13b40817860607079d4b179221c1c7a4468c3969ad1" | "70b71e41cbf31e2a563f087bf250131ac2a870ec65b1d788a8d7b5e7" | "2744ccd10c7533bd736ad890f9dd5cab2adb27b07d500b9493f29cdc420cb2e0" | NULL | 512054710
--> 9 | "c6f057b86584942e415435ffb1fa93d4" | "8aefb06c426e07a0a671a1e2488b4858d694a730" | NULL | "2ac9a6746aca543af8dff39894cfe8173afba21eb01c6fae33d52947222855ef" | NULL | NULL | NULL | 582302429

SELECT hash(repeat('é', 700)), sha2('a', 384), sha2('a', 512), hash(1L), hash(1.5D), hash(-0.0D), hash(true), hash(DATE '2024-01-01'), hash(array(1, NULL, 2)), hash(struct(1, 'a')), hash(NULL);
--> hash(repeat(é, 700)): INT | sha2(a, 384): STRING | sha2(a, 512): STRING | hash(1): INT | hash(1.5): INT | hash(-0.0): INT | hash(true): INT | hash(DATE '2024-01-01'): INT | hash(array(1, NULL, 2)): INT | hash(struct(1, a)): INT | hash(NULL): INT
--> 2057143121 | "54a59b9f22b0b80880d8427e548b7c23abd873486e1f035dce9cd697e85175033caa88e6d57bc35efae0b5afd3145f31" | "1f40fc92da241694750979ee6cf582f2d5d7d28e18335de05abc54d0560e0f5302860c652bf08d560252aa5e74210546f369fbbbce8c12cfc7957b2652fe9a75" | -1712319331 | 1290763749 | -1670924195 | -559580957 | -456589419 | -222940379 | -936062819 | 42

SELECT id, hash(s), hash(s, p, n), base64(s || s), hex(s), url_encode(s), url_decode(url_encode(s)), url_decode('a%26b=c&d+e') FROM t;
--> id: INT | hash(s): INT | hash(s, p, n): INT | base64(concat(s, s)): STRING | hex(s): STRING | url_encode(s): STRING | url_decode(url_encode(s)): STRING | url_decode(a%26b=c&d+e): STRING
--> 1 | 352365215 | 1911894687 | "SGVsbG8gV29ybGRIZWxsbyBXb3JsZA==" | "48656C6C6F20576F726C64" | "Hello+World" | "Hello World" | "a&b=c&d e"
--> 10 | -426416941 | 251338708 | "wqBOYsKgwqBOYsKg" | "C2A04E62C2A0" | "%C2%A0Nb%C2%A0" | " Nb " | "a&b=c&d e"
--> 2 | 2058191763 | -1754554331 | "ICBwYWRkZWQJICAgcGFkZGVkCSA=" | "20207061646465640920" | "++padded%09+" | "  padded\t " | "a&b=c&d e"
--> 3 | 142593372 | -695688067 | "" | "" | "" | "" | "a&b=c&d e"
--> 4 | 42 | -373888714 | NULL | NULL | NULL | NULL | "a&b=c&d e"
--> 5 | -656052902 | -697324264 | "bmHDr3ZlIENhZsOpIPCfmIAgzp/OlM6fzqMgU3RyYcOfZSDEsG5hw692ZSBDYWbDqSDwn5iAIM6f\r\nzpTOn86jIFN0cmHDn2UgxLA=" | "6E61C3AF766520436166C3A920F09F988020CE9FCE94CE9FCEA32053747261C39F6520C4B0" | "na%C3%AFve+Caf%C3%A9+%F0%9F%98%80+%CE%9F%CE%94%CE%9F%CE%A3+Stra%C3%9Fe+%C4%B0" | "naïve Café 😀 ΟΔΟΣ Straße İ" | "a&b=c&d e"
--> 6 | -1630927248 | -1955767631 | "MDAxMjAwMDEyMA==" | "3030313230" | "00120" | "00120" | "a&b=c&d e"
--> 7 | -1646288774 | -201279575 | "YSxiLCxjYSxiLCxj" | "612C622C2C63" | "a%2Cb%2C%2Cc" | "a,b,,c" | "a&b=c&d e"
--> 8 | 83324549 | 751312179 | "YSBsaW5lIG9mIG1vcmUgdGhhbiBzaXh0ZWVuIGJ5dGVzLCBhbmQgdGhlbiBzb21lIG1vcmVhIGxp\r\nbmUgb2YgbW9yZSB0aGFuIHNpeHRlZW4gYnl0ZXMsIGFuZCB0aGVuIHNvbWUgbW9yZQ==" | "61206C696E65206F66206D6F7265207468616E207369787465656E2062797465732C20616E64207468656E20736F6D65206D6F7265" | "a+line+of+more+than+sixteen+bytes%2C+and+then+some+more" | "a line of more than sixteen bytes, and then some more" | "a&b=c&d e"
--> 9 | 847924970 | 847924970 | "MDAwMDAw" | "303030" | "000" | "000" | "a&b=c&d e"

SELECT id, format_string('%s|%5d|%-4s|%05.1f|%x|%,d|%+d|%b|%%|%2$d', s, n, p, n / 8, n, n * 1000L, n, p), printf('%.3S', s) FROM t WHERE id <> 5;
--> id: INT | format_string(%s|%5d|%-4s|%05.1f|%x|%,d|%+d|%b|%%|%2$d, s, n, p, (n / 8), n, (n * 1000), n, p): STRING | printf(%.3S, s): STRING
--> 1 | "Hello World|    3|o   |000.4|3|3,000|+3|true|%|3" | "HEL"
--> 10 | " Nb |   -1|aaa |-00.1|ffffffff|-1,000|-1|true|%|-1" | " NB"
--> 2 | "  padded\t |    0|    |000.0|0|0|+0|true|%|0" | "  P"
--> 3 | "|    1|    |000.1|1|1,000|+1|true|%|1" | ""
--> 4 | "null|    2|x   |000.3|2|2,000|+2|true|%|2" | "NUL"
--> 6 | "00120|  -20|0   |-02.5|ffffffec|-20,000|-20|true|%|-20" | "001"
--> 7 | "a,b,,c|    2|,   |000.3|2|2,000|+2|true|%|2" | "A,B"
--> 8 | "a line of more than sixteen bytes, and then some more|   40|me  |005.0|28|40,000|+40|true|%|40" | "A L"
--> 9 | "000| null|null|    n|null|null|null|false|%|null" | "000"

SELECT id, xxhash64(s), xxhash64(n, 1L, 1.5D, s || s), mask(s), mask(s, NULL, '*', '#', '-'), jaro_winkler_similarity(s, 'Hallo Wrold'), jaro_winkler_similarity('a lien of more', s), jaro_winkler_similarity(p, s) FROM t;
--> id: INT | xxhash64(s): BIGINT | xxhash64(n, 1, 1.5, concat(s, s)): BIGINT | mask(s, X, x, n, NULL): STRING | mask(s, NULL, *, #, -): STRING | jaro_winkler_similarity(s, Hallo Wrold): DOUBLE | jaro_winkler_similarity(a lien of more, s): DOUBLE | jaro_winkler_similarity(p, s): DOUBLE
--> 1 | 8557436188178888239 | 7810488411173883278 | "Xxxxx Xxxxx" | "H****-W****" | 0.915454545455 | 0.574675324675 | 0.69696969697
--> 10 | -4709024317712622797 | 6013713671238104074 | " Xx " | "-N*-" | 0 | 0 | 0
--> 2 | -5825425706728574730 | -8999560576646202665 | "  xxxxxx\t " | "--******--" | 0.413131313131 | 0.519047619048 | 0.73
--> 3 | -7444071767201028348 | -4141546386628147329 | "" | "" | 0 | 0 | 1
--> 4 | 42 | -5343995963067978484 | NULL | NULL | NULL | NULL | NULL
--> 5 | -2196390141589583648 | -6846108391300848799 | "xxxxx Xxxx 😀 XXXX Xxxxxx X" | "*****-C***---ΟΔΟΣ-S*****-İ" | 0.418630751964 | 0.566137566138 | 0.679012345679
--> 6 | 8418120037405408740 | -3034385126953859130 | "nnnnn" | "#####" | 0 | 0 | 0.76
--> 7 | 5975297486490273676 | -3430811023611921517 | "x,x,,x" | "*-*--*" | 0.419191919192 | 0.471428571429 | 0.722222222222
--> 8 | 399143861776118496 | -1089558066831315663 | "x xxxx xx xxxx xxxx xxxxxxx xxxxx, xxx xxxx xxxx xxxx" | "*-****-**-****-****-*******-*****--***-****-****-****" | 0.413998475319 | 0.838544474394 | 0.512578616352
--> 9 | -6257948198593799024 | 6420530684491211560 | "nnn" | "###" | 0 | 0 | NULL

SELECT id, s LIKE 'Hello%', s LIKE '000', split(s, ',', n), split(s, 'me'), split(p, '\\.') FROM t;
--> id: INT | s LIKE Hello%: BOOLEAN | s LIKE 000: BOOLEAN | split(s, ,, n): ARRAY<STRING> | split(s, me, -1): ARRAY<STRING> | split(p, \., -1): ARRAY<STRING>
--> 1 | true | false | ["Hello World"] | ["Hello World"] | ["o"]
--> 10 | false | false | [" Nb "] | [" Nb "] | ["aaa"]
--> 2 | false | false | ["  padded\t "] | ["  padded\t "] | [" "]
--> 3 | false | false | [""] | [""] | [""]
--> 4 | NULL | NULL | NULL | NULL | ["x"]
--> 5 | false | false | ["naïve Café 😀 ΟΔΟΣ Straße İ"] | ["naïve Café 😀 ΟΔΟΣ Straße İ"] | ["é"]
--> 6 | false | false | ["00120"] | ["00120"] | ["0"]
--> 7 | false | false | ["a", "b,,c"] | ["a,b,,c"] | [","]
--> 8 | false | false | ["a line of more than sixteen bytes", " and then some more"] | ["a line of more than sixteen bytes, and then so", " more"] | ["me"]
--> 9 | false | true | NULL | ["000"] | NULL

SELECT s, conv(s, 16, 10), conv(s, 10, -2), conv(s, 36, 16), conv(s, 1, 10) FROM VALUES ('ff'), ('-10'), (' 12'), ('1z!'), (''), ('-0') AS t(s);
--> s: STRING | conv(s, 16, 10): STRING | conv(s, 10, -2): STRING | conv(s, 36, 16): STRING | conv(s, 1, 10): STRING
--> " 12" | "18" | "1100" | "26" | NULL
--> "" | NULL | NULL | NULL | NULL
--> "-0" | "0" | "-0" | "0" | NULL
--> "-10" | "18446744073709551600" | "-1010" | "FFFFFFFFFFFFFFDC" | NULL
--> "1z!" | "1" | "1" | "47" | NULL
--> "ff" | "255" | "0" | "22B" | NULL

SELECT j, p, get_json_object(j, p) FROM VALUES
  ('{"a": 1.50}', '$.a'), ('{"b": [1e2, 12345678901234567890, "x\\n\\u00e9\\/\\u001f", null, -0, {"c": true}]}', '$.b'), ('{"a": null}', '$.a'), ('{"a": [null]}', '$.a[0]'),
  ('{"a": 1, "a": 2}', '$.a'), ('{"a": null, "a": 2}', '$.a'), ("{'a': 'x'}", '$.a'), ('{"a": 1} junk', '$.a'), ('{"a": 1, junk', '$.a'), ('{"a b": 1}', "$['a b']"), ('[{"a": 1}]', '$.a'),
  ('[0, {"a": {"b": "deep"}}]', '$[1].a.b'), ('"x"', '$'), ('{"a": 1}', 'a'), ('{"a": 01}', '$.a'), ('{"a": 1,}', '$.a'), ('{"a": "\\x"}', '$.a'), ('{"0": 1}', '$[0]'), ('{"a": {}}', '$.a'), ('', '$')
  AS t(j, p);
--> j: STRING | p: STRING | get_json_object(j, p): STRING
--> "" | "$" | NULL
--> "[0, {\"a\": {\"b\": \"deep\"}}]" | "$[1].a.b" | "deep"
--> "[{\"a\": 1}]" | "$.a" | NULL
--> "\"x\"" | "$" | "x"
--> "{'a': 'x'}" | "$.a" | "x"
--> "{\"0\": 1}" | "$[0]" | NULL
--> "{\"a b\": 1}" | "$['a b']" | "1"
--> "{\"a\": 01}" | "$.a" | NULL
--> "{\"a\": 1, \"a\": 2}" | "$.a" | "1"
--> "{\"a\": 1, junk" | "$.a" | NULL
--> "{\"a\": 1,}" | "$.a" | NULL
--> "{\"a\": 1.50}" | "$.a" | "1.5"
--> "{\"a\": 1} junk" | "$.a" | "1"
--> "{\"a\": 1}" | "a" | NULL
--> "{\"a\": [null]}" | "$.a[0]" | "null"
--> "{\"a\": \"\\x\"}" | "$.a" | NULL
--> "{\"a\": null, \"a\": 2}" | "$.a" | "2"
--> "{\"a\": null}" | "$.a" | NULL
--> "{\"a\": {}}" | "$.a" | "{}"
--> "{\"b\": [1e2, 12345678901234567890, \"x\\n\\u00e9\\/\\u001f\", null, -0, {\"c\": true}]}" | "$.b" | "[100.0,12345678901234567890,\"x\\né/\\u001F\",null,0,{\"c\":true}]"

SELECT s LIKE 'a\\b' FROM t;
--> error INVALID_FORMAT

SELECT s RLIKE '(' FROM t;
--> error INVALID_PARAMETER_VALUE

SELECT s RLIKE 'a{' FROM t;
--> error INVALID_PARAMETER_VALUE

SELECT regexp_extract(s, '\\d+') FROM t;
--> error INVALID_PARAMETER_VALUE

SELECT regexp_replace(s, 'o', '$') FROM t;
--> error INVALID_REGEXP_REPLACE

SELECT split_part(s, ',', n) FROM t;
--> error INVALID_INDEX_OF_ZERO

SELECT elt(n, s) FROM t;
--> error INVALID_ARRAY_INDEX

SELECT url_decode('100%');
--> error CANNOT_DECODE_URL

SELECT format_string('%d', 'a');
--> error UNNAMED

SELECT lower(array('a'));
--> error DATATYPE_MISMATCH

SELECT md5(n) FROM t;
--> error DATATYPE_MISMATCH

SELECT lowre('a');
--> error UNRESOLVED_ROUTINE

-- unsupported
SELECT s RLIKE 'o++' FROM t;
--> RLIKE(s, o++): BOOLEAN
--> NULL
--> false
--> false
--> false
--> false
--> false
--> false
--> false
--> true
--> true

-- unsupported
SELECT s RLIKE '(?x) o' FROM t;
--> RLIKE(s, (?x) o): BOOLEAN
--> NULL
--> false
--> false
--> false
--> false
--> false
--> false
--> false
--> true
--> true

-- unsupported
SELECT sentences(s) FROM t;
--> sentences(s, , ): ARRAY<ARRAY<STRING>>
--> NULL
--> [["000"]]
--> [["00120"]]
--> [["Hello", "World"]]
--> [["Nb"]]
--> [["a", "b", "c"]]
--> [["a", "line", "of", "more", "than", "sixteen", "bytes", "and", "then", "some", "more"]]
--> [["naïve", "Café", "ΟΔΟΣ", "Straße", "İ"]]
--> [["padded"]]
--> []
