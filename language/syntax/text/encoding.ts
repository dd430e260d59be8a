// Bytes to text and back, for files as people really save them.
import type { Diagnostic } from '../../network/diagnostic.js';

export interface Decoded {
  /** Without a byte-order mark, and with LF line ends. */
  text: string;
  /** Writes text as this file was written: the same encoding, byte-order mark and line ends. */
  encode(text: string): Uint8Array;
  /** It was read as Windows-1252, which it does not look like. */
  warnings: Diagnostic[];
}

export interface Undecodable {
  error: string;
  line: number;
  column: number;
}

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

const BOM = '\ufeff';
// Bytes 0x80 to 0x9f. Some releases of Node decode Windows-1252 as Latin-1, which loses just these.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const SAMPLE = 8_192;
const SAVE_AS_UTF8 = 'Save it as UTF-8.';

export function decode(bytes: Uint8Array): Decoded | Undecodable {
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff))
    return faultAt('', 0, `This file is in UTF-32. ${SAVE_AS_UTF8}`);
  let encoding: Encoding = detectUtf16(bytes) ?? 'utf-8';
  let raw = decodeStrictly(bytes, encoding);
  if (raw === undefined) {
    raw = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
    if (encoding === 'utf-8' && !isMostlyUtf8(raw)) {
      encoding = 'windows-1252';
      raw = decodeWindows1252(bytes);
    } else if (findBinary(raw) < 0) {
      const error = `This file is in ${encoding.toUpperCase()} but is damaged here. Retype the character. ${SAVE_AS_UTF8}`;
      return faultAt(raw, raw.indexOf('\ufffd'), error);
    }
  }
  const binary = findBinary(raw);
  if (binary >= 0) return faultAt(raw, binary, 'This is a binary file, not text.');

  const bom = raw.startsWith(BOM) ? BOM : '';
  const lineEnd = usualLineEnd(raw);
  return {
    text: raw.slice(bom.length).replace(/\r+\n|\r+/g, (end) => (end.endsWith('\n') ? '\n' : '\n'.repeat(end.length))),
    warnings: encoding === 'windows-1252' ? doubtsAbout(raw) : [],
    encode: (text) => encodeAs(bom + text.replace(/\r?\n/g, lineEnd), encoding),
  };
}

/** Western text has an accent here and there. GBK and Cyrillic come out as runs of them, and Shift JIS as unused codes and ƒ. */
function doubtsAbout(raw: string): Diagnostic[] {
  const isPunctuation = (run: string): boolean => /^(?:[\xa0«»…‘’“”„•–—°]*.?[\xa0«»…‘’“”„•–—°]*|(.)\1*)$/.test(run);
  for (const { 0: run, index } of raw.matchAll(/[\x81-\x9dƒ]|[^\0-\x7f]{2,64}/g)) {
    const inWord = /[a-z]/i.test((raw[index - 1] ?? '') + (raw[index + run.length] ?? ''));
    if (run.length > 1 && (isPunctuation(run) || (inWord && run.length < 4))) continue;
    const { line, column } = faultAt(raw, index, '');
    const message = `This file is not UTF-8, so it is read as Windows-1252, but this looks like another encoding, such as GBK. ${SAVE_AS_UTF8}`;
    const place = { line, column, endLine: line, endColumn: column + run.length };
    return [{ severity: 'warning', code: 'not-text', message, place }];
  }
  return [];
}

function startsWith(bytes: Uint8Array, ...start: number[]): boolean {
  return start.every((byte, i) => bytes[i] === byte);
}

/** By the byte-order mark, or by the zero that is every other byte of mostly Latin text. */
function detectUtf16(bytes: Uint8Array): Encoding | undefined {
  if (startsWith(bytes, 0xff, 0xfe)) return 'utf-16le';
  if (startsWith(bytes, 0xfe, 0xff)) return 'utf-16be';
  const length = Math.min(bytes.length, SAMPLE);
  const zeros = [0, 0];
  for (let i = 0; i < length; i++) if (bytes[i] === 0) zeros[i % 2]++;
  if (zeros[1] > length / 8 && zeros[0] < zeros[1] / 8) return 'utf-16le';
  if (zeros[0] > length / 8 && zeros[1] < zeros[0] / 8) return 'utf-16be';
  return undefined;
}

function decodeStrictly(bytes: Uint8Array, encoding: Encoding): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Windows-1252 hardly ever forms a valid sequence by chance, so a file with many of them is damaged UTF-8. */
function isMostlyUtf8(text: string): boolean {
  let balance = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > 0x7f) balance += code === 0xfffd ? -1 : 1;
  }
  return balance >= 0 || text.startsWith(BOM);
}

function decodeWindows1252(bytes: Uint8Array): string {
  const parts: string[] = [];
  for (let i = 0; i < bytes.length; i += SAMPLE) parts.push(String.fromCharCode(...bytes.subarray(i, i + SAMPLE)));
  return parts.join('').replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]);
}

/** Where control characters begin, if there are too many for text. A terminal log has a few, and has escapes. */
function findBinary(text: string): number {
  const sample = text.slice(0, SAMPLE);
  // eslint-disable-next-line no-control-regex
  const controls = [...sample.matchAll(/(?<!\r)\0|[\x01-\x06\x0e-\x19\x1c-\x1f]/g)];
  return controls.length > sample.length / 50 ? controls[0].index : -1;
}

function usualLineEnd(text: string): string {
  const ends = text.slice(0, 8 * SAMPLE).match(/\r\n|\r|\n/g) ?? [];
  return ['\r\n', '\r'].find((end) => ends.filter((other) => other === end).length > ends.length / 2) ?? '\n';
}

function encodeAs(text: string, encoding: Encoding): Uint8Array {
  if (encoding === 'utf-8') return new TextEncoder().encode(text);
  const bytes = new Uint8Array(text.length * (encoding === 'windows-1252' ? 1 : 2));
  const view = new DataView(bytes.buffer);
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (encoding !== 'windows-1252') view.setUint16(2 * i, code, encoding === 'utf-16le');
    else if (code < 0x80 || (code >= 0xa0 && code <= 0xff)) bytes[i] = code;
    else if (WINDOWS_1252.includes(text[i])) bytes[i] = 0x80 + WINDOWS_1252.indexOf(text[i]);
    // Changing the encoding is better than losing a character.
    else return encodeAs(BOM + text, 'utf-8');
  }
  return bytes;
}

function faultAt(text: string, offset: number, error: string): Undecodable {
  const lines = text.slice(text.startsWith(BOM) ? 1 : 0, offset).split(/\r\n|\r|\n/);
  return { error, line: lines.length, column: lines[lines.length - 1].length + 1 };
}
