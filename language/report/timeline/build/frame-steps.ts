// The frames that are steps of a run: inferior BPDUs, root link queries, and topology change notifications.
import { switchAt } from '../../../analysis/wording/narrate/event.js';
import { groupBy } from '../../../base/collections.js';
import { listOf } from '../../../base/text.js';
import type { PortRef } from '../../../network/model.js';
import { isRapid } from '../../../network/settings.js';
import { type Interval, type Time } from '../../../network/time.js';
import type { BridgeId, Vector } from '../../../simulation/record/state.js';
import { compareBridgeIds } from '../../../simulation/record/state.js';
import type { Flight, TimelineEvent, TimelineFrame } from '../model.js';
import { type BuildContext, refOf } from './context.js';
import type { Frames } from './frames.js';

const MOST_STEPS = 5_000;

export interface Steps {
  events: TimelineEvent[];
  /** The flights that the time axis should be stretched for. */
  brief: Interval[];
}

/** A step stands half way along its link, so that it has a moment to itself. */
export function midFlight({ at, delay }: Flight): Time {
  return at + Math.floor(delay / 2);
}

/** Also gives each of those frames its label. */
export function frameSteps(context: BuildContext, { frames, bpdus }: Frames): Steps {
  const { network, outcome, graph } = context;
  const name = ({ switch: sw }: BridgeId | PortRef): string => network.switches[sw].name;
  const keyOf = (tree: number, { switch: sw, port }: PortRef): string => `${tree} ${sw} ${port}`;
  const changes = groupBy(outcome.transitions, (change) => keyOf(change.tree, change));
  const receiversOf = ({ end }: TimelineFrame): PortRef[] =>
    graph.links[graph.ends[end].link].ends.flatMap((other) => (other === end ? [] : (refOf(context, other) ?? [])));
  const roleOf = (ref: PortRef, { tree, at }: TimelineFrame): string | undefined =>
    (
      changes.get(keyOf(tree, ref))?.findLast((change) => change.at <= at) ??
      outcome.initial.trees[tree].bridges.get(ref.switch)?.ports[ref.port]
    )?.role;

  const offers = new Map<string, Pick<Vector, 'root' | 'rootCost'>>();
  /** The better offer that this port made before, if it did. */
  const worseThan = (frame: TimelineFrame, now: Vector): Pick<Vector, 'root' | 'rootCost'> | undefined => {
    const ref = refOf(context, frame.end)!;
    const key = keyOf(frame.tree, ref);
    const bridge = outcome.initial.trees[frame.tree].bridges.get(ref.switch);
    const old = offers.get(key) ?? (bridge?.ports[ref.port]?.role === 'designated' ? bridge : undefined);
    offers.set(key, now);
    const order = old && compareBridgeIds(network, now.root, old.root);
    return old && (order || now.rootCost - old.rootCost) > 0 ? old : undefined;
  };

  function wordsFor(frame: TimelineFrame): [label: string, what: string, cause: string] | undefined {
    const bpdu = bpdus[frame.bpdu];
    const sender = refOf(context, frame.end)!;
    if (bpdu.kind === 'tcn')
      return [
        'TCN',
        'A topology change notification',
        `${name(sender)} tells the switch above it, which passes the news on to the root.`,
      ];
    if (!('vector' in bpdu)) {
      const [root, asker] = [name(bpdu.root), name(bpdu.asker)];
      if (bpdu.kind === 'rlq-request')
        return [
          'RLQ query',
          'A root link query',
          `${asker} asks along its other way to the root: “Is ${root} still the root?”`,
        ];
      return bpdu.reachable
        ? [
            'RLQ reply: yes',
            'The reply to the query',
            `“${root} is still the root.” So ${asker} need not wait for max age.`,
          ]
        : [
            'RLQ reply: no',
            'The reply to the query',
            `“${root} is no longer my root.” So ${asker} gives up this way too.`,
          ];
    }
    if (bpdu.kind !== 'config' || bpdu.vector.bridge.switch !== sender.switch) return undefined;
    const old = worseThan(frame, bpdu.vector);
    if (bpdu.flags.topologyChangeAck)
      return [
        'TCN ack',
        'The acknowledgement of the TCN',
        'It is a flag in a configuration BPDU. Until it comes, the TCN is repeated every hello.',
      ];
    const holder = old && receiversOf(frame).find((ref) => ['root', 'alternate'].includes(roleOf(ref, frame) ?? ''));
    if (!old || !holder) return undefined;
    const { root, rootCost } = bpdu.vector;
    const sw = switchAt(network, outcome.scenario, holder.switch, frame.at);
    const claim =
      root.switch === sender.switch ? 'I am the root.' : `The root is ${name(root)}, at a cost of ${rootCost}.`;
    const response = isRapid(sw.protocol)
      ? `${sw.name} takes it at once.`
      : sw.backboneFast
        ? `BackboneFast on ${sw.name} takes that as news of a failure elsewhere.`
        : `${sw.name} ignores it until the better one reaches max age.`;
    return ['inferior BPDU', 'An inferior BPDU', `“${claim}” That is worse than ${name(sender)}'s last. ${response}`];
  }

  const steps: Steps = { events: [], brief: [] };
  const queries = bpdus.some(({ kind }) => kind === 'rlq-request');
  for (const [index, frame] of frames.entries()) {
    const words = wordsFor(frame);
    const receivers = words && receiversOf(frame);
    if (!words || !receivers?.length) continue;
    const [label, what, cause] = words;
    const to = listOf([...new Set(receivers.map(name))]);
    const text = `${what} ${frame.lost ? 'is lost on its way' : 'goes'} from ${graph.ends[frame.end].name} to ${to}`;
    frame.label = label;
    if (queries && !label.startsWith('TCN')) steps.brief.push({ from: frame.at, to: frame.at + frame.delay });
    const subject = { kind: 'end', index: frame.end } as const;
    const event = {
      at: midFlight(frame),
      kind: 'frame',
      text,
      cause,
      tree: frame.tree,
      subject,
      frame: index,
    } as const;
    if (steps.events.push(event) >= MOST_STEPS) break;
  }
  return steps;
}
