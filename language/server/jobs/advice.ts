// Advice in the form that an editor needs: a report to read, and edits to offer.
import type { TextEdit } from 'vscode-languageserver';
import { escapeMarkdown, heading, paragraph, toMarkdown } from '../../analysis/wording/blocks.js';
import { counted, listOf } from '../../base/text.js';
import type { Fix } from '../../network/diagnostic.js';
import { formatTime } from '../../network/time.js';
import { type Advice, advise, type Change, describeGain } from '../../review/advise.js';
import { lspEdits } from '../edits.js';
import type { Progress } from '../protocol.js';
import { networkOf } from './last-text.js';
import { JobError } from './messages.js';

export interface Offer {
  title: string;
  gain: string;
  edits: TextEdit[];
}

export interface Offers {
  summary: string;
  /** In Markdown. */
  report: string;
  /** The changes that go together; missing if nothing helps. */
  all?: Offer;
  each: Offer[];
}

export function offers(text: string, report: (progress: Progress) => void): Offers {
  const network = networkOf(text);
  const advice = advise(text, { onProgress: (done, total, message) => report({ done, total, message }) });
  if (!advice) throw new JobError('The network is past a limit of the simulator, so there is no advice for it.');
  const offer = (
    title: string,
    { before, after, edits }: Pick<Change, 'before' | 'after'> & Pick<Fix, 'edits'>,
  ): Offer => ({
    title,
    gain: describeGain(before, after),
    edits: lspEdits(text, network, edits),
  });
  const count = advice.changes.filter(({ applied }) => applied).length;
  const summary = count
    ? `With ${counted(count, 'change')}: ${describeGain(advice.before, advice.after)}.`
    : `None of the changes that were tried helps. The worst outage is ${formatTime(advice.before.worst)}.`;
  return {
    summary,
    report: reportOf(advice, summary),
    all: count ? offer('All the recommended changes', advice) : undefined,
    each: advice.changes.map((change) => offer(change.title, change)),
  };
}

function reportOf({ changes, rejected, outdated }: Advice, summary: string): string {
  const list = (title: string, items: string[]): string[] =>
    items.length ? [`## ${title}`, items.map((item) => `- ${escapeMarkdown(item)}`).join('\n')] : [];
  const section = (title: string, applied: boolean): string[] => {
    const own = changes.filter((change) => change.applied === applied);
    return own.length ? [`## ${title}`, ...own.flatMap(describeChange)] : [];
  };
  return [
    '# Advice',
    toMarkdown([paragraph(summary, 'Each figure comes from a sweep of the changed network.')]),
    ...section('Recommended', true),
    ...section('Alternatives', false),
    ...list(
      'Expectations to update afterwards',
      outdated.map(({ text, line }) => `Line ${line}: ${text}`),
    ),
    ...list(
      'Tried and left out',
      rejected.map(({ title, reason }) => `${title}. ${reason}`),
    ),
  ].join('\n\n');
}

function describeChange({ title, why, before, after, ios }: Change): string[] {
  return [
    toMarkdown([heading(title), paragraph(why), paragraph(`On its own: ${describeGain(before, after)}.`)]),
    ...ios.flatMap(({ switches, lines }) => [
      toMarkdown([paragraph(`On ${listOf(switches, Infinity)}:`)]),
      // An indented code block, because a name could close a fenced one.
      lines.join('\n').replace(/^/gm, '    '),
    ]),
  ];
}
