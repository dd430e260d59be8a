// The words that platforms print for a port's role and state.
import type { PrintedPort } from '../../device/output.js';
import type { Role, State } from '../../network/scenario.js';

const ROLES: readonly (readonly [RegExp, Role])[] = [
  [/^root/i, 'root'],
  [/^des[gi]/i, 'designated'],
  [/^alt/i, 'alternate'],
  [/^(back|bkup)/i, 'backup'],
  [/^(mstr|mast)/i, 'master'],
];

export function roleOf(word: string): Role | undefined {
  return ROLES.find(([form]) => form.test(word))?.[1];
}

/** Listening and learning are transient, so they say nothing of the settled network. */
export function stateOf(word: string): State | undefined {
  if (/^(fwd|forwarding)$/i.test(word)) return 'forwarding';
  return /^(blk|bkn|blocking|broken|discarding)$/i.test(word) ? 'blocking' : undefined;
}

export function roleAndState(roleWord: string, stateWord: string): Pick<PrintedPort, 'role' | 'state'> {
  const [role, state] = [roleOf(roleWord), stateOf(stateWord)];
  // In a rapid protocol a designated port blocks for a moment on its way to forwarding.
  return { role, state: state === 'blocking' && (role === 'designated' || role === 'root') ? undefined : state };
}
