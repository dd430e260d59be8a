// The comparison that gave a port its role, in words.
import type { Network } from '../../network/model.js';
import type { BridgeId, Candidate, Decision, PortId } from '../../simulation/record/state.js';
import { portLabel } from '../../network/labels.js';

/** Gives the priority to show for a bridge: a tree that stands for several VLANs has one for each. */
export type PriorityOf = (id: BridgeId) => number;

export function formatPortId({ priority, number }: PortId): string {
  return `${priority}.${number}`;
}

/** Why the first of two bridge IDs is the lower. */
export function lowerBridgeId(winner: BridgeId, loser: BridgeId, priorityOf: PriorityOf): string {
  const [better, worse] = [priorityOf(winner), priorityOf(loser)];
  return better === worse ? 'same priority, lower MAC address' : `priority ${better} against ${worse}`;
}

export function describeDecision(
  network: Network,
  decision: Decision,
  priorityOf: PriorityOf = (id) => id.priority,
): string {
  const [winner, loser] = decision.won ? [decision.own, decision.rival] : [decision.rival, decision.own];
  const prize = decision.contest === 'root-port' ? 'as the way to the root' : 'as designated port';
  const why = reason(network, decision, winner, loser, priorityOf);
  return `${portLabel(network, winner.at)} beats ${portLabel(network, loser.at)} ${prize}: ${why}.`;
}

function reason(network: Network, decision: Decision, winner: Candidate, loser: Candidate, of: PriorityOf): string {
  const name = (id: BridgeId): string => network.switches[id.switch].name;
  const ports = (a: PortId, b: PortId): string => `(${formatPortId(a)} against ${formatPortId(b)})`;
  const upward = decision.contest === 'root-port';
  switch (decision.field) {
    case 'root':
      return winner.root.switch === loser.root.switch
        ? `it has a lower priority for the root, ${name(winner.root)} (${of(winner.root)} against ${of(loser.root)})`
        : `it knows a better root (${name(winner.root)} against ${name(loser.root)})`;
    case 'rootCost': {
      if (!upward && winner.root.switch === winner.at.switch) return `${name(winner.root)} is the root`;
      const cost = winner.regionalRoot ? 'external root path cost' : 'root path cost';
      return `its ${cost} is lower (${winner.rootCost} against ${loser.rootCost})`;
    }
    case 'regionalRoot': {
      const [better, worse] = [winner, loser].map((side) => name(side.regionalRoot ?? side.bridge));
      return `the costs tie, and its regional root has the lower bridge ID (${better} against ${worse})`;
    }
    case 'internalCost':
      return `its cost to the regional root is lower (${winner.internalCost ?? 0} against ${loser.internalCost ?? 0})`;
    case 'bridge': {
      const who = upward ? `its neighbour ${name(winner.bridge)}` : name(winner.bridge);
      return `the costs tie, and ${who} has the lower bridge ID (${lowerBridgeId(winner.bridge, loser.bridge, of)})`;
    }
    case 'port':
      return upward
        ? `both lead to ${name(winner.bridge)} at the same cost, and it hears the lower port ID ${ports(winner.port, loser.port)}`
        : `both are on one switch, and its port ID is lower ${ports(winner.port, loser.port)}`;
    case 'receivingPort':
      return `both hear the same BPDU, and its own port ID is lower ${ports(winner.receivingPort!, loser.receivingPort!)}`;
  }
}
