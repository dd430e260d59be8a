// Cisco Modeling Labs. Links name nodes and interfaces by id; the lab guide is prose, and is not read.
import type { Notes } from '../../device/notes.js';
import { interfaceName, readLabConfig } from '../../vendors/index.js';
import { type Lab, type LabLink, labName, type LabNode, platformOf } from './lab.js';
import { get, linesOf, type YamlNode } from './yaml.js';

export function isCml(text: string): boolean {
  return /^(?:nodes:| {0,8}\{?"nodes" ?:)/m.test(text) && text.includes('node_definition');
}

export function readCml(root: YamlNode, notes: Notes): Lab {
  const byId = new Map<string | undefined, { node: LabNode; ports: Map<string | undefined, string | undefined> }>();
  const nodes = (get(root, 'nodes')?.list ?? []).map((item) => {
    const configuration = get(item, 'configuration');
    const config = configuration?.list ? get(configuration.list[0], 'content') : configuration;
    const platform = platformOf(get(item, 'node_definition')?.text);
    const node: LabNode = {
      name: labName(get(item, 'label')?.text) ?? labName(get(item, 'id')?.text) ?? 'node',
      at: get(item, 'label')?.at ?? item.at,
      ...platform,
      kind: platform.kind ?? 'host',
      config: platform.kind === 'switch' && config?.text ? readLabConfig(linesOf(config), platform.os) : undefined,
      hints: new Map(),
    };
    const ports = (get(item, 'interfaces')?.list ?? []).map((port) => {
      const label = labName(get(port, 'label')?.text);
      return [get(port, 'id')?.text, (platform.os && label && interfaceName(label)) || label] as const;
    });
    byId.set(get(item, 'id')?.text, { node, ports: new Map(ports) });
    return node;
  });
  const links = (get(root, 'links')?.list ?? []).flatMap((item): LabLink[] => {
    const ends = ['1', '2'].flatMap((side) => {
      const found = byId.get(get(item, `n${side}`)?.text);
      const port = found?.ports.get(get(item, `i${side}`)?.text);
      return found && port ? [{ node: found.node, port }] : [];
    });
    if (ends.length === 2) return [{ at: item.at, ends }];
    notes.warn(
      'cabling-missing',
      item.at,
      'This link names a node or an interface that the lab lacks; it is left out.',
    );
    return [];
  });
  return { title: labName(get(root, 'lab', 'title')?.text, 160), at: root.at, nodes, links };
}
