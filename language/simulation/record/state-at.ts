// The state at any moment of a run, from its record.
import { DEFAULT_PRIORITY, DEFAULT_TIMERS } from '../../network/settings.js';
import type { Time } from '../../network/time.js';
import type { Run } from './run.js';
import type { BridgeState, NetworkState, PortState } from './state.js';

export type Replayable = Pick<
  Run,
  | 'initial'
  | 'final'
  | 'transitions'
  | 'rootChanges'
  | 'wireChanges'
  | 'powerChanges'
  | 'peerChanges'
  | 'topologyChanges'
>;

/**
 * After all that happened at `time`. It has the roles, states, holds, roots, wires and power of that moment; a port
 * that has changed has no `heard`, and costs and counters are not followed.
 */
export function stateAt(run: Replayable, time: Time): NetworkState {
  const { initial, final } = run;
  const state = {
    trees: initial.trees.map((tree) => ({ ...tree, bridges: new Map(tree.bridges) })),
    powered: initial.powered.slice(),
    wires: initial.wires.slice(),
    peers: initial.peers,
  };
  const upTo = <T extends { at: Time }>(list: T[]): T[] =>
    list.slice(0, list.findLastIndex(({ at }) => at <= time) + 1);
  const owned = new Set<BridgeState>();
  const edit = (tree: number, sw: number): BridgeState => {
    const { bridges } = state.trees[tree];
    const current = bridges.get(sw);
    if (current && owned.has(current)) return current;
    const model = current ?? final.trees[tree].bridges.get(sw) ?? blankBridge(sw);
    const ports = model.ports.map((port): PortState | undefined =>
      current || !port ? port : bare(port, 'disabled', 'disabled'),
    );
    const copy = { ...model, ports };
    owned.add(copy);
    bridges.set(sw, copy);
    return copy;
  };

  for (const { link, wires } of upTo(run.wireChanges)) state.wires[link] = wires;
  for (const { switch: sw, on } of upTo(run.powerChanges)) state.powered[sw] = on;
  for (const { pair, position, role, suspended } of upTo(run.peerChanges))
    state.peers = state.peers.with(pair, state.peers[pair].with(position, { role, suspended }));
  const stopped = new Map<BridgeState, number>();
  for (const change of upTo(run.rootChanges)) {
    const { tree, switch: sw, id, root, rootCost, rootPort, region } = change;
    const bridge = Object.assign(edit(tree, sw), { id, root, rootCost, rootPort }, region);
    if (change.stopped) stopped.set(bridge, tree);
    else stopped.delete(bridge);
  }
  for (const { tree, switch: sw, port, role, state: portState, held } of upTo(run.transitions)) {
    const { ports } = edit(tree, sw);
    ports[port] = bare(ports[port] ?? final.trees[tree].bridges.get(sw)?.ports[port] ?? BLANK_PORT, role, portState);
    if (held) ports[port].held = held;
  }
  for (const { tree, switch: sw, from, to } of run.topologyChanges)
    if (from <= time && time < to) edit(tree, sw).topologyChange = true;
  for (const [bridge, tree] of stopped) state.trees[tree].bridges.delete(bridge.switch);
  for (const tree of state.trees)
    tree.bridges = new Map([...tree.bridges].filter(([sw]) => state.powered[sw]).sort(([a], [b]) => a - b));
  return state;
}

function bare({ cost, id, edge }: PortState, role: PortState['role'], state: PortState['state']): PortState {
  return { role, state, cost, id, edge };
}

// For a switch or port that is in a tree at neither end of the run.
const BLANK_PORT: PortState = {
  role: 'disabled',
  state: 'disabled',
  cost: 0,
  id: { priority: 128, number: 0 },
  edge: false,
};

function blankBridge(sw: number): BridgeState {
  const id = { priority: DEFAULT_PRIORITY, switch: sw };
  return { switch: sw, id, root: id, rootCost: 0, timers: DEFAULT_TIMERS, topologyChange: false, ports: [] };
}
