import type { Range } from 'vscode-languageserver';
import type { Loop } from '../../analysis/runs/outcome.js';
import { annotate, type Annotation } from '../../analysis/wording/annotations.js';
import { targetLabel } from '../../network/labels.js';
import type { Network } from '../../network/model.js';
import { type End, type PortRef } from '../../network/model.js';
import { linkOf, portOf } from '../../network/ports.js';
import type { TreePrefix } from '../../network/scenario.js';
import { intersectVlans } from '../../network/vlans.js';
import type { NetworkState } from '../../simulation/record/state.js';
import type { HintMark } from '../protocol.js';
import { toRange } from '../ranges.js';

/** An annotation, shown as an inlay hint at the end of its range. */
export interface Hint {
  range: Range;
  kind: HintMark['kind'];
  text: string;
  /** Empty where the short form has no hint. */
  short: string;
  /** What the saved file has here, if that differs. */
  saved?: string;
}

/** A root, a loop, a port that does not forward, or what differs from the saved file. */
export function isEssential({ kind, saved }: Hint): boolean {
  return saved !== undefined || (kind !== 'forwarding' && kind !== 'switch');
}

/** By a name that outlasts edits elsewhere in the file. */
export function namedAnnotations(network: Network, state: NetworkState, filter?: TreePrefix): Map<string, Annotation> {
  const named = new Map<string, Annotation>();
  for (const annotation of annotate(network, state, filter)) {
    const { subject } = annotation;
    // An automatic port's name changes with the links above it, so it goes by its neighbours.
    const owner = (end: End | (PortRef & { kind: 'port' })): string =>
      (end.kind === 'port' ? network.switches[end.switch] : network.hosts[end.host]).name;
    let name =
      subject.kind === 'port' && portOf(network, subject).automatic
        ? `${owner(subject)}>${linkOf(network, subject)!.ends.map(owner)}`
        : targetLabel(network, subject);
    while (named.has(name)) name += "'";
    named.set(name, annotation);
  }
  return named;
}

export function hintsOf(
  network: Network,
  state: NetworkState,
  loops: Loop[],
  filter?: TreePrefix,
  earlier?: Map<string, Annotation>,
): Hint[] {
  const plain = ({ place, kind, text, short }: Annotation): Hint => ({ range: toRange(place), kind, text, short });
  const marked = ([name, annotation]: [string, Annotation]): Hint => {
    const { text, short, subject } = annotation;
    const saved = earlier!.get(name)?.text ?? text;
    // A link added above renames an automatic port, which is no news.
    const bare = (words: string): string =>
      subject.kind === 'port' && portOf(network, subject).automatic ? words.replace(/^p\d+ /, '') : words;
    return bare(saved) === bare(text)
      ? plain(annotation)
      : { ...plain(annotation), text: `${text} (changed)`, short: short && `${short} (changed)`, saved };
  };
  const hints = earlier
    ? [...namedAnnotations(network, state, filter)].map(marked)
    : annotate(network, state, filter).map(plain);
  const inTree = loops.filter(({ vlans }) => !filter?.vlans || intersectVlans(vlans, filter.vlans).length);
  for (const link of new Set(inTree.flatMap(({ links }) => links))) {
    hints.push({ range: toRange(network.links[link].place), kind: 'loop', text: '↻ in a loop', short: '↻ loop' });
  }
  return hints;
}
