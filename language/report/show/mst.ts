// show spanning-tree mst, and mst configuration
import { styled, type Line } from '../../base/lines.js';
import { configurationDigest } from '../../network/region-id.js';
import { bridgeTimers, regionOf, type Timers } from '../../network/settings.js';
import { formatVlans } from '../../network/vlans.js';
import { TX_HOLD_COUNT } from '../../protocol/rstp/transmit.js';
import type { BridgeId } from '../../simulation/record/state.js';
import { instanceVlans } from '../selection.js';
import { columns, identify, interfaceTable, secondsOf, type ShowContext, type SwitchTree } from './context.js';

const NOT_MST = '% Switch is not in mst mode';

function row(...cells: (string | number)[]): string {
  return columns([13, 23, 13, 9], ...cells);
}

function idRow(at: ShowContext, own: SwitchTree, label: string, id: BridgeId): string {
  const { priority, address } = identify(at, own, id);
  const parts = `(${priority - (priority % 4096)} sysid ${priority % 4096})`;
  return row(label, `address ${address}`, 'priority', `${String(priority).padEnd(5)} ${parts}`);
}

function timerRow(label: string, timers: Timers, last: string): string {
  const [hello, maxAge, forwardDelay] = secondsOf(timers).map((seconds) => seconds.padEnd(2));
  return row(label, `hello time ${hello}, forward delay ${forwardDelay}, max age ${maxAge}, ${last}`);
}

function* rootRows(at: ShowContext, own: SwitchTree): Generator<Line> {
  const { root, rootPort, rootCost, regionalRoot, internalCost, remainingHops } = own.bridge;
  const common = own.key.kind === 'cst';
  if (rootPort === undefined) return yield row('Root', `this switch for ${common ? 'the CIST' : own.label}`);
  const port = `port    ${at.sw.ports[rootPort].name}`;
  const hops = `rem hops ${remainingHops}`;
  yield idRow(at, own, 'Root', root);
  yield common ? row('', port, 'path cost', rootCost) : row('', port, 'cost', rootCost, hops);
  if (!common || !regionalRoot) return;
  if (regionalRoot.switch === at.index) return yield row('Regional Root', 'this switch');
  yield idRow(at, own, 'Regional Root', regionalRoot);
  yield row('', '', 'internal cost', internalCost ?? 0, hops);
}

export function* mstView(at: ShowContext): Generator<Line> {
  const { network, sw } = at;
  if (sw.protocol !== 'mst') return yield NOT_MST;
  for (const own of at.trees) {
    const vlans = formatVlans(instanceVlans(network, sw, own.key.number)) || 'none';
    yield '';
    yield [styled('bold', `##### ${own.label.padEnd(7)}`), ` vlans mapped:   ${vlans}`];
    yield idRow(at, own, 'Bridge', own.bridge.id);
    yield* rootRows(at, own);
    if (own.key.kind === 'cst') {
      yield timerRow('Operational', own.bridge.timers, `txholdcount ${TX_HOLD_COUNT}`);
      yield timerRow('Configured', bridgeTimers(sw, own.key), `max hops    ${sw.maxHops}`);
    }
    yield '';
    yield* interfaceTable(at, own, 32, 16);
  }
}

export function* mstConfigurationView({ network, sw }: ShowContext): Generator<Line> {
  if (sw.protocol !== 'mst') return yield NOT_MST;
  const { name = '', revision = 0, instances = [] } = regionOf(network, sw) ?? {};
  yield `Name      [${name}]`;
  yield `Revision  ${String(revision).padEnd(5)} Instances configured ${instances.length + 1}`;
  yield `Digest    0x${configurationDigest(instances)}`;
  yield* ['', 'Instance  Vlans mapped', `--------  ${'-'.repeat(69)}`];
  for (const instance of [0, ...instances.map(({ number }) => number)])
    yield columns([9], instance, formatVlans(instanceVlans(network, sw, instance)) || 'none');
  yield '-'.repeat(79);
}
