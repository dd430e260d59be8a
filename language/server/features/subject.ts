// The switch, port, host or link under the cursor, and the explanation of its state.
import type { Position, Range } from 'vscode-languageserver';
import { toMarkdown } from '../../analysis/wording/blocks.js';
import { explainLink, explainPort, explainSwitch } from '../../analysis/wording/explain/index.js';
import type { Place } from '../../network/diagnostic.js';
import type { Network } from '../../network/model.js';
import type { Target, TreePrefix } from '../../network/scenario.js';
import type { NetworkState } from '../../simulation/record/state.js';
import { holds, toRange } from '../ranges.js';

export interface Subject {
  target: Target;
  range: Range;
}

export function subjectAt(network: Network, position: Position): Subject | undefined {
  for (const { target, place } of subjects(network))
    if (holds(place, position)) return { target, range: toRange(place) };
  return undefined;
}

/** A link's ends come before the link, whose place includes theirs. */
function* subjects(network: Network): Generator<{ target: Target; place: Place }> {
  for (const [index, { place, ports }] of network.switches.entries()) {
    yield { target: { kind: 'switch', switch: index }, place };
    for (const [port, { place }] of ports.entries()) yield { target: { kind: 'port', switch: index, port }, place };
  }
  for (const [host, { place }] of network.hosts.entries()) yield { target: { kind: 'host', host }, place };
  for (const [link, { place, channel, ends }] of network.links.entries()) {
    for (const { end, place } of channel?.flatMap((member) => member.ends) ?? []) yield { target: ends[end], place };
    for (const cable of channel ?? [{ place }]) yield { target: { kind: 'link', link }, place: cable.place };
  }
  for (const { events } of network.scenarios)
    for (const { target, place } of events) if (place) yield { target, place };
}

/** The link that a target is, or is plugged into. */
export function linkOf(network: Network, target: Target): number | undefined {
  if (target.kind === 'link') return target.link;
  if (target.kind === 'host') return network.hosts[target.host].link;
  return target.kind === 'port' ? network.switches[target.switch].ports[target.port].link : undefined;
}

/** In Markdown. A host takes no part in the tree, so its link is explained instead. */
export function explain(network: Network, state: NetworkState, target: Target, filter?: TreePrefix): string {
  if (target.kind === 'switch') return toMarkdown(explainSwitch(network, state, target.switch, filter));
  if (target.kind === 'port') return toMarkdown(explainPort(network, state, target.switch, target.port, filter));
  const link = linkOf(network, target);
  return link === undefined ? '' : toMarkdown(explainLink(network, state, link, filter));
}
