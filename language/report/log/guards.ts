// The syslog lines of ports that are blocked and unblocked.
import { longPortName } from '../../network/port-names.js';
import type { Held } from '../../protocol/holds.js';
import type { Transition } from '../../simulation/record/run.js';
import type { LogContext, LogEntry, LoggedTree } from './entry.js';

const GUARDS: Partial<Record<Held, [code: string, name: string]>> = {
  'root-guard': ['ROOTGUARD', 'Root guard'],
  'loop-guard': ['LOOPGUARD', 'Loop guard'],
  'bridge-assurance': ['BRIDGE_ASSURANCE', 'Bridge Assurance'],
};

function holdLines(
  { network }: LogContext,
  { port, role, cause: { trigger } }: Transition,
  tree: LoggedTree,
  reason: Held,
  on: boolean,
): string[] {
  const { name: short, native } = tree.sw.ports[port];
  const name = longPortName(short);
  const where = `${name} on ${tree.name}.`;
  const [guard, un] = [GUARDS[reason], on ? '' : 'un'];
  if (guard) return [`%SPANTREE-2-${guard[0]}_${un.toUpperCase()}BLOCK: ${guard[1]} ${un}blocking port ${where}`];
  if (reason === 'dispute') return on ? [`%STP-2-DISPUTE_DETECTED: Dispute detected on port ${where}`] : [];
  if (reason === 'pvst-simulation') {
    if (tree.number !== 0) return [];
    const kind = role === 'root' ? 'root port' : 'designated port';
    const fault = `%SPANTREE-2-PVSTSIM_FAIL: Blocking ${kind} ${short}: Inconsistent ${role === 'root' ? 'inferior' : 'superior'} PVST BPDU received`;
    return [on ? fault : `%SPANTREE-2-PVSTSIM_OK: PVST Simulation inconsistency cleared on port ${name}.`];
  }
  if (reason !== 'native-vlan' && reason !== 'port-type') return [];
  if (!on) return [`%SPANTREE-2-UNBLOCK_CONSIST_PORT: Unblocking ${where} Port consistency restored.`];
  if (reason === 'port-type')
    return [
      `%SPANTREE-7-RECV_1Q_NON_TRUNK: Received 802.1Q BPDU on non trunk ${name} VLAN${tree.number}.`,
      `%SPANTREE-7-BLOCK_PORT_TYPE: Blocking ${where} Inconsistent port type.`,
    ];
  if (tree.number !== native) return [`%SPANTREE-2-BLOCK_PVID_PEER: Blocking ${where} Inconsistent peer vlan.`];
  const theirs = trigger.kind === 'frame' && network.switches[trigger.from.switch].ports[trigger.from.port].native;
  return [
    ...(theirs && theirs !== native
      ? [`%SPANTREE-2-RECV_PVID_ERR: Received BPDU with inconsistent peer vlan id ${theirs} on ${name} VLAN${native}.`]
      : []),
    `%SPANTREE-2-BLOCK_PVID_LOCAL: Blocking ${where} Inconsistent local vlan.`,
  ];
}

export function* guardEntries(context: LogContext): Generator<LogEntry> {
  for (const transition of context.outcome.transitions) {
    const { at, switch: sw, port, role, state, held = [], previous, cause } = transition;
    const before = previous.held ?? [];
    for (const tree of context.treesOf(transition)) {
      const lines = [
        ...before.flatMap((reason) =>
          held.includes(reason) || role === 'disabled' ? [] : holdLines(context, transition, tree, reason, false),
        ),
        ...held.flatMap((reason) =>
          before.includes(reason) ? [] : holdLines(context, transition, tree, reason, true),
        ),
      ];
      if (state === 'forwarding' && (cause.rule === 'uplinkfast' || cause.rule === 'uplinkfast-swap'))
        lines.push(
          `%SPANTREE_FAST-7-PORT_FWD_UPLINK: ${tree.name} ${longPortName(tree.sw.ports[port].name)} moved to Forwarding (UplinkFast).`,
        );
      for (const text of lines) yield { at, switch: sw, text };
    }
  }
}
