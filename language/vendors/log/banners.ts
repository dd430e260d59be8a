import type { InputLine } from '../../device/notes.js';

const BANNER = /^(?:\S{1,80}\(config[^)]{0,30}\)# ?| *)(?:banner [a-z-]+|(macro name) \S+)(?: +(\^C|\S)(.*))?$/i;
const LONGEST_BANNER = 300;

/** A banner or a macro may hold anything, prompts and commands included. One that never ends is left in. */
export function withoutBanners(lines: InputLine[]): InputLine[] {
  const kept: InputLine[] = [];
  for (let i = 0; i < lines.length; i++) {
    const last = endOfBanner(lines, i);
    if (last === undefined) kept.push(lines[i]);
    else i = last;
  }
  return kept;
}

function endOfBanner(lines: InputLine[], first: number): number | undefined {
  const match = BANNER.exec(lines[first].text);
  if (!match) return undefined;
  const [, macro, delimiter = macro ? '@' : 'EOF', rest = ''] = match;
  if (rest.includes(delimiter)) return first;
  // A letter is no delimiter unless it stands alone again: the real one may have been lost in copying.
  const isLetter = /^\w$/.test(delimiter);
  const length = lines
    .slice(first + 1, first + LONGEST_BANNER)
    .findIndex(({ text }) => (isLetter ? text.trim() === delimiter : text.includes(delimiter)));
  return length < 0 ? undefined : first + 1 + length;
}
