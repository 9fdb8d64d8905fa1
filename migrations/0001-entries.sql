-- The permanent record: one row for everything that happens, in the order that it happened.
CREATE TABLE entries (
  seq         INTEGER PRIMARY KEY,
  session     TEXT NOT NULL,
  trainee     TEXT NOT NULL,
  layout      TEXT NOT NULL,
  kind        TEXT NOT NULL,
  time_s      REAL NOT NULL, -- simulated seconds since midnight
  recorded_at TEXT NOT NULL, -- real time, ISO 8601 in UTC
  text        TEXT NOT NULL,
  data        TEXT NOT NULL CHECK (json_valid(data)),
  hash        TEXT NOT NULL  -- SHA-256 over the previous entry's hash and every column above
) STRICT;

CREATE INDEX entries_by_kind ON entries (kind, seq);
CREATE INDEX entries_by_session ON entries (session, seq);

CREATE TRIGGER entries_are_never_changed BEFORE UPDATE ON entries
BEGIN
  SELECT RAISE(ABORT, 'The record is append-only: an entry cannot be changed.');
END;

CREATE TRIGGER entries_are_never_removed BEFORE DELETE ON entries
BEGIN
  SELECT RAISE(ABORT, 'The record is append-only: an entry cannot be removed.');
END;

-- INSERT OR REPLACE deletes without firing the trigger above.
CREATE TRIGGER entries_go_on_the_end BEFORE INSERT ON entries
WHEN NEW.seq IS NOT (SELECT coalesce(max(seq), 0) + 1 FROM entries)
BEGIN
  SELECT RAISE(ABORT, 'The record is append-only: an entry must follow the last one.');
END;
