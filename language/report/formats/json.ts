// The engine's records in the public shapes of json-types.ts.
import type { Comparison } from '../../analysis/runs/compare.js';
import { describeCause, headline } from '../../analysis/wording/narrate/index.js';
import type { Measures, Outcome, SweepRow, Verdict } from '../../analysis/runs/outcome.js';
import { stationLabel } from '../../network/labels.js';
import type { Diagnostic } from '../../network/diagnostic.js';
import { formatMac } from '../../network/mac.js';
import type { Network } from '../../network/model.js';
import { targetName } from '../../network/names.js';
import { treeId } from '../../network/tree-keys.js';
import { toSeconds, type Time } from '../../network/time.js';
import { listVlans } from '../../network/vlans.js';
import type { BridgeState, NetworkState } from '../../simulation/record/state.js';
import { membersOf, priorityIn } from '../../simulation/engine/tree-plan.js';
import type { Findings } from '../text/findings.js';
import type * as Json from './json-types.js';
import { isSelected, listTrees, type ListedTree, type Selection } from '../selection.js';

export type StreamedRun = Omit<Json.Run, 'initial' | 'final' | 'transitions'> & {
  initial: Generator<Json.Tree>;
  final: Generator<Json.Tree>;
  transitions: Generator<Json.Transition>;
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

function switchJson(network: Network, { tree, key }: ListedTree, bridge: BridgeState): Json.TreeSwitch {
  const { name, mac, ports } = network.switches[bridge.switch];
  const { regionalRoot, internalCost, uplinkFast, backboneFast } = bridge;
  return {
    name,
    priority: priorityIn(tree, bridge.id, key),
    mac: formatMac(mac),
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
        ...(held && { held }),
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
        yield { at, tree: treeId(key), switch: name, port, role, state, ...(held && { held }), cause };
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
    loop: row.loop,
  };
}
