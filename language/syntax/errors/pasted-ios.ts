// Finds pasted IOS or CatOS configuration, and offers its translation as one fix.
import type { Diagnostic, TextEdit } from '../../network/diagnostic.js';
import { quoteName } from '../../network/names.js';
import { isCatOs } from '../../vendors/catos/fragment.js';
import { failure } from '../messages.js';
import { endOfLine } from '../parser/characters.js';
import { startsLine } from '../parser/lexer.js';
import { STATEMENTS } from '../vocabulary/phrases.js';
import { translate, translateCommand, type Translation } from './ios.js';
import type { Site } from './site.js';

const CERTAINLY_IOS =
  /^(?:[\w.-]{1,64}\(config[\w-]*\)#|(?:no\s+)?(?:spanning-tree|switchport)\b|int(?:erface)?\s+(?:range\s+)?[a-z-]+\s?\d|hostname\s|errdisable\s|channel-group\s+\d+\s+force|vpc\s+domain\s|udld\s+(?:port|enable)|feature\s+(?:vpc|lacp|udld)|mac[ -]address-table\s|conf(?:igure)?\s+t|building configuration|current configuration|version \d|!\s*$)/i;
const ALSO_IOS =
  /^(?:!|exit|end|no\s|description\s|shutdown|duplex\s|channel-group\s|vpc\s|role\s+priority|peer-|delay\s+restore|ip\s|name\s|revision\s|instance\s+\d+\s+vlan\s+[\d, -]+$|speed\s+(?:\d+|auto)$)/i;
const LONGEST_LINE = 500;
const REGION = 'Campus';

export function explainIos(site: Site): Diagnostic | undefined {
  const { lines, tokens, fault } = site;
  if (!site.token || (fault.kind === 'broken' && !site.startsLine)) return undefined;
  // `udld port` and `vpc domain` begin as settings do, so parsing stops after their start.
  const token = /^(?:udld|vpc)$/.test(site.item[0]?.kind) ? site.item[0] : site.token;
  const { text } = lines;
  const start = token.startOffset;
  const first = lineAt(text, start);
  const platform = isCatOs(first) ? 'CatOS' : 'IOS';
  if (platform === 'IOS' && !CERTAINLY_IOS.test(first))
    return fault.kind === 'stray' ? explainBareCommand(site) : undefined;
  if (fault.kind === 'broken') return undefined;

  const pasted = [first];
  let end = start + first.trimEnd().length;
  for (let at = start + first.length; /[\r\n]/.test(text[at] ?? '');) {
    at += text.startsWith('\r\n', at) ? 2 : 1;
    const line = lineAt(text, at);
    const words = line.trim();
    const isOurs = STATEMENTS.has(words.split(/\s/, 1)[0].toLowerCase()) && !/^switch \d+ provision/.test(words);
    const goesOn =
      /^(?:\/\/|#)/.test(words) ||
      (platform === 'CatOS'
        ? isCatOs(words) || /^(?:set|clear) /.test(words)
        : fault.list === 'Topology'
          ? !isOurs
          : CERTAINLY_IOS.test(words) || ALSO_IOS.test(words));
    if (words && (text[at + line.length] === '{' || !goesOn)) break;
    pasted.push(line);
    if (words && !/^(?:\/\/|#)/.test(words)) end = at + line.trimEnd().length;
    at += line.length;
  }
  while (pasted.length > 1 && /^\s*(?:$|\/\/|#)/.test(pasted.at(-1)!)) pasted.pop();
  const after = tokens.findIndex((each) => each.startOffset >= end);
  site.explainedTo = after < 0 ? Infinity : after;

  const inPort = /^(?:port|link|segment)$/.test(site.owner ?? '') || tokens[fault.opener - 2]?.kind === ':';
  const translation = translate(pasted, inPort);
  if (platform === 'CatOS' && blockHas(site, 'extended-id'))
    translation.settings = translation.settings.filter((setting) => !setting.startsWith('extended-id'));
  const edits = rewrite(site, translation, start, end);
  const advice =
    pasted.length > 10 && platform === 'IOS'
      ? ' For whole configurations, "rootward import" also finds the cabling.'
      : '';
  const only =
    pasted.length === 1 && edits?.length === 1 && /^[^\n/]+$/.test(edits[0].text) && fault.list !== 'Topology'
      ? ` Here it is written: ${edits[0].text}.`
      : '';
  const message = `This is ${platform} configuration.${only || ` Here a setting ${platform === 'IOS' ? 'is the command without "spanning-tree",' : 'stands'} in the block of its switch or port.`}${advice}`;
  const title = edits?.[0].text ? `Translate from ${platform}` : 'Remove it: it does not bear on spanning tree';
  return failure('ios-command', message, lines.place(start, end), edits && [{ title, edits }]);
}

function blockHas({ tokens, fault }: Site, keyword: string): boolean {
  for (let at = fault.opener + 1, depth = Number(fault.opener >= 0); depth > 0 && at < tokens.length; at++) {
    if (tokens[at].kind === keyword) return true;
    depth += tokens[at].kind === '{' ? 1 : tokens[at].kind === '}' ? -1 : 0;
  }
  return false;
}

/** Up to the end of the line, or a brace. */
function lineAt(text: string, start: number): string {
  const window = text.slice(start, start + LONGEST_LINE);
  return window.slice(0, endOfLine(window, 0)).split(/[{}]/, 1)[0];
}

/** An IOS command without its "spanning-tree", where that is not quite the setting: `pathcost method long`. */
function explainBareCommand(site: Site): Diagnostic | undefined {
  const { tokens, fault, rest } = site;
  if (!rest.length || fault.list === 'Topology' || fault.list === 'ScenarioBlock') return undefined;
  let first = fault.at;
  while (first > fault.opener + 1 && first > fault.at - 10 && !startsLine(tokens, first)) first--;
  const line = [...tokens.slice(first, fault.at), ...rest];
  const command = site.textOf(line).replace(/\s+/g, ' ').toLowerCase();
  const setting = command.length < LONGEST_LINE ? translateCommand(command) : undefined;
  if (!setting) return undefined;
  const place = site.placeOf(line);
  return failure('ios-command', `That is how IOS spells it. Here it is written: ${setting}.`, place, [
    { title: `Change to ${setting}`, edits: [{ place, text: setting }] },
  ]);
}

function block(head: string, settings: readonly string[]): string[] {
  if (settings.length <= 3 && !settings.some((setting) => /^(?:\/\/|#|port )/.test(setting)))
    return [settings.length ? `${head} { ${settings.join('  ')} }` : `${head} {}`];
  return [`${head} {`, ...settings.map((setting) => `  ${setting}`), '}'];
}

function rewrite(site: Site, translation: Translation, start: number, end: number): TextEdit[] | undefined {
  const { lines, fault, owner, tokens } = site;
  const { hostname, settings, ports, region } = translation;
  const isOnlyPort = ports.length === 1 && !settings.length;
  const portBlocks = ports
    .filter((port) => isOnlyPort || port.settings.length)
    .flatMap((port) => block(`port ${port.names.join(', ')}`, port.settings));
  const body = [...settings, ...(region ? [`region ${REGION}`] : []), ...portBlocks];
  const regionBlock = region ? block(`region ${REGION}`, region) : [];
  const place = lines.place(start, end);
  if (!body.length && hostname === undefined) return [lines.removal(place)];

  if (fault.list === 'Topology') {
    // Straight after a switch that has no block yet, the lines are that switch's.
    const previous =
      fault.item >= 0 && tokens[fault.item].kind === 'switch' && tokens[fault.at - 1].kind !== '}'
        ? tokens[fault.at - 1]
        : undefined;
    const joins = previous && hostname === undefined && !lines.text.slice(previous.endOffset + 1, start).trim();
    const text = [...block(joins ? '' : `switch ${quoteName(hostname ?? 'NewSwitch')}`, body), ...regionBlock].join(
      '\n',
    );
    return [{ place: joins ? lines.place(previous.endOffset + 1, end) : place, text }];
  }
  if (fault.list === 'ScenarioBlock' || (portBlocks.length && fault.list !== 'SwitchBlock') || owner === 'region')
    return undefined;
  const closesLine =
    /^(?:\/\/|#)/.test(body.at(-1) ?? '') && /^[ \t]*\}/.test(lines.text.slice(end, end + LONGEST_LINE));
  const edits = [{ place, text: body.join(`\n${lines.indentAt(start)}`) + (closesLine ? '\n' : '') }];
  return region ? [...edits, { place: lines.place(lines.text.length), text: `\n${regionBlock.join('\n')}\n` }] : edits;
}
