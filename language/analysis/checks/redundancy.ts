// EtherChannels, UDLD and pairs whose two sides do not agree.
import { listOf } from '../../base/text.js';
import { farEnds, isOneSided, twinOf } from '../../network/channels.js';
import type { Diagnostic } from '../../network/diagnostic.js';
import { portLabel, switchNames, targetLabel, vlanLabel } from '../../network/labels.js';
import type { Link, Network, Pair, PortRef } from '../../network/model.js';
import { sharesBridgeId, typeOneMismatch } from '../../network/pairs.js';
import { portOf } from '../../network/ports.js';
import { intersectVlans, subtractVlans, unionVlans } from '../../network/vlans.js';
import { treesOn } from '../../simulation/record/state.js';
import { finding, type Design } from './design.js';
import { onPort } from './edits.js';

export function checkOneSidedChannels({ network }: Design): Diagnostic[] {
  return network.links.flatMap((link) => {
    const forced =
      isOneSided(network, link) &&
      link.channel!.flatMap(({ ends }) => ends).find(({ mode, end }) => mode === 'on' && farEnds(link, end).length > 1);
    const far = (end: number): string => listOf(farEnds(link, end).map((other) => targetLabel(network, other)));
    if (!forced) return [];
    const message =
      `${targetLabel(network, link.ends[forced.end])} is bundled with mode on, but it leads to ${far(forced.end)}, which are ` +
      'not one channel. They can flood its frames back to it. Bundle both ends, and prefer LACP, which notices this.';
    return finding('channel-one-sided', forced.place, message);
  });
}

export function checkOneSidedUdld({ network, cables }: Design): Diagnostic[] {
  return cables.flatMap(({ link, ends }) => {
    const { kind, channel } = network.links[link];
    if (kind !== 'link' || channel) return [];
    const [on, off] = ends.toSorted(
      (a, b) => Number(portOf(network, a).udld === 'off') - Number(portOf(network, b).udld === 'off'),
    );
    const { udld, written, place } = portOf(network, on);
    if (udld === 'off' || portOf(network, off).udld !== 'off') return [];
    const message = `${portLabel(network, on)} runs UDLD, but ${portLabel(network, off)} at the other end does not, so it can detect nothing.`;
    const edits = [onPort(off, 'udld', udld === 'aggressive' ? udld : '')];
    return finding('udld-one-sided', written.udld ?? place, message, [
      { title: `Turn UDLD on for ${portLabel(network, off)}`, edits },
    ]);
  });
}

export function checkPeers(design: Design): Diagnostic[] {
  const { network } = design;
  return [
    ...network.pairs.flatMap((pair) => peerSwitch(design, pair)),
    ...network.links.flatMap((link) => (link.channel ? legs(network, link) : [])),
  ];
}

function peerSwitch({ network, state }: Design, pair: Pair): Diagnostic[] {
  const [a, b] = pair.switches.map((sw) => network.switches[sw]);
  const place = [a, b].find(({ chassis }) => chassis!.peerSwitch)?.written['peer-switch'];
  if (!place || pair.kind !== 'vpc') return [];
  const names = switchNames(network, pair.switches);
  if (!sharesBridgeId(pair, network.switches))
    return [finding('peer-mismatch', place, `peer-switch does nothing unless both ${names} have it.`)];
  const unequal = treesOn(state, pair.switches[0]).some(({ bridges }) => {
    const [first, second] = pair.switches.map((sw) => bridges.get(sw)?.id.priority);
    return second !== undefined && first !== second;
  });
  const message = `${names} have peer-switch but unequal priorities, so only one is the root, and losing it changes every BPDU. Give both the same.`;
  return unequal ? [finding('peer-mismatch', place, message)] : [];
}

function legs(network: Network, link: Link): Diagnostic[] {
  return link.ends.flatMap((end, index) => {
    const twin = twinOf(network, link, index);
    if (twin === undefined || twin < index) return [];
    const refs = [end, link.ends[twin]] as PortRef[];
    const ports = refs.map((ref) => portOf(network, ref));
    const peers = refs.map((ref) => network.switches[ref.switch]);
    const { kind, peerLink } = network.pairs[peers[0].chassis!.pair];
    const names = listOf(refs.map((ref) => portLabel(network, ref)));
    const differs = kind === 'vpc' && typeOneMismatch(network, peers, ports);
    if (differs) {
      const who = peers.every(({ chassis }) => chassis!.graceful)
        ? 'the secondary suspends its leg'
        : 'the vPC is suspended';
      return finding(
        'peer-mismatch',
        ports[1].place,
        `${names} differ in their ${differs}, a type-1 parameter, so ${who}. Make them agree.`,
      );
    }
    const everywhere = [...ports, ...network.links[peerLink].ends.map((at) => portOf(network, at as PortRef))].map(
      ({ vlans }) => vlans,
    );
    const odd = subtractVlans(
      intersectVlans(unionVlans(ports[0].vlans, ports[1].vlans), network.vlans),
      everywhere.reduce(intersectVlans),
    );
    const message = `${names} and the peer link do not all carry ${vlanLabel(odd)}. Real peers suspend such a VLAN on both legs. Allow it on all three.`;
    return odd.length ? finding('peer-mismatch', ports[0].place, message) : [];
  });
}
