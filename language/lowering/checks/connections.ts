// Warns of what has been declared but not plugged in.
import type { Network } from '../../network/model.js';
import { listed, named } from '../../syntax/messages.js';
import type { Drafts, PortDraft } from '../topology/drafts.js';
import { islandsOf } from '../islands.js';

export function checkConnections({ switches, hosts, links }: Network, drafts: Drafts): void {
  const { report } = drafts;
  const islands = islandsOf(switches.length, links);
  const sizes = new Int32Array(switches.length);
  for (const leader of islands) sizes[leader]++;
  const main = sizes.reduce((largest, size, leader) => (size > sizes[largest] ? leader : largest), 0);
  sizes.forEach((size, leader) => {
    if (!size || leader === main) return;
    const { name, place } = switches[leader];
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

  // A block that several switches or ports share has done its job if one of them has a cable.
  const used = new Set<PortDraft['settings']>();
  const spare: PortDraft[] = [];
  for (const sw of drafts.switches) {
    if (!sw.namedPorts) continue;
    for (const port of sw.ports) {
      if (port.link === undefined) spare.push(port);
      else if (port.declared) used.add(port.settings);
    }
  }
  for (const { owner, name, place, settings } of spare) {
    if (used.has(settings)) continue;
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
