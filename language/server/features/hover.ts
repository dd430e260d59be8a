import type { LangiumDocument } from 'langium';
import type { CancellationToken, Hover, Position } from 'vscode-languageserver';
import { paragraph, toMarkdown } from '../../analysis/wording/blocks.js';
import { describeEvent } from '../../analysis/wording/narrate/index.js';
import type { SweepRow } from '../../analysis/runs/outcome.js';
import { failureScenario, worstFirst } from '../../analysis/runs/sweep.js';
import type { Network } from '../../network/model.js';
import type { Target } from '../../network/scenario.js';
import { formatExactTime } from '../../network/time.js';
import type { Client } from '../client.js';
import type { Jobs } from '../jobs/jobs.js';
import type { OpenFile } from '../documents/open-file.js';
import { explain, linkOf, type Subject, subjectAt } from './subject.js';
import { describeRow } from './summary.js';
import { keywordHover } from './syntax/module.js';
import { definition, references } from './syntax/navigation.js';

export async function hover(
  { revision, overlay }: OpenFile,
  position: Position,
  token: CancellationToken,
  { client, jobs }: { client: Client; jobs: Jobs },
): Promise<Hover | undefined> {
  const { document, network, settled, text } = revision;
  const keyword = keywordHover(document, document.textDocument.offsetAt(position));
  const subject = network && (subjectAt(network, position) ?? namedSubject(network, document, position));
  // `link` is all there is to point at in a link without a name, so that keyword gets both.
  if (!subject || !settled || (keyword && !startsLink(network, subject, position))) {
    return keyword ? { contents: { kind: 'markdown', value: keyword } } : undefined;
  }

  const { target, range } = subject;
  const { playhead, picked } = overlay;
  const filter = picked?.filter;
  const explanation = playhead
    ? await revision.whileCurrent(token, (either) =>
        jobs.run('panel', { task: 'explainAt', text, args: { ...playhead, target, filter } }, either),
      )
    : explain(network, settled.state, target, filter);
  // A hover is cut off after a dozen lines, so what is new goes right under the heading.
  const [heading, ...body] = explanation.split('\n\n');
  const parts = [
    heading,
    playhead && `*At ${formatExactTime(playhead.at)} on the timeline*`,
    worstCase(network, revision.sweep ?? [], target),
    ...(client.isExtension ? body.map(spaceColumns) : body),
    keyword && `---\n\n${keyword}`,
  ];
  return { contents: { kind: 'markdown', value: parts.filter(Boolean).join('\n\n') }, range };
}

/** A name in an expectation, a ping or a `port` block stands for what it means in its declaration or its cable. */
function namedSubject(network: Network, document: LangiumDocument, position: Position): Subject | undefined {
  const [declared] = definition(document, position) ?? [];
  if (!declared) return undefined;
  for (const range of [
    declared.targetSelectionRange,
    ...references(document, position, false).map(({ range }) => range),
  ]) {
    const subject = subjectAt(network, range.start);
    if (subject) return { target: subject.target, range: declared.originSelectionRange! };
  }
  return undefined;
}

function startsLink({ links }: Network, { target }: Subject, { line, character }: Position): boolean {
  if (target.kind !== 'link') return false;
  const { place, kind } = links[target.link];
  return line === place.line - 1 && character < place.column + kind.length;
}

/** VS Code's hovers leave no room between a table's columns. */
function spaceColumns(block: string): string {
  return block.startsWith('|') ? block.replace(/(?<!:--) \| /g, '&emsp; | ') : block;
}

function worstCase(network: Network, rows: SweepRow[], target: Target): string {
  const link = linkOf(network, target);
  const isIt = (other: Target): boolean =>
    other.kind === 'link'
      ? other.link === link
      : other.kind === 'switch' && target.kind === 'switch' && other.switch === target.switch;
  const [worst] = rows.filter(({ failure }) => failure.some(({ target }) => isIt(target))).sort(worstFirst);
  if (!worst) return '';
  const what = failureScenario(network, worst.failure).events.map((event) => describeEvent(network, event));
  return `**Worst case** ${toMarkdown([paragraph(`in the sweep, when ${what.join(' and ')}: ${describeRow(network, worst)}.`)])}`;
}
