// A rollout in words, for the review of a change and for advice.
import type { IosLines, PlannedStep, RolloutPlan, RolloutTotals } from '../../analysis/change/result.js';
import { paragraph } from '../../analysis/wording/blocks.js';
import { describeOutages, type Outages } from '../../analysis/wording/outages.js';
import { describeAffected } from '../../analysis/wording/words.js';
import { counted, listOf } from '../../base/text.js';
import type { Network } from '../../network/model.js';
import { formatTime } from '../../network/time.js';
import type { Part, Section } from '../sheet.js';
import type { Harm } from '../timeline/model.js';

export function say(...sentences: (string | false | undefined)[]): Part {
  return paragraph(...sentences) as Part;
}

export function harmOf({ loop, healed, hostsHealed, outage, hostOutage }: Outages & { loop: boolean }): Harm {
  return loop || !healed || !hostsHealed ? 'broken' : outage || hostOutage ? 'disrupted' : 'quiet';
}

function describeHarm(result: Outages & { loop: boolean }): string {
  const { loop, healed, hostsHealed, outage, hostOutage } = result;
  const lasting = healed ? !hostsHealed && 'hosts stay cut off' : 'switches stay cut off';
  const parts = [loop && 'a loop', lasting || (outage + hostOutage > 0 && `outage ${describeOutages(result)}`)];
  return parts.filter(Boolean).join(', and ') || 'nobody is cut off';
}

/** `outage 30 s, and 90 s over all steps` */
export function describeTotals(totals: RolloutTotals): string {
  const longest = formatTime(Math.max(totals.outage, totals.hostOutage));
  const several = harmOf({ ...totals, loop: false }) === 'disrupted' && formatTime(totals.total) !== longest;
  return describeHarm(totals) + (several ? `, and ${formatTime(totals.total)} over all steps` : '');
}

export function commandParts(ios: IosLines[]): Part[] {
  return ios.flatMap(({ switches, lines }): Part[] => [
    say(`On ${listOf(switches, Infinity)}:`),
    { kind: 'code', lines },
  ]);
}

export function describeOrder({ order, proven, inFileOrder }: RolloutPlan): string {
  if (order.length < 2) return '';
  const isReordered = order.some((step, i) => step !== i);
  return [
    proven ? 'No other order hurts less.' : 'This order is only the best found: not every order was tried.',
    isReordered ? `In the file's order: ${describeTotals(inFileOrder)}.` : "It is the file's own.",
  ].join(' ');
}

function stepSections(network: Network, steps: PlannedStep[], timelines: number): Section[] {
  return steps.map((step, index) => {
    const { title, ios, affected, healed, hostsHealed } = step;
    const who = describeAffected(network, affected);
    const waits = !(healed && hostsHealed) && index < steps.length - 1;
    const harm =
      who && say(`It affects ${who}.`, waits && 'That lasts at least until the next step, so take the two together.');
    return {
      title: `${index + 1}. ${title}`,
      minor: true,
      verdict: { text: describeHarm(step), harm: harmOf(step) },
      parts: [...(harm ? [harm] : []), ...commandParts(ios)],
      action: index < timelines ? { label: 'Timeline', index } : undefined,
    };
  });
}

/** The first `timelines` steps get a button. */
export function rolloutSections(network: Network, plan: RolloutPlan, timelines: number): Section[] {
  const { steps, back, notSimulated, notes } = plan;
  const omitted: Section[] = notSimulated.length
    ? [
        {
          title: 'Not simulated, and so in no figure',
          parts: [{ kind: 'list', items: notSimulated.map((text) => ({ text })) }],
        },
      ]
    : [];
  if (!steps.length) return omitted;
  const headed = (title: string, totals: RolloutTotals, parts: Part[]): Section => ({
    title,
    verdict: { text: describeTotals(totals), harm: harmOf(totals) },
    parts,
  });
  return [
    ...omitted,
    headed(`Rollout in ${counted(steps.length, 'step')}`, plan, [
      ...(steps.length > 1 ? [say('Let each step settle before the next.', describeOrder(plan))] : []),
      ...notes.map((note) => say(note)),
    ]),
    ...stepSections(network, steps, timelines),
    headed('The way back', back, []),
    ...stepSections(network, back.steps, 0),
  ];
}
