// The changes worth trying on a network. Whether they help is for the sweep to say.
import { Design } from '../../analysis/checks/design.js';
import { onPort, onSwitch } from '../../analysis/checks/edits.js';
import { checkRoots, moveRoot } from '../../analysis/checks/root.js';
import { centralSwitches } from '../../analysis/connectivity/cables.js';
import { settle } from '../../analysis/runs/scenario.js';
import { accessSwitches, isClassic } from '../../analysis/shape.js';
import { counted, listOf } from '../../base/text.js';
import type { Fix, SettingEdit } from '../../network/diagnostic.js';
import { portLabel, switchNames } from '../../network/labels.js';
import { timersForDiameter } from '../../network/macros.js';
import type { Network, Switch } from '../../network/model.js';
import { bridgeTimers } from '../../network/settings.js';
import { formatTime, toSeconds, type Time } from '../../network/time.js';
import { CST } from '../../network/tree-keys.js';
import { DEFAULT_DIAMETER, widestAfterFailure } from './diameter.js';
import { hostPorts } from './score.js';

export const CHANGE_IDS = [
  'root',
  'backup-root',
  'rapid',
  'backbonefast',
  'uplinkfast',
  'timers',
  'portfast',
  'loop-guard',
] as const;

export type ChangeId = (typeof CHANGE_IDS)[number];

export interface Proposal {
  id: ChangeId;
  title: string;
  why: string;
  edits: Fix['edits'];
  /** What makes it worth making: by default any gain. One that cures a design warning need only do no harm. */
  needs?: 'nothing' | 'shorter-worst';
  /** A form to try if this one makes something worse. */
  fallback?: Proposal;
  /** Another change that is part of this one. */
  includes?: ChangeId;
}

/** The network with these edits made to its text, unless that has errors. */
export type Preview = (edits: Fix['edits']) => Network | undefined;

const IDEAS: Record<ChangeId, (design: Design, preview: Preview) => Proposal | undefined> = {
  root: placeRoot,
  'backup-root': backupRoot,
  rapid,
  backbonefast: backboneFast,
  uplinkfast: uplinkFast,
  timers: safeTimers,
  portfast: portFast,
  'loop-guard': loopGuard,
};

/** In the order in which they are combined. */
export function propose(network: Network, preview: Preview, skip: readonly ChangeId[]): Proposal[] {
  const design = new Design(network, settle(network));
  return CHANGE_IDS.flatMap((id) => (skip.includes(id) ? [] : (IDEAS[id](design, preview) ?? [])));
}

function where({ switches }: Network, test: (sw: Switch) => boolean): number[] {
  return [...switches.keys()].filter((index) => test(switches[index]));
}

function cures(design: Design, code: string): Fix[] {
  return checkRoots(design).flatMap((finding) => (finding.code === code ? (finding.fixes?.[0] ?? []) : []));
}

function joined(fixes: Fix[]): Fix {
  const titles = fixes.map(({ title }, index) => (index ? title[0].toLowerCase() + title.slice(1) : title));
  return { title: titles.join('; '), edits: fixes.flatMap(({ edits }) => edits) };
}

function placeRoot(design: Design, preview: Preview): Proposal | undefined {
  const roots = new Set(design.domains.filter(({ alternates }) => alternates.length).map(({ root }) => root.switch));
  const [root] = roots;
  const unplanned = cures(design, 'root-by-mac');
  let fixes = cures(design, 'root-at-edge');
  const cure = fixes.length > 0 || unplanned.length > 0;
  if (!fixes.length && roots.size === 1) {
    const [centre] = centralSwitches(design.network, design.neighbours, root);
    const move = centre !== root && moveRoot(design, root, centre);
    if (move) fixes = [move];
  }
  const moves = fixes.length > 0;
  if (!moves) fixes = unplanned;
  const changed = fixes.length ? preview(joined(fixes).edits) : undefined;
  if (!changed) return undefined;
  return {
    id: 'root',
    ...joined([...fixes, ...cures(new Design(changed, settle(changed)), 'no-backup-root')]),
    why: moves
      ? 'A root in the middle keeps paths short.'
      : 'A root chosen by MAC address moves when switches come and go.',
    // Somebody chose this root, so it takes more than a better mean to overrule them.
    needs: cure ? 'nothing' : 'shorter-worst',
  };
}

