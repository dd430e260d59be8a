// Text is measured by estimate, so that a drawing comes out the same with and without a browser.
import { wrap } from '../../../base/plain-text.js';

export const FONT = "'Segoe UI', Helvetica, Arial, sans-serif";

/** A little more than the text takes in any of FONT's faces. */
export function textWidth(text: string, size: number, bold = false): number {
  let ems = 0;
  for (const char of text) {
    if (char >= '\u1100' || 'mwMW@%'.includes(char)) ems += char === '…' || char >= '\u2190' ? 1.05 : 0.92;
    else if (" iljtfI.,:;'|!/()·".includes(char)) ems += 0.3;
    else if (char === 'r' || char === '-') ems += 0.38;
    else ems += char === char.toLowerCase() ? 0.57 : 0.72;
  }
  return ems * size * (bold ? 1.08 : 1);
}

/** Cuts out the middle if need be, since names in one network tend to differ at their ends. */
export function shorten(text: string, width: number, size: number, bold = false): string {
  if (textWidth(text, size, bold) <= width) return text;
  const chars = [...text];
  for (let keep = Math.min(chars.length - 1, Math.ceil(width / size / 0.3)); keep > 1; keep--) {
    const head = Math.ceil(keep / 2);
    const short = `${chars.slice(0, head).join('')}…${chars.slice(chars.length - keep + head).join('')}`;
    if (textWidth(short, size, bold) <= width) return short;
  }
  return '…';
}

/** The first wording that fits, else nothing. */
export function firstFit(wordings: string[], width: number, size: number): string {
  return wordings.find((text) => textWidth(text, size) <= width) ?? '';
}

/** Wraps prose to a width in pixels, shortening any word that is wider. */
export function wrapToPixels(text: string, width: number, size: number): string[] {
  return wrap(text, width, (line) => textWidth(line, size)).map((line) => shorten(line, width, size));
}
