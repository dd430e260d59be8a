// What the characters of a file mean, including those that arrive by pasting from a web page or a document.

const LETTER = /[\p{L}\p{M}\p{N}\u200c\u200d]/uy;
const CLOSING_QUOTES = new Map(Object.entries({ '"': '”“', '“': '”“"', '”': '”“"', '„': '“”"', '«': '»', '»': '«»' }));
const ESCAPES = new Map(Object.entries({ n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\' }));

/** The same text, offset for offset, with look-alikes replaced by the ASCII they stand for. */
export function plainText(text: string): string {
  return text.replace(
    /[\u2010\u2011\u2212]|(?<=\b(?:max|forward|extended|rapid))\u2013(?=age|hops|delay|id|pvst)/gi,
    '-',
  );
}

/** Also the marks of zero width, and Ctrl-Z, with which old editors end a file. */
export function isSpace(code: number): boolean {
  if (code < 0x80) return code === 0x20 || code === 0x09 || code === 0x0b || code === 0x0c || code === 0x1a;
  return /[\s\u0085\u00ad\u200b\u200e\u200f\u2060]/.test(String.fromCharCode(code));
}

export function isLongDash(code: number): boolean {
  return code >= 0x2012 && code <= 0x2015;
}

export function isArrow(char: string): boolean {
  return '→⟶⇒➔➝'.includes(char);
}

export function isOpeningQuote(char: string): boolean {
  return CLOSING_QUOTES.has(char);
}

/** Where the word that starts at `start` ends. It stops before `--`, `->` and a comment. */
export function endOfWord(text: string, start: number): number {
  let i = start;
  for (;;) {
    const code = text.charCodeAt(i);
    const lower = code | 0x20;
    if ((lower >= 0x61 && lower <= 0x7a) || (code >= 0x30 && code <= 0x39) || code === 0x5f || code === 0x2e) i++;
    else if (code === 0x2d && text[i + 1] !== '-' && text[i + 1] !== '>') i++;
    else if (code === 0x2f && text[i + 1] !== '/' && text[i + 1] !== '*') i++;
    else if (code >= 0x80 && ((LETTER.lastIndex = i), LETTER.test(text))) i = LETTER.lastIndex;
    else return i;
  }
}

export function endOfLine(text: string, start: number): number {
  let i = start;
  while (i < text.length && text[i] !== '\n' && text[i] !== '\r') i++;
  return i;
}

/** Just past the quote that closes the one at `start`, if it is on the same line and within `longest` characters. */
export function endOfString(text: string, start: number, longest: number): number | undefined {
  const straight = text[start] === '"';
  const closers = CLOSING_QUOTES.get(text[start])!;
  // Curly quotes between straight ones are text.
  let curly: number | undefined;
  for (let i = start + 1; i < text.length && i <= start + longest; i++) {
    const char = text[i];
    if (char === '\n' || char === '\r') break;
    if (char === '\\' && (text[i + 1] === '"' || text[i + 1] === '\\')) i++;
    else if (straight ? char === '"' : closers.includes(char)) return i + 1;
    else if (closers.includes(char)) curly ??= i + 1;
  }
  return curly;
}

/** The text between the quotes. A backslash that starts no escape stays. */
export function unquote(image: string): string {
  return image
    .slice(1, -1)
    .replace(/\\(?:u([\da-fA-F]{4})|(.))/g, (whole, hex: string | undefined, char: string) =>
      hex ? String.fromCharCode(parseInt(hex, 16)) : (ESCAPES.get(char) ?? whole),
    );
}
