// Who was apart from whom: two switches that cables join in some VLAN, and no forwarding path does.
import type { Time } from '../../network/time.js';
import { unionVlans } from '../../network/vlans.js';
import type { Outage, Outcome } from '../outcome.js';
import type { Epoch, Epochs } from './epochs.js';

/** The switches of one group of VLANs, gathered by atom. */
interface Part {
  atom: number;
  size: number;
  /** It holds the root that the run began with, which breaks ties for the largest part. */
  favoured: boolean;
}

interface Stretch {
  group: number;
  first: number;
  /** The epoch after its last. */
  next: number;
  atoms: [number, number];
}

export class Separations {
  /** By group. */
  private readonly parts: Part[][];
  /** By group, then by epoch: the atoms that are apart from the largest part of what cables join them to. */
  private readonly outsiders: Set<number>[][];

  constructor(
    private readonly epochs: Epochs,
    rootOfGroup: (group: number) => number | undefined,
  ) {
    const { graph, atomOf, atomCount, list } = epochs;
    const switches = graph.network.switches.length;
    const sizes = new Int32Array(atomCount);
    this.parts = graph.groups.map((_, group) => {
      const atoms: number[] = [];
      for (let node = group * switches; node < (group + 1) * switches; node++)
        if (sizes[atomOf[node]]++ === 0) atoms.push(atomOf[node]);
      const root = rootOfGroup(group);
      const parts = atoms.map((atom) => ({
        atom,
        size: sizes[atom],
        favoured: root !== undefined && atomOf[graph.switchNode(root, group)] === atom,
      }));
      for (const atom of atoms) sizes[atom] = 0;
      return parts;
    });
    this.outsiders = this.parts.map((parts) => list.map((epoch) => outsidersOf(parts, epoch)));
  }

  get healed(): boolean {
    return this.outsiders.every((byEpoch) => byEpoch.at(-1)!.size === 0);
  }

  private timeOf(epoch: number, end: Time): Time {
    return this.epochs.list[epoch]?.from ?? end;
  }

  private switchesIn(group: number, atoms: ReadonlySet<number>): number[] {
    const { graph, atomOf } = this.epochs;
    const found: number[] = [];
    if (atoms.size)
      for (let sw = 0; sw < graph.network.switches.length; sw++)
        if (atoms.has(atomOf[graph.switchNode(sw, group)])) found.push(sw);
    return found;
  }

  cutOffs(end: Time): Outcome['cutOffs'] {
    const stretches: Outcome['cutOffs'] = [];
    this.epochs.list.forEach(({ from }, epoch) => {
      const switches = [
        ...new Set(this.outsiders.flatMap((byEpoch, group) => this.switchesIn(group, byEpoch[epoch]))),
      ].sort((a, b) => a - b);
      const last = stretches.at(-1);
      const to = this.timeOf(epoch + 1, end);
      if (
        last?.to === from &&
        last.switches.length === switches.length &&
        last.switches.every((sw, i) => sw === switches[i])
      )
        last.to = to;
      else if (switches.length) stretches.push({ from, to, switches });
    });
    return stretches;
  }

  longest(end: Time): Time {
    return this.parts.reduce(
      (longest, _, group) => Math.max(longest, this.lengthOf(this.longestIn(group, end), end)),
      0,
    );
  }

  worst(end: Time): Outage | undefined {
    const stretches = this.parts.flatMap((_, group) => this.longestIn(group, end) ?? []);
    if (!stretches.length) return undefined;
    const worst = stretches.reduce((a, b) => (this.lengthOf(b, end) > this.lengthOf(a, end) ? b : a));
    const { group, first, next, atoms } = worst;
    const during = this.epochs.list.slice(first, next);
    const apartFrom = (other: number): number[] =>
      this.switchesIn(
        group,
        new Set(
          this.parts[group]
            .map(({ atom }) => atom)
            .filter((atom) => during.every((epoch) => areApart(epoch, atom, other))),
        ),
      );
    const [a, b] = atoms.map((atom, side) => ({
      one: this.switchesIn(group, new Set([atom]))[0],
      all: apartFrom(atoms[1 - side]),
    }));
    const [smaller, larger] = a.all.length <= b.all.length ? [a, b] : [b, a];
    const alike = stretches.filter((other) => other.first === first && other.next === next);
    return {
      from: this.timeOf(first, end),
      to: this.timeOf(next, end),
      between: [smaller.one, larger.one],
      switches: smaller.all,
      vlans: unionVlans(...alike.map((other) => this.epochs.graph.groups[other.group])),
    };
  }

  private lengthOf(stretch: Stretch | undefined, end: Time): Time {
    return stretch ? this.timeOf(stretch.next, end) - this.timeOf(stretch.first, end) : 0;
  }

  private longestIn(group: number, end: Time): Stretch | undefined {
    const outsiders = this.outsiders[group];
    let best: Stretch | undefined;
    for (let first = 0; first < outsiders.length; first++) {
      if (!outsiders[first].size) continue;
      let next = first;
      while (next < outsiders.length && outsiders[next].size) next++;
      best = this.longestWithin(group, first, next, end, best);
      first = next;
    }
    return best;
  }

  /** Two atoms are apart only while one of them is an outsider, which bounds each pair and spares trying most. */
  private longestWithin(
    group: number,
    first: number,
    next: number,
    end: Time,
    best: Stretch | undefined,
  ): Stretch | undefined {
    const { list } = this.epochs;
    const timeOutside = new Map(this.parts[group].map(({ atom }) => [atom, 0]));
    for (let epoch = first; epoch < next; epoch++) {
      const length = this.timeOf(epoch + 1, end) - list[epoch].from;
      for (const atom of this.outsiders[group][epoch]) timeOutside.set(atom, timeOutside.get(atom)! + length);
    }
    const ranked = [...timeOutside].sort((a, b) => b[1] - a[1]);
    const whole = this.timeOf(next, end) - list[first].from;
    let record = this.lengthOf(best, end);
    for (let i = 0; i < ranked.length && 2 * ranked[i][1] > record && record < whole; i++) {
      // Those that were outside least go first, so that of equal pairs the one with the main part is found.
      for (let j = ranked.length - 1; j > i && record < whole; j--) {
        if (ranked[i][1] + ranked[j][1] <= record) continue;
        const atoms: [number, number] = [ranked[i][0], ranked[j][0]];
        for (let epoch = first, since = first; epoch < next; epoch++) {
          if (!areApart(list[epoch], atoms[0], atoms[1])) since = epoch + 1;
          else if (this.timeOf(epoch + 1, end) - list[since].from > record) {
            best = { group, first: since, next: epoch + 1, atoms };
            record = this.lengthOf(best, end);
          }
        }
      }
    }
    return best;
  }
}

function areApart({ cables, paths }: Epoch, a: number, b: number): boolean {
  return cables[a] === cables[b] && paths[a] !== paths[b];
}

function outsidersOf(parts: Part[], { cables, paths }: Epoch): Set<number> {
  const weights = new Map<number, number>();
  for (const { atom, size, favoured } of parts)
    weights.set(paths[atom], (weights.get(paths[atom]) ?? 0) + size + (favoured ? 0.5 : 0));
  const main = new Map<number, number>();
  for (const { atom } of parts) {
    const rival = main.get(cables[atom]);
    if (rival === undefined || weights.get(paths[atom])! > weights.get(rival)!) main.set(cables[atom], paths[atom]);
  }
  const outsiders = new Set<number>();
  for (const { atom } of parts) if (main.get(cables[atom]) !== paths[atom]) outsiders.add(atom);
  return outsiders;
}
