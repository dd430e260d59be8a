// The engine's records in the public shapes of json-types.ts.
import type { Comparison } from '../../analysis/runs/compare.js';
import type { Measures, Outcome, SweepRow, Verdict } from '../../analysis/runs/outcome.js';
import { spreadsOf } from '../../analysis/runs/topology-changes.js';
import { describeCause, headline } from '../../analysis/wording/narrate/index.js';
import type { Diagnostic } from '../../network/diagnostic.js';
import { stationLabel } from '../../network/labels.js';
import { formatMac } from '../../network/mac.js';
import type { Network } from '../../network/model.js';
import { targetName } from '../../network/names.js';
import { portOf } from '../../network/ports.js';
import { toSeconds, type Time } from '../../network/time.js';
import { treeId } from '../../network/tree-keys.js';
import { listVlans } from '../../network/vlans.js';
import { membersOf, priorityIn } from '../../simulation/engine/tree-plan.js';
import type { BridgeState, NetworkState } from '../../simulation/record/state.js';
import { macOf, type Holds } from '../../simulation/record/state.js';
import { isSelected, listTrees, type ListedTree, type Selection } from '../selection.js';
import type { Findings } from '../text/findings.js';
import type * as Json from './json-types.js';

export type StreamedRun = Omit<Json.Run, 'initial' | 'final' | 'transitions' | 'topologyChanges'> & {
  initial: Generator<Json.Tree>;
  final: Generator<Json.Tree>;
  transitions: Generator<Json.Transition>;
  topologyChanges: Generator<Json.TopologyChange>;
};

function impactJson(result: Comparison | Measures): Json.Impact {
  const { switches, hosts, accessPorts, vlans } = result.affected;
  return {
    convergence: secondsOrNull(result.convergence),
    outage: toSeconds(result.outage),
    healed: result.healed,
    hostOutage: toSeconds(result.hostOutage),
    hostsHealed: result.hostsHealed,
    affected: { switches, hosts, accessPorts, vlans: listVlans(vlans) },
  };
}

function isolationJson({ switches }: Network, { isolated, isolatedVlans, isolatedHosts }: Measures): Json.Isolation {
  return {
    isolated: isolated.map((index) => switches[index].name),
    isolatedVlans: listVlans(isolatedVlans),
    isolatedHosts,
  };
}

function secondsOrNull(time: Time | null): number | null {
  return time === null ? null : toSeconds(time);
}

export function diagnosticJson({ severity, code, message, place }: Diagnostic): Json.Diagnostic {
  const { line, column, endLine, endColumn } = place;
  return { severity, code, message, line, column, endLine, endColumn };
}

function expectationJson({ expectation, passed, actual }: Verdict): Json.Expectation {
  return { text: expectation.text, line: expectation.place.line, passed, actual };
}

export function findingsJson({ diagnostics, expectations }: Findings): Json.Checked {
  return {
    diagnostics: diagnostics.map(diagnosticJson),
    expectations: expectations.map((verdict) => ({ scenario: verdict.scenario ?? null, ...expectationJson(verdict) })),
  };
}

function holdsJson(held: Holds | undefined): Pick<Json.TreePort, 'held' | 'holds'> {
  return held ? { held: held[0], holds: [...held] } : {};
}

function switchJson(network: Network, { tree, key }: ListedTree, bridge: BridgeState): Json.TreeSwitch {
  const { name, ports } = network.switches[bridge.switch];
  const { regionalRoot, internalCost, uplinkFast, backboneFast } = bridge;
  return {
    name,
    priority: priorityIn(tree, bridge.id, key),
    mac: formatMac(macOf(network, bridge.id)),
    root: network.switches[bridge.root.switch].name,
    rootCost: bridge.rootCost,
    rootPort: bridge.rootPort === undefined ? null : ports[bridge.rootPort].name,
    ...(regionalRoot && { regionalRoot: network.switches[regionalRoot.switch].name, internalCost }),
    ...(uplinkFast && { uplinkFast: { ...uplinkFast } }),
    ...(backboneFast && { backboneFast: { ...backboneFast } }),
    ports: bridge.ports.flatMap((port, i) => {
      if (!port) return [];
      const { role, state, cost, id, held } = port;
      return {
        name: ports[i].name,
        role,
        state,
        cost,
        priority: id.priority,
        number: id.number,
        ...holdsJson(held),
      };
    }),
  };
}

