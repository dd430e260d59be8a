// Warns of what has been declared but not plugged in.
import { groupBy } from '../../base/collections.js';
import { DisjointSets } from '../../base/disjoint-sets.js';
import type { Network } from '../../network/model.js';
import { listed, named } from '../../syntax/messages.js';
import type { Drafts, PortDraft } from '../topology/drafts.js';

export function checkConnections({ switches, hosts, links }: Network, drafts: Drafts): void {
  const { report } = drafts;
  const joined = new DisjointSets(switches.length);
  for (const { ends, serves } of links) {
    if (serves === 'keepalive') continue;
    const ports = ends.filter((end) => end.kind === 'port');
    for (const port of ports) joined.join(ports[0].switch, port.switch);
  }
  const parts = [...groupBy(switches.keys(), (sw) => joined.find(sw)).values()];
  const [main] = parts.reduce((largest, part) => (part.length > largest.length ? part : largest));
  parts.forEach(({ 0: first, length: size }) => {
    if (first === main) return;
    const { name, place } = switches[first];
    const who =
      size === 1
        ? named(name)
        : `${named(name)} and the ${size === 2 ? 'switch' : `${size - 1} switches`} cabled to it`;
    const cure = `Add one, such as: link ${named(name)} -- ${named(switches[main].name)}.`;
    report.warning('unconnected', `No link joins ${who} to the rest of the network. ${cure}`, place);
  });
  for (const { name, place, link } of hosts) {
    if (link !== undefined) continue;
    report.warning(
      'unconnected',
      `The host ${named(name)} has no link. Add one, such as: link ${named(name)} -- ${named(switches[main].name)}.`,
      place,
    );
  }

  // A block that several ports share is reported once, and only if none of them has a cable.
  const used = new Set<PortDraft['settings']>();
  const spare: PortDraft[] = [];
  for (const { cable } of drafts.links.flatMap(({ members }) => members ?? []))
    for (const { settings } of cable.ends) used.add(settings);
  for (const sw of drafts.switches) {
    if (!sw.namedPorts) continue;
    for (const port of sw.ports) {
      if (port.link === undefined && !port.hasMembers) spare.push(port);
      else if (port.declared) used.add(port.settings);
    }
  }
  for (const { owner, name, place, settings } of spare) {
    // An access port without a cable still says where its VLAN is wanted.
    if (used.has(settings) || (settings.access && !settings.cost && !settings.priority)) continue;
    used.add(settings);
    const cabled = owner.ports.filter((port) => port.link !== undefined);
    const others =
      cabled.length && cabled.length <= 8
        ? ` Its cables are on ${listed(
            cabled.map((port) => named(port.name)),
            'and',
          )}.`
        : '';
    const message = `No link uses ${named(owner.name)}:${named(name)}, so these settings change nothing.${others}`;
    // Spare edge ports are normal; a cost or priority was meant to move the tree.
    report.note(settings.cost || settings.priority ? 'warning' : 'info', 'uncabled-port', message, place);
  }
}
