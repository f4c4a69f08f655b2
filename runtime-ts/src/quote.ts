const ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  "\\": "\\\\",
  "\x07": "\\a",
  "\b": "\\b",
  "\f": "\\f",
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
  "\v": "\\v",
};

/** The text in double quotes, with ASCII control characters escaped. */
export function quoted(text: string): string {
  return `"${text.replace(/["\\]|[^ -~\x80-\uffff]/g, escaped)}"`;
}

function escaped(character: string): string {
  return ESCAPES[character] ??
    `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`;
}
