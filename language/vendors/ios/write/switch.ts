// One switch as IOS configuration.
import { formatMac } from '../../../network/mac.js';
import type { Network, Switch } from '../../../network/model.js';
import { isPerVlan, isRapid, regionOf } from '../../../network/settings.js';
import { regionName } from './commands.js';
import { writePair } from './pairs.js';
import { warningsFor } from './warnings.js';

import { writeHint } from '../../../device/hints.js';
import { SECOND } from '../../../network/time.js';
import { ALL_VLANS, formatVlans, intersectVlans, subtractVlans, unionVlans, vlanSet } from '../../../network/vlans.js';
import { IOS_DEFAULTS } from '../defaults.js';
import { bridgeCommands, featureCommand, modeCommand, MODES, splitList, treesOf } from './commands.js';
import { ConfigText } from './config-text.js';
import { writePorts } from './interfaces.js';
import type { ExportNames } from './names.js';

/** They exist on every IOS switch, and can be neither created nor deleted. */
const BUILT_IN = unionVlans(vlanSet([1]), IOS_DEFAULTS.reservedVlans);

export function toIos(network: Network, index: number, names: ExportNames): string {
  const sw = network.switches[index];
  const out = new ConfigText(sw);
  out.caveats.add('A switch uses its own MAC address and port numbers, so ties may break another way.');
  out.add(`hostname ${names.switches[index]}`);
  writeHints(out, sw, names.switches[index], network);
  out.add('!', 'vtp mode transparent');
  const vlans = sw.vlans ?? network.vlans;
  for (const list of splitList(subtractVlans(vlans, BUILT_IN))) out.add(`vlan ${list}`, ' exit');
  out.add('!');
  writeSpanningTree(out, network, sw);
  writeRecovery(out, sw);
  writePair(out, network, index, names);
  writePorts(out, network, index, names);
  // Naming an access VLAN creates it.
  const named = vlanSet(sw.ports.flatMap(({ mode, native }) => (mode === 'access' ? [native] : [])));
  for (const list of splitList(subtractVlans(named, unionVlans(vlans, BUILT_IN)))) out.add(`no vlan ${list}`);
  const heading = [
    '! Written by rootward export: VLANs, ports and spanning tree only. Review it before use.',
    ...warningsFor(network, index, names).map((warning) => `! WARNING: ${warning}`),
    '! What IOS cannot express ("! rootward" comments keep it for rootward import):',
    ...[...out.caveats].map((caveat) => `!   ${caveat}`),
  ];
  return [...heading, '!', ...out.lines, 'end', ''].join('\n');
}

function writeHints(out: ConfigText, sw: Switch, hostname: string, network: Network): void {
  const hint = (key: string, value: string | number, caveat?: string): void => {
    out.add(writeHint('switch', key, value));
    if (caveat) out.caveats.add(caveat);
  };
  if (hostname !== sw.name) hint('name', sw.name, "The switch's name is not a valid host name, and is changed.");
  hint('mac', formatMac(sw.mac));
  if (sw.protocol === 'stp' || sw.protocol === 'rstp')
    hint(
      'protocol',
      sw.protocol,
      `IOS has no single-tree ${sw.protocol}: this runs ${MODES[sw.protocol]}, with the same settings in every VLAN.`,
    );
  if (isRapid(sw.protocol) && sw.dialect === 'ieee')
    hint(
      'dialect',
      'ieee',
      'Without an agreement, IOS waits a forward delay in each state where the model waits a hello.',
    );
  if (sw.protocol === 'mst' && sw.costs === 'short') hint('costs', 'short', 'MST on IOS always uses long costs.');
  if (sw.costs === 'linear') hint('costs', 'linear', 'IOS has no linear cost table, so each port is given its cost.');
  if (sw.protocol === 'mst' && !sw.pvstSimulation)
    hint('pvst-simulation', 'off', 'IOS never floods PVST+ BPDUs under MST, which can change the tree.');
  if (sw.maxInstances) hint('max-instances', sw.maxInstances, 'The limit on instances depends on the hardware.');
  if (sw.treeless.length) hint('no-tree', '');
  if (sw.debounce) hint('debounce', sw.debounce, 'The debounce time depends on the hardware.');
  if (ageingOf(sw) * SECOND !== sw.ageing)
    hint('ageing', sw.ageing, 'The ageing time is whole seconds, and at least 10.');
  const builtIn = formatVlans(intersectVlans(sw.vlans ?? network.vlans, BUILT_IN));
  if (builtIn !== '1')
    hint('built-in-vlans', builtIn || 'none', 'IOS always has VLAN 1, and carries no Ethernet in VLANs 1002-1005.');
  if (sw.down) hint('down', '', 'The switch starts powered off in the model.');
  const region = regionOf(network, sw);
  if (region && regionName(region.name) !== region.name)
    hint('region', region.name, "The region's name is changed to one that IOS takes.");
}

