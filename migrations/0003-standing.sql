-- A session's standing, result and verdict are read from these entries, and not from `sessions`.
CREATE INDEX IF NOT EXISTS entries_of_standing ON entries (session, seq) WHERE kind IN ('attempt', 'review');

-- From this schema on, `search` has one tag for each person however the name was typed, and a word for each Chinese
-- character and emoji. The program fills it afresh as it migrates.
