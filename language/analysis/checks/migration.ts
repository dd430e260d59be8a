// 802.1D switches left in a rapid network.
import type { Diagnostic } from '../../network/diagnostic.js';
import { isRapid } from '../../network/settings.js';
import { onSwitch } from './edits.js';
import { isClassic } from '../shape.js';
import { groupBy } from '../../base/collections.js';
import { PROTOCOL_NAMES } from '../wording/words.js';
import { switchNames } from '../../network/labels.js';
import { agree } from '../../base/text.js';
import { finding, placeKey, type Design } from './design.js';

export function checkClassicAmongRapid(design: Design): Diagnostic[] {
  const { network } = design;
  const { switches } = network;
  const rapid = switches.filter(({ protocol }) => isRapid(protocol)).length;
  if (!rapid) return [];
  const classic = [...switches.keys()].filter((sw) => isClassic(switches[sw]));
  const rapidNeighbours = (sw: number): number[] =>
    design.neighbours[sw].filter((other) => isRapid(switches[other].protocol));
  const slowing = classic.filter((sw) => rapidNeighbours(sw).length);
  const placeOf = (sw: number): Diagnostic['place'] => switches[sw].written.protocol ?? switches[sw].place;
  // Where most switches are still classic, a migration is under way: say so once.
  const migrating = classic.length > rapid;
  return [...groupBy(slowing, (sw) => migrating || placeKey(placeOf(sw))).values()].map((group) => {
    const names = switchNames(network, group);
    const peers = [...new Set(group.flatMap(rapidNeighbours))];
    const upgrade = (sw: number): 'rstp' | 'rapid-pvst' => (switches[sw].protocol === 'stp' ? 'rstp' : 'rapid-pvst');
    const edits = group.flatMap((sw) => [
      onSwitch(sw, 'protocol', upgrade(sw)),
      // RSTP would otherwise bring the long cost table with it.
      ...(upgrade(sw) === 'rstp' && switches[peers[0]].costs === 'short' ? [onSwitch(sw, 'costs', 'short')] : []),
    ]);
    const fits = group.every((sw) => switches[sw].priority.every(({ value }) => value % 4096 === 0));
    return finding(
      'classic-among-rapid',
      placeOf(group[0]),
      `${names} still ${agree(group, 'runs', 'run')} ${PROTOCOL_NAMES[switches[group[0]].protocol]}, so the ports of ` +
        `${switchNames(network, peers)} that face ${agree(group, 'it', 'them')} fall back to 802.1D. With no proposal ` +
        'and agreement there, a change can take two forward delays or more instead of milliseconds.',
      [fits && { title: `Run ${PROTOCOL_NAMES[upgrade(group[0])]} on ${names}`, edits }],
      migrating ? 'info' : 'warning',
    );
  });
}
