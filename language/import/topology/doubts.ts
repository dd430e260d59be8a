// Warns of the defaults that no source confirms, where the result can depend on one.
import { groupBy } from '../../base/collections.js';
import { DisjointSets } from '../../base/disjoint-sets.js';
import { listOf } from '../../base/text.js';
import type { Notes } from '../../device/notes.js';
import { isPerVlan } from '../../network/settings.js';
import { currentTrees, defaultsOf, isChannel } from '../devices/device.js';
import type { LogicalLink } from './links.js';
import { linkedPortsBySwitch } from './stand-ins.js';
import type { LogicalSwitch } from './switches.js';

export function reportDoubts(switches: LogicalSwitch[], links: LogicalLink[], notes: Notes): void {
  const linked = linkedPortsBySwitch(links);
  const costsMatter = hasCycle(switches, links);
  const doubts = switches.flatMap((sw) => {
    const { device, protocol } = sw;
    const ports = linked.get(sw) ?? [];
    const printed = currentTrees(device);
    const hasCosts =
      printed.some((tree) => [...tree.ports.values()].some(({ cost }) => cost)) || device.output.summary.costs;
    const texts = (device.config?.doubts ?? [])
      .filter(
        ({ about }) =>
          about === 'model' ||
          (about === 'costs' ? costsMatter && !hasCosts : !printed.length && !device.output.summary.mode),
      )
      .map(({ text }) => text);
    const { unconfirmed = [] } = defaultsOf(device);
    const guessesCost = ports.some(
      ({ end }) => isChannel(device, end.port) && !end.settings.cost.length && !end.rows.some(({ cost }) => cost),
    );
    if (unconfirmed.includes('channel-cost') && costsMatter && guessesCost && protocol !== 'none')
      texts.push("a channel's cost is assumed, since the platform's rule for it is not confirmed");
    const facesPvst = ports.some(({ others }) => others.some((other) => other.sw && isPerVlan(other.sw.protocol)));
    if (
      unconfirmed.includes('flooding') &&
      facesPvst &&
      !isPerVlan(protocol) &&
      protocol !== 'none' &&
      !device.config?.pvstSimulation
    )
      texts.push("a neighbour's PVST+ BPDUs are taken to be flooded like any multicast");
    return [...new Set(texts)].map((text) => ({ sw, text }));
  });
  for (const [text, group] of groupBy(doubts, (doubt) => doubt.text))
    notes.warn(
      'default-assumed',
      group[0].sw.at,
      `On ${listOf(
        group.map(({ sw }) => sw.name),
        8,
      )}, ${text}. Check that against the device's own spanning-tree output.`,
    );
}

function hasCycle(switches: LogicalSwitch[], links: LogicalLink[]): boolean {
  const indexes = new Map(switches.map((sw, index) => [sw, index]));
  const sets = new DisjointSets(switches.length);
  return links.some(({ ends, serves }) => {
    const [first, ...rest] = ends.flatMap(({ sw }) => (sw && serves !== 'keepalive' ? indexes.get(sw)! : []));
    const closes = rest.some((other) => sets.find(other) === sets.find(first));
    for (const other of rest) sets.join(first, other);
    return closes;
  });
}
