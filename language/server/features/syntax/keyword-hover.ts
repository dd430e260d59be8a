import { CstUtils, type AstNode, type LangiumDocument } from 'langium';
import type * as ast from '../../../syntax/generated/ast.js';
import { partsOf } from '../../../syntax/text/places.js';
import {
  CLAIMS,
  PORT,
  PREFIXES,
  REACH_CLAIMS,
  ROLES,
  STATEMENTS,
  STATES,
  STEPS,
  type Phrase,
} from '../../../syntax/vocabulary/phrases.js';
import { settingIn, settingsCalled, type Scope } from '../../../syntax/vocabulary/settings.js';
import { describePhrase, describeSetting, describeWord } from './documentation.js';
import { nameId, occurrencesOf, parsedOf } from './occurrences.js';

const SCOPES = new Map<string, Scope>(
  Object.entries({
    Defaults: 'network',
    Switches: 'switch',
    Ports: 'port',
    Link: 'link',
    Segment: 'segment',
    Hosts: 'host',
    Region: 'region',
  } as const),
);

/** Markdown for the keyword at `offset`. A keyword that is used as a name has none. */
export function keywordHover(document: LangiumDocument, offset: number): string | undefined {
  const leaf = CstUtils.findLeafNodeAtOffset(parsedOf(document).value.$cstNode!, offset);
  if (!leaf) return undefined;
  const node = leaf.astNode as ast.TopoAstType[keyof ast.TopoAstType];
  const word = leaf.text.toLowerCase();
  const isKeyword = leaf.grammarSource?.$type === 'Keyword' && /^[a-z]/.test(word);
  if (node.$type === 'Setting')
    return describePart(node, word, isKeyword, partsOf(node, 'value')[0] === leaf, document);
  if (!isKeyword) return undefined;
  if (node.$type === 'PortClaim') return describeWord(word, ROLES.get(word) ?? STATES.get(word)!);
  if (node.$type === 'Prefix' && node.$container.$type === 'Setting') {
    const scope = scopeOf(node.$container, document);
    const setting =
      scope === 'host' ? settingIn(scope, word) : scope === 'region' ? settingIn(scope, 'vlans') : undefined;
    if (setting) return describeSetting(setting);
  }
  const phrase = phraseOf(node, word);
  return phrase && describePhrase(phrase);
}

function describePart(
  node: ast.Setting,
  word: string,
  isKeyword: boolean,
  isValue: boolean,
  document: LangiumDocument,
): string | undefined {
  const key = node.key?.toLowerCase() ?? '';
  const setting = settingIn(scopeOf(node, document), key) ?? settingsCalled(key)[0];
  if (!setting) return undefined;
  if (isValue && setting.value.kind === 'choice' && Object.hasOwn(setting.value.choices, word))
    return describeWord(`${key} ${word}`, setting.value.choices[word]);
  return isKeyword ? describeSetting(setting) : undefined;
}

function scopeOf(setting: ast.Setting, document: LangiumDocument): Scope {
  const owner = setting.$container.$container;
  if (owner.$type !== 'Event') return SCOPES.get(owner.$type)!;
  const [first, second] = owner.target.ends;
  return second ? 'link' : first.port === undefined ? scopeOfName(first.node, document) : 'port';
}

export function scopeOfName(name: string, document: LangiumDocument): Scope {
  return occurrencesOf(document).declarationOf(nameId(name))?.declares ?? 'switch';
}

function phraseOf(node: AstNode, word: string): Phrase | undefined {
  const first = node.$cstNode!.text.match(/^[a-z]+/i)?.[0].toLowerCase() ?? word;
  if (node.$type === 'ReachClaim') return REACH_CLAIMS.get(word === 'reaches' ? word : 'cannot');
  if (node.$type.endsWith('Claim')) return CLAIMS.get(first);
  return node.$type === 'Ports' ? PORT : (STATEMENTS.get(first) ?? STEPS.get(first) ?? PREFIXES.get(first));
}
