// show etherchannel summary, show vpc and show udld
import { heldPhrase } from '../../analysis/wording/holds.js';
import type { Line } from '../../base/lines.js';
import { endOf } from '../../network/channels.js';
import { formatMac } from '../../network/mac.js';
import type { ChannelMode } from '../../network/model.js';
import { PAIR_NAMES, pairOf, peerOf, sharesBridgeId } from '../../network/pairs.js';
import { isWorking, type MemberWire } from '../../simulation/record/state.js';
import { columns, dashes, wrapList, type ShowContext } from './context.js';

const PROTOCOLS: Record<ChannelMode, string> = {
  on: '-',
  active: 'LACP',
  passive: 'LACP',
  desirable: 'PAgP',
  auto: 'PAgP',
};

function flagOf({ status }: MemberWire): string {
  return status === 'bundled' ? 'P' : status === 'lacp' ? 's' : 'D';
}

export function* etherChannelView({ network, state, sw }: ShowContext): Generator<Line> {
  const widths = [6, 13, 11, 47];
  yield 'Flags:  D - down        P - bundled in port-channel';
  yield '        s - suspended   S - Layer2   U - in use';
  yield* ['', columns(widths, 'Group', 'Port-channel', 'Protocol', 'Ports'), dashes(widths).replaceAll(' ', '+')];
  for (const { name, link, end } of sw.ports) {
    if (link === undefined) continue;
    const { channel, members } = network.links[link];
    const wire = state.wires[link][end ?? 0];
    const sides = wire.members?.map((member) => ({ member, ...channel![member.member].ends[member.side] }));
    if (sides ? !sides[0].mode : members === 1) continue;
    const start = columns(
      widths,
      /^Po(\d+)$/.exec(name)?.[1] ?? '-',
      `${name}(S${wire.carrier ? 'U' : 'D'})`,
      sides ? PROTOCOLS[sides[0].mode!] : '-',
    );
    const ports = sides?.map(({ port, member }) => `${port}(${flagOf(member)})`) ?? [`${members} members`];
    yield* wrapList(`${start.padEnd(32)} `, ports, 33);
  }
}

export function* vpcView({ network, state, sw, index }: ShowContext): Generator<Line> {
  const pair = pairOf(network, index);
  if (!pair) return yield '% The switch is in no vPC or MLAG domain.';
  const kind = PAIR_NAMES[pair.kind];
  const { role } = state.peers[sw.chassis!.pair][pair.switches.indexOf(index)];
  const linked = state.wires[pair.peerLink][0].carrier;
  const alive =
    state.powered[peerOf(pair, index)] &&
    (pair.keepalive === undefined || state.wires[pair.keepalive].every(isWorking));
  const configured = pair.switches[0] === index ? 'primary' : 'secondary';
  const field = (name: string, value: string): string => `${name.padEnd(34)}: ${value}`;
  yield field(`${kind} domain id`, pair.domain);
  yield field('Peer status', linked ? 'peer adjacency formed ok' : 'peer link is down');
  if (pair.kind === 'vpc' || pair.keepalive !== undefined)
    yield field(`${kind} keep-alive status`, alive ? 'peer is alive' : 'peer is not reachable through peer-keepalive');
  yield field(
    `${kind} role`,
    role === 'none' ? 'none established' : role === configured ? role : `${configured}, operational ${role}`,
  );
  yield field(`${kind} system-mac`, formatMac(pair.systemMac));
  yield field('Peer Switch', sharesBridgeId(pair, network.switches) ? 'Enabled' : 'Disabled');
  yield field('Auto-recovery status', sw.chassis!.autoRecovery ? 'Enabled' : 'Disabled');
  const widths = [5, 12, 6, 30];
  yield* ['', columns(widths, 'Id', 'Port', 'Status', 'Reason'), dashes(widths)];
  for (const { name, vpc, link, end } of sw.ports) {
    const wire = vpc && state.wires[link!][end!];
    if (wire) yield columns(widths, vpc, name, wire.carrier ? 'up' : 'down', wire.shut ? heldPhrase([wire.shut]) : '');
  }
}

export function* udldView({ network, state, sw, index }: ShowContext): Generator<Line> {
  const widths = [19, 10, 14];
  yield* ['', columns(widths, 'Interface', 'Mode', 'Port state'), dashes(widths)];
  for (const [position, { name, link, udld }] of sw.ports.entries()) {
    if (link === undefined) continue;
    const wire = state.wires[link][endOf(network.links[link], { switch: index, port: position })];
    const ports = wire.members?.map(({ member, side, status }) => {
      const own = network.links[link].channel![member].ends[side];
      return { name: own.port!, mode: own.udld ?? udld, status };
    }) ?? [{ name, mode: udld, status: wire.carrier ? 'up' : (wire.shut ?? 'down') }];
    for (const { name, mode, status } of ports) {
      const up = status === 'up' || status === 'bundled' || status === 'lacp';
      if (mode !== 'off') yield columns(widths, name, mode, status === 'udld' ? 'err-disabled' : up ? 'up' : 'down');
    }
  }
}