function backupRoot(design: Design): Proposal | undefined {
  const fixes = cures(design, 'no-backup-root');
  const why = 'Without one, a MAC address decides who takes over from the root.';
  return fixes.length ? { id: 'backup-root', ...joined(fixes), why, needs: 'nothing' } : undefined;
}

/** As a default in `network` where that suits every managed switch, and on each switch that the default misses. */
export function onAll(
  network: Network,
  preview: Preview,
  switches: number[],
  [setting, value]: [string, string],
  holds: (sw: Switch) => boolean,
): SettingEdit[] {
  const single = (those: number[]): SettingEdit[] => those.map((sw) => onSwitch(sw, setting, value));
  const missing = switches.filter((sw) => !holds(network.switches[sw]));
  const everyone = switches.length === where(network, ({ protocol }) => protocol !== 'none').length;
  if (!everyone || missing.length < 2) return single(missing);
  const general: SettingEdit = { on: { kind: 'network' }, setting, value };
  const changed = preview([general]);
  const spills = changed?.switches.some((sw, i) => network.switches[i].protocol === 'none' && sw.protocol !== 'none');
  const missed = changed && !spills ? missing.filter((sw) => !holds(changed.switches[sw])) : missing;
  return missed.length === missing.length ? single(missing) : [general, ...single(missed)];
}

/** Of the switches that are still to move to a rapid protocol. */
export function withoutAccessPorts(network: Network): number[] {
  return where(network, (sw) => isClassic(sw) && sw.ports.every(({ mode }) => mode !== 'access'));
}

function rapid(design: Design, preview: Preview): Proposal | undefined {
  const { network } = design;
  const classic = where(network, isClassic);
  if (!classic.length) return undefined;
  // It is what `spanning-tree mode rapid-pvst` gives, even to a switch that is modelled with one tree.
  const edits = onAll(network, preview, classic, ['protocol', 'rapid-pvst'], (sw) => sw.protocol === 'rapid-pvst');
  for (const [setting, field] of [
    ['uplinkfast', 'uplinkFast'],
    ['backbonefast', 'backboneFast'],
  ] as const) {
    const users = where(network, (sw) => sw[field]);
    if (!users.length) continue;
    edits.push({ on: { kind: 'network' }, setting, value: null }, ...users.map((sw) => onSwitch(sw, setting, null)));
  }
  const edge = portFast(design);
  const bare = withoutAccessPorts(network);
  return {
    id: 'rapid',
    title: `Move to Rapid-PVST+${edge ? ', with PortFast on host ports' : ''}`,
    why: [
      'Proposals and agreements replace the timers.',
      edge || bare.length
        ? 'Host ports must have PortFast first, or each sync blocks them for two forward delays.'
        : [],
      bare.length ? `The file has no access port on ${switchNames(network, bare)}, so the figures assume that.` : [],
    ]
      .flat()
      .join(' '),
    edits: [...edits, ...(edge?.edits ?? [])],
  };
}

function backboneFast({ network }: Design, preview: Preview): Proposal | undefined {
  const classic = where(network, isClassic);
  const edits = onAll(network, preview, classic, ['backbonefast', ''], (sw) => sw.backboneFast);
  const why = 'A switch that hears of a failure elsewhere asks for the root instead of waiting for max age.';
  return edits.length ? { id: 'backbonefast', title: 'Turn BackboneFast on everywhere', why, edits } : undefined;
}

function uplinkFast({ network, state }: Design): Proposal | undefined {
  const switches = accessSwitches(network, state).filter((index) => {
    const sw = network.switches[index];
    // IOS refuses it on a switch with a set priority.
    return isClassic(sw) && !sw.uplinkFast && !sw.priority.length;
  });
  if (!switches.length) return undefined;
  return {
    id: 'uplinkfast',
    title: `Turn UplinkFast on for ${switchNames(network, switches)}`,
    why: 'An access switch that loses its root port forwards on its blocked uplink at once.',
    edits: switches.map((sw) => onSwitch(sw, 'uplinkfast', '')),
  };
}

