// Decides which device each capture came from: by its prompt or host name, and else by its file's name.
import { ensure, sole } from '../../base/collections.js';
import type { Capture } from '../../device/capture.js';
import type { Notes } from '../../device/notes.js';
import { nameKey } from '../../network/names.js';
import { FACTORY_NAME, PLATFORMS } from '../../vendors/index.js';
import type { Inputs } from '../inputs.js';
import type { Lab } from '../labs/lab.js';
import { configure } from './configure.js';
import { type Device, Devices } from './device.js';

// What people put in a file's name besides the device's.
const COMMAND_WORDS =
  /(?<![\p{L}\p{N}])(ip(?:[-_ ]+(?:j|d|json|details?))*[-_ ]+link|links|lldpcli|lldpctl|lacp|info|json|rsc|display|current|configuration|export|sh|show|run|running|startup|config|configs|confg|conf|cfg|partial|spanning|span|tree|stp|mst|cdp|lldp|neighbou?rs?|nei|detail|brief|etherchannel|port|channel|summary|interfaces?|int|trunk|status|vlan\d*|version|output|log|txt|raw|text|ios)(?![\p{L}\p{N}])/giu;

export function identify(inputs: Inputs, notes: Notes): Devices {
  const devices = new Devices();
  const owners = new Map<Capture, Device>();
  const referenced = inputs.lab ? addLab(inputs.lab, inputs, devices, notes) : new Map<Device, Capture[]>();
  for (const [device, captures] of referenced) for (const capture of captures) owners.set(capture, device);
  const captures = [...inputs.captures.values()].flat();
  const hostOf = ({ host }: Capture): string | undefined => (host && !FACTORY_NAME.test(host) ? host : undefined);

  // Configurations first, because they have the whole name where a prompt may truncate it.
  for (const capture of [...captures.filter((one) => one.config ?? one.unread), ...captures]) {
    const host = hostOf(capture);
    if (!host || owners.has(capture)) continue;
    const node = devices.named(stemOf(capture.at.file));
    const lone = node?.node && inputs.captures.get(capture.at.file)!.every((other) => (other.host ?? host) === host);
    const device = devices.named(host) ?? (lone ? node : devices.find(host, host.length === 20 && !capture.config));
    if (device) devices.alias(host, device);
    owners.set(capture, device ?? devices.add(host, capture.hostname?.at ?? capture.at));
  }

  const finder = new OwnerFinder(devices, captures, owners, inputs.topos);
  const onlyQuotes = !inputs.lab && captures.every(({ quoted }) => quoted);
  const owned = captures.flatMap((capture) => {
    const known = owners.get(capture);
    const found = known ? [known] : finder.ownersOf(capture, onlyQuotes || !capture.quoted, notes);
    return found.map((device) => [capture, device] as const);
  });
  configure(devices, owned, referenced, notes);
  return devices;
}

/** Adds the lab's nodes, and gives the captures that each one's `startup-config` leads to. */
function addLab(lab: Lab, inputs: Inputs, devices: Devices, notes: Notes): Map<Device, Capture[]> {
  const referenced = new Map<Device, Capture[]>();
  const byPath = new Map([...inputs.captures].map(([path, captures]) => [resolvePath(path), captures]));
  const added = lab.nodes.map((node) => {
    const { name, at, kind, os, mode, hints } = node;
    return devices.add(name, at, { kind, os, mode, hints, node });
  });
  for (const device of added) {
    const { config, configPath } = device.node!;
    const captures = configPath && byPath.get(resolvePath(`${lab.at.file}/../${configPath.path}`));
    if (captures) referenced.set(device, captures);
    else if (configPath && !configPath.optional)
      notes.warn(
        'config-missing',
        configPath.at,
        `The startup-config of ${device.name} is not among the inputs, and no other file is opened.`,
      );
    const host = (config ?? captures?.[0])?.hostname?.name;
    if (host && !FACTORY_NAME.test(host)) devices.alias(host, device);
  }
  return referenced;
}

function resolvePath(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[/\\]/)) {
    if (part === '..' && parts.length && parts.at(-1) !== '..') parts.pop();
    else if (part && part !== '.') parts.push(part);
  }
  return parts.join('/');
}

/** The part of a path that names the device: `SW1` of `SW1_show_cdp.txt` and of `SW1/show-cdp.txt`. */
function stemOf(path: string): string {
  for (const part of path.split(/[/\\]/).reverse()) {
    const words = part
      .slice(0, 200)
      .replace(COMMAND_WORDS, '')
      .split(/[^\p{L}\p{N}]/u);
    const [first, last] = [words.find(Boolean), words.findLast(Boolean)];
    const bare = part.slice(0, 200).replace(COMMAND_WORDS, '');
    if (first)
      return bare.slice(bare.indexOf(first), bare.lastIndexOf(last!) + last!.length).replace(/([-_. ])[-_. ]+/g, '$1');
  }
  return 'Switch';
}

