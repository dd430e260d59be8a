// VIRL 1. A connection is a pair of XPaths, which count from 1 whatever the interfaces' ids are.
import { toLines } from '../../device/lines.js';
import type { Notes } from '../../device/notes.js';
import { interfaceName, readLabConfig } from '../../vendors/index.js';
import { type Lab, type LabLink, labName, type LabNode, platformOf } from './lab.js';
import type { XmlElement } from './xml.js';
import { childrenOf } from './xml.js';

export function isVirl(text: string): boolean {
  return text.trimStart().startsWith('<') && /<(\w{1,10}:)?topology\b/.test(text) && /virl|<node /i.test(text);
}

export function readVirl(elements: XmlElement[], file: string, notes: Notes): Lab {
  const root = elements.find(({ name }) => name === 'topology');
  const byPath = new Map<string, LabLink['ends'][number]>();
  const nodes: LabNode[] = [];
  const visit = (parent: XmlElement | undefined, above: string): void =>
    childrenOf(parent, 'node').forEach((element, i) => {
      const path = `${above}/node[${i + 1}]`;
      if (element.attributes.get('type') === 'SITE') return visit(element, path);
      const node = nodeOf(element);
      nodes.push(node);
      byPath.set(path, { node });
      childrenOf(element, 'interface').forEach(({ attributes }, j) => {
        const name = labName(attributes.get('name'));
        byPath.set(`${path}/interface[${j + 1}]`, { node, port: (node.os && name && interfaceName(name)) || name });
      });
    });
  visit(root, '/topology');
  const links = childrenOf(root, 'connection').flatMap(({ at, attributes }): LabLink[] => {
    const ends = ['src', 'dst'].flatMap((key) => byPath.get(attributes.get(key)?.replaceAll('virl:', '') ?? '') ?? []);
    if (ends.length === 2) return [{ at, ends }];
    notes.warn(
      'cabling-missing',
      at,
      'This connection names a node or an interface that the lab lacks; it is left out.',
    );
    return [];
  });
  return { at: root?.at ?? { file, line: 1 }, nodes, links };
}

function nodeOf(element: XmlElement): LabNode {
  const { at, attributes } = element;
  const platform =
    attributes.get('type') === 'SEGMENT' ? { kind: 'hub' as const } : platformOf(attributes.get('subtype'));
  const entries = childrenOf(childrenOf(element, 'extensions')[0], 'entry');
  const config = entries.find((entry) => entry.attributes.get('key') === 'config');
  return {
    name: labName(attributes.get('name')) ?? 'node',
    at,
    ...platform,
    kind: platform.kind ?? 'host',
    // An unmanaged switch may carry a configuration that it never runs.
    config: platform.kind === 'switch' && config ? readLabConfig(toLines(config.text, config.at)) : undefined,
    hints: new Map(),
  };
}
