/** The canvas's colours, as in theme.css. Each means a state, and each state has a shape or pattern too. */
export const COLOURS = {
  ground: '#090b0d',
  platform: '#232a31',
  scenery: '#39424b',
  track: '#7d8893',
  faint: '#75818c',
  quiet: '#9aa6b1',
  text: '#dde3e8',
  white: '#ffffff',
  green: '#35d06e',
  red: '#ff4541',
  yellow: '#ffcf3f',
  blue: '#58a6ff',
};

export const FONT = '"IBM Plex Mono", monospace';
/** A character's width as a share of the font's size. */
export const FONT_ADVANCE = 0.6;
