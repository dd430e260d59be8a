// Cables, from the surest source to the least sure: a later source only fills ports that are still free.
import { ensure } from '../../base/collections.js';
import type { Hints } from '../../device/config.js';
import type { FileLine, Notes } from '../../device/notes.js';
import { isPortChannel } from '../../network/port-names.js';
import {
  channelOf,
  currentTrees,
  type Device,
  type Devices,
  isDown,
  isRouted,
  membersOf,
  rowsOf,
} from '../devices/device.js';
import type { Lab } from '../labs/lab.js';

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
    const others = isPortChannel(port) ? membersOf(device, port) : [channelOf(device, port) ?? ''];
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
          (!port || !end.port || device.kind === 'host' || isPortChannel(end.port) || this.cableAt(end) === known),
      ),
    );
  }
}

export function cableEndName({ device, port }: CableEnd): string {
  return port ? `${device.name}:${port}` : device.name;
}

export function cableLab(lab: Lab, devices: Devices, cabling: CableList): void {
  const byNode = new Map(devices.all.map((device) => [device.node, device]));
  for (const { at, ends } of lab.links)
    cabling.add({ at, from: 'lab', ends: ends.map(({ node, port }) => ({ device: byNode.get(node)!, port })) });
}

export function cableTopo(topo: Lab, devices: Devices, cabling: CableList): void {
  const byNode = new Map(
    topo.nodes.map((node) => {
      const device = devices.find(node.name) ?? devices.add(node.name, node.at, { kind: node.kind });
      for (const [key, value] of node.hints) device.hints.set(key, value);
      return [node, device];
    }),
  );
  for (const { at, ends, hints } of topo.links)
    cabling.add({ at, from: 'topo', hints, ends: ends.map(({ node, port }) => ({ device: byNode.get(node)!, port })) });
}

/** `show spanning-tree detail` names the designated switch and port of each link by address and number. */
export function cableDetails(devices: Devices, cabling: CableList): void {
  const physical = new Map<string, CableEnd>();
  for (const device of devices.all)
    for (const { bridgeId, ports } of device.output.trees.values())
      for (const { name, number } of ports.values()) physical.set(`${bridgeId?.mac}:${number}`, { device, port: name });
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
