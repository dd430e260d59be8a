// Something that cannot start a statement, setting or step where it stands, and braces that do not pair up.
import type { Diagnostic, Fix } from '../../network/diagnostic.js';
import { didYouMean, failure, listed, replaceWith, shown } from '../messages.js';
import { endOf, placeOfTokens, startOf } from '../text/places.js';
import { follow } from '../parser/follow.js';
import { isKeyword, isName, type Token } from '../parser/lexer.js';
import { explainMisplaced } from '../vocabulary/misplaced.js';
import { PORT, PREFIXES, STATEMENTS, STEPS } from '../vocabulary/phrases.js';
import { settingIn, settingsCalled, type Scope } from '../vocabulary/settings.js';
import { like, type Site } from './site.js';
import { explainNeedless, explainSlip } from './slips.js';
import { startersAt, suggest } from './suggestions.js';

export function explainUnclosed(site: Site): Diagnostic {
  const { tokens, fault, lines, token, owner } = site;
  const brace = tokens[fault.opener];
  const last = tokens[fault.at - 1];
  const text = last.endLine === brace.startLine ? ' }' : `\n${lines.indentAt(brace.startOffset)}}`;
  const comment = site.parsed.comments.find(
    ({ startLine, startOffset }) => startLine === last.endLine && startOffset > last.startOffset,
  );
  const after = text.startsWith('\n') ? (comment ?? last) : last;
  const where = token ? `before ${shown(token.image)} on line ${token.startLine}` : 'at its end';
  const fixes = [{ title: 'Add the closing brace', edits: [{ place: endOf(placeOfTokens(after)), text }] }];
  return failure(
    'unclosed',
    `This ${owner ? `${owner} ` : ''}block is never closed. Add "}" ${where}.`,
    placeOfTokens(brace),
    fixes,
  );
}

export function explainStray(site: Site): Diagnostic {
  const token = site.token!;
  const place = placeOfTokens(token);
  if (token.kind === '}')
    return failure(
      'syntax',
      'This "}" closes nothing. Remove it, or add the "{" that is missing above.',
      place,
      site.removal([token]),
    );
  if (token.kind === '{') {
    const what = site.item.length
      ? `${site.shownItem} takes no block.`
      : 'A block must follow a statement such as switch or link, and each has one.';
    return failure('syntax', `${what} Write its settings without these braces.`, place);
  }
  return (
    explainSlip(site) ??
    explainKeyword(site, token) ??
    explainMissingKeyword(site) ??
    explainNeedless(site) ??
    explainWord(site, token)
  );
}

/** Settings or steps after a statement that has no `{`. */
export function explainBraceless(site: Site): Diagnostic | undefined {
  const { tokens, fault, parsed, rest } = site;
  const head = fault.item < 0 ? [] : tokens.slice(fault.item, fault.at);
  if (
    head.some(({ kind }) => kind === '{') ||
    !head.length ||
    !follow(fault.list, head)?.next.some(({ token }) => token === '{')
  )
    return undefined;
  const isScenario = head[0].kind === 'scenario';
  const { kind } = site.token!;
  const scope = head[0].kind;
  const isSetting =
    scope === 'at' || scope === 'set' ? settingsCalled(kind).length > 0 : settingIn(scope as Scope, kind) !== undefined;
  if (isScenario ? !STEPS.has(kind) : !isSetting && !PREFIXES.has(kind) && !(kind === 'port' && scope === 'switch'))
    return undefined;

  // Each line of the block is a fault of its own, and so is a closing brace.
  let end = fault.list === 'Topology' ? fault.resume : fault.at + rest.length;
  let closed = false;
  for (const later of fault.list === 'Topology' ? parsed.faults.slice(site.index + 1) : []) {
    const between = tokens.slice(end, later.at);
    const onlyClaims =
      !between.length ||
      (isScenario &&
        between[0].kind === 'expect' &&
        between.every((token) => token.kind === 'expect' || !STATEMENTS.has(token.kind)));
    if (!onlyClaims || closed || !(isKeyword(tokens[later.at]) || tokens[later.at]?.kind === '}')) break;
    closed = tokens[later.at].kind === '}';
    end = later.resume;
  }
  end = Math.max(end, fault.at + rest.length);
  site.explainedTo = end;
  closed ||=
    tokens
      .slice(fault.at, end)
      .reduce((depth, token) => depth + Number(token.kind === '}') - Number(token.kind === '{'), 0) > 0;
  const [last, tail] = [head.at(-1)!, tokens[end - 1]];
  const close = { place: endOf(placeOfTokens(tail)), text: tail.endLine === last.endLine ? ' }' : '\n}' };
  const fixes: Fix[] = [
    {
      title: closed ? 'Add the opening brace' : 'Add braces',
      edits: [{ place: endOf(placeOfTokens(last)), text: ' {' }, ...(closed ? [] : [close])],
    },
  ];
  const example = (head[0].kind === 'port' ? PORT : (STATEMENTS.get(head[0].kind) ?? STEPS.get('set')!)).example;
  const message = `${isScenario ? 'The steps of a scenario' : 'Settings'} go between braces${example.includes('{') ? `, as in: ${example}` : ''}.`;
  return failure('syntax', message, placeOfTokens(site.token!), fixes);
}