/** Finds the owner of a capture that does not name its device. */
class OwnerFinder {
  private readonly byFile = new Map<string, Set<Device>>();
  private readonly byStem = new Map<string, Set<Device>>();
  /** The names that neighbours and cables have. */
  private readonly mentioned = new Set<string>();
  private readonly byMac = new Map<number, Device>();
  private readonly namesByAddress = new Map<string, Set<string>>();

  constructor(
    private readonly devices: Devices,
    captures: Capture[],
    owners: Map<Capture, Device>,
    cabling: Lab[],
  ) {
    const neighbors = captures.flatMap(({ output }) => output?.neighbors ?? []);
    for (const { name } of [...neighbors, ...cabling.flatMap(({ nodes }) => nodes)])
      this.mentioned.add(nameKey(shortName(name)));
    for (const capture of captures) {
      const owner = owners.get(capture);
      if (owner) this.learn(capture, owner);
      const learnAddress = (address: string, name: string): unknown =>
        ensure(this.namesByAddress, address, () => new Set()).add(devices.find(name)?.name ?? shortName(name));
      for (const { addresses, name } of capture.output?.neighbors ?? [])
        for (const address of addresses) learnAddress(address, name);
      if (owner) for (const address of capture.addresses) learnAddress(address, owner.name);
    }
  }

  ownersOf(capture: Capture, mayAdd: boolean, notes: Notes): Device[] {
    // Lines that are typed on several switches may say so in a heading.
    const heading = /^[#!] *(\S+(?: ?[+,&] ?\S+)+)$/.exec(capture.lines[0].text.slice(0, 200))?.[1];
    const headed = heading?.split(/[ +,&]+/).map((word) => this.devices.named(word));
    if (capture.config && headed?.every((one) => one !== undefined)) return headed;
    const { file } = capture.at;
    const stem = stemOf(file);
    const address = /\d{1,3}(\.\d{1,3}){3}/.exec(stem)?.[0];
    const name = sole(this.namesByAddress.get(address ?? '') ?? []);
    const mac = macOf(capture);
    let device =
      (mac === undefined ? undefined : this.byMac.get(mac)) ??
      sole(this.byFile.get(file) ?? []) ??
      this.devices.named(stem) ??
      sole(this.byStem.get(stem) ?? []) ??
      (name ? (this.devices.find(name) ?? this.devices.add(name, capture.at)) : this.namedIn(file));
    if (!device && !mayAdd) {
      notes.warnOfLine(
        'input-left-out',
        capture.at,
        'Nothing names the device that this is quoted from, so it is left out.',
      );
      return [];
    }
    if (!device) {
      device = this.devices.add(stem, capture.at);
      const one = `Nothing here names the device, so it is called ${stem}, after the file.`;
      if (!this.mentioned.has(nameKey(stem)))
        notes.warnOf(
          'name-guessed',
          capture.at,
          stem,
          one,
          (names) => `No file names its device for ${names}, which are called after their files.`,
        );
    }
    this.learn(capture, device);
    return [device];
  }

  private learn(capture: Capture, device: Device): void {
    ensure(this.byFile, capture.at.file, () => new Set()).add(device);
    ensure(this.byStem, stemOf(capture.at.file), () => new Set()).add(device);
    const mac = macOf(capture);
    if (mac !== undefined) this.byMac.set(mac, device);
  }

  /** The device whose name is the longest run of words in the file's name, or else in its folder's. */
  private namedIn(path: string): Device | undefined {
    for (const part of path.split(/[/\\]/).slice(-2).reverse()) {
      const pieces = part.split(/([^\p{L}\p{N}])/u, 60);
      for (let length = pieces.length; length > 0; length--) {
        const found = pieces.flatMap((_, i) => this.devices.named(pieces.slice(i, i + length).join('')) ?? []);
        if (found.length) return sole(found);
      }
    }
    return undefined;
  }
}

/** Two vPC peers may print the same address, so on such platforms it identifies no device. */
function macOf({ output, os }: Capture): number | undefined {
  return PLATFORMS[os ?? 'ios'].defaults.pairs ? undefined : [...(output?.trees.values() ?? [])][0]?.bridgeId?.mac;
}

/** Without its domain, unless it is an address. */
export function shortName(name: string): string {
  return /^[\d.]+$|^[\da-f]{4}\.[\da-f]{4}\./i.test(name) ? name : name.split('.')[0] || name;
}
