// A statement, setting or step that starts well and then goes wrong.
import type { Diagnostic, Fix } from '../../network/diagnostic.js';
import { didYouMean, failure, listed, replaceWith, shown } from '../messages.js';
import type { Next } from '../parser/follow.js';
import { isKeyword, isName, type Token } from '../parser/lexer.js';
import { endOf, placeOfTokens } from '../text/places.js';
import { CLAIMS, PORT, PREFIXES, ROLES, STATEMENTS, STATES, STEPS } from '../vocabulary/phrases.js';
import { exampleOf, settingIn, settingsCalled, type Scope } from '../vocabulary/settings.js';
import { like, type Site } from './site.js';
import { explainNeedless, explainSlip } from './slips.js';
import { explainBraceless } from './stray.js';
import { suggest } from './suggestions.js';

// prettier-ignore
const SLOTS = new Map(Object.entries({
  'Scenario.title': 'a title in double quotes', 'Defaults.title': 'a title in double quotes', 'Ports.names': "a port's name",
  'End.port': "a port's name", 'PortClaim.port': "a port's name", 'RootClaim.node': "a switch's name", 'Event.from': "a switch's name",
  'Event.share': 'a percentage', 'Setting.value': 'a value', 'RunOption.value': 'a value', 'Setting.option': 'a value', 'Prefix.value': 'a number',
}));
const CLAIM_FORMS = 'root A, A:Gi0/1 forwarding, A reaches B, converged within 30s, outage under 5s or no loop';

export function explainBroken(site: Site): Diagnostic {
  const { item, token, rest } = site;
  // The item is unknown if a limit or an unclosed comment cut its block short.
  if (!item.length) return failure('syntax', 'This is not finished.', placeOfTokens(token ?? site.tokens.at(-1)!));
  const found = token && !site.startsLine && token.kind !== '}' ? token : undefined;
  const early = explainSlip(site) ?? explainClaim(site) ?? explainOneWordLink(site) ?? explainLateTime(site);
  if (early) return early;

  const { next } = site.outlook;
  const place = placeOfTokens(found ?? item.at(-1)!);
  const words = next.map((each) => each.token).filter((word) => /^[a-z]/.test(word));
  const meant = found && isName(found) ? suggest(found.image, words) : undefined;
  if (meant)
    return failure(
      'unknown-word',
      `${shown(found!.image)} cannot follow ${site.shownItem}.${didYouMean(meant)}`,
      place,
      replaceWith(place, meant),
    );
  if (item[0].kind === 'at' && (found?.kind === 'ping' || found?.kind === 'start')) {
    const message = `${found.kind === 'ping' ? 'A ping goes on for the whole run' : 'A run starts at 0s'}, so it takes no "at".`;
    return failure('syntax', message, site.placeOf(item), site.removal(item));
  }
  if (next.some((each) => each.token === '{') && isKeyword(token)) {
    const error = explainBraceless(site);
    if (error) return error;
  }

  const fixes = correctMark(site, next, found ? rest : []);
  const needless = fixes ? undefined : explainNeedless(site);
  if (needless) return needless;
  const wanted = describe(next, site);
  const problem = found
    ? `${site.shownItem} needs ${wanted} next, not ${shown(found.image)}.`
    : `${site.shownItem} needs ${wanted} after it.`;
  return failure('syntax', `${problem}${example(site)}`, place, fixes);
}

function describe(all: Next[], site: Site): string {
  // A port, a unit or more of a list is optional, and would only hide what is missing.
  const isOptional = ({ token, slot }: Next): boolean =>
    token === 'UNIT' || token === 'STRING' || (token === ':' && !slot.startsWith('Expect'));
  let next = all.filter((each) => !isOptional(each) && each.slot !== 'OutageClaim.from');
  if (next.some(({ token }) => token === '--') && site.item[0].kind === 'link')
    next = next.filter(({ token }) => token === '--');
  else if (next.some(({ token }) => token === '{' || token === 'from'))
    next = next.filter(({ token }) => token === '{');
  if (next.some(({ slot }) => slot === 'PortClaim.words'))
    return `a role (${[...ROLES.keys()].join(', ')}) or a state (${[...STATES.keys()].join(', ')})`;
  const kinds = next.map(({ token, slot }) => {
    if (!/^[A-Z]/.test(token)) return token === '{' ? 'a block in braces' : `"${token}"`;
    if (slot === 'End.node') return site.fault.list === 'Topology' ? 'a switch or host' : 'a link, switch or port';
    return (
      SLOTS.get(slot) ?? (token === 'WORD' ? 'a time' : /\.(?:from|to)$/.test(slot) ? 'a host or switch' : 'a name')
    );
  });
  return kinds.includes('a value') ? 'a value' : listed([...new Set(kinds)], 'or');
}

function example(site: Site): string {
  const { item, owner } = site;
  const keywords = item.filter(isKeyword).map(({ kind }) => kind as string);
  const { list } = site.fault;
  let text: string | undefined;
  if (list === 'Block' || list === 'SwitchBlock') {
    const key = keywords.find((word) => !PREFIXES.has(word));
    const setting = settingIn(owner as Scope, key ?? keywords[0]) ?? settingsCalled(key ?? '')[0];
    if (setting?.value.kind === 'choice') return ` It takes ${listed(Object.keys(setting.value.choices), 'or')}.`;
    text = keywords[0] === 'port' ? PORT.example : setting ? exampleOf(setting) : PREFIXES.get(keywords[0])?.example;
  } else {
    const [first, second] = keywords[0] === 'at' && keywords.length > 1 ? keywords.slice(1) : keywords;
    const claim =
      first === 'expect' &&
      (item.some(({ kind }) => kind === ':')
        ? 'expect A:Gi0/1 forwarding'
        : (CLAIMS.get(second)?.example ?? 'expect A cannot reach B'));
    text = claim || (STATEMENTS.get(first) ?? STEPS.get(first))?.example;
  }
  return text ? ` For example: ${text}.` : '';
}

