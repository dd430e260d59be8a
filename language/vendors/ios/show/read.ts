// Finds `show` output in a section by its content, whatever the command is said to be.
import { MAX_INSTANCES } from '../../../network/limits.js';
import { parseMac } from '../../../network/mac.js';
import { unionVlans } from '../../../network/vlans.js';
import type { Line } from '../../../device/notes.js';
import type { Section } from '../sections.js';
import { parseList } from '../values.js';
import { readInterfaceTables } from './interfaces.js';
import { readNeighbors } from './neighbors.js';
import { emptyShown, type Shown } from '../../../device/output.js';
import { readTrees } from './spanning-tree.js';

/** Undefined if nothing in it is of use. */
export function readShown({ lines, command = '' }: Section): Shown | undefined {
  const shown = emptyShown();
  for (const tree of readTrees(lines)) shown.trees.set(tree.kind + tree.number, tree);
  shown.allTrees = shown.trees.size > 0 && /^sh\w* spa\S*( (det|act)\w*)?$/.test(command);
  shown.neighbors = readNeighbors(lines);
  const tables = readInterfaceTables(lines, shown);
  if (/\||vlan (id|name) /.test(command)) shown.vlans = undefined;
  readRegion(lines, shown);
  readFacts(lines, shown);
  const { trees, neighbors, region, mac, summary } = shown;
  return tables || trees.size || neighbors.length || region || mac !== undefined || summary.mode ? shown : undefined;
}

/** `show spanning-tree mst configuration` */
function readRegion(lines: Line[], shown: Shown): void {
  let instance: number | undefined;
  let open = false;
  for (const { text } of lines) {
    const name = /^ *Name +\[(.{0,32})\]$/.exec(text)?.[1];
    if (name !== undefined) [shown.region, open] = [{ name, revision: 0, instances: new Map() }, true];
    if (!open || !shown.region) continue;
    const revision = /^ *Revision +(\d{1,5})\b/.exec(text)?.[1];
    if (revision) shown.region.revision = Number(revision);
    const [, number, list] = /^ *(?:(\d{1,4}) {2,})?(\d[\d,-]*)$/.exec(text) ?? [];
    if (number) instance = Number(number);
    const vlans = list && instance && parseList(list);
    if (vlans) shown.region.instances.set(instance!, unionVlans(shown.region.instances.get(instance!) ?? [], vlans));
    if ((/^ *-{70}/.test(text) && instance !== undefined) || shown.region.instances.size === MAX_INSTANCES)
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
] as const;

/** `show spanning-tree summary` and `show version`, and the signs of NX-OS. */
function readFacts(lines: Line[], shown: Shown): void {
  const { summary } = shown;
  for (const line of lines) {
    const text = line.text.trimStart().slice(0, 200);
    if (/^(Eth\d+\/\d+ |Group Port- +Type|Device-ID |Local Port id:|Port Type Default)|\(vPC/.test(text))
      shown.os = 'nxos';
    const mac = /^Base ethernet MAC Address +: *(\S+)/i.exec(text)?.[1];
    if (mac) shown.mac ??= parseMac(mac);
    if (/^Uplinkfast enabled/i.test(text)) summary.uplinkFast = true;
    if (!text.includes(' is ')) continue;
    const mode = /^Switch is in (pvst|rapid-pvst|mst) mode/.exec(text)?.[1];
    if (mode) summary.mode = mode as typeof summary.mode;
    const costs = /^(?:Configured )?Pathcost method used +is (short|long)/i.exec(text)?.[1];
    if (costs) summary.costs = costs as typeof summary.costs;
    for (const [form, name] of SWITCHES) if (form.test(text)) summary[name] = / is (enabled|edge)/.test(text);
  }
}
