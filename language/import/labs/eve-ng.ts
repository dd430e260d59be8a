// An EVE-NG lab. Interfaces join networks by id, and configurations are in base64.
import { groupBy } from '../../base/collections.js';
import { toLines } from '../../device/lines.js';
import type { Notes } from '../../device/notes.js';
import { readLabConfig } from '../../vendors/index.js';
import { labName, platformOf, type Lab, type LabLink, type LabNode } from './lab.js';
import { childrenOf, type XmlElement } from './xml.js';

export function isEveNg(text: string): boolean {
  return text.trimStart().startsWith('<') && /<lab\s/.test(text) && text.includes('<topology');
}

function below(element: XmlElement | undefined, ...path: string[]): XmlElement[] {
  return path.reduce((found, name) => found.flatMap((one) => childrenOf(one, name)), element ? [element] : []);
}

function decode({ text, at }: XmlElement, notes: Notes): string {
  try {
    return new TextDecoder().decode(Uint8Array.from(atob(text), (character) => character.charCodeAt(0)));
  } catch {
    notes.warnOfLine('config-missing', at, 'This configuration is not valid base64, and is left out.');
    return '';
  }
}

export function readEveNg(elements: XmlElement[], file: string, notes: Notes): Lab {
  const root = elements.find(({ name }) => name === 'lab');
  const byId = (list: XmlElement[]): Map<string | undefined, XmlElement> =>
    new Map(list.map((one) => [one.attributes.get('id'), one]));
  const configs = byId(below(root, 'objects', 'configs', 'config'));
  const networks = byId(below(root, 'topology', 'networks', 'network'));
  const nodes: LabNode[] = [];
  const plugs = below(root, 'topology', 'nodes', 'node').flatMap((element) => {
    const { at, attributes } = element;
    const words = ['template', 'image', ...[0, 1, 2, 3, 4].map((slot) => `slot${slot}`)].map((key) =>
      attributes.get(key),
    );
    const platform = platformOf(...words, ...childrenOf(element, 'slot').map((slot) => slot.attributes.get('module')));
    const saved = configs.get(attributes.get('id'));
    const config =
      saved && platform.kind !== 'host'
        ? readLabConfig(toLines(decode(saved, notes), saved.at, false), platform.os)
        : undefined;
    const kind = platform.kind ?? (platform.os || config ? undefined : 'host');
    const node: LabNode = {
      name: labName(attributes.get('name')) ?? 'node',
      at,
      ...platform,
      kind,
      config,
      hints: new Map(),
    };
    nodes.push(node);
    return childrenOf(element, 'interface')
      .filter((one) => one.attributes.has('network_id'))
      .map((one) => ({
        node,
        port: labName(one.attributes.get('name')),
        at: one.at,
        network: one.attributes.get('network_id'),
      }));
  });
  const links = [...groupBy(plugs, ({ network }) => network)].flatMap(([id, ends]): LabLink[] => {
    const { at = ends[0].at, attributes } = networks.get(id) ?? {};
    if (/^(pnet|nat)/.test(attributes?.get('type') ?? '')) {
      notes.info('port-left-out', at, 'This network leads out of the lab, so its cables are left out.');
      return [];
    }
    if (ends.length < 3) return ends.length === 2 ? [{ at, ends }] : [];
    const hub: LabNode = { name: labName(attributes?.get('name')) ?? 'hub', at, kind: 'hub', hints: new Map() };
    nodes.push(hub);
    return ends.map((end) => ({ at, ends: [end, { node: hub }] }));
  });
  return { title: labName(root?.attributes.get('name'), 160), at: root?.at ?? { file, line: 1 }, nodes, links };
}
