// show spanning-tree, and its `root`, `blockedports` and `inconsistentports` forms
import { styled, type Line } from '../../base/lines.js';
import { longPortName } from '../../network/port-names.js';
import { addsTreeNumber, bridgeTimers, isRapid, type Timers } from '../../network/settings.js';
import { toSeconds } from '../../network/time.js';
import type { ShowContext, SwitchTree } from './context.js';
import {
  activePorts,
  columns,
  dashes,
  identify,
  INCONSISTENCIES,
  interfaceTable,
  secondsOf,
  wrapList,
} from './context.js';

const INDENT = ' '.repeat(13);

function timerLine(timers: Timers): string {
  const [hello, maxAge, forwardDelay] = secondsOf(timers).map((seconds) => seconds.padStart(2));
  return `${INDENT}Hello Time  ${hello} sec  Max Age ${maxAge} sec  Forward Delay ${forwardDelay} sec`;
}

function* rootLines(at: ShowContext, own: SwitchTree): Generator<Line> {
  const { bridge } = own;
  const root = identify(at, own, bridge.root);
  yield `  Root ID    Priority    ${root.priority}`;
  yield `${INDENT}Address     ${root.address}`;
  if (bridge.rootPort === undefined) yield `${INDENT}This bridge is the root`;
  else {
    const { number, name } = at.sw.ports[bridge.rootPort];
    yield `${INDENT}Cost        ${bridge.rootCost}`;
    yield `${INDENT}Port        ${number} (${longPortName(name)})`;
  }
  yield timerLine(bridge.timers);
}

function* bridgeLines(at: ShowContext, own: SwitchTree): Generator<Line> {
  const { sw } = at;
  const { bridge, key } = own;
  const { priority, address } = identify(at, own, bridge.id);
  const extended = addsTreeNumber(sw, key) || sw.protocol === 'mst';
  const parts = extended ? `  (priority ${priority - key.number} sys-id-ext ${key.number})` : '';
  yield `  Bridge ID  Priority    ${String(priority).padEnd(5)}${parts}`.trimEnd();
  yield `${INDENT}Address     ${address}`;
  yield timerLine(bridgeTimers(sw, key));
  const ageing = bridge.topologyChange && !isRapid(sw.protocol) ? bridge.timers.forwardDelay : sw.ageing;
  if (sw.protocol !== 'mst') yield `${INDENT}Aging Time  ${String(toSeconds(ageing)).padEnd(3)} sec`;
  if (!sw.uplinkFast) return;
  yield isRapid(sw.protocol) ? `  UplinkFast enabled but inactive in ${sw.protocol} mode` : '  Uplinkfast enabled';
}

export function* treeView(at: ShowContext): Generator<Line> {
  const protocol = at.sw.protocol === 'mst' ? 'mstp' : isRapid(at.sw.protocol) ? 'rstp' : 'ieee';
  for (const own of at.trees) {
    yield '';
    yield [styled('bold', own.label)];
    yield `  Spanning tree enabled protocol ${protocol}`;
    yield* rootLines(at, own);
    yield '';
    yield* bridgeLines(at, own);
    yield '';
    yield* interfaceTable(at, own, 19);
  }
}

export function* rootView(at: ShowContext): Generator<Line> {
  yield '';
  yield '                                        Root    Hello Max Fwd';
  yield `${(at.sw.protocol === 'mst' ? 'MST Instance' : 'Vlan').padEnd(23)}Root ID          Cost    Time  Age Dly  Root Port`;
  yield '---------------- -------------------- --------- ----- --- ---  ------------';
  for (const own of at.trees) {
    const { root, rootCost, rootPort, timers } = own.bridge;
    const { priority, address } = identify(at, own, root);
    const port = rootPort === undefined ? '' : ` ${at.sw.ports[rootPort].name}`;
    yield columns([16, -5, 14, -9, -4, -4, -3], own.label, priority, address, rootCost, ...secondsOf(timers), port);
  }
}

export function* blockedPortsView(at: ShowContext): Generator<Line> {
  yield* ['', 'Name                 Blocked Interfaces List', dashes([20, 36])];
  let count = 0;
  for (const own of at.trees) {
    const blocked = activePorts(at, own).flatMap(({ state, name }) => (state === 'blocking' ? name : []));
    if (blocked.length) yield* wrapList(own.label.padEnd(21), blocked, 21);
    count += blocked.length;
  }
  yield* ['', `Number of blocked ports (segments) in the system : ${count}`];
}

export function* inconsistentPortsView(at: ShowContext): Generator<Line> {
  const widths = [20, 30, 18];
  yield* ['', columns(widths, 'Name', 'Interface', 'Inconsistency'), dashes(widths)];
  let count = 0;
  for (const own of at.trees)
    for (const { held = [], name } of activePorts(at, own)) {
      const texts = held.flatMap((reason) => INCONSISTENCIES[reason]?.text ?? []);
      if (!texts.length) continue;
      yield columns(widths, own.label, longPortName(name), texts.join(', '));
      count++;
    }
  yield* ['', `Number of inconsistent ports (segments) in the system : ${count}`];
}
