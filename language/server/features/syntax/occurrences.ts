// Every place where a name is written, from a syntax tree that may be half typed.
import { AstUtils, type AstNode, type CstNode, type LangiumDocument } from 'langium';
import { ensure } from '../../../base/collections.js';
import type * as ast from '../../../syntax/generated/ast.js';
import { portNameKey } from '../../../network/port-names.js';
import { partsOf } from '../../../syntax/text/places.js';
import type { Parsed } from '../../../syntax/parser/parser.js';
import { nameKey } from '../../../network/names.js';

export type NameKind = 'switch' | 'host' | 'link' | 'segment' | 'region' | 'port';

export interface Occurrence {
  name: string;
  leaf: CstNode;
  node: AstNode;
  /** What it refers to. There is one ID, except that a port in `switch A, B { … }` has one for each switch. */
  ids: string[];
  /** What it is declared as here, if this is a declaration. */
  declares?: NameKind;
}

export class Occurrences {
  /** In the order of the text. */
  readonly all: Occurrence[] = [];
  private readonly byId = new Map<string, Occurrence[]>();

  constructor(topology: ast.Topology) {
    for (const node of AstUtils.streamAllContents(topology)) this.visit(node as ast.TopoAstType[keyof ast.TopoAstType]);
    this.all.sort((a, b) => a.leaf.offset - b.leaf.offset);
    for (const occurrence of this.all)
      for (const id of occurrence.ids) ensure(this.byId, id, () => []).push(occurrence);
  }

  at(offset: number): Occurrence | undefined {
    return this.all.findLast(({ leaf }) => leaf.offset <= offset && offset <= leaf.end);
  }

  of(id: string): readonly Occurrence[] {
    return this.byId.get(id) ?? [];
  }

  /** All that a rename must change. A port of `switch A, B { … }` can only be renamed on both switches. */
  related(occurrence: Occurrence): Occurrence[] {
    const ids = new Set(occurrence.ids);
    const found = new Set<Occurrence>();
    for (const id of ids) {
      for (const each of this.of(id)) {
        if (!found.has(each)) for (const other of each.ids) ids.add(other);
        found.add(each);
      }
    }
    return [...found].sort((a, b) => a.leaf.offset - b.leaf.offset);
  }

  /** A port without a block is declared by the link that it is an end of. */
  declarationOf(id: string): Occurrence | undefined {
    const all = this.of(id);
    return all.find(({ declares }) => declares) ?? (isPortId(id) ? all.find(isCableEnd) : undefined);
  }

  kindOf({ ids: [id] }: Occurrence): NameKind | undefined {
    return id === undefined || isPortId(id) ? 'port' : this.declarationOf(id)?.declares;
  }

  private visit(node: ast.TopoAstType[keyof ast.TopoAstType]): void {
    const add = (property: string, idsOf: (name: string) => string[], declares?: NameKind): void => {
      const names = [(node as unknown as Record<string, string | string[]>)[property]].flat();
      partsOf(node, property as '$type').forEach((leaf, i) =>
        this.all.push({ name: names[i], leaf, node, ids: idsOf(names[i]), declares }),
      );
    };
    const named = (name: string): string[] => [nameId(name)];
    switch (node.$type) {
      case 'Switches':
        return add('names', named, 'switch');
      case 'Hosts':
        return add('names', named, 'host');
      case 'Link':
        return add('name', named, 'link');
      case 'Segment':
        return add('name', named, 'segment');
      case 'Region':
        return add('name', (name) => [regionId(name)], 'region');
      case 'Setting':
        return node.key?.toLowerCase() === 'region' ? add('value', (name) => [regionId(name)]) : undefined;
      case 'Ports': {
        const owner = node.$container.$container;
        const switches =
          owner.$type === 'Switches' ? owner.names : owner.$type === 'Event' ? [owner.target.ends[0].node] : [];
        return add(
          'names',
          (name) => switches.map((sw) => portId(sw, name)),
          owner.$type === 'Switches' ? 'port' : undefined,
        );
      }
      case 'End':
      case 'PortClaim':
        add('node', named);
        return add('port', (name) => [portId(node.node, name)]);
      case 'RootClaim':
        return add('node', named);
      case 'Event':
      case 'Ping':
      case 'ReachClaim':
      case 'OutageClaim':
        add('from', named);
        return add('to', named);
    }
  }
}

export function nameId(name: string): string {
  return `name ${nameKey(name)}`;
}

export function regionId(name: string): string {
  return `region ${nameKey(name)}`;
}

export function portId(sw: string, port: string): string {
  return `${portsOfId(sw)}${portNameKey(port)}`;
}

/** What the IDs of one switch's ports start with. */
export function portsOfId(sw: string): string {
  return `port ${JSON.stringify(nameKey(sw))} `;
}

function isPortId(id: string): boolean {
  return id.startsWith('port ');
}

export function isCableEnd({ node }: Occurrence): boolean {
  return node.$type === 'End' && node.$container?.$type !== 'Target';
}

export function parsedOf(document: LangiumDocument): Parsed {
  return document.parseResult as Parsed;
}

const cache = new WeakMap<Parsed, Occurrences>();

export function occurrencesOf(document: LangiumDocument): Occurrences {
  const parsed = parsedOf(document);
  if (!cache.has(parsed)) cache.set(parsed, new Occurrences(parsed.value));
  return cache.get(parsed)!;
}
