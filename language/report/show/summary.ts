// show spanning-tree summary
import type { Line } from '../../base/lines.js';
import { counted } from '../../base/text.js';
import { isPerVlan, isRapid } from '../../network/settings.js';
import { formatVlans, vlanSet } from '../../network/vlans.js';
import { activePorts, columns, dashes, treeName, wrapList, type ShowContext } from './context.js';

const WIDTHS = [22, -8, -9, -8, -10, -10];
const STATES = ['blocking', 'listening', 'learning', 'forwarding'];

function rootFor({ sw, trees }: ShowContext): string[] {
  const own = trees.filter(({ bridge }) => bridge.rootPort === undefined);
  if (!own.length) return ['none'];
  if (!isPerVlan(sw.protocol)) return own.map(({ label }) => label);
  return vlanSet(own.map(({ key }) => key.number)).map((range) =>
    [...new Set(range)].map((number) => treeName(sw, { kind: 'vlan', number })).join('-'),
  );
}

export function* summaryView(at: ShowContext): Generator<Line> {
  const { sw, trees } = at;
  const feature = (name: string, on: boolean, note = ''): string =>
    `${name.padEnd(28)} is ${on ? `enabled${note}` : 'disabled'}`;
  const inactive = isRapid(sw.protocol) ? ` but inactive in ${sw.protocol} mode` : '';
  yield `Switch is in ${sw.protocol} mode${sw.protocol === 'mst' ? ' (IEEE Standard)' : ''}`;
  yield* wrapList('Root bridge for: ', rootFor(at), 2);
  yield feature('Extended system ID', sw.protocol === 'mst' || (isPerVlan(sw.protocol) && sw.extendedId));
  yield feature('Portfast Default', !!sw.written.portfast);
  yield feature('PortFast BPDU Guard Default', !!sw.written.bpduguard);
  yield feature('Portfast BPDU Filter Default', !!sw.written.bpdufilter);
  yield feature('Loopguard Default', !!sw.written.guard);
  yield feature('EtherChannel misconfig guard', sw.channelGuard);
  if (sw.written['auto-edge']) yield feature('Auto-edge Default', true);
  if (sw.protocol === 'mst') yield feature('PVST Simulation', sw.pvstSimulation);
  if (sw.ports.some(({ bridgeAssurance }) => bridgeAssurance)) yield feature('Bridge Assurance', isRapid(sw.protocol));
  yield feature('UplinkFast', sw.uplinkFast, inactive);
  yield feature('BackboneFast', sw.backboneFast, inactive);
  yield `Configured Pathcost method used is ${sw.costs}`;
  if (sw.treeless.length) yield `No spanning tree instance for vlan ${formatVlans(sw.treeless)}`;
  yield '';
  yield columns(WIDTHS, 'Name', 'Blocking', 'Listening', 'Learning', 'Forwarding', 'STP Active');
  yield dashes(WIDTHS);
  const totals = [0, 0, 0, 0, 0];
  for (const tree of trees) {
    const ports = activePorts(at, tree);
    const counts = [...STATES.map((state) => ports.filter((port) => port.state === state).length), ports.length];
    counts.forEach((count, i) => (totals[i] += count));
    yield columns(WIDTHS, tree.label, ...counts);
  }
  yield dashes(WIDTHS);
  const unit = sw.protocol === 'mst' ? 'mst' : isPerVlan(sw.protocol) ? 'vlan' : 'tree';
  yield columns(WIDTHS, counted(trees.length, unit), ...totals);
}
