CACHE TABLE people AS SELECT * FROM VALUES
  (1, named_struct('email', 'a@x', 'home', named_struct('city', 'Oslo')), array('red', 'blue')),
  (2, named_struct('email', 'a@x', 'home', named_struct('city', 'Oslo')), array('red', NULL)),
  (3, named_struct('email', CAST(NULL AS STRING), 'home', named_struct('city', 'Rome')), array()),
  (4, NULL, NULL)
  AS t(id, contact, tags);

-- Structs
SELECT * FROM people;
--> id: INT | contact: STRUCT<email: STRING, home: STRUCT<city: STRING>> | tags: ARRAY<STRING>
--> 1 | {"a@x", {"Oslo"}} | ["red", "blue"]
--> 2 | {"a@x", {"Oslo"}} | ["red", NULL]
--> 3 | {NULL, {"Rome"}} | []
--> 4 | NULL | NULL
SELECT contact.email, p.contact.HOME.city, contact['email'], contact IS NULL FROM people p;
--> email: STRING | city: STRING | contact.email: STRING | (contact IS NULL): BOOLEAN
--> "a@x" | "Oslo" | "a@x" | false
--> "a@x" | "Oslo" | "a@x" | false
--> NULL | "Rome" | NULL | false
--> NULL | NULL | NULL | true
SELECT contact.* FROM people;
--> email: STRING | home: STRUCT<city: STRING>
--> "a@x" | {"Oslo"}
--> "a@x" | {"Oslo"}
--> NULL | NULL
--> NULL | {"Rome"}
SELECT contact.phone FROM people;
--> error FIELD_NOT_FOUND
SELECT id.x FROM people;
--> error INVALID_EXTRACT_BASE_FIELD_TYPE
SELECT struct(*) FROM people WHERE id = 1;
--> struct(id, contact, tags): STRUCT<id: INT, contact: STRUCT<email: STRING, home: STRUCT<city: STRING>>, tags: ARRAY<STRING>>
--> {1, {"a@x", {"Oslo"}}, ["red", "blue"]}
SELECT struct(id, id + 1, contact.email, 'x' AS label) AS s, named_struct('n', id, 'tags', tags).n AS n, (id, 2) AS pair FROM people;
--> s: STRUCT<id: INT, col2: INT, email: STRING, label: STRING> | n: INT | pair: STRUCT<id: INT, col2: INT>
--> {1, 2, "a@x", "x"} | 1 | {1, 2}
--> {2, 3, "a@x", "x"} | 2 | {2, 2}
--> {3, 4, NULL, "x"} | 3 | {3, 2}
--> {4, 5, NULL, "x"} | 4 | {4, 2}
SELECT named_struct('a');
--> error WRONG_NUM_ARGS
SELECT a.id, b.id FROM people a JOIN people b ON a.contact.home.city = b.contact.home.city AND a.id < b.id;
--> id: INT | id: INT
--> 1 | 2
SELECT a.id, b.id FROM people a JOIN people b ON a.contact = b.contact;
--> id: INT | id: INT
--> 1 | 1
--> 1 | 2
--> 2 | 1
--> 2 | 2
--> 3 | 3
SELECT a.id, b.contact, b.tags FROM people a LEFT JOIN people b ON a.id = b.id + 2;
--> id: INT | contact: STRUCT<email: STRING, home: STRUCT<city: STRING>> | tags: ARRAY<STRING>
--> 1 | NULL | NULL
--> 2 | NULL | NULL
--> 3 | {"a@x", {"Oslo"}} | ["red", "blue"]
--> 4 | {"a@x", {"Oslo"}} | ["red", NULL]
SELECT contact.email, count(*) FROM people GROUP BY contact.email;
--> email: STRING | count(1): BIGINT
--> "a@x" | 2
--> NULL | 2
SELECT contact, count(*) FROM people GROUP BY contact;
--> contact: STRUCT<email: STRING, home: STRUCT<city: STRING>> | count(1): BIGINT
--> NULL | 1
--> {"a@x", {"Oslo"}} | 2
--> {NULL, {"Rome"}} | 1
SELECT id FROM people ORDER BY contact DESC, id;
--> id: INT
--> 1
--> 2
--> 3
--> 4
SELECT max(struct(id, tags)) AS latest, min(contact) AS least FROM people;
--> latest: STRUCT<id: INT, tags: ARRAY<STRING>> | least: STRUCT<email: STRING, home: STRUCT<city: STRING>>
--> {4, NULL} | {NULL, {"Rome"}}
SELECT CAST(contact AS STRING) AS a, CAST(tags AS STRING) AS b FROM people;
--> a: STRING | b: STRING
--> "{a@x, {Oslo}}" | "[red, blue]"
--> "{a@x, {Oslo}}" | "[red, null]"
--> "{null, {Rome}}" | "[]"
--> NULL | NULL

