// The settings of access ports that have no cable, and the hosts that stand in for those without PortFast.
import { groupBy } from '../../base/collections.js';
import { counted } from '../../base/text.js';
import type { UniqueNames } from '../../device/unique-names.js';
import { quoteName } from '../../network/names.js';
import type { AccessPort } from '../topology/access-ports.js';
import type { LogicalSwitch } from '../topology/switches.js';
import { type Clause, clauses, type Statement } from './draft.js';
import { type CabledPort, endName, guards, hasPortFast } from './ports.js';

export function accessSettings({ end, vlan }: AccessPort): Clause[] {
  return [...clauses(end.settings.at, `access ${vlan}`), ...guards(end, 'access', true)];
}

/** A port without a cable is not simulated, so in each VLAN one of those without PortFast needs a host. */
export function draftStandIns(
  sw: LogicalSwitch,
  ports: AccessPort[],
  cabled: CabledPort[],
  names: UniqueNames,
): { host: Statement; link: Statement }[] {
  // A lab that `export` wrote has every host of its model already.
  if (sw.protocol === 'none' || (sw.device.node && sw.config?.hints.size)) return [];
  const served = new Set(cabled.map(({ slowHostVlan }) => slowHostVlan));
  const slow = ports.filter(({ end, vlan }) => !served.has(vlan) && !hasPortFast(end, 'access', true));
  return [...groupBy(slow, ({ vlan }) => vlan)].map(([vlan, group]) => {
    const [{ end }] = group;
    const { at } = end.settings;
    const name = quoteName(names.take(`${sw.name.slice(0, 100)}-vlan${vlan}-stand-in`));
    const comment = `a stand-in for ${counted(group.length, 'port')} without PortFast`;
    return {
      host: { head: `host ${name}`, settings: [], at, comment },
      link: { head: `link ${endName(end)} -- ${name}`, settings: [], at },
    };
  });
}
