// The names that fit where the cursor is.
import type { LangiumDocument } from 'langium';
import { CompletionItemKind, type CompletionItem } from 'vscode-languageserver';
import type * as ast from '../../../syntax/generated/ast.js';
import { portNameKey, canonicalPortName } from '../../../network/port-names.js';
import { oneLine } from '../../../syntax/text/places.js';
import { isName, valueOf } from '../../../syntax/parser/lexer.js';
import { quoteName } from '../../../network/names.js';
import type { Cursor } from './cursor.js';
import { isCableEnd, nameId, occurrencesOf, portsOfId, type NameKind, type Occurrence } from './occurrences.js';

const ICONS: Record<NameKind, CompletionItemKind> = {
  switch: CompletionItemKind.Class,
  host: CompletionItemKind.Variable,
  link: CompletionItemKind.Interface,
  segment: CompletionItemKind.Interface,
  region: CompletionItemKind.Enum,
  port: CompletionItemKind.Field,
};
const STATIONS: NameKind[] = ['switch', 'host'];

export function namesFor(slot: string, cursor: Cursor, document: LangiumDocument): CompletionItem[] {
  const { before, within, owners } = cursor;
  const previous = before.at(-1)?.kind;
  const declared = (kinds: NameKind[]): CompletionItem[] =>
    occurrencesOf(document).all.flatMap((each) =>
      each.declares && kinds.includes(each.declares) && each.leaf.offset !== cursor.word?.startOffset
        ? item(each.name, each.declares, detailOf(each))
        : [],
    );
  switch (slot) {
    case 'End.node':
      return declared(
        within === 'file' || previous === '--'
          ? STATIONS
          : ['link', 'segment', 'switch', ...(previous === 'set' ? [] : ['host' as const])],
      );
    case 'End.port':
    case 'PortClaim.port':
      return isName(before.at(-2))
        ? portsOf(valueOf(before.at(-2)!), slot === 'End.port' && within === 'file', cursor, document)
        : [];
    case 'Ports.names':
      return owners.slice(0, 1).flatMap((sw) => portsOf(sw, false, cursor, document));
    case 'Setting.value':
      return previous === 'region' ? declared(['region']) : [];
    case 'RootClaim.node':
    case 'PortClaim.node':
    case 'Event.from':
      return declared(['switch']);
    default:
      return /\.(?:from|to)$/.test(slot) ? declared(['host', 'switch']) : [];
  }
}

function item(name: string, kind: NameKind, detail: string): CompletionItem {
  return { label: quoteName(name), kind: ICONS[kind], detail };
}

function detailOf({ node, declares }: Occurrence): string {
  return declares === 'link' ? (node as ast.Link).ends.map(oneLine).join(' -- ') : declares!;
}

/** For a new cable: the uncabled ports, and the next free name (Gi0/3 after Gi0/2). Otherwise every port. */
function portsOf(sw: string, forCable: boolean, { word }: Cursor, document: LangiumDocument): CompletionItem[] {
  const index = occurrencesOf(document);
  const prefix = portsOfId(sw);
  const ports = new Map<string, { name: string; end?: ast.End }>();
  for (const each of index.all) {
    if (each.leaf.offset === word?.startOffset || !each.ids.some((id) => id.startsWith(prefix))) continue;
    const name = canonicalPortName(each.name);
    if (isCableEnd(each)) ports.set(portNameKey(name), { name, end: each.node as ast.End });
    else if (each.declares && !ports.has(portNameKey(name))) ports.set(portNameKey(name), { name });
  }
  const lastCabled = [...ports.values()].findLast(({ end }) => end)?.name;
  let automatic = 0;
  for (const each of index.of(nameId(sw))) {
    const end = each.node as ast.End;
    if (!isCableEnd(each) || end.port !== undefined || oneLine(end).endsWith(':')) continue;
    while (ports.get(`p${++automatic}`)?.end);
    ports.set(`p${automatic}`, { name: `p${automatic}`, end });
  }

  const items = [...ports.values()].flatMap(({ name, end }) =>
    end && forCable ? [] : item(name, 'port', end ? farEnd(end) : 'no cable yet'),
  );
  if (!forCable) return items;
  let next = lastCabled?.match(/\d{1,9}$/) ? lastCabled : 'Gi0/0';
  do next = next.replace(/\d{1,9}$/, (digits) => String(Number(digits) + 1));
  while (ports.has(portNameKey(next)));
  return [...items, item(next, 'port', 'a new port')];
}

function farEnd(end: ast.End): string {
  const cable = end.$container;
  if (cable.$type === 'Segment') return `on ${quoteName(cable.name)}`;
  const other = cable.ends.find((each) => each !== end);
  return other ? `to ${oneLine(other)}` : '';
}
