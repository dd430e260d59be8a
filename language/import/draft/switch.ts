// The settings of a switch that differ from the language's defaults.
import type { Config } from '../../device/config.js';
import type { Notes } from '../../device/notes.js';
import type { ShowOutput } from '../../device/output.js';
import type { TreeList } from '../../device/trees.js';
import { ERROR_CAUSES, type Switch } from '../../network/model.js';
import { DEFAULT_PRIORITY, DEFAULT_TIMERS, isPerVlan, isRapid, UPLINKFAST_PRIORITY } from '../../network/settings.js';
import { toSeconds } from '../../network/time.js';
import { formatVlans, intersectVlans, subtractVlans, vlanSet, type VlanSet } from '../../network/vlans.js';
import { currentTrees, defaultsOf, isStandIn } from '../devices/device.js';
import type { LogicalSwitch } from '../topology/switches.js';
import { type Clause, clauses } from './draft.js';
import { perTree, printedKey } from './trees.js';

const TIMER_WORDS = { hello: 'hello', maxAge: 'max-age', forwardDelay: 'forward-delay' } as const;
const PRIORITY_STEP = 4096;

/** A switch-wide feature: as `show spanning-tree summary` has it, or else the configuration. */
export function featureOf<K extends keyof ShowOutput['summary']>(
  { config, device }: LogicalSwitch,
  name: K,
): Config[K] | undefined {
  return (device.output.summary[name] as Config[K] | undefined) ?? config?.[name];
}

/** Whether UplinkFast has raised its priority and costs. */
export function isRaised(sw: LogicalSwitch): boolean {
  return !!featureOf(sw, 'uplinkFast') && sw.protocol !== 'mst' && sw.protocol !== 'rstp';
}

/** `no spanning-tree vlan` for every VLAN makes an unmanaged switch. */
export function applyStoppedTrees(sw: LogicalSwitch, vlans: VlanSet): void {
  const stopped = sw.protocol === 'mst' || sw.pair ? undefined : sw.config?.stopped?.vlans;
  if (stopped && vlans.length && !subtractVlans(vlans, stopped).length && !sw.device.hints.has('no-tree'))
    sw.protocol = 'none';
}

export function switchSettings(sw: LogicalSwitch, trees: TreeList, costs: Switch['costs'], notes: Notes): Clause[] {
  const { config, protocol, at } = sw;
  const { hints } = sw.device;
  const count = (key: string): number => Number(/^\d{1,12}$/.exec(hints.get(key) ?? '')?.[0] ?? 0);
  const ageing = count('ageing') ? toSeconds(count('ageing')) : (config?.ageing ?? 300);
  const common = clauses(
    at,
    ageing !== 300 && `ageing ${ageing}s`,
    count('debounce') > 0 && `debounce ${count('debounce') / 1000}ms`,
    hints.has('down') && 'down',
  );
  if (protocol === 'none') return common;
  const defaults = defaultsOf(sw.device);
  const dialect = hints.get('dialect') === 'ieee' ? 'ieee' : defaults.dialect;
  const floodsPvst = hints.has('pvst-simulation') || !(config?.pvstSimulation ?? !defaults.floodsPvst);
  const treeless = isPerVlan(protocol) ? intersectVlans(config?.stopped?.vlans ?? [], trees.numbers) : [];
  const causes = config?.recovers ?? [];
  const only = causes.length < ERROR_CAUSES.length ? ` for ${causes.join(',')}` : '';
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
      featureOf(sw, 'channelGuard') === false && 'channel-guard off',
      isRapid(protocol) && defaults.autoEdge && !isStandIn(sw.device) && 'auto-edge',
      protocol === 'mst' && floodsPvst && 'pvst-simulation off',
      treeless.length > 0 && `no-tree ${formatVlans(treeless)}`,
      count('max-instances') > 0 && `max-instances ${count('max-instances')}`,
      causes.length > 0 && `recovery ${config!.recoveryInterval ?? 300}s${only}`,
    ),
    ...common,
  ];
}

/** Whether it uses the extended system ID. */
function addsVlan({ config, device, reportedPriorities }: LogicalSwitch): boolean {
  const printed = currentTrees(device).flatMap(({ number, bridgeId }) =>
    bridgeId ? [[number, bridgeId.priority]] : [],
  );
  for (const { kind, number, priority } of config ? [] : reportedPriorities.values())
    if (kind === 'vlan') printed.push([number, priority]);
  return printed.length
    ? printed.every(([vlan, priority]) => (priority - vlan) % PRIORITY_STEP === 0)
    : (config?.extendedId ?? true);
}

function priorities(sw: LogicalSwitch, trees: TreeList, notes: Notes): Clause[] {
  const usual = isRaised(sw) ? UPLINKFAST_PRIORITY : DEFAULT_PRIORITY;
  const adds = sw.protocol === 'mst' || (isPerVlan(sw.protocol) && addsVlan(sw));
  const known = [...currentTrees(sw.device), ...sw.reportedPriorities.values()];
  return perTree(trees, sw.config?.priority ?? [], known, (tree, entry) => {
    const key = printedKey(sw, trees, tree);
    const output = sw.device.output.trees.get(key);
    const printed = output?.stale || !output?.bridgeId ? undefined : output;
    const sent =
      printed?.bridgeId!.priority ?? (sw.device.config ? undefined : sw.reportedPriorities.get(key)?.priority);
    if (entry?.macro && (sent === undefined || entry.macro.includes('diameter')))
      return { text: entry.macro, at: entry.at };
    const value = sent === undefined ? (entry?.value ?? usual) : adds ? sent - (sent % PRIORITY_STEP) : sent;
    if (printed && sw.device.config && sw.pair?.kind !== 'mlag' && !entry?.macro && value !== (entry?.value ?? usual)) {
      const message = `${sw.name} reports priority ${value} here, but is configured for ${entry?.value ?? usual}; what it reports is used.`;
      notes.warn('device-differs', printed.at, message);
    }
    return value === usual ? undefined : { text: `priority ${value}`, at: printed?.at ?? entry?.at ?? sw.at };
  });
}

function timers(sw: LogicalSwitch, timer: keyof typeof TIMER_WORDS, allTrees: TreeList): Clause[] {
  // MST has one set of timers for all its instances.
  const trees = allTrees.kind === 'mst' ? { ...allTrees, numbers: vlanSet([0]) } : allTrees;
  return perTree(trees, sw.config?.[timer] ?? [], currentTrees(sw.device), (tree, given) => {
    const output = sw.device.output.trees.get(printedKey(sw, trees, tree));
    const printed = output?.stale ? undefined : output?.timers?.[timer];
    const value = printed ?? given?.value;
    if (value === undefined || value === toSeconds(DEFAULT_TIMERS[timer])) return undefined;
    return { text: `${TIMER_WORDS[timer]} ${value}s`, at: given?.at ?? output?.at };
  });
}
