// From what holds at each moment to the intervals in which it does.
import type { Interval, Time } from '../../network/time.js';
import type { Absence } from '../runs/outcome.js';

/** Each step lasts until the next, and the last for ever. */
export function intervalsWhere<T extends { from: Time }>(steps: readonly T[], holds: (step: T) => boolean): Interval[] {
  const intervals: Interval[] = [];
  let open: Interval | undefined;
  for (const step of steps) {
    if (holds(step)) {
      if (!open) intervals.push((open = { from: step.from, to: Infinity }));
    } else if (open) {
      open.to = step.from;
      open = undefined;
    }
  }
  return intervals;
}

/** Some switches and hosts, and when they were away. */
export interface Absentees {
  switches: number[];
  hosts: number[];
  intervals: Interval[];
}

/** Who is away, for each stretch of time up to `end` in which anyone is. One may be away in several VLANs at once. */
export function absences(absentees: Absentees[], end: Time): Absence[] {
  const changes = absentees
    .flatMap((who) =>
      who.intervals.flatMap(({ from, to }) => [
        { at: from, who, by: 1 },
        { at: to, who, by: -1 },
      ]),
    )
    .filter(({ at }) => at <= end)
    .sort((a, b) => a.at - b.at || b.by - a.by);
  const [switches, hosts] = [new Tally(), new Tally()];
  const list: Absence[] = [];
  let open: Absence | undefined;
  changes.forEach(({ at, who, by }, index) => {
    switches.add(who.switches, by);
    hosts.add(who.hosts, by);
    if (changes.at(index + 1)?.at === at || !(switches.changed || hosts.changed)) return;
    if (open) open.to = at;
    open = { from: at, to: end, switches: switches.list(), hosts: hosts.list() };
    if (open.switches.length || open.hosts.length) list.push(open);
  });
  return list;
}

class Tally {
  changed = false;
  private readonly counts = new Map<number, number>();

  add(items: number[], by: number): void {
    for (const item of items) {
      const before = this.counts.get(item) ?? 0;
      if (before + by) this.counts.set(item, before + by);
      else this.counts.delete(item);
      this.changed ||= !before || !(before + by);
    }
  }

  list(): number[] {
    this.changed = false;
    return Array.from(Int32Array.from(this.counts.keys()).sort());
  }
}
