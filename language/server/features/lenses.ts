import { type CodeLens, Range } from 'vscode-languageserver';
import type { Comparison } from '../../analysis/runs/compare.js';
import { longerOutage } from '../../analysis/wording/outages.js';
import { counted } from '../../base/text.js';
import { formatTime, SECOND } from '../../network/time.js';
import type { Client } from '../client.js';
import type { OpenFile } from '../documents/open-file.js';
import type { ScenarioResult } from '../jobs/results.js';
import type { RunSpec } from '../protocol.js';
import { DESCRIBE_RUN } from './commands.js';

const STARTS = [
  { title: 'Start with a triangle', command: 'rootward.newFromExample', arguments: ['triangle'] },
  { title: 'Pick an example', command: 'rootward.newFromExample' },
  { title: 'Import a network', command: 'rootward.import' },
].map((command): CodeLens => ({ range: Range.create(0, 0, 0, 0), command }));

/** While the text has errors, a lens stays without its result, so that the lines do not jump. */
export function codeLenses({ uri, overlay, revision }: OpenFile, client: Client): CodeLens[] {
  if (!client.settings.codeLens || client.concealed.has(uri)) return [];
  if (client.isExtension && !revision.text.trim()) return STARTS;
  return overlay.scenarios.flatMap(({ range: { start }, title }, index) => {
    const run: RunSpec = { scenario: { title, index }, events: [] };
    const lens = (text: string, command: string): CodeLens => ({
      range: { start, end: start },
      command: { title: text, command: client.isExtension ? command : DESCRIBE_RUN, arguments: [uri, run] },
    });
    const result = revision.results[index];
    const faster = result && alternative(result, revision.comparisons[index] ?? []);
    return [
      lens(
        ['▶ Simulate', ...(result ? [result.summary, ...tally(result)] : [])].join(' · '),
        'rootward.simulateFailure',
      ),
      ...(faster ? [lens(faster, 'rootward.compare')] : []),
    ];
  });
}

function tally({ verdicts }: ScenarioResult): string[] {
  const failed = verdicts.filter(({ passed }) => !passed).length;
  if (failed) return [`✗ ${counted(failed, 'expectation')} failed`];
  return verdicts.length ? ['✓ as expected'] : [];
}

/** The rows come from the smallest change to the largest, so each is named only if it beats all before it. */
function alternative(result: ScenarioResult, rows: Comparison[]): string {
  let best = result.longestWait;
  const parts: string[] = [];
  for (const row of rows) {
    if (row.loop || longerOutage(row) === Infinity || longerOutage(row) > best - SECOND) continue;
    best = longerOutage(row);
    parts.push(`with ${row.label} ${formatTime(best)}`);
  }
  return parts.join(' · ');
}
