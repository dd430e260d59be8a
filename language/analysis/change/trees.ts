// The roots and the ports' roles that differ between two settled networks.
import { ensure, groupBy } from '../../base/collections.js';
import type { PortRef } from '../../network/model.js';
import { treeId, type TreeKey } from '../../network/tree-keys.js';
import { indexOfTree, membersOf, priorityIn } from '../../simulation/engine/tree-plan.js';
import { decisionFor } from '../../simulation/record/decision.js';
import type { BridgeId, BridgeState, NetworkState, PortState, TreeState } from '../../simulation/record/state.js';
import { describeDecision, lowerBridgeId } from '../wording/decision-words.js';
import { heldPhrase } from '../wording/holds.js';
import { inverse, type Match } from './match.js';

export interface RootMove {
  trees: TreeKey[];
  from: string | undefined;
  to: string | undefined;
  /** The comparison that now decides it. */
  why: string;
}

export interface PortChange {
  trees: TreeKey[];
  switch: string;
  port: string;
  /** In the new network. */
  ref: PortRef | undefined;
  from: PortState | undefined;
  to: PortState | undefined;
  why: string;
}

/** Trees that are simulated as one on both sides. */
interface TreePair {
  trees: TreeKey[];
  old: TreeState | undefined;
  now: TreeState | undefined;
}

function treePairs(before: NetworkState, after: NetworkState): TreePair[] {
  const keys = new Map([...after.trees, ...before.trees].flatMap(membersOf).map((key) => [treeId(key), key]));
  const inState = ({ trees }: NetworkState, key: TreeKey): number => indexOfTree(trees, key) ?? -1;
  return [...groupBy(keys.values(), (key) => `${inState(before, key)} ${inState(after, key)}`).values()].map(
    (trees) => ({
      trees,
      old: before.trees[inState(before, trees[0])],
      now: after.trees[inState(after, trees[0])],
    }),
  );
}

export function rootMoves(match: Match, before: NetworkState, after: NetworkState): RootMove[] {
  const newSwitches = inverse(match.switches);
  return treePairs(before, after).flatMap(({ trees, old, now }) => {
    const moves = new Map<string, RootMove>();
    const note = (was: BridgeState | undefined, is: BridgeState | undefined): void => {
      const former = was && newSwitches.get(was.root.switch);
      if (is && former === is.root.switch) return;
      const from = was && match.before.switches[was.root.switch].name;
      const to = is && match.after.switches[is.root.switch].name;
      ensure(moves, JSON.stringify([from, to]), () => {
        const rival = former === undefined ? undefined : now?.bridges.get(former);
        const priorityOf = (id: BridgeId): number => priorityIn(now!, id, trees[0]);
        const why =
          !is || !was
            ? `The tree is ${is ? 'new' : 'gone'}.`
            : !rival
              ? `${from} is no longer in the tree.`
              : rival.root.switch !== is.root.switch
                ? `Some switches no longer hear ${from}.`
                : `${to} beats ${from}: ${lowerBridgeId(is.root, rival.id, priorityOf)}.`;
        return { trees, from, to, why };
      });
    };
    const shared = [...(now?.bridges ?? [])].flatMap(([sw, is]) => {
      const was = old?.bridges.get(match.switches[sw] ?? -1);
      return was ? [[was, is]] : [];
    });
    for (const [was, is] of shared) note(was, is);
    if (!shared.length) {
      for (const was of old?.bridges.values() ?? []) note(was, undefined);
      for (const is of now?.bridges.values() ?? []) note(undefined, is);
    }
    return [...moves.values()];
  });
}

function standing({ role, state, held }: PortState): string {
  return `${role} ${state} ${held}`;
}

/** `aspect` is what is compared of a port. */
export function portChanges(match: Match, before: NetworkState, after: NetworkState, aspect = standing): PortChange[] {
  const newSwitches = inverse(match.switches);
  const newPorts = match.ports.map(inverse);
  const changes: PortChange[] = [];
  for (const { trees, old, now } of treePairs(before, after)) {
    for (const [sw, bridge] of now?.bridges ?? []) {
      const was = old?.bridges.get(match.switches[sw] ?? -1);
      const { name, ports } = match.after.switches[sw];
      bridge.ports.forEach((to, port) => {
        const from = was?.ports[match.ports[sw][port] ?? -1];
        if (!to || (from && aspect(from) === aspect(to))) return;
        const decision = decisionFor(
          match.after,
          now!,
          sw,
          port,
          from?.role === 'root' && to.heard ? 'root-port' : undefined,
        );
        const priorityOf = (id: BridgeId): number => priorityIn(now!, id, trees[0]);
        const why = to.held
          ? `It is ${heldPhrase(to.held)}.`
          : decision
            ? describeDecision(match.after, decision, priorityOf)
            : '';
        changes.push({ trees, switch: name, port: ports[port].name, ref: { switch: sw, port }, from, to, why });
      });
    }
    for (const [oldSwitch, bridge] of old?.bridges ?? []) {
      const sw = newSwitches.get(oldSwitch);
      const { name, ports } = match.before.switches[oldSwitch];
      bridge.ports.forEach((from, oldPort) => {
        const port = newPorts[sw ?? -1]?.get(oldPort);
        if (!from || now?.bridges.get(sw ?? -1)?.ports[port ?? -1]) return;
        const ref = port === undefined ? undefined : { switch: sw!, port };
        changes.push({ trees, switch: name, port: ports[oldPort].name, ref, from, to: undefined, why: '' });
      });
    }
  }
  return changes;
}
