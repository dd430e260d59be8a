// Finds `show` output in a section by its content, whatever the command is said to be.
import type { InputLine } from '../../../device/notes.js';
import { type ShowOutput } from '../../../device/output.js';
import { MAX_INSTANCES } from '../../../network/limits.js';
import { parseMac } from '../../../network/mac.js';
import { unionVlans } from '../../../network/vlans.js';
import { parseList } from '../../common/values.js';
import { readInterfaceTables } from './interfaces.js';
import { readNeighbors } from './neighbors.js';
import { readTrees } from './spanning-tree.js';

/** `portRow` is the form of a port's line in a tree, where that is not IOS's. */
export function readIosOutput(lines: InputLine[], output: ShowOutput, command: string, portRow?: RegExp): void {
  for (const tree of readTrees(lines, portRow)) output.trees.set(tree.kind + tree.number, tree);
  output.allTrees = output.trees.size > 0 && /^sh\w* spa\S*( (det|act)\w*)?$/.test(command);
  output.neighbors = readNeighbors(lines);
  readInterfaceTables(lines, output);
  if (/\||vlan (id|name) /.test(command)) output.vlans = undefined;
  readRegion(lines, output);
  readFacts(lines, output);
}

/** `show spanning-tree mst configuration` */
function readRegion(lines: InputLine[], output: ShowOutput): void {
  let instance: number | undefined;
  let open = false;
  for (const { text } of lines) {
    const name = /^ *Name +\[(.{0,32})\]$/.exec(text)?.[1];
    if (name !== undefined) [output.region, open] = [{ name, revision: 0, instances: new Map() }, true];
    if (!open || !output.region) continue;
    const revision = /^ *Revision +(\d{1,5})\b/.exec(text)?.[1];
    if (revision) output.region.revision = Number(revision);
    const [, number, list] = /^ *(?:(\d{1,4}) {2,})?(\d[\d,-]*)$/.exec(text) ?? [];
    if (number) instance = Number(number);
    const vlans = list && instance && parseList(list);
    if (vlans) output.region.instances.set(instance!, unionVlans(output.region.instances.get(instance!) ?? [], vlans));
    if ((/^ *-{70}/.test(text) && instance !== undefined) || output.region.instances.size === MAX_INSTANCES)
      open = false;
  }
}

const SWITCHES = [
  [/^(Portfast|Port Type) Default/i, 'portFast'],
  [/BPDU Guard Default/i, 'bpduGuard'],
  [/BPDU Filter Default/i, 'bpduFilter'],
  [/^Loopguard Default/i, 'loopGuard'],
  [/^UplinkFast/i, 'uplinkFast'],
  [/^BackboneFast/i, 'backboneFast'],
  [/^EtherChannel misconfig/i, 'channelGuard'],
] as const;

/** `show spanning-tree summary` and `show version`. */
function readFacts(lines: InputLine[], output: ShowOutput): void {
  const { summary } = output;
  for (const line of lines) {
    const text = line.text.trimStart().slice(0, 200);
    const mac = /^Base ethernet MAC Address +: *(\S+)/i.exec(text)?.[1];
    if (mac) output.mac ??= parseMac(mac);
    if (/^Uplinkfast enabled/i.test(text)) summary.uplinkFast = true;
    if (!text.includes(' is ')) continue;
    const mode = /^Switch is in (pvst|rapid-pvst|mst) mode/.exec(text)?.[1];
    if (mode) summary.mode = mode as typeof summary.mode;
    const costs = /^(?:Configured )?Pathcost method used +is (short|long)/i.exec(text)?.[1];
    if (costs) summary.costs = costs as typeof summary.costs;
    for (const [form, name] of SWITCHES) if (form.test(text)) summary[name] = / is (enabled|edge)/.test(text);
  }
}
