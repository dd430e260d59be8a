// The physical side of a run: which cables carry frames, and what has power.
import { ensure } from '../../../base/collections.js';
import type { Time } from '../../../network/time.js';
import type { Wire } from '../../../simulation/record/state.js';
import { strandsOf } from '../layout/graph.js';
import type { CableStatus } from '../model.js';
import { tracksOf, type Tracks } from '../track.js';
import { subjectOf, type BuildContext } from './context.js';

export function cablesOf(context: BuildContext): Tracks<CableStatus> {
  const { network, outcome, graph } = context;
  const wiresOf = (strand: number, wires: Wire[]): Wire[] => {
    const { link, ends } = graph.strands[strand];
    return ends.map((end) => wires[end - graph.links[link].ends[0]]);
  };

  const cuts = new Map<number, { at: Time; failed: boolean }[]>();
  for (const { kind, target, at } of outcome.scenario.events) {
    const subject = subjectOf(context, target);
    if ((kind !== 'fail' && kind !== 'restore') || subject.kind === 'node') continue;
    if (target.kind === 'link' && target.member !== undefined) continue;
    for (const strand of subject.kind === 'link'
      ? strandsOf(graph, subject.index)
      : [graph.ends[subject.index].strand]) {
      ensure(cuts, strand, () => []).push({ at, failed: kind === 'fail' });
    }
  }

  const cableOf = (strand: number, all: Wire[], time: Time): CableStatus => {
    const { link, ends } = graph.strands[strand];
    const wires = wiresOf(strand, all);
    const cut = cuts.get(strand)?.findLast(({ at }) => at <= time);
    if (cut?.failed) return { state: 'down', failed: true, note: 'failed' };
    if (wires.some(({ carrier }) => !carrier)) {
      return !cut && network.links[link].down ? { state: 'down', failed: true, note: 'unplugged' } : { state: 'down' };
    }
    const own = wires[0].members ?? [];
    const bundled = own.filter(({ status }) => status === 'bundled');
    const silent = all
      .flatMap(({ members = [] }) => members)
      .filter(
        ({ member, status, sendLoss }) =>
          status === 'bundled' && sendLoss >= 1 && own.some((one) => one.member === member),
      );
    if (silent.length && bundled.length > 1) return { state: 'lossy', note: 'a member is silent' };
    if (bundled.length < own.length) return { state: 'up', note: `${bundled.length} of ${own.length} members` };
    // The share lost from the first end, and toward it.
    const [out, back] = [wires[0].sendLoss, wires[0].receiveLoss].map((loss, i) =>
      Math.max(loss, wires[1]?.[i ? 'sendLoss' : 'receiveLoss'] ?? 0),
    );
    const loss = Math.max(out, back);
    if (!loss) return { state: 'up' };
    if (loss < 1) return { state: 'lossy', note: `loses ${Number((loss * 100).toPrecision(3))}%` };
    const name = (end: number): string => graph.nodes[graph.ends[ends[end]].node].name;
    const way =
      out === back ? '' : out === 1 ? ` from ${name(0)}` : ends.length > 1 ? ` from ${name(1)}` : ` to ${name(0)}`;
    return { state: 'silent', note: `silent${way}` };
  };

  // A link is looked at again when its wires change, and when an event names it: it may have been down already.
  const named = outcome.scenario.events.flatMap((event) => {
    const subject = subjectOf(context, event.target);
    if (event.kind === 'set')
      return event.links.map(({ index, value }) => ({
        at: event.at,
        link: index,
        ...(!value.channel && { members: value.members }),
      }));
    return subject.kind === 'node'
      ? []
      : [{ at: event.at, link: subject.kind === 'end' ? graph.ends[subject.index].link : subject.index }];
  });
  const updates: { at: Time; link: number; wires?: Wire[]; members?: number }[] = [...outcome.wireChanges, ...named];
  const wires = [...outcome.initial.wires];
  const members = new Map<number, number>();
  return tracksOf(
    graph.strands.map(({ link }, strand) => cableOf(strand, wires[link], -Infinity)),
    updates
      .filter(({ at }) => at <= outcome.end)
      .sort((a, b) => a.at - b.at)
      .flatMap(({ at, link, ...change }) => {
        wires[link] = change.wires ?? wires[link];
        if (change.members) members.set(link, change.members);
        return strandsOf(graph, link).map((index) => ({
          index,
          at,
          value: { ...cableOf(index, wires[link], at), members: members.get(link) },
        }));
      }),
  );
}

export function powerOf(context: BuildContext): Tracks<boolean> {
  const { outcome, graph } = context;
  const hosts = outcome.scenario.events.flatMap(({ kind, target, at }) =>
    target.kind === 'host' && (kind === 'fail' || kind === 'restore')
      ? [{ index: subjectOf(context, target).index, at, value: kind === 'restore' }]
      : [],
  );
  return tracksOf(
    graph.nodes.map((_, node) => outcome.initial.powered[node] ?? true),
    [...outcome.powerChanges.map(({ at, on, ...change }) => ({ index: change.switch, at, value: on })), ...hosts],
  );
}
