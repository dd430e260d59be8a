import { expect, test } from 'vitest';
import { decode } from '../../language/syntax/text/encoding.js';

const TEXT = 'switch Zürich // “€5”\nlink Zürich – Zürich\n';
const CRLF = TEXT.replaceAll('\n', '\r\n');
const utf16 = (text) => Buffer.from(text, 'utf16le');
const windows1252 = (text) =>
  Buffer.from(text.replace('“', '\x93').replace('”', '\x94').replace('€', '\x80').replace('–', '\x96'), 'latin1');

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark and CRLF', Buffer.from(`\ufeff${CRLF}`)],
  ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
  ['UTF-16LE with a mark', utf16(`\ufeff${CRLF}`)],
  ['UTF-16LE', utf16(TEXT)],
  ['UTF-16BE with a mark', utf16(`\ufeff${TEXT}`).swap16()],
  ['UTF-16BE', utf16(TEXT).swap16()],
  ['Windows-1252', windows1252(CRLF)],
])('%s gives the clean text, and is written back as it was', (_, bytes) => {
  const { text, encode } = decode(bytes);
  expect(text).toBe(TEXT);
  expect(Buffer.from(encode(text))).toEqual(bytes);
});

test('a character that Windows-1252 lacks is not lost', () => {
  expect(decode(decode(windows1252(TEXT)).encode('核心\n')).text).toBe('核心\n');
});

test('a terminal log is text', () => {
  expect(decode(Buffer.from('a\r\0\x1b[K --More-- \b\b\x07\r\r\nb')).text).toContain('\nb');
});

test.each([
  ['binary', Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a, 0, 0, 0, 0x0d]), 3, 1],
  ['UTF-32', Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]), 1, 1],
  ['damaged', Buffer.concat([Buffer.from('ü ü\nab'), Buffer.from([0xfc])]), 2, 3],
  ['damaged', utf16('\ufeffab').subarray(0, 5), 1, 2],
])('a %s file is named as such, with the place', (word, bytes, line, column) => {
  expect(decode(bytes)).toEqual({ error: expect.stringContaining(word), line, column });
});
