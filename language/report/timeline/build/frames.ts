// The traced frames that go into a timeline.
import { formatTime, type Time } from '../../../network/time.js';
import type { BpduFields, SentFrame, Transition } from '../../../simulation/record/run.js';
import type { TimelineFrame } from '../model.js';
import { endOf, type BuildContext } from './context.js';
import { Interner } from '../track.js';

/** Past this many, hellos that repeat the last are left out; and then all later frames. */
const MOST_FRAMES = 50_000;

export interface Frames {
  frames: TimelineFrame[];
  bpdus: BpduFields[];
  omissions: string[];
  causeOf(transition: Transition): number | undefined;
}

export function framesOf(context: BuildContext): Frames {
  const { trace } = context.outcome;
  const all = trace?.frames ?? [];
  const wanted = all.length > MOST_FRAMES ? all.filter(({ routine }) => !routine) : all;
  const stop = wanted[MOST_FRAMES]?.at ?? trace?.truncatedAt;
  const omissions = [
    ...(wanted.length < all.length ? ['The run is large, so BPDUs that only repeat the last are left out.'] : []),
    ...(stop === undefined ? [] : [`BPDUs after ${formatTime(stop)} are left out.`]),
  ];

  const bpdus = new Interner<BpduFields>();
  const frames: TimelineFrame[] = [];
  const hopsAt = new Map<string, number>();
  const arrivals = new Map<string, number>();
  const arrival = (at: Time, tree: number, from: SentFrame['from']): string =>
    `${at} ${tree} ${from.switch} ${from.port}`;
  for (const sent of wanted.slice(0, MOST_FRAMES)) {
    const { at, delay, tree, lost, routine, pvst } = sent;
    const end = endOf(context, sent.from);
    if (end === undefined) continue;
    const hops = hopsAt.get(`${at} ${tree} ${sent.from.switch}`) ?? 0;
    if (!lost) {
      for (const from of [sent.from, sent.source]) arrivals.set(arrival(at + delay, tree, from), frames.length);
      for (const other of context.graph.links[sent.link].ends) {
        if (other !== end) hopsAt.set(`${at + delay} ${tree} ${context.graph.ends[other].node}`, hops + 1);
      }
    }
    const marks = { ...(lost && { lost }), ...(routine && { routine }), ...(pvst && { pvst }) };
    frames.push({ at, delay, end, tree, bpdu: bpdus.indexOf(sent.bpdu), hops, ...marks });
  }
  return {
    frames,
    bpdus: bpdus.values,
    omissions,
    causeOf: ({ at, tree, cause: { trigger } }) =>
      trigger.kind === 'frame' ? arrivals.get(arrival(at, tree, trigger.from)) : undefined,
  };
}
