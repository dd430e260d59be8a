// A port's role and state as its switch shows them, where that is not how its own machines have them.
import type { Bridge } from '../../protocol/bridge.js';
import { isHeld, isShut, withHold } from '../../protocol/holds.js';
import type { SwitchNode } from '../../protocol/switch-node.js';
import type { TreePort } from '../../protocol/tree.js';
import type { Endpoint } from './cabling.js';
import type { World } from './world.js';

export type PortView = Pick<TreePort, 'role' | 'state' | 'held'>;

const DOWN: PortView = { role: 'disabled', state: 'disabled', held: undefined };

export function viewOf(world: World, node: SwitchNode, bridge: Bridge, port: TreePort): PortView {
  const { pair, ports } = bridge.config;
  if (port.role !== 'disabled' && !pair) return asShown(port);
  const at = world.cabling.endpoints[node.index][bridge.switchPort(port.index)]!;
  const { carrier, shut } = world.physical.wires[at.link][at.end];
  if (!ports[port.index].member) return DOWN;
  if (port.role === 'disabled' || (at.twin && !carrier)) {
    if (shut) return { ...DOWN, held: withHold(undefined, shut) };
    return carrier && world.physical.follows(at) ? followerView(world, bridge, port, at) : DOWN;
  }
  // NX-OS shows a secondary's peer link as a root port, unless the secondary is the root.
  const towardPrimary = pair!.secondary && port.index === pair!.peerLink && bridge.trees[port.slot].rootPort >= 0;
  return towardPrimary && !port.held ? { ...port, role: 'root' } : asShown(port);
}

/** IOS shows a root-inconsistent port as designated. */
function asShown(port: TreePort): PortView {
  return isHeld(port, 'root-guard') ? { role: 'designated', state: port.state, held: port.held } : port;
}

function followerView(world: World, bridge: Bridge, { slot }: TreePort, { twin }: Endpoint): PortView {
  const primary = world.nodes[twin!.switch]!.twinOf(bridge);
  const leader = primary?.trees[slot].ports[primary.config.indexOfPort[twin!.port]];
  if (!leader || leader.role === 'disabled') return DOWN;
  const view = asShown(leader);
  const { held } = bridge.trees[slot].ports[bridge.config.pair!.peerLink] ?? DOWN;
  return held ? { role: view.role, state: 'blocking', held: withHold(view.held, 'peer-link') } : view;
}

/** The rule behind a change that no machine of the port's own made. */
export function ruleOfView({ held }: PortView, { reportedHeld }: TreePort): TreePort['rule'] {
  const outside = (holds: PortView['held']): TreePort['rule'] =>
    holds?.find((reason) => isShut(reason) || reason === 'peer-link');
  return outside(held) ?? (outside(reportedHeld) && 'recovered');
}
