// Cables, from the surest source to the least sure: a later source only fills ports that are still free.
import { ensure, groupBy } from '../../base/collections.js';
import type { Hints } from '../../device/config.js';
import type { FileLine, Notes } from '../../device/notes.js';
import { type PrintedTree } from '../../device/output.js';
import {
  channelOf,
  currentTrees,
  type Device,
  type Devices,
  interfaceOf,
  isChannel,
  isDown,
  isRouted,
  isStandIn,
  membersOf,
  portOn,
  rowsOf,
} from '../devices/device.js';
import type { Lab } from '../labs/lab.js';
import { type LabLink, type LabNode } from '../labs/lab.js';

export interface CableEnd {
  device: Device;
  /** Missing where the source does not name the port. */
  port?: string;
}

export interface FoundCable {
  at: FileLine;
  from: 'lab' | 'topo' | 'neighbors' | 'detail' | 'description' | 'pair';
  ends: CableEnd[];
  hints?: Hints;
}

export class CableList {
  readonly cables: FoundCable[] = [];
  private readonly plugged = new Map<Device, Map<string, FoundCable>>();

  constructor(private readonly notes: Notes) {}

  /** A cable on a member counts as on its channel, and the reverse. */
  cableAt({ device, port }: CableEnd): FoundCable | undefined {
    const ports = this.plugged.get(device);
    if (!port || !ports) return undefined;
    const others = isChannel(device, port) ? membersOf(device, port) : [channelOf(device, port) ?? ''];
    return ports.get(port.toLowerCase()) ?? others.map((name) => ports.get(name.toLowerCase())).find(Boolean);
  }

  /** Adds it if its ports are free, and reports it if they lead elsewhere. */
  add(cable: FoundCable): void {
    const [a, b] = cable.ends;
    const taken = cable.ends.find((end) => this.cableAt(end));
    const other = taken && this.cableAt(taken);
    if (other) {
      if (this.agrees(cable, other)) return;
      const message = `${cableEndName(taken)} is already cabled by ${other.at.file}:${other.at.line}, so this cable is left out.`;
      return this.notes.warn('cabling-conflict', cable.at, message);
    }
    if (
      a.device === b.device &&
      (a.device.kind === 'hub' || (a.port && a.port.toLowerCase() === b.port?.toLowerCase()))
    )
      return this.notes.warn(
        'cabling-conflict',
        cable.at,
        `This cable joins ${cableEndName(a)} to itself, and is left out.`,
      );
    this.cables.push(cable);
    for (const { device, port } of cable.ends)
      if (port) ensure(this.plugged, device, () => new Map()).set(port.toLowerCase(), cable);
  }

  private agrees(cable: FoundCable, known: FoundCable): boolean {
    // Neighbours see each other straight through a hub or an unmanaged switch.
    const transparent = known.ends.some(({ device }) => device.kind === 'hub' || device.kind === 'unmanaged');
    if (transparent && (cable.from === 'neighbors' || cable.from === 'detail')) return true;
    return cable.ends.every((end) =>
      known.ends.some(
        ({ device, port }) =>
          device === end.device &&
          (!port || !end.port || device.kind === 'host' || isChannel(device, end.port) || this.cableAt(end) === known),
      ),
    );
  }
}

export function cableEndName({ device, port }: CableEnd): string {
  return port ? `${device.name}:${port}` : device.name;
}

function endsOf({ ends }: LabLink, byNode: Map<LabNode | undefined, Device>): CableEnd[] {
  return ends.map(({ node, port }) => ({ device: byNode.get(node)!, port: portOn(byNode.get(node)!, port) }));
}

export function cableLab(lab: Lab, devices: Devices, cabling: CableList): void {
  const byNode = new Map(devices.all.map((device) => [device.node, device]));
  for (const link of lab.links)
    cabling.add({ at: link.at, from: 'lab', hints: link.hints, ends: endsOf(link, byNode) });
}

