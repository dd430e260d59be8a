// show spanning-tree mst, and mst configuration
import { configurationDigest } from '../../network/digest.js';
import { bridgeTimers, regionOf, type Timers } from '../../network/settings.js';
import { formatVlans } from '../../network/vlans.js';
import type { BridgeId } from '../../simulation/record/state.js';
import { styled, type Line } from '../../base/lines.js';
import { instanceVlans } from '../selection.js';
import { columns, identify, interfaceTable, secondsOf, type Console, type Shown } from './context.js';

const NOT_MST = '% Switch is not in mst mode';
/** 802.1Q table 13-5; the language has no setting for it. */
const TRANSMIT_HOLD_COUNT = 6;

function row(...cells: (string | number)[]): string {
  return columns([13, 23, 13, 9], ...cells);
}

function idRow(at: Console, shown: Shown, label: string, id: BridgeId): string {
  const { priority, address } = identify(at, shown, id);
  const parts = `(${priority - (priority % 4096)} sysid ${priority % 4096})`;
  return row(label, `address ${address}`, 'priority', `${String(priority).padEnd(5)} ${parts}`);
}

function timerRow(label: string, timers: Timers, last: string): string {
  const [hello, maxAge, forwardDelay] = secondsOf(timers).map((seconds) => seconds.padEnd(2));
  return row(label, `hello time ${hello}, forward delay ${forwardDelay}, max age ${maxAge}, ${last}`);
}

function* rootRows(at: Console, shown: Shown): Generator<Line> {
  const { root, rootPort, rootCost, regionalRoot, internalCost, remainingHops } = shown.bridge;
  const common = shown.key.kind === 'cst';
  if (rootPort === undefined) return yield row('Root', `this switch for ${common ? 'the CIST' : shown.label}`);
  const port = `port    ${at.sw.ports[rootPort].name}`;
  const hops = `rem hops ${remainingHops}`;
  yield idRow(at, shown, 'Root', root);
  yield common ? row('', port, 'path cost', rootCost) : row('', port, 'cost', rootCost, hops);
  if (!common || !regionalRoot) return;
  if (regionalRoot.switch === at.index) return yield row('Regional Root', 'this switch');
  yield idRow(at, shown, 'Regional Root', regionalRoot);
  yield row('', '', 'internal cost', internalCost ?? 0, hops);
}

export function* mstView(at: Console): Generator<Line> {
  const { network, sw } = at;
  if (sw.protocol !== 'mst') return yield NOT_MST;
  for (const shown of at.trees) {
    const vlans = formatVlans(instanceVlans(network, sw, shown.key.number)) || 'none';
    yield '';
    yield [styled('bold', `##### ${shown.label.padEnd(7)}`), ` vlans mapped:   ${vlans}`];
    yield idRow(at, shown, 'Bridge', shown.bridge.id);
    yield* rootRows(at, shown);
    if (shown.key.kind === 'cst') {
      yield timerRow('Operational', shown.bridge.timers, `txholdcount ${TRANSMIT_HOLD_COUNT}`);
      yield timerRow('Configured', bridgeTimers(sw, shown.key), `max hops    ${sw.maxHops}`);
    }
    yield '';
    yield* interfaceTable(at, shown, 32, 16);
  }
}

export function* mstConfigurationView({ network, sw }: Console): Generator<Line> {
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
