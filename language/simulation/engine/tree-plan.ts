// Which trees a network runs, on which ports, and how a shared tree stands for its VLANs.
import { ensure } from '../../base/collections.js';
import { IDLE_PORTS_AS_ONE, LimitError, MAX_TREE_PORTS } from '../../network/limits.js';
import type { Link, Network, PerTree, Switch } from '../../network/model.js';
import { joinsSwitches, portKey, portOf } from '../../network/ports.js';
import { laterSwitches, switchVersions, type Scenario } from '../../network/scenario.js';
import { isPerVlan, regionOf } from '../../network/settings.js';
import { COMMON_VLAN, CST, treeId, treeOfVlan, type TreeKey } from '../../network/tree-keys.js';
import { VlanGroups } from '../../network/vlan-groups.js';
import { listVlans, subtractVlans, unionVlans, type VlanSet } from '../../network/vlans.js';
import type { BridgeId, Tree } from '../record/state.js';

/**
 * `all` lets every set of equal VLANs share a tree; `framed` keeps apart those whose frames look different on the
 * wire, for a trace; `none` is the plain engine.
 */
export type Sharing = 'all' | 'framed' | 'none';

export interface TreePlan {
  trees: Tree[];
  /** VLANs that are forwarded alike between switches. Under PVST+ each group has a tree, from `firstVlanTree` on. */
  groups: VlanGroups;
  firstVlanTree: number;
  /** All switches run PVST+ and the ends of each link agree on tagging, so it cannot matter which VLAN is untagged. */
  uniform: boolean;
  /** By `portKey`, for a port to which a `set` adds VLANs: all that it ever carries. */
  widened: Map<number, VlanSet>;
}

const plans = new WeakMap<Network, Map<Sharing, TreePlan>>();

export function planTrees(network: Network, scenario: Scenario | undefined, sharing: Sharing): TreePlan {
  if (laterSwitches(scenario).length) return makePlan(network, scenario, sharing);
  const known = ensure(plans, network, () => new Map());
  return ensure(known, sharing, () => makePlan(network, undefined, sharing));
}

function makePlan(network: Network, scenario: Scenario | undefined, sharing: Sharing): TreePlan {
  const versions = switchVersions(network, scenario);
  const perVlan = versions.filter(({ protocol }) => isPerVlan(protocol)).length;
  const uniform =
    sharing === 'all' &&
    perVlan === versions.length &&
    versions.length === network.switches.length &&
    versions.every(({ treeless }) => !treeless.length) &&
    network.links.every((link) => tagsAlike(network, link) && !hasHostOnTrunk(network, link));
  const lists =
    sharing === 'none' ? listVlans(network.vlans).map(only) : distinctions(network, versions, perVlan > 0, uniform);
  const groups = new VlanGroups(network.vlans, lists);

  const tree = (key: TreeKey, vlans: VlanSet = []): Tree => ({
    kind: key.kind,
    number: key.number,
    id: treeId(key),
    vlans,
  });
  const trees: Tree[] = [];
  if (versions.some(({ protocol }) => protocol !== 'none' && !isPerVlan(protocol))) trees.push(tree(CST));
  const firstVlanTree = trees.length;
  if (perVlan) for (const vlans of groups.list) trees.push(tree({ kind: 'vlan', number: vlans[0][0] }, vlans));
  const regions = new Set(versions.map((sw) => regionOf(network, sw)));
  const instances = new Set([...regions].flatMap((region) => region?.instances.map(({ number }) => number) ?? []));
  for (const number of [...instances].sort((a, b) => a - b)) trees.push(tree({ kind: 'mst', number }));

  const plan = { trees, groups, firstVlanTree, uniform, widened: widenedPorts(network, scenario) };
  checkSize(network, scenario, plan);
  return plan;
}

function only(vlan: number): VlanSet {
  return [[vlan, vlan]];
}

/** A link's switch ports agree on their mode and their untagged VLAN. */
export function tagsAlike(network: Network, { ends }: Link): boolean {
  const ports = ends.filter((end) => end.kind === 'port').map((end) => portOf(network, end));
  return ports.every(({ mode, native }) => mode === ports[0].mode && native === ports[0].native);
}

function hasHostOnTrunk(network: Network, { ends }: Link): boolean {
  return (
    ends.some(({ kind }) => kind === 'host') &&
    ends.some((end) => end.kind === 'port' && portOf(network, end).mode === 'trunk')
  );
}

/** Each list of VLANs that some setting treats differently from the rest. Edge ports matter only to `perVlan` trees. */
function distinctions(network: Network, versions: Switch[], perVlan: boolean, uniform: boolean): Set<VlanSet> {
  const lists = new Set<VlanSet>();
  const singles = new Set<number>(uniform ? [] : [COMMON_VLAN]);
  const pivots = new Set<number>();
  const addPrefixes = (values: PerTree): void => {
    for (const { vlans } of values) if (vlans) lists.add(vlans);
  };
  for (const sw of versions) {
    for (const values of [sw.priority, sw.hello, sw.maxAge, sw.forwardDelay]) addPrefixes(values);
    if (sw.treeless.length) lists.add(sw.treeless);
    // A priority that does not get the VLAN added beats the others in some VLANs and loses in the rest.
    for (const { value } of sw.priority) if (value % 4096) pivots.add(value % 4096);
    for (const port of sw.ports) {
      if (!perVlan && (port.link === undefined || !joinsSwitches(network.links[port.link]))) continue;
      addPrefixes(port.cost);
      addPrefixes(port.priority);
      if (port.mode === 'access' || !uniform) singles.add(port.native);
      if (port.mode === 'trunk') lists.add(port.vlans);
    }
  }
  for (const region of network.regions) for (const { vlans } of region.instances) lists.add(vlans);
  for (const vlan of [...singles, ...pivots]) lists.add(only(vlan));
  for (const vlan of pivots) lists.add([[1, vlan]]);
  return lists;
}

