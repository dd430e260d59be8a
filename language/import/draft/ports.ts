// The settings of links, of the ports at their ends, and of hosts.
import { MAX_PORT_NUMBER } from '../../network/limits.js';
import { parseMac } from '../../network/mac.js';
import { quoteName } from '../../network/names.js';
import { numberPorts, speedOfPortName } from '../../network/port-names.js';
import { ALL_VLANS, formatVlans, hasVlan, intersectVlans, vlanSet, type VlanSet } from '../../network/vlans.js';
import { type UniqueNames } from '../../device/unique-names.js';
import { sole } from '../../base/collections.js';
import { nameOf } from '../topology/switches.js';
import { interfaceOf } from '../devices/device.js';
import { type Switchport, switchportOf } from '../topology/switchports.js';
import { type KnownVlans, vlansOn } from '../topology/vlans.js';
import type { LinkEnd, LogicalLink } from '../topology/links.js';
import type { Notes } from '../../device/notes.js';
import { portCosts, portPriorities, speedOf } from './costs.js';
import { type Clause, clauses, type Statement } from './draft.js';
import { featureOf } from './switch.js';
import { treesOf } from './trees.js';

export interface CabledPort {
  end: LinkEnd;
  settings: Clause[];
  /** The VLANs that it carries. */
  vlans: VlanSet;
  /** Its VLAN, if it is an access port without PortFast that has a live host. */
  slowHostVlan?: number;
}

interface LinkStatements {
  link: Statement;
  hosts: Statement[];
  ports: CabledPort[];
}

export function endName({ sw, label }: LinkEnd): string {
  return sw ? `${quoteName(sw.name)}:${quoteName(label)}` : quoteName(label);
}

function listed(vlans: VlanSet): string {
  return `vlans ${formatVlans(vlans) || 'none'}`;
}

export function draftLink(link: LogicalLink, vlans: KnownVlans, names: UniqueNames, notes: Notes): LinkStatements {
  const { ends, hub, hints, members, at } = link;
  const switched = ends.filter(({ sw }) => sw);
  const switchports = switched.map((end) =>
    switchportOf({ link, end, others: ends.filter((other) => other !== end) }, vlans, notes),
  );
  const toHost = switched.length < ends.length;
  const common = toHost
    ? undefined
    : sole(switchports.map((switchport) => switchport.vlans && listed(switchport.vlans)));
  const speed = speedOf(link, notes);
  const ports = switched.map((end, i): CabledPort => {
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
      ...guards(end, mode, toHost),
    ];
    const isSlow = toHost && !link.down && mode === 'access' && !hasPortFast(end, mode, toHost);
    return { end, settings, vlans: carried, slowHostVlan: isSlow ? untagged : undefined };
  });

  const named = switched.flatMap(({ label }) => speedOfPortName(label) ?? []);
  const delay = Number(hints.get('delay'));
  const settings = clauses(
    at,
    speed !== (named.length ? Math.min(...named) : 1000) && `speed ${speed >= 1000 ? `${speed / 1000}G` : `${speed}M`}`,
    members > 1 && `members ${members}`,
    common,
    !hub && (hints.has('shared') || switched.some(isShared)) && 'shared',
    delay > 0 && `delay ${delay / 1000}ms`,
    link.down && 'down',
  );
  const wanted = hub ? nameOf(hub) : hints.get('link')?.slice(0, 900);
  const name = wanted ? `${quoteName(names.take(wanted))} ` : '';
  const head = hub
    ? `segment ${name}${ends.map(endName).join(', ')}`
    : `link ${name}${[...switched, ...ends.filter(({ sw }) => !sw)].map(endName).join(' -- ')}`;
  const comment = link.guessed ? 'a guess, from a description' : undefined;
  const hosts = ends.filter(({ sw }) => !sw).map((end) => draftHost(end, switchports[0], ports[0].vlans));
  return { link: { head, settings, at, comment }, hosts, ports };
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

export function guards(end: LinkEnd, mode: Switchport['mode'], toHost: boolean): Clause[] {
  const {
    sw,
    settings: { bpduGuard, bpduFilter, guard, at },
  } = end;
  if (sw!.protocol === 'none') return [];
  const byDefault = !!featureOf(sw!, 'portFast') && mode === 'access';
  const edge = hasPortFast(end, mode, toHost);
  const toggle = (word: string, own: boolean | undefined, switchWide: boolean | undefined): string | undefined =>
    own ? word : own === false && switchWide ? `${word} off` : undefined;
  return clauses(
    at,
    edge !== byDefault && (edge ? 'portfast' : 'portfast off'),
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
  const wanted = ends.map(({ rows, settings, device, sw }) => {
    const number = rows[0]?.number ?? Number(settings.hints.get('number'));
    const usable = Number.isInteger(number) && number >= 1 && number <= MAX_PORT_NUMBER && device === sw!.devices[0];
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
