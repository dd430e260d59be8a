// A GNS3 project. Its configurations are files beside it; QEMU nodes keep theirs in disk images, which are not read.
import type { Notes } from '../../device/notes.js';
import { interfaceName } from '../../vendors/index.js';
import { labName, platformOf, type Lab, type LabLink, type LabNode, type Platform } from './lab.js';
import { get, type YamlNode } from './yaml.js';

export function isGns3(text: string): boolean {
  return text.trimStart().startsWith('{') && /project_id/.test(text) && /node_type/.test(text);
}

function platformOfNode(type: string, properties: YamlNode | undefined): Platform {
  if (type === 'ethernet_switch') return { kind: 'unmanaged' };
  if (type === 'ethernet_hub') return { kind: 'hub' };
  const words = [...(properties?.map ?? [])].flatMap(([key, { text }]) =>
    /^(hda_disk_image|image|path|slot\d)$/.test(key) ? text : [],
  );
  const platform = platformOf(type, ...words);
  // Only a configuration can tell what an image that is not known does.
  return platform.os || platform.kind || type === 'qemu' ? platform : { kind: 'host' };
}

/** A label is what people see, but they can edit it; the numbers are sure. */
function portOf(item: YamlNode, node: YamlNode, type: string): string {
  const [adapter, port] = ['adapter_number', 'port_number'].map((key) => Number(get(item, key)?.text) || 0);
  const label = labName(get(item, 'label', 'text')?.text) ?? '';
  if (type === 'iou') return `Et${adapter}/${port}`;
  if (type === 'dynamips') return (interfaceName(label)?.slice(0, 2) ?? 'Fa') + `${adapter}/${port}`;
  if (type.startsWith('ethernet_')) return `Et${port}`;
  const custom = get(node, 'custom_adapters')?.list?.find((one) => get(one, 'adapter_number')?.text === `${adapter}`);
  const first = get(node, 'first_port_name')?.text;
  const [index, size] = [first ? adapter - 1 : adapter, Number(get(node, 'port_segment_size')?.text) || Infinity];
  const [inSegment, segment] = [index % size, Math.floor(index / size)];
  const numbers: Record<string, number> = {
    0: inSegment,
    1: segment,
    port0: inSegment,
    port1: inSegment + 1,
    segment0: segment,
    segment1: segment + 1,
  };
  const formatted = labName(get(node, 'port_name_format')?.text)?.replace(
    /\{(0|1|port[01]|segment[01])\}/g,
    (_, key: string) => `${numbers[key]}`,
  );
  return labName(get(custom, 'port_name')?.text ?? (index < 0 ? first : formatted)) ?? (label || `Et${adapter}`);
}

export function readGns3(root: YamlNode, notes: Notes): Lab {
  const byId = new Map<string | undefined, { node: LabNode; item: YamlNode; type: string }>();
  for (const item of get(root, 'topology', 'nodes')?.list ?? []) {
    const [id, type = ''] = ['node_id', 'node_type'].map((key) => get(item, key)?.text);
    const { at } = get(item, 'name') ?? item;
    const node: LabNode = {
      name: labName(get(item, 'name')?.text) ?? 'node',
      at,
      ...platformOfNode(type, get(item, 'properties')),
      hints: new Map(),
    };
    const file =
      type === 'dynamips'
        ? `configs/i${get(item, 'properties', 'dynamips_id')?.text}_startup-config.cfg`
        : 'startup-config.cfg';
    if (type === 'dynamips' || type === 'iou')
      node.configPath = { path: `project-files/${type}/${id}/${file}`, at, optional: true };
    byId.set(id, { node, item, type });
  }
  const links = (get(root, 'topology', 'links')?.list ?? []).flatMap((link): LabLink[] => {
    const ends = (get(link, 'nodes')?.list ?? []).flatMap((end) => {
      const found = byId.get(get(end, 'node_id')?.text);
      return found ? { node: found.node, port: portOf(end, found.item, found.type) } : [];
    });
    if (ends.length === 2)
      return [{ at: link.at, ends, hints: new Map(get(link, 'suspend')?.text === 'true' ? [['down', '']] : []) }];
    notes.warnOfLine('cabling-missing', link.at, 'This link names a node that the lab lacks; it is left out.');
    return [];
  });
  return {
    title: labName(get(root, 'name')?.text, 160),
    at: root.at,
    nodes: [...byId.values()].map(({ node }) => node),
    links,
  };
}
