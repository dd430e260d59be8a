// Finds the statement that each setting edit is about, and writes it anew.
import { ensure } from '../../base/collections.js';
import { memberPorts } from '../../network/channels.js';
import type { SettingEdit } from '../../network/diagnostic.js';
import type { Network } from '../../network/model.js';
import { nameKey } from '../../network/names.js';
import { portNameKey } from '../../network/port-names.js';
import type * as ast from '../generated/ast.js';
import type { Parsed } from '../parser/parser.js';
import { comparePlaces, Lines } from '../text/places.js';
import { settingIn } from '../vocabulary/settings.js';
import { BlockWriter, noChanges, type Changes } from './blocks.js';

export interface Splice {
  start: number;
  end: number;
  text: string;
}

export function rewriteStatements(parsed: Parsed, network: Network, edits: readonly SettingEdit[]): Splice[] {
  const header = noChanges();
  const switches = new Map<string, Changes>();
  const links = new Map<number, Changes>();
  for (const edit of edits) {
    const { on } = edit;
    if (on.kind === 'network') header.settings.push(edit);
    else if (on.kind === 'link') changesAt(links, on.link).settings.push(edit);
    else {
      const sw = network.switches[on.switch];
      const changes = changesAt(switches, nameKey(sw.name));
      const editsOf = (port: string): SettingEdit[] => changesAt(changes.ports, portNameKey(port), port).settings;
      if (on.kind === 'switch') changes.settings.push(edit);
      else {
        editsOf(sw.ports[on.port].name).push(edit);
        // A channel would otherwise inherit the old value from its members.
        const gone = [edit.setting, ...((edit.value !== null && settingIn('port', edit.setting)?.replaces) || [])];
        for (const member of memberPorts(network, on))
          editsOf(member).push(...gone.map((setting) => ({ ...edit, setting, value: null })));
      }
    }
  }

  const writer = new BlockWriter(new Lines(parsed.text), parsed.comments);
  const splices: Splice[] = [];
  const { statements } = parsed.value;
  if (statements.length && !statements.some((node) => node.$type === 'Defaults')) {
    const block = writer.rewrite(undefined, header, '');
    const start = startOfHeader(parsed);
    if (block) splices.push({ start, end: start, text: `network ${block}${writer.lineEnd.repeat(2)}` });
  }
  const cables = network.links
    .flatMap((link, index) => (link.channel ?? [link]).map(({ place }) => ({ place, index })))
    .sort((a, b) => comparePlaces(a.place, b.place));
  let cable = 0;
  for (const node of statements) {
    let text: string | undefined;
    if (node.$type === 'Switches') text = writer.declaration(node, (name) => switches.get(nameKey(name)));
    else if (node.$type === 'Link' || node.$type === 'Segment') {
      const changes = links.get(cables[cable++]?.index);
      text = changes && writer.statement(node, changes);
    } else if (node.$type === 'Defaults' && header.settings.length) text = rewriteHeader(node, header, writer);
    if (text === undefined) continue;
    const { offset: start, end } = node.$cstNode!;
    const blank = text ? 0 : /^\s*/.exec(parsed.text.slice(end, end + 100))![0].length;
    // A brace that is gone may have been all that kept two words apart.
    const touches = /[^}]$/.test(text.slice(-1)) && /\S/.test(parsed.text[end] ?? ' ');
    splices.push({ start, end: end + blank, text: touches ? `${text} ` : text });
  }
  return splices;
}

function changesAt<K>(map: Map<K, Changes>, key: K, name?: string): Changes {
  return ensure(map, key, () => ({ ...noChanges(), name }));
}

function rewriteHeader(node: ast.Defaults, changes: Changes, writer: BlockWriter): string {
  const text = writer.statement(node, changes);
  if (text.endsWith('}')) return text;
  // An emptied network statement is removed, unless it has a title or a comment.
  return /^network$/i.test(text) ? '' : `${text.replace(/ $/, '')} {}`;
}

/** Where a new network block goes: below the comments that open the file, but above those that stand directly on the first statement. */
function startOfHeader({ tokens, comments }: Parsed): number {
  let first = tokens[0];
  const above = comments.filter((comment) => comment.startOffset < first.startOffset);
  for (const comment of above.toReversed()) {
    const isTitle = comment.startLine === 1 && !comment.image.includes('rootward-ignore');
    if (comment.endLine < first.startLine - 1) break;
    if (isTitle) return tokens[0].startOffset;
    first = comment;
  }
  return first.startOffset;
}
