// What the devices printed, as `expect` lines.
import { groupBy } from '../../base/collections.js';
import { listOf } from '../../base/text.js';
import { formatMac } from '../../network/mac.js';
import { type Protocol } from '../../network/model.js';
import { quoteName } from '../../network/names.js';
import { DEFAULT_PRIORITY, isPerVlan } from '../../network/settings.js';
import { COMMON_VLAN } from '../../network/tree-keys.js';
import { countVlans, hasVlan, vlanSet, type VlanSet } from '../../network/vlans.js';
import { currentTrees } from '../devices/device.js';
import { macsOf } from '../topology/stand-ins.js';
import type { LogicalSwitch } from '../topology/switches.js';

import type { FileLine, Notes } from '../../device/notes.js';
import type { PrintedTree } from '../../device/output.js';
import type { Clause } from './draft.js';
import { type CabledPort, endName } from './ports.js';
import { prefixes } from './trees.js';

interface PrintedFact {
  tree: PrintedTree;
  text: string;
  at: FileLine;
  /** How many the port's region has, counting instance 0. */
  instances?: number;
}

function isSingle(protocol: Protocol): boolean {
  return protocol === 'stp' || protocol === 'rstp';
}

export function draftExpectations(
  switches: LogicalSwitch[],
  ports: Map<LogicalSwitch | undefined, CabledPort[]>,
  vlans: VlanSet,
  notes: Notes,
): Clause[] {
  const byMac = new Map(switches.toReversed().flatMap((sw) => macsOf(sw).map((mac) => [mac, sw] as const)));
  // Two peers that share an address may differ in priority.
  const rootOf = ({ rootId, kind, number }: PrintedTree): LogicalSwitch | undefined => {
    const found = rootId && byMac.get(rootId.mac);
    if (!found?.pair || found.pair.systemMac !== rootId!.mac) return found;
    const priorityOf = ({ device, config }: LogicalSwitch): number =>
      device.output.trees.get(kind + number)?.bridgeId?.priority ??
      number +
        (config?.priority.findLast((one) =>
          hasVlan((kind === 'vlan' ? one.vlans : one.instances) ?? [[number, number]], number),
        )?.value ?? DEFAULT_PRIORITY);
    return found.pair.peers.find((sw) => priorityOf(sw) === rootId!.priority) ?? found;
  };
  const modelled = ({ protocol, region }: LogicalSwitch, { kind, number }: PrintedTree): boolean =>
    kind === 'vlan'
      ? isPerVlan(protocol)
      : number
        ? protocol === 'mst' && !!region?.instances.has(number)
        : isSingle(protocol) || protocol === 'mst';
  const rooted = (tree: PrintedTree): boolean => !tree.rootId || byMac.has(tree.rootId.mac);
  const trees = switches.flatMap((sw) => currentTrees(sw.device).map((tree) => ({ sw, tree })));

  // In the model a switch runs a VLAN's tree only if one of its cables carries that VLAN.
  const runs = (sw: LogicalSwitch, { kind, number }: PrintedTree): boolean =>
    kind === 'mst' || !!ports.get(sw)?.some((port) => hasVlan(port.vlans, number));
  const roots = trees.flatMap(({ sw, tree }): PrintedFact[] => {
    const root = rootOf(tree);
    if (!root || !modelled(sw, tree)) return [];
    // The common tree goes by the name that its root has for it.
    const isCommon = tree.number === (tree.kind === 'vlan' ? COMMON_VLAN : 0);
    const named = !isCommon
      ? tree
      : isPerVlan(root.protocol)
        ? { ...tree, kind: 'vlan' as const, number: COMMON_VLAN }
        : { ...tree, kind: 'mst' as const, number: 0 };
    const instances = isSingle(root.protocol) ? 1 : undefined;
    return modelled(root, named) && runs(root, named)
      ? [{ tree: named, text: `root ${quoteName(root.name)}`, at: tree.at, instances }]
      : [];
  });
  const roles = switches
    .flatMap((sw) => ports.get(sw) ?? [])
    // A virtual switch keeps its carrier when the far end is shut down.
    .flatMap(({ end, down }) =>
      end.rows
        .filter(({ edge }) => !(down && edge))
        .flatMap(({ tree, role, state, at }): PrintedFact[] => {
          const words = [role, state].filter(Boolean).join(' ');
          return words && !tree.stale && modelled(end.sw!, tree)
            ? [
                {
                  tree,
                  text: `${endName(end)} ${words}`,
                  at,
                  instances: 1 + ((end.sw!.protocol === 'mst' && end.sw!.region?.instances.size) || 0),
                },
              ]
            : [];
        }),
    );
  for (const [mac, [{ sw, tree }]] of groupBy(
    trees.filter((one) => !rooted(one.tree)),
    (one) => one.tree.rootId!.mac,
  )) {
    const message = `${sw.name} has the root ${formatMac(mac)}, which is not among the inputs, so the model elects another. The roles under it are written as comments.`;
    notes.warn('root-missing', tree.at, message);
  }
  const unmapped = trees.filter(({ sw, tree }) => tree.kind === 'mst' && tree.number && !modelled(sw, tree));
  if (unmapped.length) {
    const instances = listOf([...new Set(unmapped.map(({ tree }) => `MST${tree.number}`))]);
    notes.warn(
      'region-guessed',
      unmapped[0].tree.at,
      `No input gives the VLANs of ${instances}, so their roles are not expected.`,
    );
  }

  const groups = groupBy([...roots, ...roles], ({ tree, text }) => `${rooted(tree)} ${tree.kind} ${text}`);
  return [...groups.values()].flatMap((claims) => {
    const [{ tree, text, instances }] = claims;
    const numbers = [...new Set(claims.map((claim) => claim.tree.number))].sort((a, b) => a - b);
    const everywhere = numbers.length === (tree.kind === 'vlan' ? countVlans(vlans) : instances);
    return (everywhere ? [''] : prefixes({ kind: tree.kind, numbers: vlanSet(numbers) })).map((prefix, i) => ({
      text: `${rooted(tree) ? '' : '// '}expect ${prefix && `${prefix} `}${text}`,
      at: claims.find((claim) => claim.tree.number === numbers[i])!.at,
    }));
  });
}
