// Writes a block again with some settings changed, reusing the text of everything else.
import { ensure } from '../../base/collections.js';
import type { SettingEdit } from '../../network/diagnostic.js';
import { quoteName } from '../../network/names.js';
import { formatVlans, intersectVlans, subtractVlans, type VlanSet } from '../../network/vlans.js';
import type * as ast from '../generated/ast.js';
import { portNameKey } from '../../network/port-names.js';
import { childrenOf, partsOf, type Lines } from '../text/places.js';
import type { Token } from '../parser/lexer.js';
import { settingsCalled } from '../vocabulary/settings.js';
import { BadValue, readVlans } from '../vocabulary/values.js';

export interface Changes {
  settings: SettingEdit[];
  /** By port key. */
  ports: Map<string, Changes>;
  /** The port's name, if these are a port's changes. */
  name?: string;
}

/** One setting or port block, with the space and comments before it. Without text it has been removed. */
interface Item {
  gap: string;
  text: string;
  setting?: { word: string; vlans?: VlanSet; instance?: number; body: string };
}

const LONGEST_ONE_LINER = 70;

export function noChanges(): Changes {
  return { settings: [], ports: new Map() };
}

export class BlockWriter {
  readonly lineEnd: string;
  private readonly text: string;

  constructor(
    private readonly lines: Lines,
    private readonly comments: readonly Token[],
  ) {
    this.text = lines.text;
    this.lineEnd = /\r\n?|\n/.exec(this.text)?.[0] ?? '\n';
  }

  statement(node: ast.Link | ast.Segment | ast.Defaults | ast.Switches | ast.Ports, changes: Changes): string {
    const { offset, end } = node.$cstNode!;
    const block = this.rewrite(node.block, changes, this.lines.indentAt(offset));
    if (!node.block) return this.text.slice(offset, end) + (block && ` ${block}`);
    const headEnd = childrenOf(node).at(-2)!.end;
    const gap = this.text.slice(headEnd, node.block.$cstNode!.offset);
    return this.text.slice(offset, headEnd) + (block || gap.trim() ? gap : '') + block;
  }

  /** Splits `switch B, C` where the names get different changes. The order stays, since default MACs follow it. */
  declaration(node: ast.Switches | ast.Ports, changesFor: (name: string) => Changes | undefined): string | undefined {
    const changes = node.names.map(changesFor);
    if (changes.every((each) => !each)) return undefined;
    const { offset, end } = node.$cstNode!;
    const indent = this.lines.indentAt(offset);
    const runs: { names: string[]; block: string }[] = [];
    partsOf(node, 'names').forEach((part, i) => {
      const block = changes[i] ? this.rewrite(node.block, changes[i], indent) : (node.block?.$cstNode!.text ?? '');
      if (runs.at(-1)?.block === block) runs.at(-1)!.names.push(part.text);
      else runs.push({ names: [part.text], block });
    });
    const isPort = node.$type === 'Ports';
    if (runs.length === 1 && (runs[0].block || !isPort)) return this.statement(node, changes.find(Boolean)!);

    const headEnd = node.block?.$cstNode!.offset ?? end;

    const keyword = childrenOf(node)[0].text;
    const parts = runs
      .filter(({ block }) => block || !isPort)
      .map(({ names, block }) => `${keyword} ${names.join(', ')}${block && ` ${block}`}`);
    return this.commentsIn(offset, headEnd, indent) + parts.join(this.lineEnd + indent);
  }

  /** From `{` to `}`; empty if nothing is left in it. */
  rewrite(block: ast.Block | undefined, changes: Changes, indent: string): string {
    const ports = new Map(changes.ports);
    const items: Item[] = [];
    let done = block ? block.$cstNode!.offset + 1 : 0;
    for (const node of block?.items ?? []) {
      const { offset, end, text } = node.$cstNode!;
      const gap = this.text.slice(done, offset);
      done = end;
      if (node.$type === 'Setting') items.push({ gap, text, setting: this.read(node) });
      else {
        items.push({ gap, text: this.declaration(node, (name) => changes.ports.get(portNameKey(name))) ?? text });
        for (const name of node.names) ports.delete(portNameKey(name));
      }
    }
    const tail = block ? this.text.slice(done, block.$cstNode!.end - 1) : ' ';
    const fresh: Item[] = [];
    for (const edit of changes.settings) applyEdit(edit, items, fresh);
    items.forEach((item, i) => {
      const { offset, end, text } = block!.items[i].$cstNode!;
      if (item.setting && item.text !== text) item.gap += this.commentsIn(offset, end, this.lines.indentAt(offset));
    });

    const newPorts = new Map<string, string[]>();
    for (const each of ports.values()) {
      const text = this.rewrite(undefined, each, `${indent}  `);
      if (text) ensure(newPorts, text, () => []).push(quoteName(each.name!));
    }
    for (const [text, names] of newPorts) fresh.push({ gap: '', text: `port ${names.join(', ')} ${text}` });
    return this.join(
      items,
      fresh.filter(({ text }) => text),
      tail,
      indent,
      block,
    );
  }

