import type { LangiumDocument } from 'langium';
import type { CancellationToken, Hover, Position } from 'vscode-languageserver';
import { escapeMarkdown, paragraph, toMarkdown } from '../../analysis/wording/blocks.js';
import { parseTarget } from '../../lowering/names/target.js';
import type { Network } from '../../network/model.js';
import { targetName } from '../../network/names.js';
import type { Target } from '../../network/scenario.js';
import { formatExactTime } from '../../network/time.js';
import type { Client } from '../client.js';
import type { OpenFile } from '../documents/open-file.js';
import type { Overlay } from '../documents/overlay.js';
import type { Jobs } from '../jobs/jobs.js';
import type { WorstCases } from '../jobs/results.js';
import { explain, linkOf, type Subject, subjectAt } from './subject.js';
import { keywordHover } from './syntax/module.js';
import { definition, references } from './syntax/navigation.js';

export async function hover(
  { revision, overlay }: OpenFile,
  position: Position,
  token: CancellationToken,
  { client, jobs }: { client: Client; jobs: Jobs },
): Promise<Hover | undefined> {
  const { document, network, settled, isSettling, text } = revision;
  const keyword = keywordHover(document, document.textDocument.offsetAt(position));
  const subject = network && (subjectAt(network, position) ?? namedSubject(network, document, position));
  // A link without a name has only its keyword to point at, so that gets the link's hover as well as its own.
  if (
    !subject ||
    client.concealed.has(document.textDocument.uri) ||
    !(settled || isSettling) ||
    (keyword && !startsLink(network, subject, position))
  ) {
    return keyword ? { contents: { kind: 'markdown', value: keyword } } : undefined;
  }

  const { target, range } = subject;
  const filter = overlay.picked?.filter;
  // The playhead's state takes a simulation, so after an edit it is asked for only once its hints have come.
  const playhead = overlay.stale ? undefined : overlay.playhead;
  let explanation: string;
  let note: string | undefined;
  if (playhead) {
    const job = { task: 'explainAt', text, args: { ...playhead, target, filter } } as const;
    explanation = await revision.whileCurrent(token, (either) => jobs.run('panel', job, either));
    note = `At ${formatExactTime(playhead.at)} on the timeline`;
  } else if (settled) {
    explanation = explain(network, settled.state, target, filter);
    if (overlay.playhead) note = 'In the settled network: the timeline is still being simulated';
  } else {
    const earlier = explainEarlier(overlay, targetName(network, target));
    explanation = earlier ?? '*The network is still being simulated.*';
    if (earlier) note = 'From before the last edit: the new text is still being simulated';
  }
  const saved = overlay.hints.find(
    ({ range: { start } }) => start.line === range.start.line && start.character === range.start.character,
  )?.saved;
  // A hover is cut off after a dozen lines, so the notes go right under the heading.
  const [heading, ...body] = explanation.split('\n\n');
  const parts = [
    heading,
    note && `*${note}*`,
    saved && `**${document.uri.scheme === 'untitled' ? 'At first' : 'In the saved file'}** ${escapeMarkdown(saved)}`,
    worstCase(network, revision.worstCases, target),
    ...(client.isExtension ? body.map(spaceColumns) : body),
    keyword && `---\n\n${keyword}`,
  ];
  return { contents: { kind: 'markdown', value: parts.filter(Boolean).join('\n\n') }, range };
}

/** An edit can renumber switches and links, so the earlier network is searched by name. */
function explainEarlier({ lastSettled, picked }: Overlay, name: string): string | undefined {
  if (!lastSettled) return undefined;
  const found = parseTarget(lastSettled.network, name);
  return 'target' in found ? explain(lastSettled.network, lastSettled.state, found.target, picked?.filter) : undefined;
}

/** For a name in an expectation, a ping or a `port` block: the subject at its declaration, or else in its link. */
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

function worstCase(network: Network, worstCases: WorstCases | undefined, target: Target): string | undefined {
  const worst =
    target.kind === 'switch'
      ? worstCases?.switch.get(target.switch)
      : worstCases?.link.get(linkOf(network, target) ?? -1);
  return worst && `**Worst case** ${toMarkdown([paragraph(`in the sweep, ${worst}.`)])}`;
}
