// From a syntax tree without errors to a Network. It runs at every keystroke, so every pass must be linear.
import type { Diagnostic } from '../network/diagnostic.js';
import type { Host, Network, Port, Switch } from '../network/model.js';
import { quoteName } from '../network/names.js';
import type { VlanSet } from '../network/vlans.js';
import type * as ast from '../syntax/generated/ast.js';
import { FILE_START } from '../syntax/text/places.js';
import { checkConnections } from './checks/connections.js';
import { Effects } from './checks/effects.js';
import { checkPortRanges, checkSwitchRanges } from './checks/ranges.js';
import { Resolver } from './names/resolver.js';
import type { Reporter } from './reporter.js';
import { readExpectation } from './scenarios/expectations.js';
import { readScenarios } from './scenarios/scenarios.js';
import { ScenarioState } from './scenarios/state.js';
import { hasMacro, runMacros } from './settings/root-macro.js';
import { NO_SETTINGS, type Settings } from './settings/settings.js';
import { inferAccess } from './topology/access.js';
import { assignMacs } from './topology/addresses.js';
import { buildLink, buildPort, buildSwitch } from './topology/build.js';
import { cable } from './topology/cabling.js';
import { declare } from './topology/declarations.js';
import type { Drafts, PortDraft } from './topology/drafts.js';
import { buildPairs, checkPeerProtocol } from './topology/pairs.js';
import { PortTable } from './topology/ports.js';
import { Regions } from './topology/regions.js';
import { checkSwitchVlans, existingVlans } from './topology/vlans.js';

const PER_TREE_FIELDS = ['priority', 'hello', 'maxAge', 'forwardDelay', 'vlans'] as const;

/** The result counts only if nothing was reported as an error. */
export function lower(topology: ast.Topology, report: Reporter): Network | undefined {
  const regions = new Regions(report);
  const ports = new PortTable(report);
  const drafts = declare(topology, regions, ports, report);
  if (!drafts.switches.length && !drafts.links.length && !report.failed) return reportEmpty(topology, report);
  if (ports.failed) return undefined;
  const cabled = cable(drafts, ports);
  if (!drafts.switches.length) return report.failed ? undefined : reportEmpty(topology, report);
  if (cabled) inferAccess(drafts);

  const scenarios = topology.statements.filter((node) => node.$type === 'Scenario');
  const network = assemble(drafts, regions, existingVlans(drafts, scenarios));
  const effects = new Effects(network, drafts);
  if (!report.failed) resolveMacros(network, drafts, effects);
  if (!report.failed) checkSwitches(network, drafts, effects);

  // A link with an unknown end leaves ports and links missing. Do not also report each line that names one.
  const fail = (error: Diagnostic): undefined =>
    cabled || /^(?:unknown-name|wrong-kind)$/.test(error.code) ? report.add(error) : undefined;
  const resolver = new Resolver(network, drafts.names, (word, candidates) => report.nearest(word, candidates), fail);
  const context = { network, drafts, resolver, report };
  network.scenarios = readScenarios(scenarios, context, effects);
  network.expectations = topology.statements.flatMap(
    (node) => (node.$type === 'Expect' && readExpectation(node, context)) || [],
  );
  if (report.failed) return undefined;

  effects.report();
  regions.reportUnused();
  checkConnections(network, drafts);
  checkSwitchVlans(network, report);
  return network;
}

function reportEmpty({ statements }: ast.Topology, report: Reporter): undefined {
  const start = 'switch A { priority 4096 }\nswitch B, C\n\nlink L1 A -- B\nlink L2 A -- C\nlink L3 B -- C\n';
  const fixes = statements.length
    ? undefined
    : [{ title: 'Start with three switches', edits: [{ place: FILE_START, text: start }] }];
  const message = `This file ${report.lines.text.trim() ? 'declares no switch' : 'is empty'}. Start with "switch A, B" and "link A -- B".`;
  return report.error('empty-file', message, FILE_START, fixes);
}

function assemble(drafts: Drafts, regions: Regions, vlans: VlanSet): Network {
  const macs = assignMacs(drafts);
  const quoted = drafts.switches.map(({ name }) => quoteName(name));
  const links = drafts.links.map((draft) => buildLink(draft, draft.settings, quoted));
  const switches = drafts.switches.map((draft): Switch => {
    const ports: Port[] = [];
    for (const port of draft.ports) {
      const { name, place, number, link, settings } = port;
      if (repeatsPrevious(port)) ports.push({ ...ports.at(-1)!, name, place, number });
      else if (link === undefined)
        ports.push(buildPort(port, settings, NO_SETTINGS, draft.settings, false, drafts.vlanPool));
      else
        ports.push(
          buildPort(port, settings, drafts.links[link].settings, draft.settings, links[link].shared, drafts.vlanPool),
        );
    }
    return buildSwitch(draft, draft.settings, macs.switches[draft.index], ports, vlans);
  });
  const hosts = drafts.hosts.map(({ index, name, place, vlan, tagged, link, settings }): Host => ({
    name,
    place,
    mac: macs.hosts[index],
    vlan,
    tagged,
    stations: settings.stations ?? 1,
    link,
  }));
  return {
    title: drafts.header?.title,
    vlans,
    switches,
    hosts,
    links,
    regions: regions.all,
    pairs: drafts.report.failed ? [] : buildPairs(drafts, switches, links),
    scenarios: [],
    expectations: [],
  };
}

/** Whether a port and the one before it are both uncabled and share a block, as most of a switch's edge ports do. */
function repeatsPrevious({ owner, index, link, settings }: PortDraft): boolean {
  const previous = index > 0 && owner.ports[index - 1];
  return previous && link === undefined && previous.link === undefined && previous.settings === settings;
}

function resolveMacros(network: Network, drafts: Drafts, effects: Effects): void {
  const pending = new Map<number, Settings>();
  for (const { index, settings } of drafts.switches) if (hasMacro(settings)) pending.set(index, settings);
  if (!pending.size) return;
  const { live } = new ScenarioState(network, drafts, effects);
  for (const [index, settings] of runMacros(network, pending, live, drafts.report)) {
    const draft = drafts.switches[index];
    const { mac, ports } = network.switches[index];
    network.switches[index] = buildSwitch(draft, (draft.settings = settings), mac, ports, network.vlans);
  }
}

function checkSwitches(network: Network, drafts: Drafts, effects: Effects): void {
  // Switches with the same settings share the arrays that hold them, so a long list of defaults is checked once.
  const checked = new Set<Settings>();
  const lastOfKind = new Map<string, Switch>();
  network.switches.forEach((sw, index) => {
    const { settings, ports } = drafts.switches[index];
    if (!checked.has(settings)) {
      checked.add(settings);
      const kind = `${sw.protocol} ${sw.region} ${sw.extendedId}`;
      const last = lastOfKind.get(kind);
      const repeats = last !== undefined && PER_TREE_FIELDS.every((field) => last[field] === sw[field]);
      lastOfKind.set(kind, sw);
      if (!repeats) checkSwitchRanges(network, sw, drafts.report);
      if (!repeats) effects.judgeTrees(sw);
      effects.judgeSwitch(sw);
    }
    checkPeerProtocol(sw, drafts.report);
    effects.judgeGuards(sw, settings);
    sw.ports.forEach((port, i) => {
      if (port.written === NO_SETTINGS.written || repeatsPrevious(ports[i])) return;
      checkPortRanges(sw, port, drafts.report);
      effects.judgePort(sw, port, ports[i].settings);
    });
  });
}
