// Removes what a terminal, a mail or a web page added to the lines that a device printed.
import { IMPORT_LIMITS } from './limits.js';
import { overLimit, type FileLine, type InputLine } from './notes.js';

/* eslint-disable no-control-regex */
const ESCAPES = /\x1b(?:\[[\d;?]*[ -/]?[@-~]|\][^\x07\x1b]{0,300}(?:\x07|\x1b\\)|[()][0-9A-B]|[=>78])/g;
// The pager's prompt with whatever erased it: backspaces, or only the blanks between them.
const PAGER =
  / ?(?: ?---- More ----(?: {40,43})?|-- MORE --, next page: Space, next line: Enter, quit: (?:Control-C|q)|---\(more(?: \d{1,3}%)?\)---|-- ?More ?--|<--- More --->) ?(?:\x08+ *\x08+| {8})?/gi;
const CONTROLS = /[\x00-\x02\x04-\x1f\x7f-\x9f\u200b-\u200f\u2028-\u202e\u2060-\u2069\ufeff]/g;
const UNUSUAL = /[^ -~]|More/i;
/* eslint-enable no-control-regex */
const TIMESTAMP = /^\[(?:\d{4}[-/]\d\d[-/]\d\d[ T]|\w{3} \w{3} [ \d]\d )?\d\d:\d\d:\d\d(?:[.:]\d+)?(?: \d{4})?\] ?/;
const SYSLOG = /^[*.]?(?:\d+: )?[*.]?[\w :.]{0,40}%[A-Z][A-Z\d_]+-(?:[A-Z\d_]+-)?\d-[A-Z\d_]+:/;

/** Without `numbered`, every line is placed at `start`: for text that its file holds in one line, as YAML may. */
export function toLines(text: string, start: FileLine, numbered = true): InputLine[] {
  const raw = text.split(/\r?\n|\r/, IMPORT_LIMITS.lines + 1);
  if (raw.length > IMPORT_LIMITS.lines) throw overLimit(start, IMPORT_LIMITS.lines, 'lines');
  const lines: InputLine[] = [];
  let pager: InputLine | undefined;
  raw.forEach((text, i) => {
    const line: InputLine = { file: start.file, line: start.line + (numbered ? i : 0), text: clean(text) };
    if (line.text.length < text.length && text.search(PAGER) >= 0) pager = line;
    if (!line.text) return;
    lines.push(pager ? { ...line, paged: true } : line);
    pager = undefined;
  });
  // A file that ends at the pager's prompt keeps an empty line for it.
  return pager && lines.length ? [...lines, { ...pager, paged: true }] : lines;
}

function clean(raw: string): string {
  // JSON may be all on one line.
  let text = /^\[?\{"/.test(raw) ? raw : raw.slice(0, IMPORT_LIMITS.lineLength);
  if (UNUSUAL.test(text)) {
    text = applyBackspaces(text.replace(ESCAPES, '').replace(PAGER, ''))
      .replace(/[\t\u00a0\u2000-\u200a\u202f\u3000]/g, ' ')
      .replace(/[\u2010-\u2015\u2212]/g, '-')
      .replace(/[\u201c\u201d]/g, '"')
      .replace(/[\u2018\u2019]/g, "'")
      .replace(CONTROLS, '');
  }
  // Long runs of spaces would slow the patterns down, and no column is this wide.
  text = text.replace(TIMESTAMP, '').replace(/ {64,}/g, ' '.repeat(63));
  return text.includes('%') && SYSLOG.test(text) ? '' : text.trimEnd();
}

function applyBackspaces(text: string): string {
  if (!text.includes('\b')) return text;
  const kept: string[] = [];
  for (const character of text) {
    if (character === '\b') kept.pop();
    else kept.push(character);
  }
  return kept.join('');
}

/** With one space between words, and none around them. */
export function squeeze(text: string): string {
  return text.trim().replace(/ {2,}/g, ' ');
}
