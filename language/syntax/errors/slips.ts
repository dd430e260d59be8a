// Common typing mistakes within a line. Each function recognises one, and returns undefined for any other.
import type { Diagnostic } from '../../network/diagnostic.js';
import { quoteText } from '../../network/names.js';
import { canonicalPortName } from '../../network/port-names.js';
import { failure, replaceWith } from '../messages.js';
import { isKeyword, isName, type Token } from '../parser/lexer.js';
import { like, type Site } from './site.js';

type Slip = (site: Site, last: Token, rest: Token[]) => Diagnostic | undefined;

/** Replaces some tokens, with the message as the reason. */
function correct(site: Site, message: string, tokens: Token[], text: string): Diagnostic {
  const place = site.placeOf(tokens);
  return failure('syntax', message, place, replaceWith(place, text));
}

const portWithSpace: Slip = (site, last, [token]) => {
  const before = site.item.at(-2)?.kind;
  const joined = last.image + token.image;
  const isPort = before === ':' || site.item[0].kind === 'port';
  if (!isPort || !/^\d/.test(token.image) || !/^[a-z-]+$/i.test(last.image)) return undefined;
  return correct(site, "A port's name has no space in it.", [last, token], canonicalPortName(joined));
};

const portWithoutColon: Slip = (site, _, rest) => {
  const line = [...site.item, ...rest];
  const at = line.flatMap((token, i) =>
    i > 1 && /^[a-z]*\d+\/\d/i.test(token.image) && isName(line[i - 1]) && !isKeyword(line[i - 1]) ? i : [],
  );
  if (!at.length || !site.fits(line.flatMap((token, i) => (at.includes(i) ? [like(token, ':'), token] : token))))
    return undefined;
  const tokens = line.slice(at[0] - 1, at.at(-1)! + 1);
  const text = tokens.map((token, i) => (i ? (at.includes(at[0] - 1 + i) ? ':' : ' ') : '') + token.image).join('');
  return correct(site, 'A colon joins a switch and its port, as in A:Gi0/1.', tokens, text.replace(/ : /g, ':'));
};

const titleWithoutQuotes: Slip = (site, _, rest) => {
  const words = [...site.item.slice(1), ...rest];
  if (!/^(?:scenario|network)$/.test(site.item[0].kind) || words.some((token) => token.kind === 'STRING'))
    return undefined;
  if (site.tokens[site.fault.at + rest.length]?.kind !== '{') return undefined;
  return correct(site, 'A title goes in double quotes.', words, quoteText(site.textOf(words)));
};

const namesWithoutCommas: Slip = (site, last, rest) => {
  const [first] = site.item;
  const isList = /^(?:switch|host|port)$/.test(first.kind) || (first.kind === 'segment' && site.item.length > 2);
  if (!isList || !isName(last) || site.item.length < 2 || !rest.every((token) => isName(token) && !isKeyword(token)))
    return undefined;
  const words = [last, ...rest];
  const place = site.placeOf(words);
  const fixes = [words.map(({ image }) => image).join(', '), quoteText(site.textOf(words))].flatMap((text) =>
    replaceWith(place, text)!,
  );
  return failure(
    'syntax',
    'Put a comma between names. One name with a space in it goes in double quotes.',
    place,
    fixes,
  );
};

const numbersWithoutCommas: Slip = (site, last, rest) => {
  const inList = site.outlook.next.some(({ token }) => token === '-');
  const end = rest.findIndex((token) => !/^\d[\d-]*$/.test(token.image));
  if (!inList || end === 0 || !isName(last)) return undefined;
  const numbers = [last, ...(end < 0 ? rest : rest.slice(0, end))];
  return correct(site, 'Put a comma between VLANs.', numbers, numbers.map(({ image }) => image).join(','));
};

