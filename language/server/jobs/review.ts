// The review of an open file against an earlier text of it.
import { compile } from '../../lowering/compile.js';
import type { Network } from '../../network/model.js';
import { drawChange } from '../../report/change/drawing.js';
import { reviewSheet } from '../../report/change/review.js';
import type { Sheet } from '../../report/sheet.js';
import { buildTimeline } from '../../report/timeline/build/run.js';
import type { Timeline } from '../../report/timeline/model.js';
import { check, type Checked } from '../../review/check.js';
import { Diff, replaySteps } from '../../review/diff.js';
import type { Progress } from '../protocol.js';
import { compiledOf, networkOf } from './last-text.js';
import { JobError } from './messages.js';

/** `name` is what the page calls it: `the saved file`. */
export interface Earlier {
  text: string;
  name: string;
}

function settledOrThrow(checked: Checked, name: string): Checked {
  if (checked.settled) return checked;
  const { place, message } = checked.diagnostics.find(({ severity }) => severity === 'error')!;
  throw new JobError(`There is nothing to compare, as ${name} has an error on line ${place.line}: ${message}`);
}

export function reviewAgainst(
  text: string,
  earlier: Earlier,
  file: string,
  report: (progress: Progress) => void,
): { sheet: Sheet; order: number[] } {
  // It throws with the place of the first error.
  networkOf(text);
  const [before, after] = [
    settledOrThrow(check(earlier.text), earlier.name),
    settledOrThrow(check(compiledOf(text)), file),
  ];
  const review = new Diff({ checked: before }, { checked: after }).review((done, total, message) =>
    report({ done, total, message }),
  );
  const sheet = reviewSheet(review, { title: `${file} against ${earlier.name}`, timelines: Infinity });
  return { sheet: { ...sheet, drawing: drawChange(review) }, order: review.rollout.order };
}

export function stepTimeline(text: string, earlier: Earlier, order: number[], index: number): Timeline {
  let left = index;
  for (const { before, outcome } of replaySteps(compile(earlier.text).network as Network, networkOf(text), order))
    if (!left--) return buildTimeline(before, outcome);
  throw new JobError('That step is no longer part of the change.');
}
