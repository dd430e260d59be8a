// The tree that priority vectors define, worked out with a view of the whole graph and none of the engine's code.
import { bridgePriority, portCost, portPriority } from '../../language/network/settings.js';

const compare = (a: number[], b: number[]) => a.reduce((order, value, i) => order || value - b[i], 0);

/** `role` by `switch:port`, and each switch's root and cost. `dead` are links that carry nothing. */
export function staticTree(network, key, dead = new Set<number>(), cist?) {
  const { switches, links } = network;
  const id = (sw) => [bridgePriority(switches[sw], key), switches[sw].mac];
  const portId = ({ switch: sw, port }) => [
    portPriority(switches[sw].ports[port], key),
    switches[sw].ports[port].number,
  ];
  const regional = (sw) => key.kind === 'cst' && switches[sw].protocol === 'mst';
  const sameRegion = (a, b) =>
    switches[a].protocol === 'mst' && switches[b].protocol === 'mst' && switches[a].region === switches[b].region;
  const runs = (sw) => key.kind !== 'mst' || switches[sw].protocol === 'mst';

  const held = switches.map((_, sw) => ({
    root: id(sw),
    rootSwitch: sw,
    cost: 0,
    regionalRoot: id(sw),
    internal: 0,
    rootPort: undefined,
  }));
  const hears = (to, from) => key.kind !== 'mst' || sameRegion(to.switch, from.switch);
  const message = (from, reader, link) => {
    const { root, cost, regionalRoot, internal } = held[from.switch];
    const classicLink = link.ends.some((end) => switches[end.switch].protocol === 'stp');
    const face = regional(from.switch) && !classicLink ? regionalRoot : id(from.switch);
    const full = regional(reader) && regional(from.switch) && !classicLink;
    return [...root, cost, ...face, full ? internal : 0, ...(full ? id(from.switch) : face), ...portId(from)];
  };
  const designatedFor = (at, link) =>
    link.ends
      .filter((end) => end === at || hears(at, end))
      .reduce((a, b) => (compare(message(a, at.switch, link), message(b, at.switch, link)) <= 0 ? a : b));
  const live = links.filter((_, index) => !dead.has(index));
  const atBoundary = (at, link) => key.kind === 'mst' && !sameRegion(at.switch, cist.designated.get(at).switch) && link;

  for (let round = 0; round < 4 * switches.length; round++) {
    switches.forEach((settings, sw) => {
      let best = [...id(sw), 0];
      let found = { root: id(sw), rootSwitch: sw, cost: 0, regionalRoot: id(sw), internal: 0, rootPort: undefined };
      for (const link of live) {
        for (const at of link.ends.filter((end) => end.switch === sw && !atBoundary(end, link))) {
          const others = link.ends.filter((end) => end.switch !== sw && hears(at, end));
          if (!others.length) continue;
          const from = others.reduce((a, b) => (compare(message(a, sw, link), message(b, sw, link)) <= 0 ? a : b));
          const theirs = held[from.switch];
          const cost = portCost(settings, settings.ports[at.port], link.speed * link.members, key);
          const inside = key.kind === 'cst' && sameRegion(sw, from.switch);
          const path = inside
            ? { ...theirs, internal: theirs.internal + cost }
            : { ...theirs, cost: theirs.cost + cost, regionalRoot: id(sw), internal: 0 };
          const vector = [
            ...path.root,
            path.cost,
            ...path.regionalRoot,
            path.internal,
            ...message(from, sw, link).slice(6),
            ...portId(at),
          ];
          if (compare(vector.slice(0, best.length), best) < 0) [best, found] = [vector, { ...path, rootPort: at.port }];
        }
      }
      held[sw] = found;
    });
  }

  const roles = new Map<string, string>();
  const designated = new Map();
  for (const link of live) {
    for (const at of link.ends.filter((end) => runs(end.switch))) {
      const winner = designatedFor(at, link);
      const label = `${at.switch}:${at.port}`;
      designated.set(at, winner);
      if (atBoundary(at, link)) roles.set(label, cist.roles.get(label).replace('root', 'master'));
      else if (held[at.switch].rootPort === at.port) roles.set(label, 'root');
      else roles.set(label, winner === at ? 'designated' : winner.switch === at.switch ? 'backup' : 'alternate');
    }
  }
  return { held, roles, designated };
}
