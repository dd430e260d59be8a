// Compiles and simulates the result, so that the user hears at once where it is uncertain or unlike the devices.
import { settle } from '../../analysis/runs/scenario.js';
import { ensure } from '../../base/collections.js';
import { listOf } from '../../base/text.js';
import { InputError, type Notes } from '../../device/notes.js';
import { compile } from '../../lowering/compile.js';
import { LimitError } from '../../network/limits.js';
import type { Network } from '../../network/model.js';
import { decisionFor } from '../../simulation/record/decision.js';
import type { BridgeId, NetworkState } from '../../simulation/record/state.js';
import type { Clause, Draft } from './draft.js';
import { printDraft, type DraftLine } from './print.js';

/** The compiler lists only so many errors at a time. */
const MOST_ROUNDS = 20;

/** The text of a file without errors: a setting that the language refuses is reported and left out. */
export function finishDraft(draft: Draft, notes: Notes): string {
  const dropped = new Set<Clause>();
  for (let round = 0; ; round++) {
    const lines = printDraft(draft, dropped);
    const text = lines.map((line) => `${line.text}\n`).join('');
    const { network, diagnostics } = compile(text);
    if (network) {
      compare(network, draft, lines, notes);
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
  try {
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
      notes.warn('mac-invented', draft.switches[index].at, message);
    }
    if (invented.length && !ties.size)
      notes.info(
        'mac-invented',
        invented[0].at,
        'Some MAC addresses are invented. None decides the settled tree, but one may after a failure.',
      );
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    notes.warn('import-limit', undefined, `The result was not simulated. ${error.message}`);
  }
}

/** For each switch with an invented address, the switches that only that address sets it apart from. */
function findTies(network: Network, state: NetworkState, draft: Draft): Map<number, Set<number>> {
  const ties = new Map<number, Set<number>>();
  // A pair's system MAC is known, unless it is the primary's own.
  const isInvented = ({ switch: sw, mac }: BridgeId): boolean =>
    draft.switches[sw].inventedMac && (mac ?? network.switches[sw].mac) === network.switches[sw].mac;
  const weigh = (a: BridgeId | undefined, b: BridgeId | undefined): void => {
    if (!a || !b || a.priority !== b.priority || a.switch === b.switch) return;
    for (const [own, rival] of [
      [a, b],
      [b, a],
    ])
      if (isInvented(own)) ensure(ties, own.switch, () => new Set()).add(rival.switch);
  };
  for (const tree of state.trees) {
    for (const bridge of tree.bridges.values()) {
      // A root that the devices reported, with its real address, wins whatever the invented addresses are.
      if (isInvented(bridge.root) || !network.expectations.length) weigh(bridge.id, bridge.root);
      bridge.ports.forEach((port, index) => {
        const decision =
          (port?.role === 'root' || port?.role === 'alternate') && decisionFor(network, tree, bridge.switch, index);
        if (decision && (decision.field === 'bridge' || decision.field === 'regionalRoot'))
          weigh(decision.own[decision.field], decision.rival[decision.field]);
      });
    }
  }
  return ties;
}
