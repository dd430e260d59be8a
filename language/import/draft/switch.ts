// The settings of a switch that differ from the language's defaults.
import { vlanLabel } from '../../network/labels.js';
import { DEFAULT_PRIORITY, DEFAULT_TIMERS, isPerVlan, isRapid, UPLINKFAST_PRIORITY } from '../../network/settings.js';
import { toSeconds } from '../../network/time.js';
import { intersectVlans, subtractVlans, vlanSet, type VlanSet } from '../../network/vlans.js';
import type { Config } from '../../device/config.js';
import type { LogicalSwitch } from '../topology/switches.js';
import { currentTrees, defaultsOf } from '../devices/device.js';
import type { Notes } from '../../device/notes.js';
import type { ShowOutput } from '../../device/output.js';
import { type Clause, clauses } from './draft.js';
import type { TreeList } from '../../device/trees.js';
import { perTree } from './trees.js';

const TIMER_WORDS = { hello: 'hello', maxAge: 'max-age', forwardDelay: 'forward-delay' } as const;
const PRIORITY_STEP = 4096;

/** A switch-wide feature: as `show spanning-tree summary` has it, or else the configuration. */
export function featureOf<K extends keyof ShowOutput['summary']>(
  { config, devices }: LogicalSwitch,
  name: K,
): Config[K] | undefined {
  return (devices[0].output.summary[name] as Config[K] | undefined) ?? config?.[name];
}

/** Whether UplinkFast has raised its priority and costs. */
export function isRaised(sw: LogicalSwitch): boolean {
  return !!featureOf(sw, 'uplinkFast') && sw.protocol !== 'mst' && sw.protocol !== 'rstp';
}

/** `no spanning-tree vlan` for every VLAN makes an unmanaged switch; for only some, it cannot be modelled. */
export function applyStoppedTrees(sw: LogicalSwitch, vlans: VlanSet, notes: Notes): void {
  const stopped = sw.config?.stopped;
  const some = stopped && sw.protocol !== 'mst' ? intersectVlans(stopped.vlans, vlans) : [];
  if (!some.length) return;
  if (!subtractVlans(vlans, some).length) sw.protocol = 'none';
  else
    notes.warn(
      'not-modelled',
      stopped!.at,
      `${sw.name} has spanning tree off in ${vlanLabel(some)} only. In the model it stays on.`,
    );
}

export function switchSettings(sw: LogicalSwitch, trees: TreeList, costs: 'short' | 'long', notes: Notes): Clause[] {
  const { config, protocol, at } = sw;
  const { hints } = sw.devices[0];
  const microseconds = (key: string): number => Number(/^\d{1,12}$/.exec(hints.get(key) ?? '')?.[0] ?? 0);
  const ageing = microseconds('ageing') ? toSeconds(microseconds('ageing')) : (config?.ageing ?? 300);
  const common = clauses(
    at,
    ageing !== 300 && `ageing ${ageing}s`,
    microseconds('debounce') > 0 && `debounce ${microseconds('debounce') / 1000}ms`,
    hints.has('down') && 'down',
  );
  if (protocol === 'none') return common;
  const dialect = hints.get('dialect') === 'ieee' ? 'ieee' : defaultsOf(sw.devices[0]).dialect;

  const rate = config?.uplinkFastRate ?? 150;
  return [
    ...priorities(sw, trees, notes),
    ...(['hello', 'maxAge', 'forwardDelay'] as const).flatMap((timer) => timers(sw, timer, trees)),
    ...clauses(
      at,
      isPerVlan(protocol) && !addsVlan(sw) && 'extended-id off',
      costs !== (protocol === 'mst' || protocol === 'rstp' ? 'long' : 'short') && `costs ${costs}`,
      isRapid(protocol) && dialect !== (protocol === 'rapid-pvst' ? 'cisco' : 'ieee') && `dialect ${dialect}`,
      protocol === 'mst' && (config?.maxHops ?? 20) !== 20 && `max-hops ${config?.maxHops}`,
      featureOf(sw, 'uplinkFast') && (rate === 150 ? 'uplinkfast' : `uplinkfast rate ${rate}`),
      featureOf(sw, 'backboneFast') && 'backbonefast',
      featureOf(sw, 'portFast') && 'portfast',
      featureOf(sw, 'bpduGuard') && 'bpduguard',
      featureOf(sw, 'bpduFilter') && 'bpdufilter',
      featureOf(sw, 'loopGuard') && 'guard loop',
      config?.recovers && `recovery ${config.recoveryInterval ?? 300}s`,
    ),
    ...common,
  ];
}

/** Whether it uses the extended system ID. */
function addsVlan({ config, devices, reportedPriorities }: LogicalSwitch): boolean {
  const printed = currentTrees(devices[0]).map(({ number, bridgeId }) => [number, bridgeId!.priority]);
  for (const { kind, number, priority } of config ? [] : reportedPriorities.values())
    if (kind === 'vlan') printed.push([number, priority]);
  return printed.length
    ? printed.every(([vlan, priority]) => (priority - vlan) % PRIORITY_STEP === 0)
    : (config?.extendedId ?? true);
}

function priorities(sw: LogicalSwitch, trees: TreeList, notes: Notes): Clause[] {
  const usual = isRaised(sw) ? UPLINKFAST_PRIORITY : DEFAULT_PRIORITY;
  const adds = sw.protocol === 'mst' || addsVlan(sw);
  const known = [...sw.devices.flatMap(currentTrees), ...sw.reportedPriorities.values()];
  return perTree(trees, sw.config?.priority ?? [], known, (tree, entry) => {
    const printed = sw.devices
      .flatMap(({ output }) => output.trees.get(trees.kind + tree) ?? [])
      .filter(({ stale }) => !stale)
      .sort((a, b) => a.bridgeId!.priority - b.bridgeId!.priority)[0];
    const sent =
      printed?.bridgeId!.priority ?? (sw.config ? undefined : sw.reportedPriorities.get(trees.kind + tree)?.priority);
    if (entry?.macro && (sent === undefined || entry.macro.includes('diameter')))
      return { text: entry.macro, at: entry.at };
    const value = sent === undefined ? (entry?.value ?? usual) : adds ? sent - (sent % PRIORITY_STEP) : sent;
    if (printed && sw.config && sw.devices.length === 1 && !entry?.macro && value !== (entry?.value ?? usual)) {
      const message = `${sw.name} reports priority ${value} here, but is configured for ${entry?.value ?? usual}; what it reports is used.`;
      notes.warn('device-differs', printed.at, message);
    }
    return value === usual ? undefined : { text: `priority ${value}`, at: printed?.at ?? entry?.at ?? sw.at };
  });
}

function timers(sw: LogicalSwitch, timer: keyof typeof TIMER_WORDS, allTrees: TreeList): Clause[] {
  // MST has one set of timers for all its instances.
  const trees = allTrees.kind === 'mst' ? { ...allTrees, numbers: vlanSet([0]) } : allTrees;
  return perTree(trees, sw.config?.[timer] ?? [], currentTrees(sw.devices[0]), (tree, given) => {
    const output = sw.devices[0].output.trees.get(trees.kind + tree);
    const printed = output?.stale ? undefined : output?.timers?.[timer];
    const value = printed ?? given?.value;
    if (value === undefined || value === toSeconds(DEFAULT_TIMERS[timer])) return undefined;
    return { text: `${TIMER_WORDS[timer]} ${value}s`, at: given?.at ?? output?.at };
  });
}