  /** The comments inside text that is being replaced, each ending its line. */
  private commentsIn(start: number, end: number, indent: string): string {
    if (!/\/[/*]|#/.test(this.text.slice(start, end))) return '';
    const inside = this.comments.filter(({ startOffset }) => startOffset > start && startOffset < end);
    return inside.map(({ image }) => image + this.lineEnd + indent).join('');
  }

  private read(node: ast.Setting): Item['setting'] {
    const { prefix, key } = node;
    if (!key) return undefined;
    const body = this.text.slice(partsOf(node, 'key')[0].offset, node.$cstNode!.end);
    const setting = { word: key.toLowerCase(), body };
    if (prefix?.kind.toLowerCase() === 'instance') return { ...setting, instance: Number(prefix.value) };
    const vlans = prefix && readVlans(prefix.value);
    return { ...setting, vlans: vlans instanceof BadValue ? [] : vlans };
  }

  private join(items: Item[], fresh: Item[], tail: string, indent: string, block: ast.Block | undefined): string {
    let body = '';
    let gap: string | undefined;
    for (const item of items) {
      gap = gap === undefined ? item.gap : closeUp(gap, item.gap);
      if (!item.text) continue;
      body += (gap || (body && ' ')) + item.text;
      gap = undefined;
    }
    if (gap !== undefined) tail = closeUp(gap, tail, true);
    if (!body && !fresh.length && !/[^\s;]/.test(tail)) return '';

    const wasOneLine = !block || !/[\r\n]/.test(block.$cstNode!.text);
    const inner = wasOneLine || !block.items.length ? `${indent}  ` : this.innerIndent(block, indent);
    if (wasOneLine && !/[^\s;]/.test(tail) && items.every((item) => !/[^\s;]/.test(item.gap))) {
      const texts = [...items, ...fresh].map(({ text }) => text).filter(Boolean);
      const line = `{${body || ' '}${fresh.map(({ text }, i) => (body || i ? '  ' : '') + text).join('')}${fresh.length ? ' ' : tail}}`;
      if (!/[\r\n]/.test(line) && (!fresh.length || line.length <= LONGEST_ONE_LINER)) return line;
      const indented = texts.map(
        (text) => this.lineEnd + inner + text.replace(/(\r\n?|\n)[ \t]*(?=port )/gi, `$1${inner}`),
      );
      return `{${indented.join('')}${this.lineEnd}${indent}}`;
    }
    // New lines go after a comment that ends the last one.
    const cut = tail.trimEnd().length;
    const added = fresh.map(({ text }) => this.lineEnd + inner + text).join('');
    const close = added && !/[\r\n]/.test(tail.slice(cut)) ? this.lineEnd + indent : tail.slice(cut);
    return `{${body}${tail.slice(0, cut)}${added}${close}}`;
  }

  private innerIndent(block: ast.Block, outer: string): string {
    const last = this.lines.indentAt(block.items.at(-1)!.$cstNode!.offset);
    return last.length > outer.length ? last : `${outer}  `;
  }
}

/** Merges the gaps before and after a removed item, keeping their comments. */
function closeUp(before: string, after: string, isLast = false): string {
  const hasComment = (gap: string): boolean => /[^\s;]/.test(gap);
  const afterBreaks = /^[ \t;]*[\r\n]/.test(after);
  if (afterBreaks || (isLast && !hasComment(before) && !hasComment(after)))
    return (hasComment(before) ? before.trimEnd() : '') + after.replace(/^[ \t]*;/, '');
  return before + after.replace(/^[ \t;]+/, '');
}

function applyEdit(edit: SettingEdit, items: Item[], fresh: Item[]): void {
  const { setting: word, value, vlans, instance } = edit;
  const body = value ? `${word} ${value}` : word;
  const made = { word, vlans, instance, body };
  const replaced = value === null ? [] : settingsCalled(word).flatMap(({ replaces = [] }) => replaces);
  let slot: Item | undefined;
  const all = [...items, ...fresh];
  for (const item of all) {
    const old = item.setting;
    if (!old || !item.text || old.instance !== instance || !old.vlans !== !vlans) continue;
    // A macro with a diameter also gives the timers, so it stays.
    if (old.word !== word && (!replaced.includes(old.word) || /diameter/i.test(old.body))) continue;
    if (vlans && !intersectVlans(old.vlans!, vlans).length) continue;
    const left = vlans ? subtractVlans(old.vlans!, vlans) : [];
    item.setting = { ...old, vlans: left };
    item.text = left.length ? write(item.setting) : '';
    if (!left.length) slot = item;
  }
  if (value === null) return;
  // The later setting wins, so the old place will do only if no macro comes after it.
  const later = slot ? all.slice(all.indexOf(slot) + 1) : [];
  const isOverridden =
    word !== 'root' && later.some(({ text, setting }) => text && /diameter/i.test(setting?.body ?? ''));
  if (slot && !isOverridden) Object.assign(slot, { text: write(made), setting: made });
  else fresh.push({ gap: '', text: write(made), setting: made });
}

function write({ vlans, instance, body }: NonNullable<Item['setting']>): string {
  return (vlans ? `vlan ${formatVlans(vlans)} ` : instance === undefined ? '' : `instance ${instance} `) + body;
}