const thousands: Slip = (site, last, [comma, digits]) => {
  if (
    comma.kind !== ',' ||
    !/^\d+$/.test(last.image) ||
    !/^\d/.test(digits?.image ?? '') ||
    digits.startOffset !== comma.endOffset + 1
  )
    return undefined;
  const key = site.item.at(-2)?.kind;
  if (key === 'access' || key === 'native')
    return failure(
      'syntax',
      `${key} takes one VLAN. For a trunk with several, write vlans.`,
      site.placeOf([last, digits]),
    );
  const grouped = /^\d{3}$/.test(digits.image);
  const message = grouped ? 'Write a number without commas.' : 'A decimal number has a point, not a comma.';
  return correct(site, message, [last, comma, digits], last.image + (grouped ? '' : '.') + digits.image);
};

const thirdEnd: Slip = (site, _, [token]) => {
  if (site.item[0].kind !== 'link' || !site.outlook.complete || (token.kind !== '--' && token.kind !== ','))
    return undefined;
  return failure(
    'syntax',
    'A link has two ends. Write a link for each cable, or a segment for a hub: segment Hub A, B, C.',
    site.placeOf([token]),
  );
};

/** IOS words that mean nothing more than the setting alone. */
const iosWord: Slip = (site, last, [token]) => {
  if (!site.outlook.next.some((next) => next.token === 'off') || !isKeyword(last)) return undefined;
  if (/^(?:disabled?|false|no)$/i.test(token.image))
    return correct(site, `To turn it off, write: ${last.kind} off.`, [token], 'off');
  if (!/^(?:enabled?|default|edge|trunk|true|yes)$/i.test(token.image)) return undefined;
  return failure(
    'syntax',
    `The word ${last.kind} alone turns it on, so leave out "${token.image}".`,
    site.placeOf([token]),
    site.removal([token]),
  );
};

const needless: Slip = (site, _, [token, ...after]) => {
  const isMark = token.kind === ',' || token.kind === ':';
  if (
    (!isMark && !/^(?:is|be|the|link|switch|port|vlan|of|at)$/i.test(token.image)) ||
    !site.fits([...site.item, ...after])
  )
    return undefined;
  const message =
    token.kind === ',' && site.outlook.complete
      ? 'No comma is needed here: a space or a new line is enough.'
      : `"${token.image}" is not needed here.`;
  return failure('syntax', message, site.placeOf([token]), site.removal([token]));
};

/** `fail link L1`: the kind was taken for the name. */
const kindBeforeName: Slip = (site, last, rest) => {
  if (!/^(?:link|switch|port|host|segment|bridge|is)$/i.test(last.image) || site.item.length < 2 || !isName(rest[0]))
    return undefined;
  if (!site.fits([...site.item.slice(0, -1), ...rest])) return undefined;
  return failure(
    'syntax',
    `The name alone is enough here, without "${last.image}".`,
    site.placeOf([last]),
    site.removal([last]),
  );
};

const wordForDashes: Slip = (site, last) => {
  if (
    site.item[0].kind !== 'link' ||
    site.item.length !== 3 ||
    !/^(?:to|and)$/i.test(last.image) ||
    site.token!.kind === '--'
  )
    return undefined;
  return correct(site, 'Two dashes join the ends of a link: link A -- B.', [last], '--');
};

const segmentWithoutName: Slip = (site, _, [token]) => {
  if (site.item[0].kind !== 'segment' || site.item.length !== 2 || (token.kind !== ',' && token.kind !== ':'))
    return undefined;
  return correct(site, 'A segment has a name before its ends: segment Hub A, B, C.', [site.item[0]], 'segment Hub');
};

const SLIPS = [
  wordForDashes,
  segmentWithoutName,
  portWithSpace,
  titleWithoutQuotes,
  thousands,
  thirdEnd,
  iosWord,
  kindBeforeName,
  portWithoutColon,
  numbersWithoutCommas,
  namesWithoutCommas,
];

export function explainSlip(site: Site): Diagnostic | undefined {
  const { item, rest } = site;
  if (!item.length || !rest.length || site.startsLine) return undefined;
  for (const slip of SLIPS) {
    const error = slip(site, item.at(-1)!, rest);
    if (error) return error;
  }
  return undefined;
}

/** Tried last, since leaving a mark out can make a wrong line look right. */
export function explainNeedless(site: Site): Diagnostic | undefined {
  const { item, rest } = site;
  return item.length && rest.length && !site.startsLine ? needless(site, item.at(-1)!, rest) : undefined;
}
