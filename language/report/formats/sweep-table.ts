// A sweep's table as a file for a spreadsheet or a ticket.
import { csvFormatRows } from 'd3-dsv';
import { describeOutages } from '../../analysis/wording/outages.js';
import { printable } from '../../base/plain-text.js';
import { type Time, toSeconds } from '../../network/time.js';
import { sheetMarkdown } from '../sheet.js';
import type { SweepView } from '../timeline/build/sweep.js';

export type SweepFormat = 'csv' | 'md';

/** A spreadsheet would run a cell that starts like a formula. */
function asText(text: string): string {
  return printable(text).replace(/^[=+\-@]/, "'$&");
}

/** CSV has every row, and Markdown folds equal ones. */
export function sweepFile(
  { rows, folds, total, headline, harm, caveat }: SweepView,
  format: SweepFormat,
  title: string,
): string {
  const left = total > rows.length ? [`${total - rows.length} milder failures are left out.`] : [];
  if (format === 'csv') {
    const seconds = (time: Time, healed: boolean): string => (healed ? `${toSeconds(time)}` : 'never heals');
    const cells = rows.map(({ text, outage, healed, hostOutage, hostsHealed, convergence, notes }) => [
      asText(text),
      seconds(outage, healed),
      seconds(hostOutage, hostsHealed),
      convergence === null ? 'never settles' : seconds(convergence, true),
      asText(notes.join('; ')),
    ]);
    const head = ['Failure', 'Outage (s)', 'Host outage (s)', 'Convergence (s)', 'Effects'];
    // Excel takes a file for UTF-8 only with a byte order mark.
    return `\ufeff${csvFormatRows([head, ...cells, ...left.map((text) => [text])])}\n`;
  }
  const cells = folds.map(({ rows: [first, ...more], text, notes }) => [
    more.length ? text : rows[first].text,
    describeOutages(rows[first]),
    notes.join('; '),
  ]);
  const notes = [...left, ...(caveat ? [caveat] : [])].map((text) => ({ kind: 'paragraph', text }) as const);
  const table = { kind: 'table' as const, head: ['Failure', 'Outage', 'Effects'], rows: cells };
  return sheetMarkdown({ title, headline, harm, sections: [{ title: 'Worst first', parts: [table, ...notes] }] });
}
