// The nodes and links of any lab file, or of a .topo among the inputs.
import type { Capture } from '../../device/capture.js';
import type { Hints, Os, StpMode } from '../../device/config.js';
import type { FileLine } from '../../device/notes.js';

/** `unmanaged` runs no spanning tree; a `host` is anything that does not bridge, routers included. */
export type DeviceKind = 'switch' | 'unmanaged' | 'hub' | 'host';

export interface Platform {
  /** Missing if only its configuration can tell. */
  kind?: DeviceKind;
  os?: Os;
  /** What it runs when its configuration names no mode. */
  mode?: StpMode;
}

export interface LabNode extends Platform {
  name: string;
  at: FileLine;
  config?: Capture;
  /** As the lab file spells it. It is only ever looked up among the files that were given. */
  configPath?: { path: string; at: FileLine; optional?: boolean };
  hints: Hints;
}

export interface LabLink {
  at: FileLine;
  ends: { node: LabNode; port?: string }[];
  /** `link` (its name), `speed` in Mb/s, `members`, `delay` in µs, `shared` and `down`. */
  hints?: Hints;
}

export interface Lab {
  title?: string;
  at: FileLine;
  nodes: LabNode[];
  links: LabLink[];
  /** A list of cables, which does not say which of its devices are switches. */
  listsHosts?: boolean;
}

const IMAGES: readonly (readonly [RegExp, Platform])[] = [
  [/unmanaged|^(ovs-)?bridge\b/, { kind: 'unmanaged' }],
  [/n9kv|nx-?os|nexus/, { kind: 'switch', os: 'nxos' }],
  [/\b(arista_)?[cv]eos/, { kind: 'switch', os: 'eos' }],
  [/aoscx|arubacx|arubaos-cx/, { kind: 'switch', os: 'aoscx' }],
  [/vqfx|vjunos.?switch|vjunos-?ex/, { kind: 'switch', os: 'junos' }],
  [/juniper|junos|vmx/, { os: 'junos' }],
  [/mikrotik|routeros|\bvr-ros\b/, { os: 'routeros' }],
  [/huawei/, { os: 'vrp' }],
  [/h3c|comware/, { os: 'comware' }],
  [/nm-16esw/, { kind: 'switch', os: 'ios', mode: 'pvst' }],
  [/cat9k|cat9000|c9000|iol.?l2-xe|iol.*l2.*\b17\./, { kind: 'switch', os: 'ios', mode: 'rapid-pvst' }],
  [/(iosv|vios|iol|iou).*(l2|switch)/, { kind: 'switch', os: 'ios' }],
  [/iosv|vios|iol|csr|cat8000|c8000|xr|asa|ftd/, { kind: 'host' }],
];

/** By the words that a lab has for a node's kind, type and image. */
export function platformOf(...words: (string | undefined)[]): Platform {
  const text = words.map((word) => word?.slice(0, 100).toLowerCase()).join(' ');
  return IMAGES.find(([form]) => form.test(text))?.[1] ?? {};
}

/** On one line, and short enough that `node/port` fits the language's limit with every character escaped. */
export function labName(text: string | undefined, longest = 80): string | undefined {
  return text?.slice(0, longest).replace(/\s+/g, ' ').trim() || undefined;
}
