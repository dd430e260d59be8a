// The interfaces of one switch as IOS configuration.
import type { End, Link, Network, Port, Switch } from '../../../network/model.js';
import { canonicalPortName, isPortChannel, speedOfPortName } from '../../../network/port-names.js';
import { isPerVlan } from '../../../network/settings.js';
import type { TreeList } from '../../../device/trees.js';
import { MILLISECOND } from '../../../network/time.js';
import { countVlans, intersectVlans, MAX_VLAN, type VlanSet } from '../../../network/vlans.js';
import { writeHint } from '../../../device/hints.js';
import type { ExportNames } from './names.js';
import { bpduCommand, portFastCommand, splitList, treesOf } from './commands.js';
import type { ConfigText } from './config-text.js';

export function writePorts(out: ConfigText, network: Network, index: number, names: ExportNames): void {
  const sw = network.switches[index];
  const trees = treesOf(network, sw);
  sw.ports.forEach((port, i) => {
    const { name, physical, channel } = names.ports[index][i];
    const link = port.link === undefined ? undefined : network.links[port.link];
    const far = link?.ends.find((end) => end.kind === 'host' || end.switch !== index || end.port !== i);
    const hub = port.link === undefined ? undefined : names.hubs[port.link];
    const cable = (member: number): void => {
      if (far) out.add(` description to ${hub ?? farName(far, member, names)}`);
      out.add(...switchport(port), link && speedCommand(link, physical[member], far && farPort(far, member, names)));
    };
    const state = link?.down && !hub ? ' shutdown' : ' no shutdown';

    out.add(`interface ${name}`);
    if (channel) out.add(...switchport(port));
    else cable(0);
    if (canonicalPortName(name) !== port.name) {
      out.add(` ${writeHint('port', 'name', port.name)}`);
      if (!isPortChannel(port.name) || !channel)
        out.caveats.add('Ports are renamed to interfaces of this platform; check them against the switch.');
    }
    out.add(
      ` ${writeHint('port', 'number', port.number)}`,
      link?.named && !hub && ` ${writeHint('port', 'link', link.name)}`,
    );
    if (link && link.delay !== MILLISECOND) {
      out.add(` ${writeHint('port', 'delay', link.delay)}`);
      out.caveats.add("A link's delay is a property of its cable.");
    }
    if (link) out.add(` spanning-tree link-type ${link.shared ? 'shared' : 'point-to-point'}`);
    if (sw.protocol !== 'none') writeSpanningTree(out, sw, port, trees);
    out.add(state, '!');
    for (const [member, memberName] of channel ? physical.entries() : []) {
      out.add(`interface ${memberName}`);
      cable(member);
      // A plain Linux host answers no LACP.
      out.add(` channel-group ${channel} mode ${far?.kind === 'port' ? 'active' : 'on'}`, state, '!');
    }
  });
}

function farPort(end: End, member: number, names: ExportNames): string | undefined {
  return end.kind === 'port' ? names.ports[end.switch][end.port].physical[member] : undefined;
}

function farName(end: End, member: number, names: ExportNames): string {
  return end.kind === 'host' ? names.hosts[end.host] : `${names.switches[end.switch]} ${farPort(end, member, names)}`;
}

function switchport({ mode, allowed, native }: Port): (string | false)[] {
  if (mode === 'access') return [' switchport mode access', native !== 1 && ` switchport access vlan ${native}`];
  const lists = countVlans(allowed) === MAX_VLAN ? [] : allowed.length ? splitList(allowed) : ['none'];
  return [
    ' switchport trunk encapsulation dot1q',
    native !== 1 && ` switchport trunk native vlan ${native}`,
    ...lists.map((list, i) => ` switchport trunk allowed vlan ${i ? 'add ' : ''}${list}`),
    ' switchport mode trunk',
  ];
}

/** IOS works a default cost out from the bandwidth, which can be set whatever the port's speed is. */
function speedCommand({ speed }: Link, name: string, farName = name): string | false {
  const own = speedOfPortName(name) ?? 0;
  const reachable = speed <= Math.min(own, speedOfPortName(farName) ?? own);
  if (reachable && speed === own) return false;
  const negotiable = reachable && own <= 1000 && (speed === 10 || speed === 100);
  return negotiable ? ` speed ${speed}` : ` bandwidth ${Math.max(1, Math.round(speed * 1000))}`;
}

function writeSpanningTree(out: ConfigText, sw: Switch, port: Port, ofSwitch: TreeList): void {
  const trees = isPerVlan(sw.protocol)
    ? { ...ofSwitch, numbers: intersectVlans(port.vlans, ofSwitch.numbers) }
    : ofSwitch;
  const command = (word: string) => (value: number, numbers?: VlanSet) =>
    (numbers ? splitList(numbers).map((list) => `${trees.kind} ${list} `) : ['']).map(
      (prefix) => ` spanning-tree ${prefix}${word} ${value}`,
    );
  out.addPerTree(port.cost, trees, { step: 1, most: 200_000_000, what: 'Costs' }, command('cost'));
  out.addPerTree(port.priority, trees, { step: 16, most: 240, what: 'Port priorities' }, command('port-priority'));
  const control = (feature: 'bpduGuard' | 'bpduFilter'): string | false => {
    const overrides = port[feature] === 'off' && sw.ports.some((other) => other[feature] === 'edge');
    return (port[feature] === 'on' || overrides) && bpduCommand(feature, !overrides);
  };
  out.add(
    port.portFast && portFastCommand(port),
    control('bpduGuard'),
    control('bpduFilter'),
    port.guard !== 'none' && ` spanning-tree guard ${port.guard}`,
  );
}
