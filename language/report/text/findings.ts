// What `check` found in one file, and the text report of it.
import type { Outcome, Settled, Verdict } from '../../analysis/runs/outcome.js';
import { counted } from '../../base/text.js';
import type { Diagnostic, Severity } from '../../network/diagnostic.js';
import { quoteText } from '../../network/names.js';
import { diagnosticLines } from './diagnostics.js';
import { styled, type Line } from '../../base/lines.js';

export interface Findings {
  name: string;
  /** Failed expectations are among them. */
  diagnostics: Diagnostic[];
  expectations: (Verdict & { scenario?: string })[];
}

export function findingsOf(
  name: string,
  { diagnostics, settled, outcomes }: { diagnostics: Diagnostic[]; settled?: Settled; outcomes: Outcome[] },
): Findings {
  const inScenarios = outcomes.flatMap(({ scenario, expectations }) =>
    expectations.map((verdict) => ({ ...verdict, scenario: scenario.title })),
  );
  return { name, diagnostics, expectations: [...(settled?.expectations ?? []), ...inScenarios] };
}

export function isFailure({ severity }: Diagnostic, strict: boolean): boolean {
  return severity === 'error' || (strict && severity === 'warning');
}

export function verdictLine({ expectation, passed, actual }: Verdict, indent: string): Line {
  const mark = passed ? styled('green', 'pass') : styled('red', 'FAIL');
  return [indent, mark, `  ${expectation.text}  `, passed ? styled('dim', `(${actual})`) : `(${actual})`];
}

export function* findingsLines({ name, diagnostics, expectations }: Findings, text: string): Generator<Line> {
  yield* diagnosticLines(name, text, diagnostics);
  if (!expectations.length) return;
  yield [styled('bold', name)];
  let scenario: string | undefined;
  for (const verdict of expectations) {
    if (verdict.scenario !== scenario) yield `  scenario ${quoteText(verdict.scenario ?? '')}`;
    scenario = verdict.scenario;
    yield verdictLine(verdict, scenario === undefined ? '  ' : '    ');
  }
}

/** `Checked 2 files: 0 errors, 1 warning, 7 of 7 expectations met.` */
export function totalsLine(files: Findings[], strict: boolean): Line {
  const diagnostics = files.flatMap((file) => file.diagnostics);
  const verdicts = files.flatMap((file) => file.expectations);
  const count = (severity: Severity): string =>
    counted(diagnostics.filter((diagnostic) => diagnostic.severity === severity).length, severity);
  const parts = [count('error'), count('warning')];
  const held = verdicts.filter(({ passed }) => passed).length;
  if (verdicts.length) parts.push(`${held} of ${counted(verdicts.length, 'expectation')} met`);
  const failed = diagnostics.some((diagnostic) => isFailure(diagnostic, strict));
  return [styled(failed ? 'red' : 'green', `Checked ${counted(files.length, 'file')}: ${parts.join(', ')}.`)];
}
