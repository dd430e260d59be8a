// The settings of links, of the ports at their ends, and of hosts.
import { sole } from '../../base/collections.js';
import type { Notes } from '../../device/notes.js';
import { type UniqueNames } from '../../device/unique-names.js';
import { MAX_PORT_NUMBER } from '../../network/limits.js';
import { parseMac } from '../../network/mac.js';
import { quoteName } from '../../network/names.js';
import { numberPorts, speedOfPortName } from '../../network/port-names.js';
import { isRapid } from '../../network/settings.js';
import { ALL_VLANS, formatVlans, hasVlan, intersectVlans, vlanSet, type VlanSet } from '../../network/vlans.js';
import { defaultsOf, interfaceOf, isChannel, isStandIn } from '../devices/device.js';
import type { LinkEnd, LogicalLink } from '../topology/links.js';
import { farEndsOf, type MemberCable } from '../topology/links.js';
import { type LogicalSwitch, nameOf } from '../topology/switches.js';
import { type Switchport, switchportOf } from '../topology/switchports.js';
import { type KnownVlans, vlansOn } from '../topology/vlans.js';
import { portCosts, portPriorities, speedOf } from './costs.js';
import { type Clause, clauses, type Statement } from './draft.js';
import { featureOf } from './switch.js';
import { treesOf } from './trees.js';
import { udldSettings } from './udld.js';

export interface CabledPort {
  end: LinkEnd;
  settings: Clause[];
  down?: boolean;
  /** The VLANs that it carries. */
  vlans: VlanSet;
  /** Its VLAN, if it is an access port without PortFast that has a live host. */
  slowHostVlan?: number;
}

interface LinkStatements {
  /** One, or one for each member. */
  links: Statement[];
  hosts: Statement[];
  ports: CabledPort[];
  members: { sw: LogicalSwitch; label: string; settings: Clause[] }[];
}

export function endName({ sw, label }: Pick<LinkEnd, 'sw' | 'label'>): string {
  return sw ? `${quoteName(sw.name)}:${quoteName(label)}` : quoteName(label);
}

function listed(vlans: VlanSet): string {
  return `vlans ${formatVlans(vlans) || 'none'}`;
}

