import type { CancellationToken, Hover, Position } from 'vscode-languageserver';
import { paragraph, toMarkdown } from '../../analysis/blocks.js';
import { describeEvent } from '../../analysis/narrate.js';
import type { SweepRow } from '../../analysis/outcome.js';
import { failureScenario, worstFirst } from '../../analysis/sweep.js';
import type { Network } from '../../network/model.js';
import type { Target } from '../../network/scenario.js';
import { formatExactTime } from '../../network/time.js';
import type { Jobs } from '../jobs/jobs.js';
import type { OpenFile } from '../open-file.js';
import { toRange } from '../places.js';
import { explain, linkOf, subjectAt } from '../subject.js';
import { describeRow } from '../summary.js';
import { keywordHover } from '../syntax/module.js';

export async function hover(
  { revision, overlay }: OpenFile,
  position: Position,
  jobs: Jobs,
  token: CancellationToken,
): Promise<Hover | undefined> {
  const { document, network, settled, text } = revision;
  const keyword = keywordHover(document, document.textDocument.offsetAt(position));
  const subject = network && subjectAt(network, position);
  if (!subject || !settled) return keyword ? markdown([keyword]) : undefined;

  const { target, place } = subject;
  // `link` is all there is to point at in a link without a name, so it gets both.
  const isLinkStart =
    target.kind === 'link' && position.line === place.line - 1 && position.character < place.column + 4;
  if (keyword && !isLinkStart) return markdown([keyword]);

  const { playhead, picked } = overlay;
  const filter = picked?.filter;
  const parts = playhead
    ? [
        `*At ${formatExactTime(playhead.at)} on the timeline*`,
        await revision.whileCurrent(token, (either) =>
          jobs.run('panel', { task: 'explainAt', text, args: { ...playhead, target, filter } }, either),
        ),
      ]
    : [explain(network, settled.state, target, filter)];
  return {
    ...markdown([...parts, worstCase(network, revision.sweep ?? [], target), keyword ? `---\n\n${keyword}` : '']),
    range: toRange(place),
  };
}

function markdown(parts: string[]): Hover {
  return { contents: { kind: 'markdown', value: parts.filter(Boolean).join('\n\n') } };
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
  return `**Worst case** ${toMarkdown([paragraph(`in the sweep, when ${what.join(' and ')}: ${describeRow(worst)}.`)])}`;
}
