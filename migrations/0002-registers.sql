-- Ways into the record. All of this is derived from `entries`, and none of it is part of the chain.

-- The words of each entry, and a tag for each thing that it can be filtered by. The rowid is the entry's seq.
CREATE VIRTUAL TABLE search USING fts5 (
  words, tags, content = '', columnsize = 0, tokenize = 'porter unicode61 remove_diacritics 2'
);

-- Every entry up to this one is in `search` and `sessions`.
CREATE TABLE indexed (seq INTEGER NOT NULL) STRICT;
INSERT INTO indexed VALUES (0);

CREATE TABLE sessions (
  session TEXT PRIMARY KEY,
  trainee TEXT NOT NULL,
  layout  TEXT NOT NULL,
  sealed  INTEGER NOT NULL DEFAULT 0, -- an attempt in assess mode that has not ended
  standing TEXT,                      -- assessment, practice, retry or demonstration
  outcome TEXT,
  verdict TEXT,                       -- an assessor's latest, which need not be the last imported
  judged  TEXT NOT NULL DEFAULT ''    -- when that was recorded
) STRICT;

-- Ends of the range of dates, which imported sessions put out of order.
CREATE INDEX entries_by_date ON entries (substr(recorded_at, 1, 13));
CREATE INDEX entries_of_authorities ON entries (session, data ->> 'number', seq) WHERE kind = 'authority';
DROP INDEX entries_by_kind;
