// What explanations say of EtherChannels and pairs.
import { listOf } from '../../../base/text.js';
import { twinOf } from '../../../network/channels.js';
import { targetLabel } from '../../../network/labels.js';
import { formatMac } from '../../../network/mac.js';
import type { Network, PortRef } from '../../../network/model.js';
import { PAIR_NAMES, pairOf, peerOf, sharesBridgeId } from '../../../network/pairs.js';
import { portOf } from '../../../network/ports.js';
import type { MemberWire, NetworkState } from '../../../simulation/record/state.js';
import { heldPhrase } from '../holds.js';

export function memberStatus({ status }: MemberWire): string {
  return status === 'bundled' || status === 'down' ? status : heldPhrase([status]);
}

export function describeChannel(network: Network, state: NetworkState, ref: PortRef): string[] {
  const { link: index, end, vpc } = portOf(network, ref);
  if (end === undefined) return [];
  const link = network.links[index!];
  const members = state.wires[index!][end].members!.map((wire) => ({
    wire,
    ...link.channel![wire.member].ends[wire.side],
  }));
  if (!members[0].mode) return ['It is in no channel, though its cable is at the other end.'];
  const twin = twinOf(network, link, end);
  const other = twin === undefined ? 'no leg on its peer' : targetLabel(network, link.ends[twin]);
  return [
    `It is an EtherChannel (mode ${members[0].mode}) of ${listOf(
      members.map(({ port, wire }) => `${port} (${memberStatus(wire)})`),
      8,
    )}.`,
    vpc ? `It is a leg of ${PAIR_NAMES[pairOf(network, ref.switch)!.kind]} ${vpc}, with ${other}.` : '',
  ];
}

export function describePeer(network: Network, { peers }: NetworkState, sw: number): string {
  const pair = pairOf(network, sw);
  if (!pair) return '';
  const { role, suspended } = peers[network.switches[sw].chassis!.pair][pair.switches.indexOf(sw)];
  const peer = network.switches[peerOf(pair, sw)].name;
  const shared = sharesBridgeId(pair, network.switches) ? 'Their bridge IDs have' : 'On their legs they speak as';
  return (
    `It is ${role === 'none' ? 'waiting for its peer' : `the ${role}`} in ${PAIR_NAMES[pair.kind]} domain ${pair.domain}, with ${peer}` +
    `${suspended ? ', and its legs are suspended' : ''}. ${shared} the system MAC, ${formatMac(pair.systemMac)}.`
  );
}
