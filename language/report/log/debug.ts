// The lines of `debug spanning-tree events`, and those that `spanning-tree logging` adds.
import { longPortName } from '../../network/port-names.js';
import { linkOf } from '../../network/ports.js';
import { isRapid } from '../../network/settings.js';
import type { RootChange, Transition } from '../../simulation/record/run.js';
import type { LogContext, LogEntry, LoggedTree } from './entry.js';

const RAPID_ROLES = {
  root: 'root port',
  designated: 'designated',
  alternate: 'alternate',
  backup: 'backup',
  master: 'master',
};

function prefixOf({ sw, name, number }: LoggedTree): string {
  if (!isRapid(sw.protocol)) return `STP: ${name}`;
  return sw.protocol === 'mst' ? `MST[${number}]:` : `RSTP(${number}):`;
}

function classicLines({ port, state, previous, cause }: Transition, tree: LoggedTree): string[] {
  if (state === previous.state || state === 'disabled') return [];
  const { name } = tree.sw.ports[port];
  const jumps = state === 'forwarding' && previous.state !== 'learning';
  const lines = [`${prefixOf(tree)} ${name} ${jumps ? '->jump to forwarding from blocking' : `-> ${state}`}`];
  const long = longPortName(name);
  if (cause.rule === 'backbonefast' && state === 'listening')
    lines.unshift(`STP FAST: received_rlq_bpdu on ${tree.name} ${long} - making ${long} a designated port`);
  return lines;
}

/** A rapid switch logs roles and the handshake, but not states. */
function rapidLines(
  { port, role, state, held, previous, cause: { rule, trigger } }: Transition,
  tree: LoggedTree,
): string[] {
  if (role === 'disabled') return [];
  const { name, portFast } = tree.sw.ports[port];
  const blocks = state === 'blocking' && previous.state !== 'blocking' && previous.state !== 'disabled';
  const proposes =
    role === 'designated' && state === 'blocking' && !held && !portFast && (blocks || previous.role !== role);
  const agrees = role === 'root' && previous.role !== role && trigger.kind === 'frame' && trigger.proposal;
  const lines = [
    previous.role === 'disabled' && `initializing port ${name}`,
    blocks && rule === 'reroot' && `${name} blocked by re-root`,
    role !== previous.role && `${name} is now ${RAPID_ROLES[role]}`,
    blocks && (rule === 'sync' || rule === 'root-port-sync') && `syncing port ${name}`,
    proposes && `transmitting a proposal on ${name}`,
    agrees && `synced ${name}`,
    agrees && `transmitting an agreement on ${name} as a response to a proposal`,
    rule === 'agreement' && role === 'designated' && `received an agreement on ${name}`,
    trigger.kind === 'timer' && trigger.timer === 'forward-delay' && `${name} fdwhile Expired`,
  ];
  return lines.filter((line) => typeof line === 'string').map((line) => `${prefixOf(tree)} ${line}`);
}

type RootView = Pick<RootChange, 'root' | 'rootCost' | 'rootPort'>;

function rootLines(
  was: RootView | undefined,
  { root, rootCost, rootPort }: RootChange,
  lostCarrier: boolean,
  tree: LoggedTree,
): string[] {
  const moved = was?.root.switch !== root.switch || was.root.priority !== root.priority;
  if (!moved && was.rootPort === rootPort) return [];
  const { priority, mac } = tree.idOf(root);
  const nameOf = (port: number): string => tree.sw.ports[port].name;
  let debug: string[];
  if (isRapid(tree.sw.protocol)) {
    const lost = lostCarrier && was?.rootPort !== undefined && `root port ${nameOf(was.rootPort)} going down`;
    const heard = moved && rootPort !== undefined && `received superior bpdu on ${nameOf(rootPort)}`;
    debug = [`updt roles, ${lost || heard || 'non-tracked event'}`];
  } else if (rootPort === undefined) debug = ['we are the spanning tree root'];
  else if (!moved) debug = [`new root port ${nameOf(rootPort)}, cost ${rootCost}`];
  else
    debug = [
      `heard root ${priority}-${mac} on ${nameOf(rootPort)}`,
      `new root is ${priority}, ${mac} on port ${nameOf(rootPort)}, cost ${rootCost}`,
    ];
  const lines = debug.map((line) => `${prefixOf(tree)} ${line}`);
  if (!moved || rootPort === undefined) return lines;
  const which = `${tree.sw.protocol === 'mst' ? 'instance' : 'vlan'} ${tree.number}`;
  return [
    ...lines,
    `%SPANTREE-5-ROOTCHANGE: Root Changed for ${which}: New Root Port is ${longPortName(nameOf(rootPort))}. New Root Mac Address is ${mac}`,
  ];
}

export function* debugEntries({ network, outcome, treesOf }: LogContext): Generator<LogEntry> {
  const { initial, rootChanges, transitions, topologyNotices } = outcome;
  const keyOf = (record: { tree: number; switch: number }): string => `${record.tree} ${record.switch}`;
  const losses = new Set(
    transitions
      .filter(({ role, previous }) => role === 'disabled' && previous.role === 'root')
      .map((loss) => `${keyOf(loss)} ${loss.at}`),
  );
  const roots = new Map<string, RootView>();
  const say = ({ at, switch: sw }: Omit<LogEntry, 'text'>, lines: string[]): LogEntry[] =>
    lines.map((text) => ({ at, switch: sw, text }));

  for (const change of rootChanges) {
    const was = roots.get(keyOf(change)) ?? initial.trees[change.tree].bridges.get(change.switch);
    roots.set(keyOf(change), change);
    for (const tree of treesOf(change))
      yield* say(change, rootLines(was, change, losses.has(`${keyOf(change)} ${change.at}`), tree));
  }
  for (const transition of transitions)
    for (const tree of treesOf(transition))
      yield* say(transition, (isRapid(tree.sw.protocol) ? rapidLines : classicLines)(transition, tree));
  for (const notice of topologyNotices) {
    for (const tree of treesOf(notice)) {
      const { name } = tree.sw.ports[notice.port];
      const classic = !isRapid(tree.sw.protocol);
      if (notice.from === undefined)
        yield* say(notice, [
          `STP[${tree.number}]: Generating TC trap for port ${longPortName(name)}`,
          `%SPANTREE-5-TOPOTRAP: Topology Change Trap for vlan ${tree.number}`,
        ]);
      else if (classic && notice.from.kind === 'tcn')
        yield* say(notice, [`${prefixOf(tree)} Topology Change rcvd on ${name}`]);
    }
    if (notice.from?.kind !== 'tcn') continue;
    const { source, tree: index } = notice.from;
    const sent = { at: notice.at - linkOf(network, source)!.delay, switch: source.switch, tree: index };
    for (const tree of treesOf(sent))
      yield* say(sent, [`${prefixOf(tree)} sent Topology Change Notice on ${tree.sw.ports[source.port].name}`]);
  }
}