/** A fix that inserts the one missing mark or keyword, or puts it in place of a wrong one. */
function correctMark(site: Site, next: Next[], rest: Token[]): Fix[] | undefined {
  const { item } = site;
  const last = item.at(-1)!;
  for (const { token: mark } of next) {
    if (/^[A-Z{:]/.test(mark) || next.filter(({ token }) => /^[a-z]/.test(token)).length > 2) continue;
    const made = like(last, mark);
    const wrong = rest.findIndex((token) => isName(token) && !/^(?:to|and)$/i.test(token.image));
    if (wrong > 0 && site.fits([...item, made, ...rest.slice(wrong)])) {
      const touches = last.endOffset + 1 === rest[0].startOffset && mark !== ',';
      return [
        {
          title: `Change to ${mark}`,
          edits: [{ place: site.placeOf(rest.slice(0, wrong)), text: (touches ? ' ' : '') + mark }],
        },
      ];
    }
    if (rest.length && site.fits([...item, made, ...rest]))
      return [
        {
          title: `Insert ${mark}`,
          edits: [{ place: endOf(placeOfTokens(last)), text: mark === ',' ? mark : ` ${mark}` }],
        },
      ];
  }
  // `link A B` and `ping A B`: the mark belongs before the last word.
  if (
    item[0].kind === 'link' &&
    item.length > 2 &&
    site.fits([...item.slice(0, 2), like(last, '--'), ...item.slice(2), ...rest])
  )
    return [{ title: 'Insert --', edits: [{ place: endOf(placeOfTokens(item[1])), text: ' --' }] }];
  return undefined;
}

/** `fail L1 at 10s`, which reads as an event at 0 s and then a time with no event. */
function explainLateTime(site: Site): Diagnostic | undefined {
  const { item, tokens, fault, rest } = site;
  if (item[0].kind !== 'at' || item.length < 2 || (rest.length && !site.startsLine)) return undefined;
  const line = tokens
    .slice(Math.max(0, fault.item - 12), fault.item)
    .filter(({ startLine }) => startLine === item[0].startLine);
  const event = line.slice(line.findLastIndex(({ kind }) => kind === '{' || kind === '}') + 1);
  if (!event.length || !site.fits([...item, ...event])) return undefined;
  const place = site.placeOf([event[0], item.at(-1)!]);
  const fixes = replaceWith(place, `${site.textOf(item)} ${site.textOf(event)}`);
  return failure('syntax', 'The time comes first, as in: at 10s fail L1.', place, fixes);
}

/** `link A-B` */
function explainOneWordLink(site: Site): Diagnostic | undefined {
  const { item } = site;
  const last = item.at(-1)!;
  const halves = last.image.split('-');
  if (item[0].kind !== 'link' || item.length > 3 || last.kind !== 'WORD' || halves.length !== 2 || halves.includes(''))
    return undefined;
  if (!site.startsLine && site.token?.kind !== '{') return undefined;
  const place = placeOfTokens(last);
  return failure(
    'syntax',
    'Two dashes join the ends of a link; one dash is part of a name.',
    place,
    replaceWith(place, halves.join(' -- ')),
  );
}

/** The words after `expect` start no claim. */
function explainClaim(site: Site): Diagnostic | undefined {
  if (!site.outlook.next.some(({ slot }) => slot === 'PortClaim.node')) return undefined;
  const rest = site.startsLine ? [] : site.rest;
  const [first, second] = rest;
  if (!first)
    return failure(
      'syntax',
      `${site.shownItem} needs a claim after it, such as ${CLAIM_FORMS}.`,
      site.placeOf(site.item),
    );
  for (const [token, words] of [
    [first, ['vlan', 'instance', ...CLAIMS.keys()]],
    [second, ['reaches', 'cannot']],
  ] as const) {
    const meant = token && suggest(token.image, words);
    const mended =
      meant && rest.flatMap((each) => (each === token ? meant.split(' ').map((word) => like(each, word)) : each));
    if (!mended || !site.fits([...site.item, ...mended])) continue;
    const place = placeOfTokens(token);
    return failure(
      'unknown-word',
      `${shown(token.image)} is not a word of a claim.${didYouMean(meant)}`,
      place,
      replaceWith(place, meant),
    );
  }
  const place = site.placeOf(rest);
  if (second && second.kind !== 'root' && (ROLES.has(second.kind) || STATES.has(second.kind)))
    return failure(
      'syntax',
      `A role or state is that of a port. Name one, as in: expect A:Gi0/1 ${second.kind}.`,
      place,
    );
  const turned = /^(?:is )?(?:the )?root$/i.test(
    rest
      .slice(1)
      .map(({ image }) => image)
      .join(' '),
  )
    ? `root ${first.image}`
    : undefined;
  const message = `${shown(site.textOf(rest))} is not a claim.${didYouMean(turned) || ` Write one like ${CLAIM_FORMS}.`}`;
  return failure('syntax', message, place, replaceWith(place, turned));
}
