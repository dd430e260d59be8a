import type { Link } from '../network/model.js';

/** For each switch, the first switch of the group that cables join it to. */
export function islandsOf(
  count: number,
  links: readonly Link[],
  joins?: (link: number, sw: number, port: number) => boolean,
): Int32Array {
  const leaders = new Int32Array(count).map((_, i) => i);
  const leaderOf = (sw: number): number => {
    while (leaders[sw] !== sw) sw = leaders[sw] = leaders[leaders[sw]];
    return sw;
  };
  links.forEach(({ ends }, link) => {
    let joined = -1;
    for (const end of ends) {
      if (end.kind !== 'port' || (joins && !joins(link, end.switch, end.port))) continue;
      const leader = leaderOf(end.switch);
      if (joined >= 0) leaders[Math.max(joined, leader)] = Math.min(joined, leader);
      joined = joined < 0 ? leader : Math.min(joined, leader);
    }
  });
  return leaders.map((_, sw) => leaderOf(sw));
}