function ageingOf({ ageing }: Switch): number {
  return Math.max(10, Math.round(ageing / SECOND));
}

function writeSpanningTree(out: ConfigText, network: Network, sw: Switch): void {
  const mst = sw.protocol === 'mst';
  out.add(modeCommand(sw.protocol));
  if (ageingOf(sw) !== 300) out.add(`mac address-table aging-time ${ageingOf(sw)}`);
  if (sw.protocol === 'none') return out.add(`no spanning-tree vlan ${formatVlans(ALL_VLANS)}`, '!');
  if (isPerVlan(sw.protocol) && !sw.extendedId) {
    out.add('no spanning-tree extend system-id');
    out.caveats.add('Only old switches can turn the extended system ID off.');
  }
  if (!mst) out.add(`spanning-tree pathcost method ${sw.costs === 'long' ? 'long' : 'short'}`);
  out.add(...splitList(sw.treeless).map((list) => `no spanning-tree vlan ${list}`));
  const region = regionOf(network, sw);
  if (region) {
    out.add(
      'spanning-tree mst configuration',
      !!region.name && ` name ${regionName(region.name)}`,
      ` revision ${region.revision}`,
    );
    for (const { number, vlans } of region.instances)
      for (const list of splitList(vlans)) out.add(` instance ${number} vlan ${list}`);
    out.add(' exit');
  }
  const trees = treesOf(network, sw);
  const all = mst ? trees.numbers : ALL_VLANS;
  const step = isPerVlan(sw.protocol) && !sw.extendedId ? 1 : 4096;
  out.addPerTree(sw.priority, trees, { step, most: 65_535, what: 'Bridge priorities' }, (value, numbers = all) =>
    bridgeCommands('priority', { ...trees, numbers }, value),
  );
  const timed = mst ? { ...trees, numbers: vlanSet([0]) } : trees;
  for (const timer of ['hello', 'forwardDelay', 'maxAge'] as const)
    out.addPerTree(sw[timer], timed, { step: 1, most: 40, what: 'Timers', unit: SECOND }, (value, numbers = all) =>
      bridgeCommands(timer, { ...trees, numbers }, value),
    );
  const byDefault = (feature: 'bpduGuard' | 'bpduFilter'): boolean => sw.ports.some((port) => port[feature] === 'edge');
  out.add(
    mst && sw.maxHops !== 20 && `spanning-tree mst max-hops ${sw.maxHops}`,
    sw.uplinkFast &&
      featureCommand('uplinkfast') + (sw.uplinkFastRate === 150 ? '' : ` max-update-rate ${sw.uplinkFastRate}`),
    sw.backboneFast && featureCommand('backbonefast'),
    byDefault('bpduGuard') && 'spanning-tree portfast bpduguard default',
    byDefault('bpduFilter') && 'spanning-tree portfast bpdufilter default',
    !sw.channelGuard && 'no spanning-tree etherchannel guard misconfig',
    '!',
  );
}

function writeRecovery(out: ConfigText, { recovery, recoveryCauses }: Switch): void {
  if (recovery === undefined) return;
  for (const cause of recoveryCauses)
    out.add(`errdisable recovery cause ${cause === 'channel-guard' ? 'channel-misconfig' : cause}`);
  out.add(`errdisable recovery interval ${Math.round(recovery / SECOND)}`, '!');
}
