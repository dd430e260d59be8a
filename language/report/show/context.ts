// One switch at one moment, and the pieces of IOS's layout that several views share.
import { type Outcome } from '../../analysis/runs/outcome.js';
import { heldPhrase } from '../../analysis/wording/holds.js';
import { styled, type Line } from '../../base/lines.js';
import { fillLines, padToWidth } from '../../base/plain-text.js';
import { formatMac } from '../../network/mac.js';
import type { Network, Switch } from '../../network/model.js';
import { PAIR_NAMES } from '../../network/pairs.js';
import { isRapid, type Timers } from '../../network/settings.js';
import { toSeconds } from '../../network/time.js';
import { type TreeKey } from '../../network/tree-keys.js';
import { isShut } from '../../protocol/holds.js';
import { priorityIn } from '../../simulation/engine/tree-plan.js';
import type { BridgeId, BridgeState, Held, PortState } from '../../simulation/record/state.js';
import { macOf, type NetworkState } from '../../simulation/record/state.js';
import type { ListedTree, Selection } from '../selection.js';

export interface ShowContext {
  network: Network;
  state: NetworkState;
  index: number;
  sw: Switch;
  selection: Selection;
  /** The selected trees that the switch runs. */
  trees: SwitchTree[];
  /** Selected or not. */
  everyTree: SwitchTree[];
  /** The run that led here, unless this is the settled network. */
  outcome?: Outcome;
}

export interface SwitchTree extends ListedTree {
  /** `VLAN0010`, `MST1`, or `CST` where a switch has one tree for all VLANs. */
  label: string;
  bridge: BridgeState;
}

export interface NamedPort extends PortState {
  name: string;
  index: number;
}

const ROLES = { root: 'Root', designated: 'Desg', alternate: 'Altn', backup: 'Back', master: 'Mstr', disabled: 'Dsbl' };
const STATES = { blocking: 'BLK', listening: 'LIS', learning: 'LRN', forwarding: 'FWD', disabled: 'DIS' };

/** The mark in the Type column, and the wording of `inconsistentports`. */
export const INCONSISTENCIES: Partial<Record<Held, { mark: string; text: string }>> = {
  'root-guard': { mark: '*ROOT_Inc', text: 'Root Inconsistent' },
  'loop-guard': { mark: '*LOOP_Inc', text: 'Loop Inconsistent' },
  'native-vlan': { mark: '*PVID_Inc', text: 'Port VLAN ID Mismatch' },
  'port-type': { mark: '*TYPE_Inc', text: 'Port Type Inconsistent' },
  'pvst-simulation': { mark: '*PVST_Inc', text: 'PVST Sim. Inconsistent' },
  'bridge-assurance': { mark: '*BA_Inc', text: 'Bridge Assurance Inconsistent' },
  'peer-link': { mark: '*vPC_PL_Inc', text: 'vPC Peer-link Inconsistent' },
};

const OTHER_MARKS: Partial<Record<Held, string>> = { dispute: 'Dispute', 'self-looped': 'self-looped' };

export function treeName(sw: Switch, key: TreeKey): string {
  if (key.kind === 'vlan') return `VLAN${String(key.number).padStart(4, '0')}`;
  return sw.protocol === 'mst' ? `MST${key.number}` : 'CST';
}

/** Pads each cell to its width, one space apart. A negative width aligns to the right. */
export function columns(widths: number[], ...cells: (string | number)[]): string {
  const pad = (cell: string, width = 0): string => (width < 0 ? cell.padStart(-width) : padToWidth(cell, width));
  return cells
    .map((cell, i) => pad(String(cell), widths[i]))
    .join(' ')
    .trimEnd();
}

export function dashes(widths: number[]): string {
  return widths.map((width) => '-'.repeat(Math.abs(width))).join(' ');
}

export function identify(
  { network }: ShowContext,
  own: SwitchTree,
  id: BridgeId,
): { priority: number; address: string } {
  const priority = priorityIn(own.tree, id, own.key);
  return { priority, address: formatMac(macOf(network, id)) };
}

export function secondsOf({ hello, maxAge, forwardDelay }: Timers): [string, string, string] {
  return [String(toSeconds(hello)), String(toSeconds(maxAge)), String(toSeconds(forwardDelay))];
}

export function allPorts({ sw }: ShowContext, { bridge }: SwitchTree): NamedPort[] {
  return bridge.ports.flatMap((port, index) => (port ? { ...port, index, name: sw.ports[index].name } : []));
}

/** IOS leaves out the ports that are down. */
export function activePorts(at: ShowContext, own: SwitchTree): NamedPort[] {
  return allPorts(at, own).filter(({ state }) => state !== 'disabled');
}

function portType({ network, sw }: ShowContext, port: NamedPort): string {
  const { link, vpc, bridgeAssurance } = sw.ports[port.index];
  const pair = sw.chassis && PAIR_NAMES[network.pairs[sw.chassis.pair].kind];
  return [
    vpc ? `(${pair})` : link !== undefined && network.links[link].serves && `(${pair} peer-link)`,
    bridgeAssurance && 'Network',
    link !== undefined && network.links[link].shared ? 'Shr' : 'P2p',
    port.edge && 'Edge',
    port.boundary ? `Bound(${port.boundary.toUpperCase()})` : port.classicPeer && isRapid(sw.protocol) && 'Peer(STP)',
    ...(port.held ?? []).map((reason) => OTHER_MARKS[reason] ?? INCONSISTENCIES[reason]?.mark),
  ]
    .filter(Boolean)
    .join(' ');
}

/** The table of ports. `rule` is the length of the dashes under its first column. */
export function* interfaceTable(at: ShowContext, own: SwitchTree, width: number, rule = width): Generator<Line> {
  const rest = [4, 3, 9, 8, 32];
  yield columns([width, ...rest], 'Interface', 'Role', 'Sts', 'Cost', 'Prio.Nbr', 'Type');
  yield `${'-'.repeat(rule).padEnd(width)} ${dashes(rest)}`;
  for (const port of activePorts(at, own)) {
    const broken = port.held?.some((reason) => INCONSISTENCIES[reason]);
    const tone = port.state === 'forwarding' ? 'green' : port.state === 'blocking' ? 'red' : 'yellow';
    yield [
      `${columns([width], port.name, ROLES[port.role])} `,
      styled(tone, broken ? 'BKN*' : `${STATES[port.state]} `),
      columns([9, 8], port.cost, `${port.id.priority}.${port.id.number}`, portType(at, port)),
    ];
  }
  for (const { name, held } of allPorts(at, own))
    if (held && isShut(held[0]))
      yield [styled('red', `% ${name} is ${heldPhrase(held).replace('shut down', 'err-disabled')}`)];
}

/** Joins items with commas, going on to a new line before column 80. */
export function wrapList(start: string, [first = '', ...rest]: string[], indent: number): string[] {
  const margin = ' '.repeat(indent);
  const [head, ...more] = fillLines([start.slice(indent) + first, ...rest], 79 - indent, ', ');
  return [start.slice(0, indent) + head, ...more.map((line) => margin + line)];
}