export function draftLink(link: LogicalLink, vlans: KnownVlans, names: UniqueNames, notes: Notes): LinkStatements {
  const { ends, hub, hints, members, cables, serves, at } = link;
  const switched = ends.filter(({ sw }) => sw);
  const switchports = switched.map((end) => switchportOf({ link, end, others: farEndsOf(link, end) }, vlans, notes));
  const toHost = switched.length < ends.length;
  const common =
    toHost || cables || ends.length === 1 || serves === 'keepalive'
      ? undefined
      : sole(switchports.map((switchport) => switchport.vlans && listed(switchport.vlans)));
  const speed = speedOf(link, notes);
  const ports = switched.map((end, i): CabledPort => {
    if (serves === 'keepalive') return { end, settings: [], vlans: [] };
    const switchport = switchports[i];
    const { mode, untagged } = switchport;
    const carried =
      mode === 'access' ? vlanSet([untagged]) : intersectVlans(switchport.vlans ?? ALL_VLANS, vlansOn(end.sw!, vlans));
    const trees = treesOf(end.sw!, carried);
    const list = !common && (switchport.vlans ? listed(switchport.vlans) : toHost && 'vlans all');
    const settings = [
      ...(mode === 'access'
        ? clauses(end.settings.at, (untagged !== 1 || !toHost || !!hub) && `access ${untagged}`)
        : clauses(end.settings.at, list, untagged !== 1 && `native ${untagged}`)),
      ...(end.sw!.protocol === 'none'
        ? []
        : [...portCosts(end, link, speed, trees, notes), ...portPriorities(end, trees)]),
      ...guards(end, mode, toHost, link),
      ...clauses(end.settings.at, !!end.leg && `${end.sw!.pair!.kind} ${end.leg}`),
      ...(cables && isChannel(end.device, end.port) ? [] : udldSettings(end.physical[0], !toHost, notes)),
    ];
    const isSlow = toHost && !link.down && mode === 'access' && !hasPortFast(end, mode, toHost);
    return { end, settings, down: link.down, vlans: carried, slowHostVlan: isSlow ? untagged : undefined };
  });

  const delay = Number(hints.get('delay'));
  const statement = (plugs: Pick<LinkEnd, 'sw' | 'label'>[], cable: Omit<MemberCable, 'sides'>): Statement => {
    const named = plugs.flatMap(({ sw, label }) => (sw && speedOfPortName(label)) ?? []);
    const settings = clauses(
      cable.at,
      serves !== 'keepalive' &&
        speed !== (named.length ? Math.min(...named) : 1000) &&
        `speed ${speed >= 1000 ? `${speed / 1000}G` : `${speed}M`}`,
      !cables && members > 1 && `members ${members}`,
      serves,
      common,
      !hub && (hints.has('shared') || switched.some(isShared)) && 'shared',
      delay > 0 && `delay ${delay / 1000}ms`,
      cable.down && 'down',
    );
    const name = cable.name ? `${quoteName(names.take(cable.name.slice(0, 900)))} ` : '';
    const head = hub
      ? `segment ${name}${plugs.map(endName).join(', ')}`
      : `link ${name}${plugs
          .toSorted((a, b) => Number(!a.sw) - Number(!b.sw))
          .map(endName)
          .join(' -- ')}`;
    const path = serves === 'keepalive' && hints.size === 1 ? 'whatever path they take' : undefined;
    const comment = cable.guessed ? 'a guess, from a description' : path;
    return { head, settings, at: cable.at, comment };
  };
  return {
    links: cables?.map((cable) =>
      statement(
        cable.sides.map(({ end: { sw }, label }) => ({ sw, label })),
        cable,
      ),
    ) ?? [statement(ends, { ...link, name: hub ? nameOf(hub) : hints.get('link') })],
    hosts: ends.filter(({ sw }) => !sw).map((end) => draftHost(end, switchports[0], ports[0].vlans)),
    ports,
    members: (cables ?? [])
      .flatMap(({ sides }) => sides)
      .flatMap((side) => {
        const { end, label, mode } = side;
        const group = `channel-group ${/^Po(\d+)$/.exec(end.label)?.[1] ?? quoteName(end.label)}${mode === 'active' ? '' : ` mode ${mode}`}`;
        return mode
          ? { sw: end.sw!, label, settings: [...clauses(at, group), ...udldSettings(side, !toHost, notes)] }
          : [];
      }),
  };
}

function isShared({ rows, settings, physical }: LinkEnd): boolean {
  const printed = rows.find(({ shared, tree }) => shared !== undefined && !tree.stale)?.shared;
  const half = physical.some(
    ({ device, port }) => device.output.interfaces.get(port ?? '')?.halfDuplex ?? interfaceOf(device, port)?.halfDuplex,
  );
  return printed ?? (settings.linkType ? settings.linkType === 'shared' : half);
}

export function hasPortFast(
  { settings, rows, sw, device }: LinkEnd,
  mode: Switchport['mode'],
  toHost: boolean,
): boolean {
  // Without the word `trunk`, a device's PortFast does nothing on a trunk; the language's always acts.
  const portFast = settings.portFast ?? (featureOf(sw!, 'portFast') ? 'access' : 'off');
  return portFast === 'trunk' || portFast === mode || (!device.config && toHost && rows.some((row) => row.edge));
}

/** Whether it has Bridge Assurance. A stand-in has what the port that it faces needs. */
function isNetworkPort(end: LinkEnd, link: LogicalLink | undefined): boolean {
  const { sw, device, settings, rows } = end;
  if (!link || !isRapid(sw!.protocol) || sw!.config?.bridgeAssurance === false) return false;
  if (
    isStandIn(device) &&
    !end.leg &&
    farEndsOf(link, end).some((far) => far.sw && !isStandIn(far.device) && isNetworkPort(far, link))
  )
    return true;
  if (settings.portFast) return settings.portFast === 'network';
  return isVpcPeerLink(end, link) || !!sw!.config?.networkPorts || rows.some((row) => row.network && !row.tree.stale);
}

