// Advice in words: each change with its figures before and after, and what typing it will cost.
import type { IosLines, RolloutPlan, Score } from '../../analysis/change/result.js';
import { counted, listOf } from '../../base/text.js';
import { formatTime } from '../../network/time.js';
import type { Part, Section } from '../sheet.js';
import { commandParts, describeOrder, describeTotals, say } from './rollout.js';

interface Measured {
  before: Score;
  after: Score;
  rollout: RolloutPlan;
}

export interface AdviceToTell extends Measured {
  changes: (Measured & { title: string; why: string; ios: IosLines[]; applied: boolean })[];
  rejected: { title: string; reason: string }[];
  outdated: { text: string; line: number }[];
}

const TIMES = {
  worst: 'Worst outage',
  mean: 'Mean outage',
  hostWorst: 'Worst host outage',
  silentWorst: 'Worst outage on a silent link',
  hostWait: "A host's wait at plug-in",
};

/** The worst outage, and whatever else differs or is worse for hosts. */
function scoreParts({ before, after }: Measured): Part[] {
  const times = (Object.keys(TIMES) as (keyof typeof TIMES)[]).flatMap((field) => {
    const [old, now] = [before, after].map((score) => formatTime(score[field]));
    const hostsWait = [before, after].some(
      ({ hostWorst, worst }) => formatTime(hostWorst) !== formatTime(worst) && hostWorst > worst,
    );
    return field === 'worst' || (field === 'hostWorst' ? hostsWait : old !== now) ? [[TIMES[field], old, now]] : [];
  });
  const counts = (
    [
      ['looping', 'open a loop'],
      ['unhealing', 'never heal'],
    ] as const
  ).filter(([field]) => before[field].length !== after[field].length);
  const cured = counts.flatMap(([field, what]) => {
    const left = new Set(after[field]);
    const gone = before[field].filter((failure) => !left.has(failure));
    return gone.length ? say(`These no longer ${what}: ${listOf(gone, 6)}.`) : [];
  });
  const rows = [
    ...times,
    ...counts.map(([field, what]) => [`Failures that ${what}`, `${before[field].length}`, `${after[field].length}`]),
  ];
  return [{ kind: 'table', head: ['', 'Before', 'After'], rows }, ...cured];
}

function typingParts({ rollout }: Measured): Part[] {
  const { steps, order, notSimulated, notes, outage, hostOutage, loop } = rollout;
  const matters = steps.length > 1 && (outage + hostOutage > 0 || loop || order.some((step, i) => step !== i));
  const names = steps.map(({ title }) => title.replace(/^Configure /, ''));
  return [
    say(
      `Typing it: ${describeTotals(rollout)}.`,
      matters && `Take the switches in this order: ${names.join('; ')}. ${describeOrder(rollout)}`,
      ...notSimulated,
      ...notes,
    ),
  ];
}

/** A change's button has its index, and that of all together comes after the last. */
export function adviceSections(advice: AdviceToTell): Section[] {
  const { before, changes, rejected, outdated } = advice;
  const count = changes.filter(({ applied }) => applied).length;
  const over = `over ${counted(before.failures, 'failure')}`;
  const updates = outdated.map(({ text, line }) =>
    say(`Line ${line}, "${text}", describes the old recovery and needs updating after the changes.`),
  );
  return [
    ...changes.map((change, index): Section => ({
      title: `${index + 1}. ${change.title} (${change.applied ? 'recommended' : 'an alternative'})`,
      parts: [say(change.why), ...scoreParts(change), ...typingParts(change), ...commandParts(change.ios)],
      action: { label: 'Apply', index },
    })),
    ...(rejected.length
      ? [
          {
            title: 'Tried and not advised',
            parts: [
              { kind: 'list' as const, items: rejected.map(({ title, reason }) => ({ text: `${title}: ${reason}` })) },
            ],
          },
        ]
      : []),
    count
      ? {
          title: `With the recommended changes, ${over}`,
          parts: [...scoreParts(advice), ...typingParts(advice), ...updates],
          action: { label: 'Apply all', index: changes.length },
        }
      : { title: `No change helps, ${over}`, parts: [say(`The worst outage stays ${formatTime(before.worst)}.`)] },
  ];
}
