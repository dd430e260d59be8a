// What is already wrong before any failure: loops, held ports, and a tree that will not stand still.
import { groupBy } from '../../base/collections.js';
import type { Diagnostic } from '../../network/diagnostic.js';
import { linkNames, portLabel } from '../../network/labels.js';
import type { PortRef } from '../../network/model.js';
import { treeOfVlan } from '../../network/tree-keys.js';
import { isShut, type Holds } from '../../protocol/holds.js';
import type { Held, TreeState } from '../../simulation/record/state.js';
import { heldCondition } from '../wording/holds.js';
import { describeRestless } from '../wording/narrate/headline.js';
import { inVlans } from '../wording/words.js';
import { finding, type Design } from './design.js';

export function checkLoops({ network, settled }: Design): Diagnostic[] {
  return settled.loops.map(({ links, vlans }) => {
    const ends = links.flatMap((link) => network.links[link].ends).filter((end) => end.kind === 'port');
    const unmanaged = ends.every((end) => !treeOfVlan(network, network.switches[end.switch], vlans[0][0]));
    return finding(
      'standing-loop',
      network.links[links.reduce((a, b) => Math.max(a, b))].place,
      `No port blocks the loop over ${linkNames(network, links)}${inVlans(network, vlans)}, so one broadcast becomes a ` +
        `storm. ${unmanaged ? 'Run spanning tree on a switch in it' : 'Let BPDUs go all the way round it'}, or remove a link.`,
    );
  });
}

export function checkRestless(design: Design): Diagnostic[] {
  const { network, settled } = design;
  if (!settled.restless.length) return [];
  const first = settled.restless.find(({ changing }) => changing === 'state') ?? settled.restless[0];
  const message =
    `The network never settles: ${describeRestless(network, settled.restless)}, with no failure at all. ` +
    'The roles shown are those of one moment.';
  return [finding('never-settles', design.port(first).place, message)];
}

/** Mismatched VLANs, modes, channels and peers have checks of their own. */
const HOLDS: Partial<Record<Held, { setting?: string; why: string }>> = {
  'root-guard': {
    setting: 'guard',
    why: 'root guard hears a superior BPDU on it. Either the switch beyond has too low a priority, or this port is a way to the root and should not have the guard.',
  },
  'loop-guard': { setting: 'guard', why: 'loop guard has stopped hearing BPDUs on it.' },
  'bpdu-guard': {
    setting: 'bpduguard',
    why: 'BPDU guard hears a switch on it. Remove that switch, or take the guard off the port.',
  },
  'self-looped': {
    why: 'its own BPDUs come back to it, so there is a loop beyond it, in an unmanaged switch or a host.',
  },
  'bridge-assurance': {
    setting: 'portfast',
    why: 'Bridge Assurance hears no BPDUs on it. Make the far end a network port too, or take "portfast network" off this one.',
  },
  'channel-guard': {
    why: 'the EtherChannel guard hears several ports on it. Bundle the far end too, and prefer LACP to mode on.',
  },
  dispute: { why: 'its neighbour does not hear its BPDUs, and claims to be designated too.' },
  'pvst-simulation': {
    why: 'the PVST+ VLANs beyond this boundary disagree with the CIST about which side has the root. Give a switch in the region a lower instance 0 priority than any PVST+ switch has in any VLAN.',
  },
};

const NONE: Holds = [];

export function checkHeldPorts(design: Design): Diagnostic[] {
  const holds: (PortRef & { held: Held; tree: TreeState })[] = [];
  for (const tree of design.state.trees) {
    for (const bridge of tree.bridges.values()) {
      for (let port = 0; port < bridge.ports.length; port++) {
        for (const held of bridge.ports[port]?.held ?? NONE)
          if (HOLDS[held]) holds.push({ switch: bridge.switch, port, held, tree });
      }
    }
  }
  return [...groupBy(holds, (hold) => `${hold.switch} ${hold.port} ${hold.held}`).values()].map((group) => {
    const [hold] = group;
    const { setting, why } = HOLDS[hold.held]!;
    const { written, place } = design.port(hold);
    const trees = isShut(hold.held)
      ? ''
      : design.inTrees(
          hold.switch,
          group.map(({ tree }) => tree),
        );
    return finding(
      hold.held === 'pvst-simulation' ? 'pvst-simulation' : 'port-held',
      (setting && written[setting]) || place,
      `${portLabel(design.network, hold)} is ${heldCondition([hold.held])}${trees} and carries no traffic: ${why}`,
    );
  });
}
