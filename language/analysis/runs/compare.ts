// One scenario under each way of speeding spanning tree up.
import type { Network, PerTree, Switch } from '../../network/model.js';
import type { Scenario } from '../../network/scenario.js';
import { isPerVlan, isRapid, regionOf } from '../../network/settings.js';
import { type Time } from '../../network/time.js';
import { subtractVlans, unionVlans, type VlanSet } from '../../network/vlans.js';
import { accessSwitches } from '../shape.js';
import { timeSpent } from '../wording/narrate/outage-parts.js';
import { describeVariant } from '../wording/narrate/variants.js';
import type { Measures } from './outcome.js';
import { runScenario, settle, type RunOptions } from './scenario.js';

export const VARIANTS = {
  'as-written': 'As written',
  plain: 'Plain 802.1D',
  uplinkfast: 'UplinkFast',
  backbonefast: 'BackboneFast',
  both: 'UplinkFast and BackboneFast',
  rstp: 'RSTP',
} as const;

export type VariantId = keyof typeof VARIANTS;

export interface Comparison extends Pick<
  Measures,
  'outage' | 'convergence' | 'healed' | 'hostOutage' | 'hostsHealed' | 'affected'
> {
  id: VariantId;
  label: string;
  loop: boolean;
  /** What the outage's time went on, in order. */
  parts: { label: string; time: Time }[];
  /** Why its mechanism helped, or did not. */
  why: string;
}

type Rewrite = (sw: Switch, index: number) => Switch;

export function compare(network: Network, scenario: Scenario, onProgress?: RunOptions['onProgress']): Comparison[] {
  let plain: Comparison | undefined;
  return (Object.keys(VARIANTS) as VariantId[]).map((id, done, all) => {
    onProgress?.(done, all.length);
    const variant = underVariant(network, scenario, id);
    const outcome = runScenario(variant.network, { ...variant.scenario, pings: [], expectations: [] });
    const { outage, convergence, healed, hostOutage, hostsHealed, affected, loops } = outcome;
    const parts = timeSpent(variant.network, outcome);
    const why = describeVariant(id, variant.network, outcome, parts, plain);
    const measures = { outage, convergence, healed, hostOutage, hostsHealed, affected, loop: loops.length > 0 };
    const row = { id, label: VARIANTS[id], ...measures, parts, why };
    if (id === 'plain') plain = row;
    return row;
  });
}

export function underVariant(
  network: Network,
  scenario: Scenario,
  id: VariantId,
): { network: Network; scenario: Scenario } {
  const variant = variantOf(network, id);
  return { network: variant.network, scenario: rewriteScenario(scenario, variant.rewrite) };
}

interface Variant {
  network: Network;
  rewrite: Rewrite;
}

// Kept so that each variant settles once for all of a file's scenarios.
const variants = new WeakMap<Network, Map<VariantId, Variant>>();

export function variantOf(network: Network, id: VariantId): Variant {
  if (id === 'as-written') return { network, rewrite: (sw) => sw };
  const known = variants.get(network) ?? new Map<VariantId, Variant>();
  variants.set(network, known);
  let variant = known.get(id);
  if (!variant) {
    const rewrite = rewriteFor(network, id);
    const scenarios = network.scenarios.map((scenario) => rewriteScenario(scenario, rewrite));
    variant = {
      network: { ...network, switches: network.switches.map(rewrite), scenarios, expectations: [] },
      rewrite,
    };
    known.set(id, variant);
  }
  return variant;
}

function rewriteScenario(scenario: Scenario, rewrite: Rewrite): Scenario {
  const events = scenario.events.map((event) =>
    event.kind === 'set'
      ? { ...event, switches: event.switches.map(({ index, value }) => ({ index, value: rewrite(value, index) })) }
      : event,
  );
  return { ...scenario, events };
}

/** Each keeps the switch's cost table, so that the tree stays the same and only the mechanism differs. Peers stay rapid. */
function rewriteFor(network: Network, id: VariantId): Rewrite {
  if (id === 'rstp') return asRapid;
  const backboneFast = id === 'backbonefast' || id === 'both';
  const plain = id === 'uplinkfast' || id === 'both' ? variantOf(network, 'plain').network : undefined;
  const access = new Set(plain && accessSwitches(plain, settle(plain).state));
  const perVlan = network.regions.some(({ instances }) => instances.length);
  return (sw, index) =>
    sw.protocol === 'none' || sw.chassis
      ? sw
      : { ...asClassic(network, sw, perVlan), backboneFast, uplinkFast: access.has(index) };
}

function asRapid(sw: Switch): Switch {
  if (sw.protocol === 'none') return sw;
  const bare = { ...sw, uplinkFast: false, backboneFast: false };
  if (isRapid(sw.protocol)) return bare;
  if (sw.protocol === 'stp') return { ...bare, protocol: 'rstp' };
  return { ...bare, protocol: 'rapid-pvst', dialect: sw.written.dialect ? sw.dialect : 'cisco' };
}

/** MST becomes PVST+, with each instance's settings on its VLANs, wherever there are instances to keep apart. */
function asClassic(network: Network, sw: Switch, instancesInUse: boolean): Switch {
  if (isPerVlan(sw.protocol)) return { ...sw, protocol: 'pvst' };
  if (sw.protocol !== 'mst' || !instancesInUse) return { ...sw, protocol: 'stp', region: undefined };
  const instances = regionOf(network, sw)?.instances ?? [];
  const vlansOf = (instance: number): VlanSet =>
    instance === 0
      ? subtractVlans(network.vlans, unionVlans(...instances.map(({ vlans }) => vlans)))
      : (instances.find(({ number }) => number === instance)?.vlans ?? []);
  const byVlan = (values: PerTree): PerTree =>
    values.flatMap(({ instance, ...entry }) => {
      if (entry.vlans) return [];
      return instance === undefined ? [entry] : [{ ...entry, vlans: vlansOf(instance) }];
    });
  // In MST the CIST's timers are those of every instance.
  const everywhere = (values: PerTree): PerTree =>
    values
      .toSorted((a, b) => Number(a.instance === 0) - Number(b.instance === 0))
      .flatMap(({ instance, ...entry }) => (instance || entry.vlans ? [] : [entry]));
  return {
    ...sw,
    protocol: 'pvst',
    region: undefined,
    priority: byVlan(sw.priority),
    hello: everywhere(sw.hello),
    maxAge: everywhere(sw.maxAge),
    forwardDelay: everywhere(sw.forwardDelay),
    ports: sw.ports.map((port) => ({ ...port, cost: byVlan(port.cost), priority: byVlan(port.priority) })),
  };
}
