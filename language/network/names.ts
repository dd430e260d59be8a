import type { End, Network } from './model.js';
import { type PortRef } from './model.js';
import type { Target } from './scenario.js';

const ASCII = /^[ -~]*$/;
const PLAIN_NAME = /^\w+(?:[./-]\w+)*$/;
// Control characters, line separators, and the marks that reorder text on a screen.
const UNPRINTABLE = /["\\\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const ESCAPES = new Map(Object.entries({ '"': '\\"', '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' }));

/** Equal for two spellings of one name: letter case and the way an accent is encoded do not count. */
export function nameKey(name: string): string {
  return ASCII.test(name) ? name.toLowerCase() : name.toUpperCase().toLowerCase().normalize('NFC');
}

/** In double quotes, with the escapes that the language reads back. */
export function quoteText(text: string): string {
  const escape = (char: string): string =>
    ESCAPES.get(char) ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `"${text.replace(UNPRINTABLE, escape)}"`;
}

/** A name as it must be written in a file: bare where that is possible, else in quotes. */
export function quoteName(name: string): string {
  const bare = PLAIN_NAME.test(name) || /^[\p{L}\p{N}_](?:[./-]?[\p{L}\p{M}\p{N}_])*$/u.test(name);
  // `expect root reaches` would be read as the start of `expect X reaches Y`.
  return bare && !/^(?:reaches|cannot)$/i.test(name) ? name : quoteText(name);
}

/** What results call a thing; valid as a TARGET. */
export function targetName(network: Pick<Network, 'switches' | 'hosts' | 'links'>, target: Target | End): string {
  switch (target.kind) {
    case 'switch':
      return quoteName(network.switches[target.switch].name);
    case 'host':
      return quoteName(network.hosts[target.host].name);
    case 'port': {
      const sw = network.switches[target.switch];
      return `${quoteName(sw.name)}:${quoteName(sw.ports[target.port].name)}`;
    }
    case 'link': {
      const link = network.links[target.link];
      const member = target.member === undefined ? undefined : link.channel![target.member];
      if (target.side !== undefined) {
        const { end, port } = member!.ends[target.side];
        return `${targetName(network, { ...(link.ends[end] as PortRef), kind: 'switch' })}:${quoteName(port!)}`;
      }
      const { name, named } = member ?? link;
      return named ? quoteName(name) : name;
    }
  }
}

/** The candidate that `word` is most likely a slip for, if any is close. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const wanted = word.toLowerCase();
  if (wanted.length > 64) return undefined;
  let best: string | undefined;
  let allowed = wanted.length < 2 ? 0 : wanted.length < 6 ? 1 : wanted.length < 10 ? 2 : 3;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - wanted.length) > allowed) continue;
    const distance = editDistance(wanted, candidate.toLowerCase(), allowed);
    if (distance > allowed) continue;
    if (distance === 0) return candidate;
    best = candidate;
    allowed = distance - 1;
  }
  return best;
}

/** Insertions, deletions, changes and swaps of neighbours; gives up above `limit`. */
function editDistance(a: string, b: string, limit: number): number {
  let older: number[] = [];
  let previous: number[] = [];
  for (let j = 0; j <= b.length; j++) previous.push(j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    let least = i;
    for (let j = 1; j <= b.length; j++) {
      let cost = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) cost = Math.min(cost, older[j - 2] + 1);
      row.push(cost);
      least = Math.min(least, cost);
    }
    if (least > limit) return least;
    [older, previous] = [previous, row];
  }
  return previous[b.length];
}
