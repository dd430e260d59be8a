// Whether two forms of a switch or a port have the same settings, however they are written.
import type { Network, PerTree, Port, Switch } from '../../network/model.js';
import {
  DEFAULT_PORT_PRIORITY,
  DEFAULT_PRIORITY,
  DEFAULT_TIMERS,
  givenFor,
  isRapid,
  regionOf,
  uplinkFastRaises,
} from '../../network/settings.js';
import { CST, type TreeKey } from '../../network/tree-keys.js';
import { hasVlan } from '../../network/vlans.js';

/** Where things stand, and what is compared by itself. */
const NO_SETTING = new Set(
  'place written name label automatic number link end mac down ports region pair dialect priority cost hello maxAge forwardDelay'.split(
    ' ',
  ),
);

function plainly(thing: object): string {
  return JSON.stringify(thing, (key, value) =>
    NO_SETTING.has(key) ? undefined : key === 'recoveryCauses' ? value.toSorted() : value,
  );
}

function sameValues(network: Network, a: PerTree, b: PerTree, usual?: number): boolean {
  const trees: TreeKey[] = [CST];
  // A value can change only where a list begins or ends.
  const edges = new Set(network.vlans.map(([first]) => first));
  for (const { vlans = [], instance } of [...a, ...b]) {
    if (instance) trees.push({ kind: 'mst', number: instance });
    for (const [first, last] of vlans) edges.add(first).add(last + 1);
  }
  for (const number of edges) if (hasVlan(network.vlans, number)) trees.push({ kind: 'vlan', number });
  // An instance that no entry names.
  trees.push({ kind: 'mst', number: -1 });
  return trees.every((tree) => (givenFor(a, tree)?.value ?? usual) === (givenFor(b, tree)?.value ?? usual));
}

export function samePort(network: Network, a: Port, b: Port): boolean {
  return (
    a === b ||
    (plainly(a) === plainly(b) &&
      (!(a.cost.length + b.cost.length) || sameValues(network, a.cost, b.cost)) &&
      (!(a.priority.length + b.priority.length) || sameValues(network, a.priority, b.priority, DEFAULT_PORT_PRIORITY)))
  );
}

/** Both are of this network, and have the same ports in the same order. */
export function sameSwitch(network: Network, a: Switch, b: Switch): boolean {
  const regionIn = (sw: Switch): string => {
    const { name = '', revision = 0, instances = [] } = regionOf(network, sw) ?? {};
    return JSON.stringify([name, revision, instances]);
  };
  return (
    plainly(a) === plainly(b) &&
    (!isRapid(a.protocol) || a.dialect === b.dialect) &&
    regionIn(a) === regionIn(b) &&
    sameValues(network, a.priority, b.priority, uplinkFastRaises(a) ? undefined : DEFAULT_PRIORITY) &&
    (['hello', 'maxAge', 'forwardDelay'] as const).every((timer) =>
      sameValues(network, a[timer], b[timer], DEFAULT_TIMERS[timer]),
    ) &&
    a.ports.every((port, i) => samePort(network, port, b.ports[i]))
  );
}
