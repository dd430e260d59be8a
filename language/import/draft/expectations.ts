// What the devices printed, as `expect` lines.
import { listOf } from '../../base/text.js';
import { formatMac } from '../../network/mac.js';
import { quoteName } from '../../network/names.js';
import { countVlans, type VlanSet } from '../../network/vlans.js';
import { groupBy } from '../../base/collections.js';
import type { Bridge } from '../topology/switches.js';
import { currentTrees } from '../devices/device.js';
import { macsOf } from '../topology/stand-ins.js';
import type { Terminal } from '../topology/links.js';
import type { Notes, Source } from '../../device/notes.js';
import type { ShownTree } from '../../device/output.js';
import type { Phrase } from './draft.js';
import { endName } from './ports.js';
import { prefixes } from './trees.js';

interface Claim {
  tree: ShownTree;
  text: string;
  at: Source;
  /** Of the port's region, counting instance 0. */
  instances?: number;
}

export function draftExpectations(bridges: Bridge[], ports: Terminal[], vlans: VlanSet, notes: Notes): Phrase[] {
  const byMac = new Map(bridges.flatMap((bridge) => macsOf(bridge).map((mac) => [mac, bridge] as const)));
  const modelled = ({ protocol, region }: Bridge, { kind, number }: ShownTree): boolean =>
    kind === 'mst' ? protocol === 'mst' && (!number || !!region?.instances.has(number)) : protocol.endsWith('pvst');
  const rooted = (tree: ShownTree): boolean => !tree.root || byMac.has(tree.root.mac);
  const trees = bridges.flatMap((bridge) => bridge.devices.flatMap(currentTrees).map((tree) => ({ bridge, tree })));

  const roots = trees.flatMap(({ bridge, tree }): Claim[] => {
    const root = tree.root && byMac.get(tree.root.mac);
    // Across a boundary the root runs another kind of tree, which the prefix would not name.
    return root && modelled(bridge, tree) && modelled(root, tree)
      ? [{ tree, text: `root ${quoteName(root.name)}`, at: tree.at }]
      : [];
  });
  const roles = ports.flatMap((end) =>
    end.rows.flatMap(({ tree, role, state, at }): Claim[] => {
      const words = [role, state].filter(Boolean).join(' ');
      return words && !tree.stale && modelled(end.bridge!, tree)
        ? [{ tree, text: `${endName(end)} ${words}`, at, instances: 1 + (end.bridge!.region?.instances.size ?? 0) }]
        : [];
    }),
  );
  for (const [mac, [{ bridge, tree }]] of groupBy(
    trees.filter((one) => !rooted(one.tree)),
    (one) => one.tree.root!.mac,
  )) {
    const message = `${bridge.name} has the root ${formatMac(mac)}, which is not among the inputs, so the model elects another. The roles under it are written as comments.`;
    notes.warn('root-missing', tree.at, message);
  }
  const unmapped = trees.filter(({ bridge, tree }) => tree.kind === 'mst' && !modelled(bridge, tree));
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
    const numbers = [...new Set(claims.map((claim) => claim.tree.number))];
    const everywhere = numbers.length === (tree.kind === 'vlan' ? countVlans(vlans) : instances);
    return (everywhere ? [''] : prefixes(tree.kind, numbers)).map((prefix, i) => ({
      text: `${rooted(tree) ? '' : '// '}expect ${prefix && `${prefix} `}${text}`,
      at: claims.find((claim) => claim.tree.number === numbers[i])!.at,
    }));
  });
}
