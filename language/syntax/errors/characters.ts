// Characters that are no part of the language, and quotes and comments that never end.
import type { Diagnostic } from '../../network/diagnostic.js';
import { MAX_WORD_LENGTH } from '../../network/limits.js';
import { quoteText } from '../../network/names.js';
import { failure, pastLimit, replaceWith, shown } from '../messages.js';
import { endOf, placeOfTokens } from '../text/places.js';
import { isName, type Token } from '../parser/lexer.js';
import type { Site } from './site.js';

const SINGLE_QUOTES = /^['‘’`]$/;
const BRACKETS = new Map(Object.entries({ '(': ')', '[': ']' }));

export function explainCharacter(site: Site): Diagnostic | undefined {
  const { token } = site;
  if (!token) return undefined;
  const place = placeOfTokens(token);
  if (token.kind === 'TOO_LONG') return pastLimit('A name or title', MAX_WORD_LENGTH, 'characters', place);
  if (token.kind === 'OPEN_COMMENT') {
    site.explainedTo = Infinity;
    const opening = { ...place, endLine: place.line, endColumn: place.column + 2 };
    return failure('unclosed', 'This comment never ends. Close it with */.', opening);
  }
  if (token.kind === 'OPEN_STRING') {
    // The quote may have taken a closing brace with it.
    if (token.image.includes('}')) site.explainedTo = Infinity;
    const text = /^[^{}]*[^{}\s]/.exec(token.image)![0];
    const end = endOf({ ...place, endColumn: place.column + text.length });
    const fixes = [{ title: 'Close the quote', edits: [{ place: end, text: '"' }] }];
    return failure(
      'unclosed',
      'This quote is not closed on its line. Add a " at the end of the name or title.',
      place,
      fixes,
    );
  }
  return token.kind === 'STRAY' ? explainStrayCharacter(site, token) : undefined;
}

function explainStrayCharacter(site: Site, token: Token): Diagnostic | undefined {
  const { image } = token;
  const { rest, item } = site;
  const place = placeOfTokens(token);
  const closer = rest.findIndex(
    (each, i) =>
      i > 0 && (SINGLE_QUOTES.test(image) ? SINGLE_QUOTES.test(each.image) : each.image === BRACKETS.get(image)),
  );
  if (closer > 0) {
    const whole = rest.slice(0, closer + 1);
    const inner = site.textOf(whole).slice(1, -1);
    const [message, text] = BRACKETS.has(image)
      ? site.outlook.next.some((next) => next.token === '{')
        ? ['Settings go in curly braces.', `{ ${inner.trim()} }`]
        : ['A list or value needs no brackets.', inner.trim()]
      : ['Names and titles go in double quotes.', quoteText(inner)];
    return failure('syntax', message, site.placeOf(whole), replaceWith(site.placeOf(whole), text));
  }
  // In `link A <> B` or `outage < 5s`, the statement's own message says which mark is needed.
  if (/^[<>=~↔]$/.test(image) && site.outlook.next.some((next) => /^(?:--|->|under|within)$/.test(next.token)))
    return undefined;
  if (image === '=')
    return failure(
      'syntax',
      'A value follows its setting without "=", as in: priority 4096.',
      place,
      site.removal([token]),
    );
  if (image === '+' && /pvst$/i.test(item.at(-1)?.image ?? ''))
    return failure(
      'syntax',
      `Write ${item.at(-1)!.image.toLowerCase()} without the plus sign.`,
      place,
      site.removal([token]),
    );
  if (image === '!') return failure('syntax', 'A comment starts with // or #.', place, replaceWith(place, '//'));

  const name = touching(site);
  const code = `U+${image.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
  const what = /[!-~]/.test(image)
    ? shown(image)
    : /[\p{C}\p{Z}]/u.test(image)
      ? `The invisible character ${code}`
      : `${shown(image)} (${code})`;
  if (
    name.length > 1 &&
    !what.startsWith('The') &&
    (name[0] === token ? site.outlook.next.some((next) => next.token === 'NAME') : !/^\d+$/.test(name[0].image))
  ) {
    const quoted = quoteText(site.textOf(name));
    return failure(
      'syntax',
      `A name with ${what} in it goes in double quotes.`,
      site.placeOf(name),
      replaceWith(site.placeOf(name), quoted),
    );
  }
  return failure(
    'syntax',
    `${what} has no meaning here. Remove it, or put the name that it is part of in double quotes.`,
    place,
    site.removal([token]),
  );
}

/** The words and odd characters that stand together with no space between them. */
function touching({ tokens, fault }: Site): Token[] {
  const joins = (i: number): boolean =>
    tokens[i - 1]?.endOffset + 1 === tokens[i]?.startOffset &&
    [tokens[i - 1], tokens[i]].every((token) => token.kind === 'STRAY' || (isName(token) && token.kind !== 'STRING'));
  let [first, last] = [fault.at, fault.at];
  while (joins(first)) first--;
  while (joins(last + 1) && last < first + 100) last++;
  return tokens.slice(first, last + 1);
}