function isVpcPeerLink({ sw }: LinkEnd, link: LogicalLink | undefined): boolean {
  return link?.serves === 'peer-link' && sw!.pair!.kind === 'vpc';
}

export function guards(end: LinkEnd, mode: Switchport['mode'], toHost: boolean, link?: LogicalLink): Clause[] {
  const {
    sw,
    settings: { bpduGuard, bpduFilter, guard, autoEdge, hints, at },
  } = end;
  if (sw!.protocol === 'none') return [];
  const isPeerLink = link?.serves === 'peer-link';
  const usual = isVpcPeerLink(end, link) ? 'network' : !isPeerLink && !!featureOf(sw!, 'portFast') && mode === 'access';
  const type = isNetworkPort(end, link) ? 'network' : hasPortFast(end, mode, toHost);
  const toggle = (word: string, own: boolean | undefined, switchWide: boolean | undefined): string | undefined =>
    own ? word : own === false && switchWide ? `${word} off` : undefined;
  return clauses(
    at,
    type !== usual && `portfast${type === 'network' ? ' network' : type ? '' : ' off'}`,
    hints.has('auto-edge') || (autoEdge && !defaultsOf(end.device).autoEdge)
      ? 'auto-edge'
      : autoEdge === false && 'auto-edge off',
    toggle('bpduguard', bpduGuard, featureOf(sw!, 'bpduGuard')),
    toggle('bpdufilter', bpduFilter, featureOf(sw!, 'bpduFilter')),
    guard === 'none' ? featureOf(sw!, 'loopGuard') && 'guard off' : guard && `guard ${guard}`,
  );
}

function draftHost(
  { label, device: { hints, at } }: LinkEnd,
  { mode, untagged }: Switchport,
  carried: VlanSet,
): Statement {
  const number = (key: string): number => Number(/^\d{1,7}$/.exec(hints.get(key) ?? '')?.[0] ?? 0);
  // On a trunk a router is in every VLAN, but a host of the model is in one.
  const vlan = number('vlan') || (hasVlan(carried, untagged) ? untagged : (carried[0]?.[0] ?? untagged));
  const mac = parseMac(hints.get('mac') ?? '') !== undefined && `mac ${hints.get('mac')}`;
  const settings = clauses(
    at,
    vlan !== (mode === 'access' ? untagged : 1) && `vlan ${vlan}`,
    number('stations') > 1 && `stations ${number('stations')}`,
    mac,
  );
  return { head: `host ${quoteName(label)}`, settings, at };
}

/** The port numbers that the inputs give, where the language would work out others from the ports' names. */
export function portNumbers(ends: LinkEnd[]): Map<LinkEnd, number> {
  const taken = new Set<number>();
  const wanted = ends.map(({ rows, settings }) => {
    const number = rows[0]?.number ?? Number(settings.hints.get('number'));
    const usable = Number.isInteger(number) && number >= 1 && number <= MAX_PORT_NUMBER;
    return usable && !taken.has(number) && taken.add(number) ? number : undefined;
  });
  const given = new Map<LinkEnd, number>();
  // Setting one number can shift the others. If a few rounds do not settle it, all are set.
  for (let round = 0; ; round++) {
    const numbers = numberPorts(ends.map((end) => ({ name: end.label, number: given.get(end) })));
    const wrong = ends.flatMap((end, i) =>
      wanted[i] && (round > 2 || wanted[i] !== numbers[i]) ? [[end, wanted[i]] as const] : [],
    );
    for (const [end, number] of wrong) given.set(end, number);
    if (!wrong.length || round > 2) return given;
  }
}
