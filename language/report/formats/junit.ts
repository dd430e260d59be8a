// JUnit XML that fits both Ant's schema and Jenkins's: a suite for each file, a case for each expectation.
import { diagnosticHeading } from '../text/diagnostics.js';
import { isFailure, type Findings } from '../text/findings.js';
import { render } from '../../base/lines.js';
import { printable } from '../../base/plain-text.js';

interface Case {
  classname: string;
  name: string;
  failure?: { type: string; message: string; lines: string[] };
}

function escapeXml(text: string): string {
  return printable(text).replace(
    /[&<>"]/g,
    (character) => `&${{ '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot' }[character]};`,
  );
}

function attributes(values: Record<string, string | number>): string {
  return Object.entries(values)
    .map(([name, value]) => ` ${name}="${escapeXml(String(value))}"`)
    .join('');
}

function casesOf({ name: file, diagnostics, expectations }: Findings, strict: boolean): Case[] {
  const faults = diagnostics.filter((found) => isFailure(found, strict) && found.code !== 'expectation-failed');
  const lines = faults.map((fault) => render(diagnosticHeading(file, fault)));
  const failure = faults[0] && { type: faults[0].code, message: faults[0].message, lines };
  const cases: Case[] = [{ classname: file, name: strict ? 'has no errors or warnings' : 'has no errors', failure }];
  const seen = new Map<string, number>();
  for (const { scenario, expectation, passed, actual } of expectations) {
    const name = scenario === undefined ? expectation.text : `${scenario}: ${expectation.text}`;
    // CI servers track a case by its name, and merge those that share one.
    const nth = (seen.get(name) ?? 0) + 1;
    seen.set(name, nth);
    const lines = [`${file}:${expectation.place.line}:${expectation.place.column}: ${expectation.text}`, actual];
    const failure = passed ? undefined : { type: 'expectation-failed', message: actual, lines };
    cases.push({ classname: file, name: nth > 1 ? `${name} (${nth})` : name, failure });
  }
  return cases;
}

function caseXml({ classname, name, failure }: Case): string {
  const start = `    <testcase${attributes({ classname, name, time: 0 })}`;
  if (!failure) return `${start}/>`;
  const { lines, ...summary } = failure;
  return `${start}>\n      <failure${attributes(summary)}>${lines.map(escapeXml).join('\n')}</failure>\n    </testcase>`;
}

export function toJunit(files: Findings[], { strict, started }: { strict: boolean; started: Date }): string {
  const suites = files.map((file, id) => {
    const cases = casesOf(file, strict);
    const counts = { tests: cases.length, failures: cases.filter(({ failure }) => failure).length, errors: 0 };
    const run = { time: 0, timestamp: started.toISOString().slice(0, 19), hostname: 'localhost' };
    const output = file.diagnostics.map((found) => escapeXml(render(diagnosticHeading(file.name, found))));
    return [
      `  <testsuite${attributes({ name: file.name, package: 'rootward', id, ...counts, ...run })}>`,
      `    <properties><property name="strict" value="${strict}"/></properties>`,
      ...cases.map(caseXml),
      `    <system-out>${output.join('\n')}</system-out>`,
      '    <system-err/>',
      '  </testsuite>',
    ].join('\n');
  });
  return ['<?xml version="1.0" encoding="UTF-8"?>', '<testsuites>', ...suites, '</testsuites>', ''].join('\n');
}
