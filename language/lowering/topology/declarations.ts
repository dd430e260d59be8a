// The first pass: every name, with the settings in its block.
import type { Place } from '../../network/diagnostic.js';
import { MAX_SWITCHES } from '../../network/limits.js';
import type * as ast from '../../syntax/generated/ast.js';
import { named, pastLimit } from '../../syntax/messages.js';
import { childrenOf, placeOf, placeOfCst, placeOfPart } from '../../syntax/text/places.js';
import { Names, type Declared } from '../names/names.js';
import type { Reporter } from '../reporter.js';
import { readBlock } from '../settings/blocks.js';
import { NO_SETTINGS, withDefaults, without, type Settings } from '../settings/settings.js';
import type { Drafts, SwitchDraft } from './drafts.js';
import type { PortTable } from './ports.js';
import type { Regions } from './regions.js';
import { VlanPool } from './vlans.js';

export function declare({ statements }: ast.Topology, regions: Regions, ports: PortTable, report: Reporter): Drafts {
  const drafts: Drafts = {
    report,
    findRegion: (name, place) => regions.find(name, place),
    names: new Names(),
    defaults: NO_SETTINGS,
    vlanPool: new VlanPool(),
    firstStatement: statements[0] && placeOf(statements[0]),
    switches: [],
    hosts: [],
    links: [],
    pairs: [],
  };
  for (const node of statements) if (node.$type === 'Region') regions.declare(node);
  for (const node of statements) if (node.$type === 'Defaults') declareDefaults(node, drafts);
  // The network's `vlans` says which exist anywhere, and is no default for a switch's.
  const inherited = without(drafts.defaults, ['vlans']);
  for (const node of statements) {
    if (node.$type === 'Link' || node.$type === 'Segment') declareLink(node, drafts);
    else if (node.$type === 'Switches') declareSwitches(node, inherited, ports, drafts);
    else if (node.$type === 'Hosts') declareHosts(node, drafts);
  }
  return drafts;
}

function declareDefaults(node: ast.Defaults, drafts: Drafts): void {
  if (drafts.header) {
    const message = `A file has one network block, and there is one on line ${placeOf(drafts.header).line}. Move these settings into it.`;
    return drafts.report.error('duplicate-name', message, placeOfCst(childrenOf(node)[0]));
  }
  drafts.header = node;
  drafts.defaults = readBlock(node.block, 'network', drafts);
}

function claim(declared: Declared, { names, report }: Drafts): boolean {
  if (!declared.name.trim()) report.error('bad-value', 'A name cannot be empty.', declared.place);
  const earlier = names.add(declared);
  if (!earlier) return true;
  const spelling = earlier.name === declared.name ? '' : ` as ${named(earlier.name)} (letter case does not count)`;
  const cure =
    earlier.kind !== declared.kind
      ? 'Switches, hosts, links and segments share one set of names, so rename one.'
      : earlier.kind === 'link'
        ? 'Rename one, or leave the name out.'
        : 'Declare it once, with all of its settings, or rename one.';
  const message = `The ${earlier.kind} ${named(declared.name)} is already declared on line ${earlier.place.line}${spelling}. ${cure}`;
  report.error('duplicate-name', message, declared.place);
  return false;
}

function placesOfNames(node: ast.Switches | ast.Hosts): Place[] {
  const children = childrenOf(node);
  // The keyword, then the names with a comma between.
  return node.names.map((_, i) => placeOfCst(children[2 * i + 1]));
}

function declareSwitches(node: ast.Switches, inherited: Settings, ports: PortTable, drafts: Drafts): void {
  const own = readBlock(node.block, 'switch', drafts);
  const settings = withDefaults(inherited, own);
  const portBlocks: [ast.Ports, Settings][] = [];
  for (const item of node.block?.items ?? [])
    if (item.$type === 'Ports') portBlocks.push([item, readBlock(item.block, 'port', drafts)]);

  placesOfNames(node).forEach((place, i) => {
    const name = node.names[i];
    const index = drafts.switches.length;
    if (index === MAX_SWITCHES) return drafts.report.add(pastLimit('A file', MAX_SWITCHES, 'switches', place));
    if (!claim({ kind: 'switch', index, name, place }, drafts)) return;
    const sw: SwitchDraft = { index, name, place, settings, ports: [], namedPorts: undefined, lastAutomatic: 0 };
    drafts.switches.push(sw);
    // An error in the block would repeat for each switch that shares it.
    if (i > 0 && ports.failed) return;
    for (const [item, portSettings] of portBlocks) ports.declare(sw, item, portSettings);
  });
}

function declareHosts(node: ast.Hosts, drafts: Drafts): void {
  const settings = readBlock(node.block, 'host', drafts);
  placesOfNames(node).forEach((place, i) => {
    const name = node.names[i];
    const index = drafts.hosts.length;
    if (claim({ kind: 'host', index, name, place }, drafts))
      drafts.hosts.push({ kind: 'host', index, name, place, settings, vlan: settings.vlan ?? 1, tagged: false });
  });
}

function declareLink(node: ast.Link | ast.Segment, drafts: Drafts): void {
  const { name } = node;
  if (name !== undefined)
    claim({ kind: 'link', index: drafts.links.length, name, place: placeOfPart(node, 'name') }, drafts);
  const settings = readBlock(node.block, node.$type === 'Link' ? 'link' : 'segment', drafts);
  if (node.$type === 'Segment') refuseFullDuplex(settings, drafts.report);
  drafts.links.push({ node, place: placeOf(node), settings, ends: new Array(node.ends.length) });
}

export function refuseFullDuplex({ shared, written }: Settings, report: Reporter): void {
  if (shared !== false) return;
  const message = 'A segment is always shared. For a point-to-point cable, use a link.';
  report.error('conflicting-settings', message, written.shared!, report.removal(written.shared!));
}
