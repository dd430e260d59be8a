import { ensure } from '../../base/collections.js';
import type { Network } from '../../network/model.js';
import { nearest } from '../../network/names.js';
import type { Target } from '../../network/scenario.js';
import { shown } from '../../syntax/messages.js';
import { isName, valueOf } from '../../syntax/parser/lexer.js';
import { scan } from '../../syntax/services.js';
import { FILE_START } from '../../syntax/text/places.js';
import { Names } from './names.js';
import { Resolver, type EndMention } from './resolver.js';

const namesByNetwork = new WeakMap<Network, Names>();

/** Reads a name, `SWITCH:PORT` or `END -- END`. Names that need quotes also work without, since a shell removes them. */
export function parseTarget(network: Network, text: string): { target: Target } | { error: string } {
  const names = ensure(namesByNetwork, network, () => namesOf(network));
  let error: string | undefined;
  const resolver = new Resolver(
    network,
    names,
    (word, candidates) => nearest(word, candidates()),
    ({ message }) => void (error ??= message),
  );
  for (const ends of [readEnds(text), ...readUnquoted(text, names)]) {
    const target = ends && resolver.target(ends);
    if (target) return { target };
  }
  return { error: error ?? `${shown(text)} is not a name, a SWITCH:PORT or a link written as A -- B.` };
}

function mention(node: string, port?: string): EndMention {
  return {
    node: { name: node, place: FILE_START },
    ...(port !== undefined && { port: { name: port, place: FILE_START } }),
  };
}

function readEnds(text: string): EndMention[] | undefined {
  const { tokens, comments } = scan(text);
  const shape = tokens.map((token) => (isName(token) ? 'n' : token.kind)).join('');
  if (comments.length || !/^n(:n)?(--n(:n)?)?$/.test(shape)) return undefined;
  const dash = tokens.findIndex((token) => token.kind === '--');
  const sides = dash < 0 ? [tokens] : [tokens.slice(0, dash), tokens.slice(dash + 1)];
  return sides.map(([node, , port]) => mention(valueOf(node), port && valueOf(port)));
}

function* readUnquoted(text: string, names: Names): Iterable<EndMention[]> {
  if (names.get(text)) yield [mention(text)];
  const ends = text.split('--').map((side) => {
    const [node, ...port] = side.trim().split(':');
    return names.get(side.trim()) || !port.length ? mention(side.trim()) : mention(node, port.join(':'));
  });
  if (ends.length <= 2 && ends.every(({ node }) => names.get(node.name))) yield ends;
}

function namesOf(network: Network): Names {
  const names = new Names();
  for (const [index, { name, place }] of network.switches.entries()) names.add({ kind: 'switch', index, name, place });
  for (const [index, { name, place }] of network.hosts.entries()) names.add({ kind: 'host', index, name, place });
  for (const [index, link] of network.links.entries())
    for (const [i, { name, named, place }] of (link.channel ?? [link]).entries())
      if (named) names.add({ kind: 'link', index, name, place, member: link.channel && i });
  return names;
}
