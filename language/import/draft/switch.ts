// The settings of a switch that differ from the language's defaults.
import { vlanLabel } from '../../network/labels.js';
import { DEFAULT_PRIORITY, DEFAULT_TIMERS, isPerVlan, isRapid, UPLINKFAST_PRIORITY } from '../../network/settings.js';
import { toSeconds } from '../../network/time.js';
import { intersectVlans, subtractVlans, type VlanSet } from '../../network/vlans.js';
import type { Config } from '../../device/config.js';
import type { Bridge } from '../topology/switches.js';
import { currentTrees, osOf } from '../devices/device.js';
import type { Notes } from '../../device/notes.js';
import type { Shown } from '../../device/output.js';
import { type Phrase, phrases } from './draft.js';
import { perTree, resolve, type Scope } from './trees.js';

const TIMER_WORDS = { hello: 'hello', maxAge: 'max-age', forwardDelay: 'forward-delay' } as const;
const PRIORITY_STEP = 4096;

/** A switch-wide feature: as `show spanning-tree summary` has it, or else the configuration. */
export function featureOf<K extends keyof Shown['summary']>(
  { config, devices }: Bridge,
  name: K,
): Config[K] | undefined {
  return (devices[0].shown.summary[name] as Config[K] | undefined) ?? config?.[name];
}

/** Whether UplinkFast has raised its priority and costs. */
export function isRaised(bridge: Bridge): boolean {
  return !!featureOf(bridge, 'uplinkFast') && bridge.protocol !== 'mst' && bridge.protocol !== 'rstp';
}

/** `no spanning-tree vlan` for every VLAN makes an unmanaged switch; for only some, it cannot be modelled. */
export function applyStoppedTrees(bridge: Bridge, vlans: VlanSet, notes: Notes): void {
  const stopped = bridge.config?.stopped;
  const some = stopped && bridge.protocol !== 'mst' ? intersectVlans(stopped.vlans, vlans) : [];
  if (!some.length) return;
  if (!subtractVlans(vlans, some).length) bridge.protocol = 'none';
  else
    notes.warn(
      'not-modelled',
      stopped!.at,
      `${bridge.name} has spanning tree off in ${vlanLabel(some)} only. In the model it stays on.`,
    );
}

export function switchSettings(bridge: Bridge, scope: Scope, costs: 'short' | 'long', notes: Notes): Phrase[] {
  const { config, protocol, at } = bridge;
  const { hints } = bridge.devices[0];
  const microseconds = (key: string): number => Number(/^\d{1,12}$/.exec(hints.get(key) ?? '')?.[0] ?? 0);
  const ageing = microseconds('ageing') ? toSeconds(microseconds('ageing')) : (config?.ageing ?? 300);
  const common = phrases(
    at,
    ageing !== 300 && `ageing ${ageing}s`,
    microseconds('debounce') > 0 && `debounce ${microseconds('debounce') / 1000}ms`,
    hints.has('down') && 'down',
  );
  if (protocol === 'none') return common;
  const dialect = hints.get('dialect') === 'ieee' || osOf(bridge.devices[0]) === 'eos' ? 'ieee' : 'cisco';

  const rate = config?.uplinkFastRate ?? 150;
  return [
    ...priorities(bridge, scope, notes),
    ...(['hello', 'maxAge', 'forwardDelay'] as const).flatMap((timer) => timers(bridge, timer, scope)),
    ...phrases(
      at,
      isPerVlan(protocol) && !addsVlan(bridge) && 'extended-id off',
      costs !== (protocol === 'mst' || protocol === 'rstp' ? 'long' : 'short') && `costs ${costs}`,
      isRapid(protocol) && dialect !== (protocol === 'rapid-pvst' ? 'cisco' : 'ieee') && `dialect ${dialect}`,
      protocol === 'mst' && (config?.maxHops ?? 20) !== 20 && `max-hops ${config?.maxHops}`,
      featureOf(bridge, 'uplinkFast') && (rate === 150 ? 'uplinkfast' : `uplinkfast rate ${rate}`),
      featureOf(bridge, 'backboneFast') && 'backbonefast',
      featureOf(bridge, 'portFast') && 'portfast',
      featureOf(bridge, 'bpduGuard') && 'bpduguard',
      featureOf(bridge, 'bpduFilter') && 'bpdufilter',
      featureOf(bridge, 'loopGuard') && 'guard loop',
      config?.recovers && `recovery ${config.recoveryInterval ?? 300}s`,
    ),
    ...common,
  ];
}

/** Whether it uses the extended system ID. */
function addsVlan({ config, devices, heard }: Bridge): boolean {
  const printed = currentTrees(devices[0]).map(({ number, bridge }) => [number, bridge!.priority]);
  for (const [id, priority] of config ? [] : heard)
    if (id.startsWith('vlan')) printed.push([Number(id.slice(4)), priority]);
  return printed.length
    ? printed.every(([vlan, priority]) => (priority - vlan) % PRIORITY_STEP === 0)
    : (config?.extendedId ?? true);
}

function priorities(bridge: Bridge, scope: Scope, notes: Notes): Phrase[] {
  const given = resolve(bridge.config?.priority, scope);
  const usual = isRaised(bridge) ? UPLINKFAST_PRIORITY : DEFAULT_PRIORITY;
  const adds = bridge.protocol === 'mst' || addsVlan(bridge);
  return perTree(scope, (tree) => {
    const entry = given(tree);
    const printed = bridge.devices
      .flatMap(({ shown }) => shown.trees.get(scope.kind + tree) ?? [])
      .filter(({ stale }) => !stale)
      .sort((a, b) => a.bridge!.priority - b.bridge!.priority)[0];
    const sent = printed?.bridge!.priority ?? (bridge.config ? undefined : bridge.heard.get(scope.kind + tree));
    if (entry?.macro && (sent === undefined || entry.macro.includes('diameter')))
      return { text: entry.macro, at: entry.at };
    const value = sent === undefined ? (entry?.value ?? usual) : adds ? sent - (sent % PRIORITY_STEP) : sent;
    if (printed && bridge.config && bridge.devices.length === 1 && !entry?.macro && value !== (entry?.value ?? usual)) {
      const message = `${bridge.name} reports priority ${value} here, but is configured for ${entry?.value ?? usual}; what it reports is used.`;
      notes.warn('device-differs', printed.at, message);
    }
    return value === usual ? undefined : { text: `priority ${value}`, at: printed?.at ?? entry?.at ?? bridge.at };
  });
}

function timers(bridge: Bridge, timer: keyof typeof TIMER_WORDS, wholeScope: Scope): Phrase[] {
  // MST has one set of timers for all its instances.
  const scope = wholeScope.kind === 'mst' ? { ...wholeScope, trees: [0] } : wholeScope;
  const given = resolve(bridge.config?.[timer], scope);
  return perTree(scope, (tree) => {
    const shown = bridge.devices[0].shown.trees.get(scope.kind + tree);
    const printed = shown?.stale ? undefined : shown?.timers?.[timer];
    const value = printed ?? given(tree)?.value;
    if (value === undefined || value === toSeconds(DEFAULT_TIMERS[timer])) return undefined;
    return { text: `${TIMER_WORDS[timer]} ${value}s`, at: given(tree)?.at ?? shown?.at };
  });
}