export function* treesJson(network: Network, state: NetworkState, selection: Selection = {}): Generator<Json.Tree> {
  for (const member of listTrees(state.trees)) {
    const switches = [...member.tree.bridges.values()].flatMap((bridge) =>
      isSelected(network, selection, bridge.switch, member.key) ? switchJson(network, member, bridge) : [],
    );
    if (switches.length) yield { id: treeId(member.key), switches };
  }
}

function* transitionsJson(network: Network, outcome: Outcome, selection: Selection): Generator<Json.Transition> {
  const members = outcome.initial.trees.map(membersOf);
  for (const transition of outcome.transitions) {
    const { role, state, held } = transition;
    const { name, ports } = network.switches[transition.switch];
    const [at, port] = [toSeconds(transition.at), ports[transition.port].name];
    const cause = describeCause(network, outcome, transition);
    for (const key of members[transition.tree])
      if (isSelected(network, selection, transition.switch, key))
        yield { at, tree: treeId(key), switch: name, port, role, state, ...holdsJson(held), cause };
  }
}

function* topologyChangesJson(
  network: Network,
  outcome: Outcome,
  selection: Selection,
): Generator<Json.TopologyChange> {
  const nameOf = (sw: number): string => network.switches[sw].name;
  for (const { tree, from, to, causes, switches, shortAgeing, ageing, flushed } of spreadsOf(outcome)) {
    const change = {
      from: toSeconds(from),
      to: toSeconds(to),
      causes: causes.map((cause) => ({
        at: toSeconds(cause.at),
        switch: nameOf(cause.switch),
        port: portOf(network, cause).name,
      })),
      switches: switches.map(nameOf),
      shortAgeing: toSeconds(shortAgeing),
      ageing: secondsOrNull(ageing ?? null),
      flushed,
    };
    for (const key of membersOf(outcome.initial.trees[tree]))
      if (isSelected(network, selection, causes[0].switch, key)) yield { tree: treeId(key), ...change };
  }
}

export function runJson(
  network: Network,
  outcome: Outcome,
  { selection = {}, comparison }: { selection?: Selection; comparison?: Comparison[] } = {},
): StreamedRun {
  return {
    scenario: outcome.scenario.title,
    headline: headline(network, outcome),
    initial: treesJson(network, outcome.initial, selection),
    final: treesJson(network, outcome.final, selection),
    transitions: transitionsJson(network, outcome, selection),
    end: toSeconds(outcome.end),
    ...impactJson(outcome),
    ...isolationJson(network, outcome),
    rootMoved: outcome.rootMoved,
    dualActive: outcome.dualActive,
    topologyChanges: topologyChangesJson(network, outcome, selection),
    restless: [...new Set(outcome.restless.map((port) => targetName(network, { ...port, kind: 'port' })))],
    loops: outcome.loops.map(({ from, to, links }) => ({
      from: toSeconds(from),
      to: secondsOrNull(to),
      links: links.map((link) => targetName(network, { kind: 'link', link })),
    })),
    pings: outcome.pings.map(({ ping, sent, received, outage }) => ({
      from: stationLabel(network, ping.from),
      to: stationLabel(network, ping.to),
      sent,
      received,
      outage: toSeconds(outage),
    })),
    expectations: outcome.expectations.map(expectationJson),
    ...(comparison && { comparison: comparison.map(variantJson) }),
  };
}

function variantJson(row: Comparison): Json.Variant {
  return { id: row.id, label: row.label, ...impactJson(row), loop: row.loop };
}

export function failureJson(network: Network, row: SweepRow): Json.Failure {
  return {
    kind: row.failure[0].kind,
    targets: row.failure.map(({ target }) => targetName(network, target)),
    kinds: row.failure.map(({ kind }) => kind),
    ...impactJson(row),
    ...isolationJson(network, row),
    rootMoved: row.rootMoved,
    dualActive: row.dualActive,
    loop: row.loop,
  };
}