function safeTimers(design: Design, preview: Preview): Proposal | undefined {
  const { network, domains } = design;
  if (!domains.length || !network.switches.some(isClassic)) return undefined;
  const diameter = widestAfterFailure(design);
  const hello = domains.reduce((most, { root }) => Math.max(most, root.timers.hello), 0);
  const { maxAge, forwardDelay } = timersForDiameter(diameter, hello);
  if (diameter >= DEFAULT_DIAMETER || domains.every(({ root }) => root.timers.maxAge <= maxAge)) return undefined;
  const managed = where(network, ({ protocol }) => protocol !== 'none');
  const set = (setting: string, field: 'maxAge' | 'forwardDelay', time: Time): SettingEdit[] => {
    const value = `${toSeconds(time)}s`;
    const general = onAll(network, preview, managed, [setting, value], (sw) => bridgeTimers(sw, CST)[field] === time);
    const prefixed = managed.flatMap((sw) =>
      network.switches[sw][field]
        .filter(({ vlans }) => vlans)
        .map(({ vlans }) => ({ ...onSwitch(sw, setting, value), vlans })),
    );
    return [...general, ...prefixed];
  };
  return {
    id: 'timers',
    title: `Set max age ${formatTime(maxAge)} and forward delay ${formatTime(forwardDelay)}`,
    why: `No single failure makes the tree more than ${diameter} switches across. Raise them again before it grows.`,
    edits: [...set('max-age', 'maxAge', maxAge), ...set('forward-delay', 'forwardDelay', forwardDelay)],
  };
}

function portFast({ network }: Design): Proposal | undefined {
  const uncabled = network.switches.flatMap(({ protocol, ports }, sw) =>
    ports.flatMap(({ link, mode }, port) =>
      protocol !== 'none' && link === undefined && mode === 'access' ? [{ switch: sw, port }] : [],
    ),
  );
  const ports = [...hostPorts(network), ...uncabled].filter(
    (ref) => !network.switches[ref.switch].ports[ref.port].portFast,
  );
  if (!ports.length) return undefined;
  return {
    id: 'portfast',
    title: `Turn PortFast and BPDU guard on for ${ports.length > 2 ? counted(ports.length, 'host port') : listOf(ports.map((ref) => portLabel(network, ref)))}`,
    why: 'A host port forwards at once and causes no topology change; the guard shuts it if a switch is plugged in.',
    edits: ports.flatMap((ref) => [onPort(ref, 'portfast', ''), onPort(ref, 'bpduguard', '')]),
  };
}

function loopGuard(design: Design, preview: Preview): Proposal | undefined {
  const { network, domains } = design;
  if (!domains.some(({ alternates }) => alternates.length)) return undefined;
  const managed = where(network, ({ protocol }) => protocol !== 'none');
  const guarded = (sw: Switch): boolean =>
    sw.ports.every(({ guard, link }) => {
      const { shared, ends } = network.links[link ?? -1] ?? { shared: true, ends: [] };
      return guard !== 'none' || shared || ends.some(({ kind }) => kind === 'host');
    });
  // A default for the whole network would have every switch retyped, even those whose ports are all guarded.
  const bare = managed.filter((sw) => !guarded(network.switches[sw]));
  const few = bare.length < managed.length / 2;
  const edits = onAll(network, preview, few ? bare : managed, ['guard', 'loop'], guarded);
  const why = 'A port that stops hearing BPDUs stays blocked, so a one-way link cannot open a loop.';
  if (!edits.length) return undefined;
  const alone: Proposal = {
    id: 'loop-guard',
    title: `Turn loop guard on ${few ? `for ${switchNames(network, bare)}` : 'everywhere'}`,
    why,
    edits,
  };
  // Under 802.1D the guard also trips when a BPDU reaches max age after an indirect failure, which costs a hello.
  const partner = backboneFast(design, preview);
  const title = `${alone.title}, with BackboneFast`;
  return {
    ...alone,
    fallback: partner && { ...alone, title, includes: 'backbonefast', edits: [...edits, ...partner.edits] },
  };
}
