// Who was apart from whom: two switches that cables join in some VLAN, and no forwarding path does.
import type { Time } from '../../network/time.js';
import { unionVlans } from '../../network/vlans.js';
import type { Outage, Outcome } from '../runs/outcome.js';
import type { Epochs, Partition } from './epochs.js';
import { isOutside, longestApart, longestOfAll, MAIN, timeOf, type Span, type Track } from './tracks.js';

/** The switches of one atom. */
interface Part {
  atom: number;
  /** Twice their number, and one more for the root that the run began with, which so breaks ties. */
  weight: number;
  track: Track;
}

export class Separations {
  /** By group of VLANs. */
  private readonly parts: Part[][];
  private epoch = 0;

  constructor(
    private readonly epochs: Epochs,
    rootOfGroup: (group: number) => number | undefined,
  ) {
    const { graph, atomOf, atomCount } = epochs;
    const switches = graph.network.switches.length;
    const weights = new Int32Array(atomCount);
    this.parts = graph.groups.map((_, group) => {
      const atoms: number[] = [];
      for (let node = group * switches; node < (group + 1) * switches; node++)
        if ((weights[atomOf[node]] += 2) === 2) atoms.push(atomOf[node]);
      const root = rootOfGroup(group);
      if (root !== undefined) weights[atomOf[graph.switchNode(root, group)]]++;
      const parts = atoms.map((atom): Part => ({ atom, weight: weights[atom], track: [] }));
      for (const atom of atoms) weights[atom] = 0;
      return parts;
    });
  }

  /** Takes each epoch's partition in turn. A set is named after its first part, so that it keeps its name. */
  add({ cables, paths }: Partition): void {
    const { atomCount } = this.epochs;
    const scratch = new Int32Array(4 * atomCount);
    const [weight, main, pathName, cableName] = [0, atomCount, 2 * atomCount, 3 * atomCount];
    for (const parts of this.parts) {
      for (const part of parts) scratch[weight + paths.find(part.atom)] += part.weight;
      for (const { atom } of parts) {
        const path = paths.find(atom);
        const cable = cables.find(atom);
        scratch[pathName + path] ||= atom + 1;
        scratch[cableName + cable] ||= atom + 1;
        const rival = scratch[main + cable] - 1;
        if (rival < 0 || scratch[weight + path] > scratch[weight + rival]) scratch[main + cable] = path + 1;
      }
      for (const { atom, track } of parts) {
        const path = paths.find(atom);
        const cable = cables.find(atom);
        const cabledTo = scratch[cableName + cable];
        const joinedTo = scratch[main + cable] === path + 1 ? MAIN : scratch[pathName + path];
        const last = track[track.length - 1];
        if (!track.length || last.cabledTo !== cabledTo || last.joinedTo !== joinedTo)
          track.push({ epoch: this.epoch, cabledTo, joinedTo });
      }
      // Ends that disagree about the untagged VLAN put two groups in one set.
      for (const { atom } of parts)
        scratch[weight + paths.find(atom)] =
          scratch[pathName + paths.find(atom)] =
          scratch[main + cables.find(atom)] =
          scratch[cableName + cables.find(atom)] =
            0;
    }
    this.epoch++;
  }

  get healed(): boolean {
    return this.parts.every((parts) => !parts.some(({ track }) => isOutside(track.at(-1)!)));
  }

  private switchesIn(group: number, parts: Part[]): number[] {
    const { graph, atomOf } = this.epochs;
    const atoms = new Set(parts.map(({ atom }) => atom));
    return graph.network.switches.flatMap((_, sw) => (atoms.has(atomOf[graph.switchNode(sw, group)]) ? [sw] : []));
  }

  cutOffs(end: Time): Outcome['cutOffs'] {
    const { graph, atomOf, list } = this.epochs;
    const changes = list.map((): [switches: number[], change: number][] => []);
    this.parts.forEach((parts, group) => {
      const members = new Map(
        parts.filter(({ track }) => track.some(isOutside)).map(({ atom }): [number, number[]] => [atom, []]),
      );
      if (members.size)
        graph.network.switches.forEach((_, sw) => members.get(atomOf[graph.switchNode(sw, group)])?.push(sw));
      for (const { atom, track } of parts) {
        track.forEach((leg, index) => {
          const change = Number(isOutside(leg)) - Number(index > 0 && isOutside(track[index - 1]));
          if (change) changes[leg.epoch].push([members.get(atom)!, change]);
        });
      }
    });

    const groupsOutside = new Map<number, number>();
    const stretches: Outcome['cutOffs'] = [];
    list.forEach(({ from }, epoch) => {
      for (const [switches, change] of changes[epoch])
        for (const sw of switches) groupsOutside.set(sw, (groupsOutside.get(sw) ?? 0) + change);
      for (const [sw, count] of groupsOutside) if (!count) groupsOutside.delete(sw);
      const last = stretches.at(-1);
      const to = timeOf(list, epoch + 1, end);
      if (
        last?.to === from &&
        last.switches.length === groupsOutside.size &&
        last.switches.every((sw) => groupsOutside.has(sw))
      )
        last.to = to;
      else if (groupsOutside.size)
        stretches.push({ from, to, switches: [...groupsOutside.keys()].sort((a, b) => a - b) });
    });
    return stretches;
  }

  private longestByGroup(end: Time): (Span & { tracks: [Track, Track]; group: number })[] {
    return this.parts.flatMap((parts, group) => {
      const longest = longestOfAll(
        parts.map(({ track }) => track),
        this.epochs.list,
        end,
      );
      return longest ? [{ ...longest, group }] : [];
    });
  }

  longest(end: Time): Time {
    return this.longestByGroup(end).reduce((longest, { from, to }) => Math.max(longest, to - from), 0);
  }

  worst(end: Time): Outage | undefined {
    const spans = this.longestByGroup(end);
    if (!spans.length) return undefined;
    const { from, to, tracks, group } = spans.reduce((a, b) => (b.to - b.from > a.to - a.from ? b : a));
    const parts = this.parts[group];
    const [a, b] = tracks.map((own, side) => {
      const apart = parts.filter(({ track }) => {
        const span = longestApart(track, tracks[1 - side], this.epochs.list, to, from);
        return span?.from === from && span.to === to;
      });
      return {
        one: this.switchesIn(
          group,
          parts.filter(({ track }) => track === own),
        )[0],
        all: this.switchesIn(group, apart),
      };
    });
    const [smaller, larger] = a.all.length <= b.all.length ? [a, b] : [b, a];
    const alike = spans.filter((other) => other.from === from && other.to === to);
    return {
      from,
      to,
      between: [smaller.one, larger.one],
      switches: smaller.all,
      vlans: unionVlans(...alike.map((other) => this.epochs.graph.groups[other.group])),
    };
  }
}
