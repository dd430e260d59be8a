// Compiles and simulates the result, so that the user hears at once where it is uncertain or unlike the devices.
import { settle } from '../../analysis/runs/scenario.js';
import { listOf } from '../../base/text.js';
import { InputError, type Notes } from '../../device/notes.js';
import { compile } from '../../lowering/compile.js';
import { LimitError } from '../../network/limits.js';
import type { Network } from '../../network/model.js';
import type { Clause, Draft } from './draft.js';
import { findTies, fitToRoles } from './invented-macs.js';
import { printDraft, type DraftLine } from './print.js';

/** The compiler lists only so many errors at a time. */
const MOST_ROUNDS = 20;

/** The text of a file without errors: a setting that the language refuses is reported and left out. */
export function finishDraft(draft: Draft, notes: Notes): string {
  const dropped = new Set<Clause>();
  let mayFit = draft.expectations.length > 0 && draft.switches.some((sw) => sw.inventedMac);
  for (let round = 0; ; round++) {
    const lines = printDraft(draft, dropped);
    const text = lines.map((line) => `${line.text}\n`).join('');
    const { network, diagnostics } = compile(text);
    if (network && mayFit) {
      mayFit = false;
      if (withinLimits(() => fitToRoles(network, draft), notes)) continue;
    }
    if (network) {
      withinLimits(() => compare(network, draft, lines, notes), notes);
      return text;
    }
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    const before = dropped.size;
    for (const { place, message } of errors) {
      const line = lines[place.line - 1];
      const covers = ({ text: words }: Clause): boolean => {
        const start = line.text.lastIndexOf(words, place.column - 1);
        return start >= 0 && place.column <= start + words.length;
      };
      for (const clause of line?.clauses.filter(covers) ?? []) {
        dropped.add(clause);
        notes.warn('not-modelled', clause.at ?? line.at, `"${clause.text}" is left out. ${message}`);
      }
    }
    if (dropped.size > before && round < MOST_ROUNDS) continue;
    throw new InputError(
      'unreadable-input',
      lines[errors[0].place.line - 1]?.at,
      `This network cannot be modelled. ${errors[0].message}`,
    );
  }
}

function compare(network: Network, draft: Draft, lines: DraftLine[], notes: Notes): void {
  const invented = draft.switches.filter((sw) => sw.inventedMac);
  if (!invented.length && !network.expectations.length) return;
  const { state, expectations } = settle(network);
  for (const { expectation, passed, actual } of expectations) {
    const at = lines[expectation.place.line - 1].clauses[0].at;
    if (!passed) notes.warn('model-differs', at, `The model does not reproduce "${expectation.text}": ${actual}.`);
  }
  const ties = findTies(network, state, draft);
  for (const [index, rivals] of ties) {
    const { name } = network.switches[index];
    const others = listOf([...rivals].map((rival) => network.switches[rival].name));
    const message = `The MAC address of ${name} is invented, and decides a tie with ${others}. Add its "show spanning-tree", or set "mac".`;
    notes.warnOf(
      'mac-invented',
      draft.switches[index].at,
      name,
      message,
      (names) =>
        `The MAC addresses of ${names} are invented, and decide ties. Add their "show spanning-tree", or set "mac".`,
    );
  }
  if (invented.length && !ties.size)
    notes.info(
      'mac-invented',
      invented[0].at,
      'Some MAC addresses are invented. None decides the settled tree, but one may after a failure.',
    );
}

function withinLimits<T>(simulate: () => T, notes: Notes): T | undefined {
  try {
    return simulate();
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    notes.warn('import-limit', undefined, `The result was not simulated. ${error.message}`);
    return undefined;
  }
}
