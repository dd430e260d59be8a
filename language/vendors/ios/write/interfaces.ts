// The interfaces of one switch as IOS configuration.
import type { End, Link, Network, Port, Switch } from '../../../network/model.js';
import { canonicalPortName, isPortChannel, speedOfPortName } from '../../../network/port-names.js';
import type { TreeKey } from '../../../network/tree-keys.js';
import { MILLISECOND } from '../../../network/time.js';
import { ALL_VLANS, formatVlans, hasVlan } from '../../../network/vlans.js';
import { writeHint } from '../../../device/hints.js';
import type { Plan } from './names.js';
import { type Sheet, splitList } from './config-text.js';

export function writePorts(sheet: Sheet, network: Network, index: number, plan: Plan, trees: TreeKey[]): void {
  const sw = network.switches[index];
  sw.ports.forEach((port, i) => {
    const { name, physical, channel } = plan.ports[index][i];
    const link = port.link === undefined ? undefined : network.links[port.link];
    const far = link?.ends.find((end) => end.kind === 'host' || end.switch !== index || end.port !== i);
    const hub = port.link === undefined ? undefined : plan.hubs[port.link];
    const cable = (member: number): void => {
      if (far) sheet.add(` description to ${hub ?? farName(far, member, plan)}`);
      sheet.add(...switchport(port), link && speedCommand(link, physical[member], far && farPort(far, member, plan)));
    };
    const state = link?.down && !hub ? ' shutdown' : ' no shutdown';

    sheet.add(`interface ${name}`);
    if (channel) sheet.add(...switchport(port));
    else cable(0);
    if (canonicalPortName(name) !== port.name) {
      sheet.add(` ${writeHint('port', 'name', port.name)}`);
      if (!isPortChannel(port.name) || !channel)
        sheet.caveats.add('Ports are renamed to interfaces of this platform; check them against the switch.');
    }
    sheet.add(
      ` ${writeHint('port', 'number', port.number)}`,
      link?.named && !hub && ` ${writeHint('port', 'link', link.name)}`,
    );
    if (link && link.delay !== MILLISECOND) {
      sheet.add(` ${writeHint('port', 'delay', link.delay)}`);
      sheet.caveats.add("A link's delay is a property of its cable.");
    }
    if (link) sheet.add(` spanning-tree link-type ${link.shared ? 'shared' : 'point-to-point'}`);
    if (sw.protocol !== 'none')
      writeSpanningTree(
        sheet,
        sw,
        port,
        trees.filter(({ kind, number }) => kind !== 'vlan' || hasVlan(port.vlans, number)),
      );
    sheet.add(state, '!');
    for (const [member, memberName] of channel ? physical.entries() : []) {
      sheet.add(`interface ${memberName}`);
      cable(member);
      // A plain Linux host answers no LACP.
      sheet.add(` channel-group ${channel} mode ${far?.kind === 'port' ? 'active' : 'on'}`, state, '!');
    }
  });
}

function farPort(end: End, member: number, plan: Plan): string | undefined {
  return end.kind === 'port' ? plan.ports[end.switch][end.port].physical[member] : undefined;
}

function farName(end: End, member: number, plan: Plan): string {
  return end.kind === 'host' ? plan.hosts[end.host] : `${plan.switches[end.switch]} ${farPort(end, member, plan)}`;
}

function switchport({ mode, vlans, native }: Port): (string | false)[] {
  if (mode === 'access') return [' switchport mode access', native !== 1 && ` switchport access vlan ${native}`];
  const allowed = formatVlans(vlans) === formatVlans(ALL_VLANS) ? [] : splitList(formatVlans(vlans) || 'none');
  return [
    ' switchport trunk encapsulation dot1q',
    native !== 1 && ` switchport trunk native vlan ${native}`,
    ...allowed.map((list, i) => ` switchport trunk allowed vlan ${i ? 'add ' : ''}${list}`),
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

function writeSpanningTree(sheet: Sheet, sw: Switch, port: Port, trees: TreeKey[]): void {
  const command = (word: string) => (list: string | undefined, value: number) =>
    ` spanning-tree ${list ? `${sw.protocol === 'mst' ? 'mst' : 'vlan'} ${list} ` : ''}${word} ${value}`;
  sheet.addPerTree(port.cost, trees, { step: 1, most: 200_000_000, what: 'Costs' }, command('cost'));
  sheet.addPerTree(port.priority, trees, { step: 16, most: 240, what: 'Port priorities' }, command('port-priority'));
  const control = (feature: 'bpduGuard' | 'bpduFilter'): string | false => {
    const overrides = port[feature] === 'off' && sw.ports.some((other) => other[feature] === 'edge');
    return (
      (port[feature] === 'on' || overrides) &&
      ` spanning-tree ${feature.toLowerCase()} ${overrides ? 'disable' : 'enable'}`
    );
  };
  sheet.add(
    port.portFast && ` spanning-tree portfast${port.mode === 'trunk' ? ' trunk' : ''}`,
    control('bpduGuard'),
    control('bpduFilter'),
    port.guard !== 'none' && ` spanning-tree guard ${port.guard}`,
  );
}
