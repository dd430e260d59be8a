// The global commands that turn one form of a switch into another.
import type { Network, Switch } from '../../../network/model.js';
import { DEFAULT_TIMERS, isPerVlan, isRapid, regionOf } from '../../../network/settings.js';
import { SECOND } from '../../../network/time.js';
import { ALL_VLANS, subtractVlans, type VlanSet, vlanSet } from '../../../network/vlans.js';
import { bridgeCommands, featureCommand, modeCommand, MODES, regionName, splitList } from './commands.js';
import {
  changedCommands,
  changedValues,
  type Commands,
  hasLoopGuardDefault,
  noCommand,
  treesOnIos,
} from './setting-changes.js';

const UNDO = {
  costs: 'spanning-tree pathcost method short',
  uplinkFast: featureCommand('uplinkfast', false),
  maxHops: 'no spanning-tree mst max-hops',
  ageing: 'no mac address-table aging-time',
  recovery: 'no errdisable recovery interval',
};

function commandsOf(sw: Switch): Commands {
  const byDefault = (feature: 'bpduGuard' | 'bpduFilter'): string | false =>
    sw.ports.some((port) => port[feature] === 'edge') && `spanning-tree portfast ${feature.toLowerCase()} default`;
  const recovers = (cause: Switch['recoveryCauses'][number], word: string = cause): string | false =>
    sw.recovery !== undefined && sw.recoveryCauses.includes(cause) && `errdisable recovery cause ${word}`;
  return {
    costs: sw.protocol !== 'mst' && sw.costs === 'long' && 'spanning-tree pathcost method long',
    extendedId: isPerVlan(sw.protocol) && !sw.extendedId && 'no spanning-tree extend system-id',
    maxHops: sw.maxHops !== 20 && `spanning-tree mst max-hops ${sw.maxHops}`,
    bpduGuard: byDefault('bpduGuard'),
    bpduFilter: byDefault('bpduFilter'),
    loopGuard: hasLoopGuardDefault(sw) && featureCommand('loopguard default'),
    channelGuard: !sw.channelGuard && 'no spanning-tree etherchannel guard misconfig',
    ageing:
      sw.ageing !== 300 * SECOND && `mac address-table aging-time ${Math.max(10, Math.round(sw.ageing / SECOND))}`,
    recovery: sw.recovery !== undefined && `errdisable recovery interval ${Math.round(sw.recovery / SECOND)}`,
    afterBpduGuard: recovers('bpduguard'),
    afterUdld: recovers('udld'),
    afterChannelGuard: recovers('channel-guard', 'channel-misconfig'),
    uplinkFast:
      sw.uplinkFast &&
      featureCommand('uplinkfast') + (sw.uplinkFastRate === 150 ? '' : ` max-update-rate ${sw.uplinkFastRate}`),
    backboneFast: sw.backboneFast && featureCommand('backbonefast'),
  };
}

