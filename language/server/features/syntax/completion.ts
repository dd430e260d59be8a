import type { LangiumDocument } from 'langium';
import {
  CompletionItemKind,
  InsertTextFormat,
  MarkupKind,
  type CompletionItem,
  type CompletionList,
  type Position,
} from 'vscode-languageserver';
import type { Next } from '../../../syntax/parser/follow.js';
import { isKeyword } from '../../../syntax/parser/lexer.js';
import {
  CLAIMS,
  EVENTS,
  PORT,
  PREFIXES,
  REACH_CLAIMS,
  ROLES,
  STATEMENTS,
  STATES,
  STEPS,
  type Phrase,
} from '../../../syntax/vocabulary/phrases.js';
import {
  settingIn,
  SETTINGS,
  settingsOf,
  type Scope,
  type SettingWord,
  type ValueKind,
} from '../../../syntax/vocabulary/settings.js';
import { cursorAt, type Cursor } from './cursor.js';
import { describePhrase, describeSetting, formOf, rangeOf } from './documentation.js';
import { namesFor } from './name-completion.js';
import { parsedOf } from './occurrences.js';

const EXAMPLES = new Map(
  Object.entries({
    'Timed.time': ['10s', '0s', '60s'],
    'Ping.every': ['1s', '100ms'],
    'Event.share': ['30%', '100%'],
    'ConvergedClaim.time': ['30s', '1s', '50s'],
    'OutageClaim.time': ['1s', '5s', '50s'],
    start: ['cold'],
    until: ['120s'],
    seed: ['1'],
  }),
);
const ABOUT_RUNS = ['converged', 'outage'];

export function complete(document: LangiumDocument, position: Position): CompletionList {
  const offset = document.textDocument.offsetAt(position);
  const cursor = cursorAt(document, offset);
  if (!cursor) return { isIncomplete: false, items: [] };
  const offered = [
    ...cursor.next.flatMap((next) => continuations(next, cursor, document)),
    ...(cursor.complete ? starters(cursor) : []),
  ];

  const { word } = cursor;
  const { textDocument } = document;
  const end = word && word.kind !== 'OPEN_STRING' ? word.endOffset + 1 : offset;
  const range = { start: textDocument.positionAt(word?.startOffset ?? offset), end: textDocument.positionAt(end) };
  const inQuotes = word?.kind === 'STRING' || word?.kind === 'OPEN_STRING';
  const items = new Map<string, CompletionItem>();
  for (const { insertText, ...item } of offered) {
    if (items.has(item.label)) continue;
    const bare = item.label.replace(/^"|"$/g, '');
    const sortText = String(items.size).padStart(6, '0');
    items.set(item.label, {
      ...item,
      sortText,
      filterText: inQuotes ? `"${bare}"` : bare,
      textEdit: { range, newText: insertText ?? item.label },
    });
  }
  return { isIncomplete: false, items: [...items.values()] };
}

function keyword(label: string, detail?: string, markdown?: string): CompletionItem {
  const documentation = markdown === undefined ? undefined : { kind: MarkupKind.Markdown, value: markdown };
  return { label, kind: CompletionItemKind.Keyword, detail, documentation };
}

function value(label: string, detail?: string): CompletionItem {
  return { label, kind: CompletionItemKind.Value, detail };
}

function phraseItem(phrase: Phrase): CompletionItem {
  // `converged within`, `no loop`, `start cold`: words that always go together.
  const label = /^[a-z ]*[a-z]/.exec(phrase.form)![0];
  return keyword(label, phrase.form, describePhrase(phrase));
}

function settingItem(setting: SettingWord): CompletionItem {
  return { ...keyword(setting.word, formOf(setting), describeSetting(setting)), kind: CompletionItemKind.Property };
}

function scopeOf({ within }: Cursor): Scope {
  return within === 'file' || within === 'scenario' ? 'switch' : within;
}

/** Whether `vlan LIST` or `instance N` was just typed, which only a per-tree setting may follow. */
function afterPrefix(cursor: Cursor): boolean {
  const last = cursor.before.findLast(isKeyword)?.kind;
  return cursor.within !== 'host' && (last === 'vlan' || last === 'instance');
}

