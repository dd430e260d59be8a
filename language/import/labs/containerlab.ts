// containerlab's topology files.
import type { Hints } from '../../device/config.js';
import { type Os } from '../../device/config.js';
import { LABEL_PREFIX, unescapeText } from '../../device/hints.js';
import type { Notes } from '../../device/notes.js';
import { interfaceName, readLabConfig } from '../../vendors/index.js';
import { type Lab, type LabLink, labName, type LabNode, platformOf } from './lab.js';
import { get, linesOf, type YamlNode } from './yaml.js';

export function isContainerlab(text: string): boolean {
  return /^topology:/m.test(text) && /\bnodes:/.test(text);
}

export function readContainerlab(root: YamlNode, notes: Notes): Lab {
  const topology = get(root, 'topology');
  const byName = new Map<string, { node: LabNode; kind: string }>();
  for (const [name, item] of get(topology, 'nodes')?.map ?? []) {
    const defaults = get(topology, 'defaults');
    const group = get(topology, 'groups', (get(item, 'group') ?? get(defaults, 'group'))?.text ?? '');
    const kind = (get(item, 'kind') ?? get(group, 'kind') ?? get(defaults, 'kind'))?.text ?? '';
    const setting = (key: string): YamlNode | undefined =>
      get(item, key) ?? get(group, key) ?? get(topology, 'kinds', kind, key) ?? get(defaults, key);
    const image = setting('image')?.text?.split('/').at(-1);
    const hints = hintsOf(item);
    const node: LabNode = { name: labName(name) ?? 'node', at: item.at, hints };
    // A plain Linux node may run a switch's image; else the image only tells which sort of IOS it is.
    if (kind !== 'linux' || /vios|iol|n9kv/i.test(image ?? ''))
      Object.assign(node, platformOf(kind, setting('type')?.text, image));
    if (kind === 'linux') node.kind ??= hints.has('hub') ? 'hub' : 'host';
    const config = setting('startup-config');
    if (config?.text && node.kind !== 'host') {
      if (config.text.includes('\n')) node.config = readLabConfig(linesOf(config), node.os);
      else node.configPath = { path: config.text.replace(/__clabNodeName__/g, () => name), at: config.at };
    }
    byName.set(name, { node, kind: `${kind} ${image}`.slice(0, 200).toLowerCase() });
  }

  const links = (get(topology, 'links')?.list ?? []).flatMap((item): LabLink[] => {
    const written = (get(item, 'endpoints')?.list ?? []).map(
      (end) => end.text?.split(':') ?? [get(end, 'node')?.text, get(end, 'interface')?.text],
    );
    // These lead out of the lab.
    if (
      get(item, 'endpoint') ||
      written.some(([name]) => /^(host|mgmt-net|macvlan)$/.test(`${name}`) && !byName.has(name!))
    )
      return [];
    const ends = written.flatMap(([name, port]) => {
      const found = byName.get(name ?? '');
      return found && labName(port) ? [{ node: found.node, port: portOf(found.node, found.kind, labName(port)!) }] : [];
    });
    if (ends.length === 2 && written.length === 2) return [{ at: item.at, ends }];
    notes.warn('cabling-missing', item.at, 'This link does not join two NODE:INTERFACE of the lab; it is left out.');
    return [];
  });
  return {
    title: labName(get(root, 'name')?.text),
    at: root.at,
    nodes: [...byName.values()].map(({ node }) => node),
    links,
  };
}

function hintsOf(item: YamlNode): Hints {
  const labels = [...(get(item, 'labels')?.map ?? [])].filter(([key]) => key.startsWith(LABEL_PREFIX));
  return new Map(labels.map(([key, { text = '' }]) => [key.slice(LABEL_PREFIX.length), unescapeText(text)]));
}

const DATA_PORTS: Partial<Record<Os, (eth: number) => string>> = {
  aoscx: (eth) => `1/1/${eth}`,
  junos: (eth) => `ge-0/0/${eth - 1}`,
  routeros: (eth) => `ether${eth + 1}`,
};

/** The device's own name for a container's `ethN`, as containerlab's manual maps it for each kind. */
function portOf({ os }: LabNode, kind: string, port: string): string {
  if (!os) return port;
  if (os === 'eos') return interfaceName(port.replaceAll('_', '/')) ?? port;
  const number = Number(/^eth(\d+)$/.exec(port)?.[1]);
  if (os !== 'ios' && os !== 'nxos') return (number && DATA_PORTS[os]?.(number)) || port;
  const alias = kind.includes('vios') ? /^Gi[a-z]*(\d+)$/i.exec(port) : null;
  const index = alias ? Number(alias[1]) + 1 : number;
  if (Number.isNaN(index)) return interfaceName(port) ?? port;
  if (os === 'nxos') return `Et1/${index}`;
  if (/cat9k|c9000/.test(kind)) return `Gi1/0/${index}`;
  return `${kind.includes('vios') ? 'Gi' : 'Et'}${Math.floor(index / 4)}/${index % 4}`;
}