function explainKeyword(site: Site, token: Token): Diagnostic | undefined {
  const { kind } = token;
  const { list } = site.fault;
  const place = placeOfTokens(token);
  const misplaced = (message: string): Diagnostic => failure('misplaced', message, place);
  const braceless = list === 'Topology' && isKeyword(token) ? explainBraceless(site) : undefined;
  if (braceless) return braceless;
  if (kind === 'port') {
    if (site.owner === 'port')
      return misplaced('One port block cannot stand in another. Close the one above with "}".');
    return misplaced(`A port block goes inside its switch's block: switch A { ${PORT.example} }.`);
  }
  if (kind === 'region' && list === 'ScenarioBlock') return misplaced('A region is declared outside every block.');
  if (STEPS.has(kind) && (kind !== 'expect' || list !== 'Topology')) {
    skipLike(site, (each) => STEPS.has(each.kind));
    return misplaced(
      `"${kind}" belongs ${kind === 'expect' ? 'outside this block, or ' : ''}in a scenario: scenario "title" { ${STEPS.get(kind)!.example} }.`,
    );
  }
  if (STATEMENTS.has(kind))
    return misplaced(
      `A ${kind} is declared outside every block. Move it after the "}" that closes this ${site.owner ?? 'block'}.`,
    );
  if (!settingsCalled(kind).length && !PREFIXES.has(kind)) return undefined;
  if (list === 'ScenarioBlock')
    return misplaced(`To change a setting in a scenario, use set: ${STEPS.get('set')!.example}.`);
  // A pasted list of VLANs with their names is one mistake.
  if (kind === 'vlan') skipLike(site, (each) => each.kind === 'vlan' || each.kind === 'name');
  if (PREFIXES.has(kind))
    return misplaced(
      `"${kind}" starts a setting in a block, as in: switch A { ${PREFIXES.get(kind)!.example} }. VLANs are listed in: network { vlans 10,20 }.`,
    );
  return misplaced(explainMisplaced(kind));
}

/** The lines that follow at once and are wrong in the same way need no message. */
function skipLike(site: Site, isLike: (token: Token) => boolean): void {
  let { resume } = site.fault;
  for (const { at, resume: next } of site.parsed.faults.slice(site.index + 1)) {
    if (at !== resume || !site.tokens[at] || !isLike(site.tokens[at])) break;
    site.explainedTo = resume = next;
  }
}

/** `A -- B`, `10s fail L1` */
function explainMissingKeyword(site: Site): Diagnostic | undefined {
  const { rest, fault } = site;
  const word = fault.list === 'Topology' ? 'link' : fault.list === 'ScenarioBlock' ? 'at' : undefined;
  if (!word || site.item.length || !rest.length || !site.fits([like(rest[0], word), ...rest])) return undefined;
  if (isName(rest[1]) && suggest(rest[0].image, [word])) return undefined;
  const place = placeOfTokens(rest[0]);
  const message =
    word === 'link'
      ? 'A cable starts with the word link: link A -- B.'
      : 'A time starts with the word at: at 10s fail L1.';
  return failure('syntax', message, place, [
    { title: `Insert ${word}`, edits: [{ place: startOf(place), text: `${word} ` }] },
  ]);
}

function explainWord(site: Site, token: Token): Diagnostic {
  const { item, rest, fault, owner } = site;
  const starters = startersAt(site);
  const continuations = site.outlook.next.map((next) => next.token).filter((word) => /^[a-z]/.test(word));
  let place = placeOfTokens(token);
  let meant =
    isName(token) && token.kind !== 'STRING' ? suggest(token.image, [...continuations, ...starters]) : undefined;
  // `max age 20`, `uplink fast`, `no portfast`
  const pair = rest.slice(0, 2).map(({ image }) => image.toLowerCase());
  const joined = [pair.join('-'), pair.join(''), pair.toReversed().join(' ')].find(
    (words) => pair.length === 2 && (starters.includes(words) || /^guard (?:root|loop)$/.test(words)),
  );
  const negated =
    token.kind === 'no' && settingsCalled(pair[1] ?? '')[0]?.value.kind === 'toggle' ? `${pair[1]} off` : undefined;
  if (joined ?? negated) [meant, place] = [joined ?? negated, site.placeOf(rest.slice(0, 2))];

  const what = shown(site.lines.slice(place));
  if (!meant && item.length) {
    const isWord =
      isName(token) && !/^[\d"]/.test(token.image) && fault.list !== 'Topology' && fault.list !== 'ScenarioBlock';
    if (!isWord)
      return failure(
        'syntax',
        `${what} cannot follow ${site.shownItem}, which is complete without it.`,
        place,
        site.removal(rest),
      );
  }
  const kind =
    fault.list === 'Topology'
      ? 'a statement'
      : fault.list === 'ScenarioBlock'
        ? 'a step of a scenario'
        : `a setting${owner && owner !== 'set' ? ` of a ${owner}` : ''}`;
  const choices =
    starters.length <= 12
      ? ` Use ${listed(starters, 'or')}.`
      : ` The most common are ${listed(starters.slice(0, 7), 'and')}.`;
  const problem = meant && continuations.includes(meant) ? `cannot follow ${site.shownItem}` : `is not ${kind}`;
  return failure(
    isName(token) ? 'unknown-word' : 'syntax',
    `${what} ${problem}.${didYouMean(meant) || choices}`,
    place,
    replaceWith(place, meant),
  );
}
