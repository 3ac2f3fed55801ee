-- Touches the parser, the planner, the virtual machine, the pager and the built-in functions.
PRAGMA page_size = 1024;
PRAGMA auto_vacuum = FULL;
PRAGMA foreign_keys = ON;
PRAGMA synchronous = OFF;
CREATE TABLE team (id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT UNIQUE COLLATE NOCASE NOT NULL);
CREATE TABLE item (
  id INTEGER PRIMARY KEY, team REFERENCES team ON DELETE CASCADE ON UPDATE SET NULL,
  size REAL CHECK (size >= 0) DEFAULT 1, note TEXT, twice AS (size * 2));
CREATE TABLE tag (item INT, label TEXT, PRIMARY KEY (item, label)) WITHOUT ROWID, STRICT;
CREATE INDEX by_team ON item (team, size DESC) WHERE team IS NOT NULL;
CREATE VIEW totals AS SELECT team, count(*) AS n, sum(size) AS total FROM item GROUP BY team;
CREATE TRIGGER tagging AFTER INSERT ON item WHEN new.id % 5 = 0
  BEGIN INSERT INTO tag VALUES (new.id, 'fifth'); END;
BEGIN;
INSERT INTO team (name) VALUES ('red'), ('green'), ('blue');
WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 60)
  INSERT INTO item (team, size, note) SELECT i % 3 + 1, i / 4.0, printf('%.*c', i * 25, 'x') FROM n;
SAVEPOINT inner_work;
UPDATE item SET note = upper(note) || id WHERE team = 2 OR size BETWEEN 3 AND 5;
ROLLBACK TO inner_work;
COMMIT;
INSERT INTO team VALUES (1, 'RED') ON CONFLICT (id) DO UPDATE SET name = excluded.name RETURNING *;
INSERT OR REPLACE INTO tag SELECT * FROM tag;
CREATE INDEX by_length ON item (length(note));
ANALYZE;
SELECT t.name, n FROM team t LEFT JOIN totals ON team = t.id ORDER BY 2 DESC, 1 LIMIT 2 OFFSET 1;
SELECT DISTINCT label FROM tag FULL JOIN item ON item = id WHERE team IN (1, 2) AND note LIKE 'x%';
SELECT id FROM item a WHERE EXISTS (SELECT 1 FROM tag WHERE item = a.id) AND (team, size) > (1, 2);
SELECT * FROM (SELECT id, team FROM item) NATURAL JOIN team WHERE id NOT IN (SELECT item FROM tag);
SELECT id FROM team UNION SELECT team FROM item EXCEPT SELECT 2 INTERSECT SELECT 1 ORDER BY 1;
SELECT rank() OVER w, lag(size) OVER w, avg(size) OVER (w ROWS BETWEEN 1 PRECEDING AND 2 FOLLOWING)
  FROM item WINDOW w AS (PARTITION BY team ORDER BY size);
SELECT group_concat(DISTINCT team), min(size), max(id) FILTER (WHERE team = 1) FROM item HAVING 1;
SELECT CASE team WHEN 1 THEN 'a' ELSE CAST(size AS INT) END, coalesce(NULL, id) FROM item LIMIT 3;
SELECT substr('abc', -2), replace('aa', 'a', 'b'), trim(' a '), instr('ab', 'b'), hex('a'),
  round(2.55, 1), quote(x'00'), 'a' GLOB '[a-c]*', '1e3' + 0, printf('%,d %10.3e %s', 1000, 2.5, 'x');
SELECT datetime('2020-01-31 12:00', '+1 month', 'start of day'), strftime('%j %s', 2459000.5);
SELECT json_set('{"a":[1,2]}', '$.a[#]', json_object('b', 1.5)) ->> '$.a', json_patch('{}', '{"a":1}');
SELECT key, value FROM json_tree('{"a":[1,{"b":null}]}');
EXPLAIN QUERY PLAN SELECT * FROM item JOIN tag ON item = id WHERE size > 3 ORDER BY label;
UPDATE item SET size = n FROM totals WHERE totals.team = item.team;
ALTER TABLE item ADD COLUMN extra DEFAULT 0;
ALTER TABLE item RENAME COLUMN note TO remark;
ALTER TABLE item DROP COLUMN extra;
ALTER TABLE tag RENAME TO label;
PRAGMA journal_mode = WAL;
DELETE FROM team WHERE id = 3;
PRAGMA wal_checkpoint;
PRAGMA table_info(item);
PRAGMA integrity_check;
DROP VIEW totals;
DROP TABLE label;
VACUUM;
