// What a run does to hosts and access ports: each is as well off as its switch, unless its own port or cable is worse.
import type { Interval, Time } from '../../network/time.js';
import type { GraphChanges, StatusChange } from './epochs.js';
import { CABLED, OPEN, type Graph, type Outlet } from './graph.js';
import { isCutOff, type History, type Position } from './history.js';
import { intervalsWhere } from './intervals.js';

export interface OutletHistory {
  outlet: Outlet;
  /** It is cabled to the rest of its VLAN, but has no forwarding path. */
  cutOff: Interval[];
  /** It has lost its last cable to the rest. */
  isolated: Interval[];
  /** When its own port did not forward. */
  blocked: Interval[];
}

/** Only those to which something happens. */
export function outletHistories(graph: Graph, { groups }: History, changes: GraphChanges['outlets']): OutletHistory[] {
  const unusual = new Set([...changes.keys(), ...graph.closedOutlets].map(({ member }) => member));
  const found: OutletHistory[] = [];
  for (const { cohorts } of groups) {
    for (const { members, positions } of cohorts) {
      const troubled = positions.some((position) => position.isolated || isCutOff(position));
      if (!troubled && !unusual.size) continue;
      let usual: Omit<OutletHistory, 'outlet'> | undefined;
      for (const member of members) {
        if (!member.outlets.length || (!troubled && !unusual.has(member))) continue;
        for (const outlet of member.outlets) {
          const own = changes.get(outlet);
          const { cutOff, isolated, blocked } =
            own || outlet.initial !== OPEN
              ? follow(positions, outlet.initial, own ?? [])
              : (usual ??= follow(positions, OPEN, []));
          if (cutOff.length || isolated.length) found.push({ outlet, cutOff, isolated, blocked });
        }
      }
    }
  }
  return found;
}

function follow(positions: Position[], initial: number, changes: StatusChange[]): Omit<OutletHistory, 'outlet'> {
  const steps: { from: Time; isolated: boolean; blocked: boolean; cutOff: boolean }[] = [];
  let [status, position, wasCabled] = [initial, positions[0], initial !== 0];
  for (let i = 0, j = 0; i < positions.length || j < changes.length;) {
    const from = Math.min(positions.at(i)?.from ?? Infinity, changes.at(j)?.from ?? Infinity);
    if (positions.at(i)?.from === from) position = positions[i++];
    if (changes.at(j)?.from === from) ({ status } = changes[j++]);
    wasCabled ||= status !== 0;
    const attached = status !== 0 && !position.isolated;
    const blocked = status === CABLED;
    steps.push({
      from,
      isolated: wasCabled && !attached,
      blocked,
      cutOff: attached && (blocked || isCutOff(position)),
    });
  }
  return {
    cutOff: intervalsWhere(steps, ({ cutOff }) => cutOff),
    isolated: intervalsWhere(steps, ({ isolated }) => isolated),
    blocked: intervalsWhere(steps, ({ blocked }) => blocked),
  };
}