export function cableTopo(topo: Lab, devices: Devices, cabling: CableList): void {
  const strangers = new Set<Device>();
  const byNode = new Map(
    topo.nodes.map((node) => {
      const known = devices.find(node.name);
      const device = known ?? devices.add(node.name, node.at, { kind: node.kind });
      if (!known && topo.listsHosts) strangers.add(device);
      for (const [key, value] of node.hints) device.hints.set(key, value);
      return [node, device];
    }),
  );
  const cables = topo.links.map((link): FoundCable => ({
    at: link.at,
    from: 'topo',
    hints: link.hints,
    ends: endsOf(link, byNode),
  }));
  const views = cables.flatMap(({ ends }) => [ends, ends.toReversed()]).filter(([near]) => strangers.has(near.device));
  for (const [device, own] of groupBy(views, ([near]) => near.device)) {
    const known = own.filter(([, far]) => !isStandIn(far.device));
    if (known.length && known.every(([, far]) => facesHost(far))) device.kind = 'host';
  }
  for (const cable of cables) cabling.add(cable);
}

/** It hears no BPDUs, and is an edge port or no trunk. */
function facesHost({ device, port }: CableEnd): boolean {
  const own = channelOf(device, port) ?? port;
  const rows = rowsOf(device, own);
  const { mode, portFast } = interfaceOf(device, own) ?? {};
  if (rows.some(({ role }) => role && role !== 'designated')) return false;
  return rows.some(({ edge }) => edge) || portFast === 'trunk' || (!!device.config && mode !== 'trunk');
}

/** IOS's `show spanning-tree detail`, Junos and Linux name the designated switch and port of each link by address and number. */
export function cableDetails(devices: Devices, cabling: CableList): void {
  const physical = new Map<string, CableEnd>();
  for (const device of devices.all)
    for (const { bridgeId, ports } of device.output.trees.values())
      for (const { name, number } of bridgeId ? ports.values() : [])
        physical.set(`${bridgeId?.mac}:${number}`, { device, port: name });
  for (const device of devices.all) {
    for (const { name: port, at, designated } of currentTrees(device).flatMap((tree) => [...tree.ports.values()])) {
      const far = designated && physical.get(`${designated.mac}:${designated.port}`);
      if (!far || (far.device === device && far.port === port) || cabling.cableAt({ device, port })) continue;
      cabling.add({ at, from: 'detail', ends: [far, { device, port }] });
    }
  }
}

/** Whether the port might have a live cable that carries BPDUs. */
export function mayBeCabled(device: Device, port: string): boolean {
  if (isRouted(device, port) || isDown(device, port)) return false;
  return !device.output.allTrees || rowsOf(device, channelOf(device, port) ?? port).length > 0;
}

/** Of two switches with no other cabling, the ports on which one hears the other are taken to face those of the same names. */
export function cableTwoByRoles(devices: Devices, cabling: CableList, notes: Notes): void {
  if (devices.all.length !== 2 || cabling.cables.length) return;
  for (const [near, far] of [devices.all, devices.all.toReversed()]) {
    const isUnder = ({ rootId }: PrintedTree): boolean =>
      !!rootId && currentTrees(far).some(({ bridgeId }) => bridgeId?.mac === rootId.mac);
    const heard = currentTrees(near)
      .filter(isUnder)
      .flatMap((tree) => [...tree.ports.values()].filter(({ role }) => role === 'root' || role === 'alternate'));
    if (!heard.every(({ name }) => rowsOf(far, name).some(({ edge }) => !edge))) continue;
    for (const { name: port, at } of heard) {
      if (cabling.cableAt({ device: near, port })) continue;
      const ends = [near, far].map((device) => ({ device, port }));
      cabling.add({ at, from: 'detail', ends });
      const message = `${ends.map(cableEndName).join(' -- ')} is guessed from the ports' roles and names. Add "show lldp neighbors".`;
      notes.warn('cabling-guessed', at, message);
    }
  }
}
