// The interface commands that turn one form of a port into another.
import type { TreeList } from '../../../device/trees.js';
import { formatSpeed } from '../../../network/labels.js';
import type { Link, Network, Port, Switch, Udld } from '../../../network/model.js';
import { ALL_VLANS, countVlans, intersectVlans, MAX_VLAN, subtractVlans } from '../../../network/vlans.js';
import { bpduCommand, portFastCommand, splitList, udldCommand } from './commands.js';
import {
  changedCommands,
  changedValues,
  type Commands,
  hasLoopGuardDefault,
  noCommand,
  treesOnIos,
} from './setting-changes.js';

export interface PortForm {
  sw: Switch;
  port: Port;
  link?: Link;
}

const UNDO = {
  access: ' no switchport access vlan',
  native: ' no switchport trunk native vlan',
  portFast: ' no spanning-tree portfast',
  bpduGuard: ' no spanning-tree bpduguard',
  bpduFilter: ' no spanning-tree bpdufilter',
  guard: ' no spanning-tree guard',
  linkType: ' no spanning-tree link-type',
};

/** A port that its file does not have. */
function isUnused({ link, allowed }: Port): boolean {
  return link === undefined && !allowed.length;
}

function commandsOf({ sw, port, link }: PortForm): Commands {
  const { mode, native, guard } = port;
  const control = (feature: 'bpduGuard' | 'bpduFilter'): string | false => {
    const overrides = port[feature] === 'off' && sw.ports.some((other) => other[feature] === 'edge');
    return (port[feature] === 'on' || overrides) && bpduCommand(feature, !overrides);
  };
  const usualGuard = hasLoopGuardDefault(sw) && !link?.shared ? 'loop' : 'none';
  return {
    access: mode === 'access' && native !== 1 && ` switchport access vlan ${native}`,
    native: mode === 'trunk' && native !== 1 && ` switchport trunk native vlan ${native}`,
    mode: ` switchport mode ${mode}`,
    linkType: !!link?.shared && ' spanning-tree link-type shared',
    portFast: port.portFast ? portFastCommand(port) : port.bridgeAssurance && ' spanning-tree portfast network',
    bpduGuard: control('bpduGuard'),
    bpduFilter: control('bpduFilter'),
    guard: guard !== usualGuard && ` spanning-tree guard ${guard}`,
  };
}

export function udldChange(old: Udld, now: Udld): string[] {
  return changedCommands({ udld: udldCommand(old) }, { udld: udldCommand(now) });
}

/** Without `was`, the port has its factory settings. */
export function portChanges(network: Network, was: PortForm | undefined, now: PortForm): string[] {
  const old = was && !isUnused(was.port) ? was : undefined;
  const { sw, port, link } = now;
  if (isUnused(port)) return old ? [' ! The new file no longer has this port.'] : [];
  if (link?.serves === 'keepalive') return [];
  const trees = treesOnIos(network, sw);
  const carried = trees.kind === 'vlan' ? { ...trees, numbers: intersectVlans(trees.numbers, port.allowed) } : trees;
  const values = (['cost', 'priority'] as const).flatMap((setting) => valueChanges(setting, carried, old, now));
  const untypable = [
    !!old && old.port.autoEdge !== port.autoEdge && 'auto-edge',
    !!old?.link && !!link && old.port.link === port.link && old.link.delay !== link.delay && "the cable's delay",
  ];
  const resized = old?.link && link && !link.channel && old.link.members !== link.members;
  return [
    ...allowedChanges(old?.port, port),
    ...changedCommands(old ? commandsOf(old) : {}, commandsOf(now), UNDO),
    ...values,
    ...udldChange(old?.port.udld ?? 'off', port.udld),
    ...(old?.link && link && old.link.speed !== link.speed
      ? [` ! The link now runs at ${formatSpeed(link.speed)}.`]
      : []),
    ...(resized ? [` ! From ${old.link!.members} to ${link.members} members, which the file does not name.`] : []),
    ...noCommand(untypable.filter((what) => what !== false)),
  ];
}

function valueChanges(
  setting: 'cost' | 'priority',
  trees: TreeList,
  old: PortForm | undefined,
  { sw, port }: PortForm,
): string[] {
  const word = setting === 'cost' ? setting : 'port-priority';
  const [was, now] = [old?.port[setting] ?? [], port[setting]];
  const isPlain = trees.kind === 'vlan' && [...was, ...now].every(({ vlans }) => !vlans);
  const command = (value: number | undefined, prefix = ''): string =>
    value === undefined ? ` no spanning-tree ${prefix}${word}` : ` spanning-tree ${prefix}${word} ${value}`;
  const changed = changedValues(trees, [old?.sw, sw], [was, now]);
  // The port's own value stands in for any tree that has none, in every mode. If it goes, the other trees need theirs.
  const general = was.filter(({ vlans, instance }) => !vlans && instance === undefined);
  const dropsGeneral = changedValues(trees, [sw, sw], [general, now]).has(undefined);
  if (dropsGeneral)
    for (const [value, numbers] of changedValues(trees, [sw, sw], [[], now])) changed.set(value, numbers);
  const lines = [...changed].flatMap(([value, numbers]) =>
    isPlain ? command(value) : splitList(numbers).map((list) => command(value, `${trees.kind} ${list} `)),
  );
  return [...new Set([...(dropsGeneral ? [command(undefined)] : []), ...lines])];
}

/** With `add` and `remove`, so that the VLANs that stay are never off the trunk. */
function allowedChanges(old: Port | undefined, { mode, allowed }: Port): string[] {
  if (mode !== 'trunk') return [];
  const was = old?.mode === 'trunk' ? old.allowed : undefined;
  const command = (words: string): string => ` switchport trunk allowed vlan ${words}`;
  const [added, removed] = [subtractVlans(allowed, was ?? ALL_VLANS), subtractVlans(was ?? ALL_VLANS, allowed)];
  if (countVlans(allowed) === MAX_VLAN) return added.length ? [command('all')] : [];
  const lists = splitList(allowed);
  if (!was || (countVlans(was) === MAX_VLAN && lists.length < 2))
    return lists.length ? lists.map((list, i) => command(i ? `add ${list}` : list)) : [command('none')];
  return [
    ...splitList(added).map((list) => command(`add ${list}`)),
    ...splitList(removed).map((list) => command(`remove ${list}`)),
  ];
}