function starters(cursor: Cursor): CompletionItem[] {
  const { within, inSet } = cursor;
  if (within === 'file' || within === 'scenario')
    return [...(within === 'file' ? STATEMENTS : STEPS).values()].map(phraseItem);
  if (afterPrefix(cursor)) return [];
  const settings = settingsOf(within).filter(({ fixed }) => !(inSet && fixed));
  if (within === 'region') {
    const instance = {
      ...settingItem(settingIn(within, 'vlans')!),
      label: 'instance',
      detail: 'instance N vlans LIST',
    };
    return [
      { ...instance, insertText: 'instance ${1:1} vlans ${2:10,20}', insertTextFormat: InsertTextFormat.Snippet },
      ...settings.filter(({ word }) => word !== 'vlans').map(settingItem),
    ];
  }
  const prefixes = settings.some(({ perTree }) => perTree) ? [...PREFIXES.values()] : [];
  return [...settings.map(settingItem), ...[...(within === 'switch' ? [PORT] : []), ...prefixes].map(phraseItem)];
}

function continuations({ token, slot }: Next, cursor: Cursor, document: LangiumDocument): CompletionItem[] {
  if (token === 'NAME') return namesFor(slot, cursor, document);
  if (token === 'WORD') return valuesFor(slot, cursor, document);
  if (!/^[a-z]/.test(token) || (cursor.within === 'file' && ABOUT_RUNS.includes(token))) return [];
  const setting = settingIn(
    scopeOf(cursor),
    slot === 'Setting.key' ? token : (cursor.before.findLast(isKeyword)?.kind ?? ''),
  );
  if (slot === 'Setting.key')
    return setting && (setting.perTree ? cursor.within !== 'region' : cursor.within === 'region')
      ? [settingItem(setting)]
      : [];
  // The choices of `guard` come with the other values. `portfast` has only this keyword.
  if (slot === 'Setting.value') return setting?.value.kind === 'toggle' ? (choicesOf(setting.value) ?? []) : [];
  if (setting?.option?.word === token)
    return [keyword(token, `${token} ${rangeOf(setting.option) ?? ''}`.trim(), setting.option.summary)];
  if (slot === 'Setting.option') return [];
  if (slot === 'PortClaim.words') return [value(token, ROLES.get(token) ?? STATES.get(token))];
  const starts =
    slot.startsWith('Expect.') || slot.startsWith('LoopClaim') ? CLAIMS : slot === 'Prefix.kind' ? PREFIXES : EVENTS;
  const phrase = REACH_CLAIMS.get(token) ?? starts.get(token) ?? (token === 'expect' ? STEPS.get(token) : undefined);
  return [phrase ? phraseItem(phrase) : keyword(token)];
}

function valuesFor(slot: string, cursor: Cursor, document: LangiumDocument): CompletionItem[] {
  const previous = cursor.before.at(-1)!.kind;
  if (slot === 'Prefix.value')
    return previous === 'vlan' || previous === 'instance' ? treesFor(previous, document) : [];
  const option = slot === 'Setting.option' && SETTINGS.find((each) => each.option?.word === previous)?.option;
  if (option) return choicesOf(option.value) ?? option.examples!.map((each) => value(each));
  if (slot !== 'Setting.value') return (EXAMPLES.get(slot) ?? EXAMPLES.get(previous) ?? []).map((each) => value(each));
  const setting = settingIn(scopeOf(cursor), previous);
  if (!setting) return [];
  const detail = [rangeOf(setting), setting.default && `default: ${setting.default}`].filter(Boolean).join('; ');
  return choicesOf(setting.value) ?? (setting.examples ?? []).map((each) => value(each, detail));
}

function choicesOf(kind: ValueKind): CompletionItem[] | undefined {
  return 'choices' in kind ? Object.entries(kind.choices!).map(([word, meaning]) => value(word, meaning)) : undefined;
}

/** The VLAN lists or the instances that the file already has. */
function treesFor(kind: 'vlan' | 'instance', document: LangiumDocument): CompletionItem[] {
  const { tokens } = parsedOf(document);
  const found = new Set(kind === 'instance' ? ['0'] : []);
  const starts = kind === 'vlan' ? ['vlan', 'vlans', 'access'] : ['instance'];
  tokens.forEach((token, i) => {
    if (!starts.includes(token.kind)) return;
    for (let at = i + 1; /^\d[\d-]*$/.test(tokens[at]?.image ?? ''); at += 2) {
      found.add(tokens[at].image);
      if (tokens[at + 1]?.kind !== ',') break;
    }
  });
  return [...found]
    .sort((a, b) => parseInt(a) - parseInt(b))
    .map((each) => value(each, kind === 'vlan' ? 'VLAN' : 'instance'));
}
