// What is already wrong before any failure: loops, held ports, and a tree that will not stand still.
import type { Diagnostic } from '../../network/diagnostic.js';
import type { PortRef } from '../../network/model.js';
import type { Held, TreeState } from '../../simulation/record/state.js';
import { describeRestless } from '../wording/narrate/headline.js';
import { groupBy } from '../../base/collections.js';
import { HELD_WORDS, inVlans } from '../wording/words.js';
import { linkNames, portLabel } from '../../network/labels.js';
import { finding, type Design } from './design.js';

export function checkLoops({ network, settled }: Design): Diagnostic[] {
  return settled.loops.map(({ links, vlans }) => {
    const ends = links.flatMap((link) => network.links[link].ends).filter((end) => end.kind === 'port');
    const unmanaged = ends.every((end) => network.switches[end.switch].protocol === 'none');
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

/** Mismatched VLANs and modes have checks of their own. */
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
  dispute: { why: 'its neighbour does not hear its BPDUs, and claims to be designated too.' },
  'pvst-simulation': {
    why: 'the PVST+ VLANs beyond this boundary disagree with the CIST about which side has the root. Give a switch in the region a lower instance 0 priority than any PVST+ switch has in any VLAN.',
  },
};

export function checkHeldPorts(design: Design): Diagnostic[] {
  const holds: (PortRef & { held: Held; tree: TreeState })[] = [];
  for (const tree of design.state.trees) {
    for (const bridge of tree.bridges.values()) {
      for (let port = 0; port < bridge.ports.length; port++) {
        const held = bridge.ports[port]?.held;
        if (held && HOLDS[held]) holds.push({ switch: bridge.switch, port, held, tree });
      }
    }
  }
  return [...groupBy(holds, (hold) => `${hold.switch} ${hold.port} ${hold.held}`).values()].map((group) => {
    const [hold] = group;
    const { setting, why } = HOLDS[hold.held]!;
    const { written, place } = design.port(hold);
    const trees =
      hold.held === 'bpdu-guard'
        ? ''
        : design.inTrees(
            hold.switch,
            group.map(({ tree }) => tree),
          );
    return finding(
      hold.held === 'pvst-simulation' ? 'pvst-simulation' : 'port-held',
      (setting && written[setting]) || place,
      `${portLabel(design.network, hold)} is ${HELD_WORDS[hold.held]}${trees} and carries no traffic: ${why}`,
    );
  });
}