-- Arrays
SELECT array(1, 2.5), array(), array(NULL), array(array(1), array());
--> array(1, 2.5): ARRAY<DECIMAL(11,1)> | array(): ARRAY<VOID> | array(NULL): ARRAY<VOID> | array(array(1), array()): ARRAY<ARRAY<INT>>
--> [1.0, 2.5] | [] | [NULL] | [[1], []]
SELECT id, size(tags), array_contains(tags, 'red'), array_contains(tags, 'blue') FROM people;
--> id: INT | size(tags): INT | array_contains(tags, red): BOOLEAN | array_contains(tags, blue): BOOLEAN
--> 1 | 2 | true | true
--> 2 | 2 | true | NULL
--> 3 | 0 | false | false
--> 4 | NULL | NULL | NULL
SELECT tags[0], element_at(tags, -1) FROM people WHERE id IN (1, 2, 4);
--> tags[0]: STRING | element_at(tags, -1): STRING
--> "red" | "blue"
--> "red" | NULL
--> NULL | NULL
SELECT tags[2] FROM people;
--> error INVALID_ARRAY_INDEX
SELECT split('a,b,,', ','), split('a1b22c', '[0-9]+'), split('abc', ''), split('a,b,c', ',', 2), split('', ',');
--> split(a,b,,, ,, -1): ARRAY<STRING> | split(a1b22c, [0-9]+, -1): ARRAY<STRING> | split(abc, , -1): ARRAY<STRING> | split(a,b,c, ,, 2): ARRAY<STRING> | split(, ,, -1): ARRAY<STRING>
--> ["a", "b", "", ""] | ["a", "b", "c"] | ["a", "b", "c"] | ["a", "b,c"] | [""]
SELECT array(named_struct('a', 1), named_struct('a', 2)).a AS all_a;
--> all_a: ARRAY<INT>
--> [1, 2]
SELECT DISTINCT tags FROM people ORDER BY tags;
--> tags: ARRAY<STRING>
--> NULL
--> []
--> ["red", NULL]
--> ["red", "blue"]
SELECT array(1, 2) = array(1, 2) AS a, array(1, NULL) = array(1, NULL) AS b, array(1) < array(1, 0) AS c;
--> a: BOOLEAN | b: BOOLEAN | c: BOOLEAN
--> true | true | true

-- Generators
SELECT id, explode(tags) FROM people;
--> id: INT | col: STRING
--> 1 | "blue"
--> 1 | "red"
--> 2 | "red"
--> 2 | NULL
SELECT id, explode_outer(tags) AS tag FROM people;
--> id: INT | tag: STRING
--> 1 | "blue"
--> 1 | "red"
--> 2 | "red"
--> 2 | NULL
--> 3 | NULL
--> 4 | NULL
SELECT id, posexplode(tags) FROM people;
--> id: INT | pos: INT | col: STRING
--> 1 | 0 | "red"
--> 1 | 1 | "blue"
--> 2 | 0 | "red"
--> 2 | 1 | NULL
SELECT * FROM explode(array(1, NULL));
--> col: INT
--> 1
--> NULL
SELECT id, tag FROM people LATERAL VIEW explode(tags) t AS tag WHERE tag <> 'blue';
--> id: INT | tag: STRING
--> 1 | "red"
--> 2 | "red"
SELECT id, t.col FROM people LATERAL VIEW OUTER explode(tags) t;
--> id: INT | col: STRING
--> 1 | "blue"
--> 1 | "red"
--> 2 | "red"
--> 2 | NULL
--> 3 | NULL
--> 4 | NULL
SELECT id, a, b FROM people LATERAL VIEW explode(tags) x AS a LATERAL VIEW explode(split(a, 'e')) y AS b;
--> id: INT | a: STRING | b: STRING
--> 1 | "blue" | ""
--> 1 | "blue" | "blu"
--> 1 | "red" | "d"
--> 1 | "red" | "r"
--> 2 | "red" | "d"
--> 2 | "red" | "r"
SELECT tag, count(*) FROM people LATERAL VIEW explode(tags) t AS tag GROUP BY tag;
--> tag: STRING | count(1): BIGINT
--> "blue" | 1
--> "red" | 2
--> NULL | 1
SELECT item.id FROM (SELECT explode(collect_list(struct(id, tags))) AS item FROM people);
--> id: INT
--> 1
--> 2
--> 3
--> 4
SELECT explode(id) FROM people;
--> error DATATYPE_MISMATCH
SELECT 1 + explode(array(1));
--> error UNSUPPORTED_GENERATOR
