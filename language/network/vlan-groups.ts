// VLANs that no setting tells apart behave alike, so one of them can stand for all.
import { groupBy } from '../base/collections.js';
import type { Network, PerTree, Switch } from './model.js';
import type { Scenario } from './scenario.js';
import { isPerVlan } from './settings.js';
import { countVlans, formatVlans, intersectVlans, listVlans, MAX_VLAN, vlanSet, type VlanSet } from './vlans.js';

/** Every form that a switch takes: as written, and after each `set`. */
export function switchVersions(network: Network, scenario?: Scenario): Switch[] {
  const sets = scenario?.events.flatMap((event) =>
    event.kind === 'set' ? event.switches.map(({ value }) => value) : [],
  );
  return sets?.length ? [...network.switches, ...sets] : network.switches;
}

/** All switches run PVST+ and the ends of each link agree on tagging, so it cannot matter which VLAN is untagged. */
export function taggingIsUniform(network: Network, versions: Switch[]): boolean {
  if (versions.length > network.switches.length || !versions.every((sw) => isPerVlan(sw.protocol))) return false;
  return network.links.every(({ ends }) => {
    const ports = ends.flatMap((end) => (end.kind === 'port' ? [network.switches[end.switch].ports[end.port]] : []));
    if (ports.length < ends.length && ports.some((port) => port.mode === 'trunk')) return false;
    return ports.every((port) => port.mode === ports[0].mode && port.native === ports[0].native);
  });
}

/** Sorted by their lowest VLAN. */
export function vlanGroups(network: Network, versions: Switch[], uniform: boolean): VlanSet[] {
  if (countVlans(network.vlans) === 1) return [network.vlans];
  const group = new Int32Array(MAX_VLAN + 1);
  let groups = 1;
  for (const set of distinctions(network, versions, uniform)) {
    const split = new Map<number, number>();
    for (const [first, last] of intersectVlans(set, network.vlans)) {
      for (let vlan = first; vlan <= last; vlan++) {
        if (!split.has(group[vlan])) split.set(group[vlan], groups++);
        group[vlan] = split.get(group[vlan])!;
      }
    }
  }
  const members = groupBy(listVlans(network.vlans), (vlan) => group[vlan]);
  return [...members.values()].map((vlans) => vlanSet(vlans));
}

function distinctions(network: Network, versions: Switch[], uniform: boolean): VlanSet[] {
  const sets = new Set<VlanSet>();
  const singles = new Set<number>(uniform ? [] : [1]);
  const pivots = new Set<number>();
  const addPrefixes = (values: PerTree): void => {
    for (const { vlans } of values) if (vlans) sets.add(vlans);
  };
  for (const sw of versions) {
    for (const values of [sw.priority, sw.hello, sw.maxAge, sw.forwardDelay]) addPrefixes(values);
    // A priority that does not get the VLAN added beats the others in some VLANs and loses in the rest.
    for (const { value } of sw.priority) if (value % 4096) pivots.add(value % 4096);
    for (const port of sw.ports) {
      addPrefixes(port.cost);
      addPrefixes(port.priority);
      sets.add(port.vlans);
      if (!uniform) singles.add(port.native);
    }
  }
  for (const region of network.regions) for (const { vlans } of region.instances) sets.add(vlans);
  for (const vlan of [...singles, ...pivots]) sets.add([[vlan, vlan]]);
  for (const vlan of pivots) sets.add([[1, vlan]]);
  return [...new Map([...sets].map((set) => [formatVlans(set), set])).values()];
}
