// PVST+ switches that have more VLANs than trees.
import { groupBy } from '../../base/collections.js';
import { agree } from '../../base/text.js';
import type { Diagnostic } from '../../network/diagnostic.js';
import { switchNames, vlanLabel } from '../../network/labels.js';
import { vlansInUse } from '../../network/ports.js';
import { isPerVlan } from '../../network/settings.js';
import { countVlans, formatVlans, intersectVlans, subtractVlans } from '../../network/vlans.js';
import { finding, type Design } from './design.js';

/** The Catalyst 2960, 3560, 3750 and 9200 stop here. */
const COMMON_LIMIT = 128;

export function checkInstances(design: Design): Diagnostic[] {
  return [...tooMany(design), ...withoutTree(design)];
}

function tooMany({ network }: Design): Diagnostic[] {
  if (countVlans(network.vlans) <= COMMON_LIMIT) return [];
  return network.switches.flatMap((sw) => {
    // NX-OS and EOS, which alone form pairs, run thousands.
    if (!isPerVlan(sw.protocol) || sw.maxInstances || sw.chassis) return [];
    const count = countVlans(subtractVlans(vlansInUse(sw, network.vlans), sw.treeless));
    if (count <= COMMON_LIMIT) return [];
    const message =
      `${sw.name} needs ${count} trees, and many Catalysts stop at ${COMMON_LIMIT}: the VLANs past that forward with no ` +
      'spanning tree. Give its platform\'s limit as "max-instances", prune VLANs, or move to MST.';
    return finding('too-many-instances', sw.place, message);
  });
}

function withoutTree({ network }: Design): Diagnostic[] {
  const found = network.switches.flatMap((sw, index) => {
    const vlans = sw.treeless.length ? intersectVlans(sw.treeless, vlansInUse(sw, network.vlans)) : [];
    return vlans.length ? [{ index, vlans, place: sw.written['max-instances'] ?? sw.written['no-tree']! }] : [];
  });
  return [...groupBy(found, ({ place, vlans }) => `${place.line} ${place.column} ${formatVlans(vlans)}`).values()].map(
    (group) => {
      const names = switchNames(
        network,
        group.map(({ index }) => index),
      );
      const message =
        `${names} ${agree(group, 'has', 'have')} no tree for ${vlanLabel(group[0].vlans)}, so every port forwards there. ` +
        'A loop is broken only if another switch on it has the tree.';
      return finding('vlan-without-tree', group[0].place, message);
    },
  );
}