/** `first` goes before the interfaces' commands, and `last` after them. Without `old`, the switch is new. */
export function switchChanges(
  network: Network,
  old: Switch | undefined,
  sw: Switch,
): { first: string[]; last: string[] } {
  const vlansOf = (one?: Switch): VlanSet =>
    subtractVlans(one ? (one.vlans ?? network.vlans) : [], vlanSet([1, [1002, 1005]]));
  const treeless = (one?: Switch): VlanSet => (one?.protocol === 'none' ? ALL_VLANS : (one?.treeless ?? []));
  const gained = (of: typeof vlansOf, a: Switch | undefined, b: Switch | undefined): string[] =>
    splitList(subtractVlans(of(b), of(a)));
  const trees = treesOnIos(network, sw);
  // Max age must stay within two forward delays after each line, so the timer that keeps it so goes first.
  const longest = (one?: Switch): number =>
    Math.max(...(one?.maxAge.map(({ value }) => value) ?? []), 0) || DEFAULT_TIMERS.maxAge;
  const timers =
    longest(sw) < longest(old) ? (['maxAge', 'forwardDelay'] as const) : (['forwardDelay', 'maxAge'] as const);
  const values = (['priority', 'hello', ...timers] as const).flatMap((setting) => {
    const own = setting !== 'priority' && trees.kind === 'mst' ? { ...trees, numbers: vlanSet([0]) } : trees;
    return [...changedValues(own, [old, sw], [old?.[setting] ?? [], sw[setting]])].flatMap(([value, numbers]) =>
      bridgeCommands(setting, { ...trees, numbers }, value && setting !== 'priority' ? value / SECOND : value),
    );
  });
  const had = old ? commandsOf(old) : {};
  // MST has long costs whatever the method says.
  const features = changedCommands(
    had,
    { ...commandsOf(sw), ...(sw.protocol === 'mst' && { costs: had.costs }) },
    UNDO,
  );
  const stopsUplinkFast = (line: string): boolean => line === UNDO.uplinkFast;
  const newMode =
    sw.protocol !== 'none' && (!old || old.protocol === 'none' || MODES[old.protocol] !== MODES[sw.protocol]);
  const differ = (field: keyof Switch): boolean => !!old && JSON.stringify(old[field]) !== JSON.stringify(sw[field]);
  const untypable = [
    !newMode && differ('protocol') && sw.protocol !== 'none' && 'protocol',
    !differ('protocol') && isRapid(sw.protocol) && differ('dialect') && 'dialect',
    differ('costs') && [old!.costs, sw.costs].includes('linear') && 'costs',
    sw.protocol === 'mst' && !newMode && differ('pvstSimulation') && 'pvst-simulation',
    differ('debounce') && 'debounce',
    differ('maxInstances') && 'max-instances',
    differ('chassis') && "a pair's settings",
  ];
  return {
    first: gained(vlansOf, old, sw).flatMap((list) => [`vlan ${list}`, ' exit']),
    last: [
      ...regionChanges(network, old, sw),
      // IOS refuses UplinkFast beside a set priority.
      ...features.filter(stopsUplinkFast),
      ...values,
      ...features.filter((line) => !stopsUplinkFast(line)),
      ...gained(treeless, sw, old).map((list) => `spanning-tree vlan ${list}`),
      ...gained(treeless, old, sw).map((list) => `no spanning-tree vlan ${list}`),
      ...(newMode && (sw.protocol === 'stp' || sw.protocol === 'rstp')
        ? [
            `! IOS has no single-tree ${sw.protocol}, which is what was simulated. Its nearest mode may heal at another speed.`,
          ]
        : []),
      ...(newMode ? [modeCommand(sw.protocol)] : []),
      ...gained(vlansOf, sw, old).map((list) => `no vlan ${list}`),
      ...noCommand(untypable.filter((what) => what !== false)),
    ],
  };
}

/** IOS applies the block as a whole, on `exit`. */
function regionChanges(network: Network, old: Switch | undefined, sw: Switch): string[] {
  if (sw.protocol !== 'mst') return [];
  const [was, is] = [old && regionOf(network, old), regionOf(network, sw)];
  const mapping = (region: typeof is, number: number): string[] =>
    splitList(region?.instances.find((one) => one.number === number)?.vlans ?? []);
  const numbers = new Set([was, is].flatMap((region) => region?.instances.map(({ number }) => number) ?? []));
  const moved = [...numbers].filter((number) => mapping(was, number).join() !== mapping(is, number).join());
  const lines = [
    ...((was?.name ?? '') === (is?.name ?? '') ? [] : [is?.name ? ` name ${regionName(is.name)}` : ' no name']),
    ...((was?.revision ?? 0) === (is?.revision ?? 0) ? [] : [` revision ${is?.revision ?? 0}`]),
    ...moved.filter((number) => mapping(was, number).length).map((number) => ` no instance ${number}`),
    ...moved.flatMap((number) => mapping(is, number).map((list) => ` instance ${number} vlan ${list}`)),
  ];
  return lines.length ? ['spanning-tree mst configuration', ...lines, ' exit'] : [];
}
