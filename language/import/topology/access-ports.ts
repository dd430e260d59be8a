// The access ports that have no cable in the model. They say where people are, and in which VLANs.
import { counted } from '../../base/text.js';
import type { Notes } from '../../device/notes.js';
import { naturally, UniqueNames } from '../../device/unique-names.js';
import { MAX_PORT_NUMBER, MAX_PORTS } from '../../network/limits.js';
import { hasVlan } from '../../network/vlans.js';
import { isChannel, isDown, membersOf } from '../devices/device.js';
import { type LinkEnd, type LogicalLink, portNameOf } from './links.js';
import { linkedPortsBySwitch } from './stand-ins.js';
import { type LogicalSwitch } from './switches.js';
import { knownSwitchport } from './switchports.js';
import { type KnownVlans, vlansOn } from './vlans.js';

export interface AccessPort {
  end: LinkEnd;
  vlan: number;
}

/** Of the ports that are up and have no cable, the access ports that are taken to be in use; by switch and name. */
export function findAccessPorts(
  open: Map<LogicalSwitch, LinkEnd[]>,
  links: LogicalLink[],
  vlans: KnownVlans,
  notes: Notes,
): Map<LogicalSwitch, AccessPort[]> {
  const linked = linkedPortsBySwitch(links);
  const avoidsVlan1 = links.some(({ ends }) => ends.every(({ sw }) => sw) && ends.some(dropsVlan1));
  const spare: LinkEnd[] = [];
  let room = MAX_PORTS - links.reduce((sum, { ends }) => sum + ends.length, 0);
  const found = new Map<LogicalSwitch, AccessPort[]>();
  for (const [sw, ends] of open) {
    const cabled = linked.get(sw) ?? [];
    const labels = new UniqueNames();
    for (const { end } of cabled) labels.take(end.label);
    const ports = ends.flatMap((end): AccessPort[] => {
      const vlan = accessVlanOf(end);
      // A port in a VLAN that its switch lacks is inactive.
      if (!vlan || !hasVlan(vlansOn(sw, vlans), vlan)) return [];
      if (!isInUse(end, vlan === 1 && avoidsVlan1)) {
        if (!end.device.node) spare.push(end);
        return [];
      }
      return [{ end: Object.assign(end, { label: labels.take(portNameOf(end.settings, end.port!)) }), vlan }];
    });
    ports.sort((a, b) => naturally(a.end.label, b.end.label));
    const most = Math.max(0, Math.min(room, MAX_PORT_NUMBER - cabled.length));
    if (ports.splice(most).length)
      notes.warn('import-limit', sw.at, `Some access ports of ${sw.name} are left out: a model has no room for more.`);
    room -= ports.length;
    found.set(sw, ports);
  }
  if (spare.length) {
    const message = `Nothing shows ${counted(spare.length, 'port')} in VLAN 1 to be in use, so no one is counted there. Add "show interfaces status".`;
    notes.info('port-left-out', spare[0].settings.at, message);
  }
  const phone = [...found.values()].flat().find(({ end, vlan }) => (end.settings.voice ?? vlan) !== vlan);
  if (phone) {
    const message = 'A port counts in its access VLAN only, so phones that lose their voice VLAN are not counted.';
    notes.info('voice-not-counted', phone.end.settings.at, message);
  }
  return found;
}

function dropsVlan1(end: LinkEnd): boolean {
  const { mode, access = 1, allowed } = knownSwitchport(end);
  return (mode !== 'trunk' && access !== 1) || (mode !== 'access' && !!allowed && !hasVlan(allowed, 1));
}

/** Undefined if it is a trunk, hears another switch, or is of no known mode. */
function accessVlanOf(end: LinkEnd): number | undefined {
  const rows = end.rows.filter(({ tree }) => !tree.stale);
  if (rows.some(({ role, state }) => state === 'blocking' || (role && role !== 'designated'))) return undefined;
  const { mode, access } = knownSwitchport(end);
  if (mode) return mode === 'trunk' ? undefined : (access ?? 1);
  return access ?? (rows[0]?.edge && rows[0].tree.kind === 'vlan' ? rows[0].tree.number : undefined);
}

/** `parked`: it is in VLAN 1 and the network avoids that VLAN, so it is probably a spare port. */
function isInUse({ device, port, settings, rows }: LinkEnd, parked: boolean): boolean {
  // `export` writes only ports that the model has.
  if (settings.hints.size) return true;
  // A virtual switch shows every port as up.
  const seenUp =
    device.output.interfaces.get(port!)?.up || rows.length || device.output.neighbors.some((one) => one.port === port);
  if (seenUp && !device.node) return true;
  if (isChannel(device, port) && membersOf(device, port).every((member) => isDown(device, member))) return false;
  return (
    !parked &&
    (settings.mode === 'access' ||
      !!(settings.access ?? settings.voice ?? (settings.portFast !== 'network' && settings.portFast)))
  );
}