function widenedPorts(network: Network, scenario: Scenario | undefined): TreePlan['widened'] {
  const widened: TreePlan['widened'] = new Map();
  for (const { index, value } of laterSwitches(scenario)) {
    value.ports.forEach(({ vlans }, port) => {
      const known = widened.get(portKey(index, port)) ?? network.switches[index].ports[port].vlans;
      if (vlans !== known && subtractVlans(vlans, known).length)
        widened.set(portKey(index, port), unionVlans(known, vlans));
    });
  }
  return widened;
}

/**
 * The trees that a switch runs under these settings, each with its cabled ports. A PVST+ switch runs a VLAN's tree only
 * if a cabled port carries the VLAN at some time in the run.
 */
export function portsByTree(network: Network, plan: TreePlan, index: number, settings: Switch): Map<number, number[]> {
  const found = new Map<number, number[]>();
  if (settings.protocol === 'none') return found;
  const { ports } = network.switches[index];
  const cabled: number[] = [];
  for (let port = 0; port < ports.length; port++) {
    const { link } = ports[port];
    if (link !== undefined && network.links[link].serves !== 'keepalive') cabled.push(port);
  }
  if (!isPerVlan(settings.protocol)) {
    const instances = regionOf(network, settings)?.instances ?? [];
    const keys = [CST, ...instances.map(({ number }): TreeKey => ({ kind: 'mst', number }))];
    return new Map(keys.map((key) => [indexOfTree(plan.trees, key)!, cabled]));
  }
  for (const port of cabled) {
    for (const group of plan.groups.within(plan.widened.get(portKey(index, port)) ?? ports[port].vlans)) {
      const list = found.get(plan.firstVlanTree + group);
      if (list) list.push(port);
      else found.set(plan.firstVlanTree + group, [port]);
    }
  }
  return found;
}

/** Counts without building anything, so that a refusal is quick. */
function checkSize(network: Network, scenario: Scenario | undefined, { groups, widened }: TreePlan): void {
  const sizeOf = (settings: Switch, index: number): number => {
    const { ports } = network.switches[index];
    const perVlan = isPerVlan(settings.protocol);
    const shared = 1 + (regionOf(network, settings)?.instances.length ?? 0);
    let [cabled, trees] = [0, 0];
    ports.forEach(({ link, vlans }, port) => {
      if (link === undefined) return;
      const count = perVlan ? groups.within(widened.get(portKey(index, port)) ?? vlans).length : shared;
      cabled += count;
      trees = Math.max(trees, count);
    });
    return cabled + trees * (1 + ports.length / IDLE_PORTS_AS_ONE);
  };
  const sizes = network.switches.map(sizeOf);
  for (const { index, value } of laterSwitches(scenario)) sizes[index] = Math.max(sizes[index], sizeOf(value, index));
  const size = Math.ceil(sizes.reduce((a, b) => a + b, 0));
  if (size <= MAX_TREE_PORTS) return;
  const [count, limit] = [size, MAX_TREE_PORTS].map((number) => number.toLocaleString('en'));
  throw new LimitError(
    `This network's switches and ports, each counted once for every tree that it is in, come to ${count}; the limit is ${limit}. Prune VLANs from the trunks that do not need them, or give VLANs the same settings.`,
  );
}

/** The trees that a simulated one stands for. */
export function membersOf(tree: Tree): TreeKey[] {
  if (tree.kind !== 'vlan') return [{ kind: tree.kind, number: tree.number }];
  return listVlans(tree.vlans).map((number) => ({ kind: 'vlan', number }));
}

/**
 * A bridge ID's priority in one member of a shared tree. The remainder tells whether the VLAN was added: a priority
 * that has such a remainder of its own keeps that VLAN from being shared at all.
 */
export function priorityIn(tree: Tree, id: BridgeId, member: TreeKey): number {
  return tree.kind === 'vlan' && id.priority % 4096 === tree.number
    ? id.priority - tree.number + member.number
    : id.priority;
}

const treeIndexes = new WeakMap<readonly Tree[], Map<string, number>>();

export function indexOfTree(trees: readonly Tree[], key: TreeKey): number | undefined {
  const indexes = ensure(
    treeIndexes,
    trees,
    () => new Map(trees.flatMap((tree, index) => membersOf(tree).map((member) => [treeId(member), index] as const))),
  );
  return indexes.get(treeId(key));
}

/** The tree that rules a VLAN on a switch. */
export function treeIndexOf(network: Network, trees: readonly Tree[], sw: number, vlan: number): number | undefined {
  const key = treeOfVlan(network, network.switches[sw], vlan);
  return key && indexOfTree(trees, key);
}
