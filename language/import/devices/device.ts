// All that the inputs say of one device.
import { ensure, sole } from '../../base/collections.js';
import type { Config, Hints, Interface } from '../../device/config.js';
import type { PlatformDefaults } from '../../device/defaults.js';
import { IMPORT_LIMITS } from '../../device/limits.js';
import { overLimit, type FileLine } from '../../device/notes.js';
import { emptyOutput, type PrintedPort, type PrintedTree, type ShowOutput } from '../../device/output.js';
import { nameKey } from '../../network/names.js';
import { canonicalPortName, isPortChannel } from '../../network/port-names.js';
import { PLATFORMS } from '../../vendors/index.js';
import type { DeviceKind, LabNode, Platform } from '../labs/lab.js';

export interface Device extends Platform {
  name: string;
  at: FileLine;
  /** Its node in the lab file, which then has all of its cabling. */
  node?: LabNode;
  config?: Config;
  output: ShowOutput;
  /** Its files are of a platform that is not read, which a warning has said. */
  unread?: boolean;
  hints: Hints;
}

/** Devices by any of their names: a lab's label, the host name, or either with a domain. */
export class Devices {
  readonly all: Device[] = [];
  private readonly byName = new Map<string, Device>();
  private readonly byFirstLabel = new Map<string, Device[]>();

  add(name: string, at: FileLine, facts: Partial<Device> = {}): Device {
    if (this.all.length >= IMPORT_LIMITS.devices) throw overLimit(at, IMPORT_LIMITS.devices, 'devices');
    const device = { output: emptyOutput(), hints: new Map(), ...facts, name, at };
    this.all.push(device);
    this.alias(name, device);
    return device;
  }

  alias(name: string, device: Device): void {
    if (this.named(name)) return;
    this.byName.set(nameKey(name), device);
    ensure(this.byFirstLabel, nameKey(name).split('.')[0], () => []).push(device);
  }

  named(name: string): Device | undefined {
    return this.byName.get(nameKey(name));
  }

  /** `cut` says that the name may be the start of a longer one. */
  find(name: string, cut = false): Device | undefined {
    const labels = nameKey(name).split('.');
    for (let count = labels.length; count > 0; count--) {
      const device = this.byName.get(labels.slice(0, count).join('.'));
      if (device) return device;
    }
    if (cut) return sole([...this.byName].filter(([key]) => key.startsWith(nameKey(name))).map(([, device]) => device));
    return labels.length === 1 ? sole(this.byFirstLabel.get(labels[0]) ?? []) : undefined;
  }
}

export function kindOf({ kind, config, output }: Device): DeviceKind {
  if (kind) return kind;
  if (!config || config.switching || output.trees.size) return 'switch';
  const ports = [...config.interfaces.values()];
  return ports.some((port) => port.routed) || !(ports.length || config.mode) ? 'host' : 'switch';
}

export function defaultsOf(device: Device): PlatformDefaults {
  return PLATFORMS[device.os ?? 'ios'].defaults;
}

/** A port as a lab or a list of cables spells it, under the name that the device's own files give it. */
export function portOn(device: Device, text: string | undefined): string | undefined {
  const isKnown = device.os && device.kind !== 'host' && !device.config?.interfaces.has(text ?? '');
  return text && ((isKnown ? PLATFORMS[device.os!].portName(text) : undefined) ?? canonicalPortName(text));
}

export function isChannel(device: Device, port: string | undefined): boolean {
  return (
    !!port &&
    (isPortChannel(port) || !!defaultsOf(device).channelName?.test(port) || membersOf(device, port).length > 0)
  );
}

/** It is known only from its neighbours or a lab file. */
export function isStandIn({ config, output }: Device): boolean {
  return !config && !output.trees.size;
}

export function currentTrees(device: Device): PrintedTree[] {
  return [...device.output.trees.values()].filter((tree) => !tree.stale);
}

export interface PortRow extends PrintedPort {
  tree: PrintedTree;
}

interface PortIndex {
  names: string[];
  rows: Map<string, PortRow[]>;
  members: Map<string, string[]>;
  saysSwitchport: boolean;
}

const indexes = new WeakMap<Device, PortIndex>();

/** Made at first use, which is after every input has been read. */
function indexOf(device: Device): PortIndex {
  let index = indexes.get(device);
  if (index) return index;
  const saysSwitchport = [...(device.config?.interfaces.values() ?? [])].some(({ routed }) => routed === false);
  indexes.set(device, (index = { names: namesIn(device), rows: new Map(), members: new Map(), saysSwitchport }));
  for (const tree of device.output.trees.values())
    for (const port of tree.ports.values()) ensure(index.rows, port.name, () => []).push({ ...port, tree });
  for (const name of index.names) {
    const channel = channelOf(device, name);
    if (channel) ensure(index.members, channel, () => []).push(name);
  }
  return index;
}

/** The port's line in each tree that the device printed, stale ones included. */
export function rowsOf(device: Device, port: string | undefined): PortRow[] {
  return indexOf(device).rows.get(port ?? '') ?? [];
}

export function membersOf(device: Device, channel: string | undefined): string[] {
  return indexOf(device).members.get(channel ?? '') ?? [];
}

export function portNames(device: Device): string[] {
  return indexOf(device).names;
}

function namesIn({ config, output }: Device): string[] {
  const inTrees = [...output.trees.values()].flatMap((tree) => [...tree.ports.keys()]);
  return [...new Set([...(config?.interfaces.keys() ?? []), ...output.interfaces.keys(), ...inTrees])];
}

export function interfaceOf(device: Device, port: string | undefined): Interface | undefined {
  return device.config?.interfaces.get(port ?? '');
}

export function channelOf(device: Device, port: string | undefined): string | undefined {
  if (!port || isPortChannel(port)) return undefined;
  const output = device.output.interfaces.get(port)?.channel;
  return output === 'alone' ? undefined : (output?.name ?? interfaceOf(device, port)?.channel?.name);
}

/** Whether the port itself, or else its channel, is known to be routed. */
export function isRouted(device: Device, port: string | undefined): boolean {
  const names = [port, channelOf(device, port)];
  if (names.some((name) => rowsOf(device, name).length || interfaceOf(device, name)?.hints.has('keepalive')))
    return false;
  const said = names.map(
    (name) => device.output.interfaces.get(name ?? '')?.routed ?? interfaceOf(device, name)?.routed,
  );

  const bare =
    !!defaultsOf(device).routedPorts &&
    indexOf(device).saysSwitchport &&
    names.every((name) => isBare(interfaceOf(device, name)));
  const { config } = device;
  const unlisted =
    !!defaultsOf(device).listsPorts && !!config && !config.partial && !!port && !interfaceOf(device, port);
  return (
    unlisted || said.includes(true) || (bare && !said.includes(false)) || /^(mgmt|management|ma\d)/i.test(port ?? '')
  );
}

function isBare(port: Interface | undefined): boolean {
  return !port?.mode && !port?.access;
}

export function isDown(device: Device, port: string | undefined): boolean {
  const output = device.output.interfaces.get(port ?? '');
  if (typeof output?.channel === 'object') return !output.channel.bundled;
  if (output?.up !== undefined) return !output.up;
  if (rowsOf(device, port).some((row) => !row.tree.stale)) return false;
  return [port, channelOf(device, port)].some((name) => interfaceOf(device, name)?.shutdown);
}
