// Refuses a file that is past a limit from its tokens alone, since parsing it would take many times longer.
import type { Diagnostic } from '../../network/diagnostic.js';
import {
  MAX_EVENTS,
  MAX_FILE_BYTES,
  MAX_HOSTS,
  MAX_LINKS,
  MAX_SCENARIOS,
  MAX_SWITCHES,
  MAX_TOKENS,
} from '../../network/limits.js';
import { pastLimit } from '../messages.js';
import { FILE_START, placeOfTokens } from '../text/places.js';
import { EVENTS } from '../vocabulary/phrases.js';
import { isName, type Scan, type Token, type TopoLexer } from './lexer.js';

// What follows these is taken for a name, even if it is spelt like a statement. At worst that undercounts.
const BEFORE_NAMES =
  /^(?:fail|restore|silence|set|on|from|ping|expect|outage|root|reaches|reach|port|region|--|->|:|,)$/;

export function scanWithinLimits(text: string, lexer: TopoLexer): { scan: Scan; refusal?: Diagnostic } {
  const nothing = { tokens: [], comments: [] };
  if (text.length > MAX_FILE_BYTES)
    return { scan: nothing, refusal: pastLimit('A file', MAX_FILE_BYTES, 'characters', FILE_START) };
  const scan = lexer.scan(text);
  const refusal = countStatements(scan.tokens) ?? countTokens(scan);
  return refusal ? { scan: nothing, refusal } : { scan };
}

function countTokens({ tokens, comments }: Scan): Diagnostic | undefined {
  if (tokens.length + comments.length <= MAX_TOKENS) return undefined;
  const last = tokens.at(-1) ?? comments[MAX_TOKENS];
  return pastLimit('A file', MAX_TOKENS, 'words, punctuation marks and comments', placeOfTokens(last));
}

function countStatements(tokens: Token[]): Diagnostic | undefined {
  if (tokens.length < MAX_SCENARIOS) return undefined;
  const links = { left: MAX_LINKS, limit: MAX_LINKS, what: 'links and segments' };
  const counts = new Map([
    ['switch', { left: MAX_SWITCHES, limit: MAX_SWITCHES, what: 'switches' }],
    ['host', { left: MAX_HOSTS, limit: MAX_HOSTS, what: 'hosts' }],
    ['scenario', { left: MAX_SCENARIOS, limit: MAX_SCENARIOS, what: 'scenarios' }],
    ['link', links],
    ['segment', links],
  ]);
  let depth = 0;
  let events = 0;
  for (let i = 0; i < tokens.length; i++) {
    const { kind } = tokens[i];
    if (kind === '{') depth++;
    else if (kind === '}') depth--;

    if (depth === 0) events = 0;
    else if (EVENTS.has(kind) && !BEFORE_NAMES.test(tokens[i - 1].kind) && ++events > MAX_EVENTS)
      return pastLimit('A scenario', MAX_EVENTS, 'events', placeOfTokens(tokens[i]));
    const count = depth === 0 ? counts.get(kind) : undefined;
    if (!count || !isName(tokens[i + 1]) || BEFORE_NAMES.test(tokens[i - 1]?.kind)) continue;
    const declaresMany = kind === 'switch' || kind === 'host';
    for (i++; ; i += 2) {
      if (--count.left < 0) return pastLimit('A file', count.limit, count.what, placeOfTokens(tokens[i]));
      if (!declaresMany || tokens[i + 1]?.kind !== ',' || !isName(tokens[i + 2])) break;
    }
  }
  return undefined;
}
