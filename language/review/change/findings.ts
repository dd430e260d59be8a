// The warnings and the expectations that a change brings or takes away.
import { pairUp } from '../../analysis/change/match.js';
import type { ExpectationChange, FindingChange } from '../../analysis/change/result.js';
import type { Checked } from '../check.js';

export type Finding = Omit<FindingChange, 'appears'>;

/** The order of a file's statements decides the lines and the order of the names in a message. */
function keyOf({ code, message }: Finding): string {
  return `${code} ${message
    .replace(/lines? \d+/g, '')
    .split(/[^\p{L}\p{N}]+/u)
    .sort()}`;
}

export function warningsIn({ diagnostics }: Checked): Finding[] {
  return diagnostics.filter(
    ({ severity, code }) => (severity === 'warning' || severity === 'error') && code !== 'expectation-failed',
  );
}

export function findingChanges(before: Finding[], after: Finding[]): FindingChange[] {
  const found = pairUp(before, after, keyOf);
  const kept = new Set(found);
  const change =
    (appears: boolean) =>
    ({ severity, code, message }: Finding): FindingChange => ({ appears, severity, code, message });
  return [
    ...after.filter((_, i) => found[i] === undefined).map(change(true)),
    ...before.filter((_, i) => !kept.has(i)).map(change(false)),
  ];
}

/** Those that fail now come first. */
export function expectationChanges(before: Checked, after: Checked): ExpectationChange[] {
  const [old, now] = [before, after].map(({ settled, outcomes }) =>
    [settled!, ...outcomes].flatMap((run) =>
      run.expectations.map(({ expectation: { text }, passed }) => ({
        text,
        scenario: 'scenario' in run ? run.scenario.title : undefined,
        passed,
      })),
    ),
  );
  const found = pairUp(old, now, ({ text, scenario }) => `${scenario}\n${text.replace(/\s+/g, ' ').toLowerCase()}`);
  const kept = new Set(found);
  return [
    ...now.map(({ text, scenario, passed }, i) => ({ text, scenario, from: old[found[i] ?? -1]?.passed, to: passed })),
    ...old
      .filter((_, i) => !kept.has(i))
      .map(({ text, scenario, passed }) => ({ text, scenario, from: passed, to: undefined })),
  ]
    .filter(({ from, to }) => from !== to)
    .sort((a, b) => Number(b.to === false) - Number(a.to === false));
}
