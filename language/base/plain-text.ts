// Making text safe to show, measuring it and wrapping it.

// Control characters, line separators, direction overrides, and what XML cannot hold.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufffe\uffff]/gu;
const WIDE = /[\p{Script=Han}\p{Script=Hangul}\u3000-\u30ff\uff01-\uff60\p{Emoji_Presentation}]/u;

/** Spells out each unprintable character as `\u001b`, which is also how JSON writes it. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** How many terminal cells the text takes once it is printed. */
export function displayWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const character of printable(text)) width += /\p{M}/u.test(character) ? 0 : WIDE.test(character) ? 2 : 1;
  return width;
}

/** `padEnd` by display width. */
export function padToWidth(text: string, width: number): string {
  return text + ' '.repeat(Math.max(0, width - displayWidth(text)));
}

/** Packs words into lines of at most `width`. A longer word gets a line of its own. */
export function fillLines(words: Iterable<string>, width: number, separator = ' ', measure = displayWidth): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const longer = lines.at(-1) + separator + word;
    if (lines.length && (width === Infinity || measure(longer) <= width)) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** Breaks prose at spaces, keeping a time with its unit. */
export function wrap(text: string, width: number, measure = displayWidth): string[] {
  return fillLines(text ? text.split(/ (?!m?s\b)/) : [], width, ' ', measure);
}
