// The interfaces of one switch as IOS configuration.
import { writeHint } from '../../../device/hints.js';
import { bandwidthOf, cablesOf, endOf } from '../../../network/channels.js';
import { costOfBandwidth } from '../../../network/costs.js';
import type { Network, Port } from '../../../network/model.js';
import { type ChannelMember, type MemberEnd, type PortRef } from '../../../network/model.js';
import { canonicalPortName, isPortChannel, speedOfPortName } from '../../../network/port-names.js';
import { linkOf, portOf } from '../../../network/ports.js';
import { isPerVlan } from '../../../network/settings.js';
import { MILLISECOND } from '../../../network/time.js';
import { countVlans, intersectVlans, MAX_VLAN, type VlanSet } from '../../../network/vlans.js';
import { bpduCommand, portFastCommand, splitList, treesOf, udldCommand } from './commands.js';
import type { ConfigText } from './config-text.js';
import type { ExportNames } from './names.js';
import { legCommands } from './pairs.js';

export function writePorts(out: ConfigText, network: Network, index: number, names: ExportNames): void {
  const sw = network.switches[index];
  sw.ports.forEach((port, i) => {
    const { name, channel } = names.ports[index][i];
    const link = port.link === undefined ? undefined : network.links[port.link];
    const isLink = link?.kind === 'link';
    const cables = link ? cablesAt(network, { switch: index, port: i }, names) : [];
    const mode =
      link?.serves === 'keepalive' ? [' no switchport', ` ${writeHint('port', 'keepalive')}`] : switchport(port);
    const plugIn = ({ far, speed, name: own, farPort, member }: CableAt): void => {
      out.add(` description to ${far}`, ...mode, speedCommand(speed, own, farPort));
      out.add(member?.named && ` ${writeHint('port', 'link', member.name)}`);
    };
    const state = (down = false): string => (down && isLink ? ' shutdown' : ' no shutdown');

    out.add(`interface ${name}`);
    if (channel || !link) out.add(...mode);
    else plugIn(cables[0]);
    if (canonicalPortName(name) !== port.name) {
      out.add(` ${writeHint('port', 'name', port.name)}`);
      if (!isPortChannel(port.name) || !channel) out.caveats.add(RENAMED);
    }
    out.add(
      ` ${writeHint('port', 'number', port.number)}`,
      link?.named && isLink && ` ${writeHint('port', 'link', link.name)}`,
      !!channel && isLink && !link.channel && ` ${writeHint('port', 'members', link.members)}`,
    );
    if (link && link.delay !== MILLISECOND) {
      out.add(` ${writeHint('port', 'delay', link.delay)}`);
      out.caveats.add("A link's delay is a property of its cable.");
    }
    if (link?.serves !== 'keepalive') {
      if (link) out.add(` spanning-tree link-type ${link.shared ? 'shared' : 'point-to-point'}`);
      if (sw.protocol !== 'none') writeSpanningTree(out, network, { switch: index, port: i });
    }
    out.add(...legCommands(network, index, port), !channel && udldCommand(port.udld));
    out.add(state(link?.down || (!channel && cables[0]?.member?.down)), '!');
    for (const cable of channel ? cables : []) {
      const { own, member } = cable;
      if (own?.port !== canonicalPortName(cable.name))
        out.add(`! INVENTED: this member${own ? '' : ' and its mode'}. Check it against the switch.`);
      out.add(`interface ${cable.name}`);
      plugIn(cable);
      if (own && own.port !== canonicalPortName(cable.name)) {
        out.add(` ${writeHint('port', 'name', own.port)}`);
        out.caveats.add(RENAMED);
      }
      // A plain Linux host answers no LACP.
      out.add(` channel-group ${channel} mode ${own?.mode ?? (cable.farPort ? 'active' : 'on')}`);
      out.add(udldCommand(own?.udld ?? port.udld), state(link!.down || member?.down), '!');
    }
  });
}

const RENAMED = 'Ports are renamed to interfaces of this platform; check them against the switch.';

/** One cable of a port, with the exported names of its two ends. */
interface CableAt {
  name: string;
  far: string;
  farPort?: string;
  speed: number;
  member?: ChannelMember;
  own?: MemberEnd;
}

function cablesAt(network: Network, ref: PortRef, names: ExportNames): CableAt[] {
  const index = portOf(network, ref).link!;
  const link = network.links[index];
  const here = endOf(link, ref);
  return cablesOf(link).flatMap((plugs, i): CableAt[] => {
    const side = plugs.findIndex(({ end }) => end === here);
    if (side < 0) return [];
    const other = plugs[side ? 0 : 1];
    const end = link.ends[other.end];
    const farPort = end.kind === 'port' ? names.ports[end.switch][end.port].physical[other.slot] : undefined;
    const far =
      names.hubs[index] ?? (end.kind === 'host' ? names.hosts[end.host] : `${names.switches[end.switch]} ${farPort}`);
    const member = link.channel?.[i];
    const name = names.ports[ref.switch][ref.port].physical[plugs[side].slot];
    return [{ name, far, farPort, speed: (member ?? link).speed, member, own: member?.ends[side] }];
  });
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
function speedCommand(speed: number, name: string, farName = name): string | false {
  const own = speedOfPortName(name) ?? 0;
  const reachable = speed <= Math.min(own, speedOfPortName(farName) ?? own);
  if (reachable && speed === own) return false;
  const negotiable = reachable && own <= 1000 && (speed === 10 || speed === 100);
  return negotiable ? ` speed ${speed}` : ` bandwidth ${Math.max(1, Math.round(speed * 1000))}`;
}

function writeSpanningTree(out: ConfigText, network: Network, ref: PortRef): void {
  const [sw, port, link] = [network.switches[ref.switch], portOf(network, ref), linkOf(network, ref)];
  const ofSwitch = treesOf(network, sw);
  const trees = isPerVlan(sw.protocol)
    ? { ...ofSwitch, numbers: intersectVlans(port.vlans, ofSwitch.numbers) }
    : ofSwitch;
  const command = (word: string) => (value: number, numbers?: VlanSet) =>
    (numbers ? splitList(numbers).map((list) => `${trees.kind} ${list} `) : ['']).map(
      (prefix) => ` spanning-tree ${prefix}${word} ${value}`,
    );
  const linear = sw.costs === 'linear' ? [{ value: costOfBandwidth(bandwidthOf(network, ref, link), 'linear') }] : [];
  out.addPerTree([...linear, ...port.cost], trees, { step: 1, most: 200_000_000, what: 'Costs' }, command('cost'));
  out.addPerTree(port.priority, trees, { step: 16, most: 240, what: 'Port priorities' }, command('port-priority'));
  const control = (feature: 'bpduGuard' | 'bpduFilter'): string | false => {
    const overrides = port[feature] === 'off' && sw.ports.some((other) => other[feature] === 'edge');
    return (port[feature] === 'on' || overrides) && bpduCommand(feature, !overrides);
  };
  out.add(
    port.portFast && portFastCommand(port),
    port.bridgeAssurance
      ? ' spanning-tree portfast network'
      : link?.serves === 'peer-link' && !port.portFast && ' spanning-tree portfast disable',
    port.autoEdge && ` ${writeHint('port', 'auto-edge')}`,
    control('bpduGuard'),
    control('bpduFilter'),
    port.guard !== 'none' && ` spanning-tree guard ${port.guard}`,
  );
  if (port.autoEdge) out.caveats.add('IOS has no automatic edge ports: give those that face hosts PortFast.');
}
