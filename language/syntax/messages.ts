// The codes of the language's diagnostics, and helpers for their messages.
import type { Diagnostic, Fix, Place } from '../network/diagnostic.js';
import { quoteName, quoteText } from '../network/names.js';

/** docs/diagnostics.md has a section for each. */
export const CODES = [
  'syntax',
  'unknown-word',
  'unclosed',
  'misplaced',
  'ios-command',
  'not-text',
  'empty-file',
  'limit',
  'bad-value',
  'out-of-range',
  'priority-step',
  'timer-relation',
  'duplicate-setting',
  'conflicting-settings',
  'no-effect',
  'root-refused',
  'root-conflict',
  'unknown-name',
  'unknown-port',
  'unknown-vlan',
  'wrong-kind',
  'duplicate-name',
  'duplicate-mac',
  'duplicate-port',
  'cabled-twice',
  'uncabled-port',
  'unconnected',
  'host-vlan',
  'bad-channel',
  'channel-mismatch',
  'bad-pair',
  'no-such-link',
  'ambiguous-link',
  'cannot-apply',
  'bad-expectation',
] as const;

export type Code = (typeof CODES)[number];

const LONGEST_SHOWN = 60;

/** Users' text in a message: in quotes, cut short, and with control characters escaped. */
export function shown(text: string): string {
  return quoteText(text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text);
}

/** A declared name in a message. */
export function named(name: string): string {
  return name.length > LONGEST_SHOWN ? shown(name) : quoteName(name);
}

/** `a, b or c` */
export function listed(items: readonly string[], joiner: 'or' | 'and'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${joiner} ${items.at(-1)}`;
}

export function didYouMean(suggestion: string | undefined): string {
  return suggestion === undefined ? '' : ` Did you mean ${suggestion}?`;
}

export function replaceWith(place: Place, text: string | undefined): Fix[] | undefined {
  return text === undefined ? undefined : [{ title: `Change to ${text}`, edits: [{ place, text }] }];
}

export function failure(code: Code, message: string, place: Place, fixes?: Fix[]): Diagnostic {
  return { severity: 'error', code, message, place, ...(fixes && { fixes }) };
}

export function pastLimit(holder: string, limit: number, what: string, place: Place): Diagnostic {
  const count = String(limit).replace(/\B(?=(\d{3})+$)/g, ',');
  return failure('limit', `${holder} may hold at most ${count} ${what}. Split it up, or leave some out.`, place);
}
