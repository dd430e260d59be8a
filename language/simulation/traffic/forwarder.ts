// Carries data frames hop by hop, by the switches' port states and MAC tables.
import { twinOf } from '../../network/channels.js';
import { LimitError, MAX_HOPS, MAX_TRACED_FRAMES } from '../../network/limits.js';
import type { Network } from '../../network/model.js';
import { type PortRef } from '../../network/model.js';
import { pairOf, peerOf } from '../../network/pairs.js';
import { attachmentsOf, portKey } from '../../network/ports.js';
import { type Station } from '../../network/scenario.js';
import type { Time } from '../../network/time.js';
import { hasVlan } from '../../network/vlans.js';
import { DATA_LOSS, draw, FLOW_HASH } from '../engine/random.js';
import type { Playback } from '../record/playback.js';
import { type DataContent, type Drop, type SentData } from '../record/run.js';
import type { MacTables } from './mac-tables.js';
import { stationOf, type Address } from './stations.js';

export interface DataFrame {
  source: Address;
  /** Missing in a multicast. */
  destination?: Address;
  /** Called for each copy that reaches a station that it is for. */
  arrived?: (address: Address) => void;
  /** A frame comes in on each port at most once. In a loop it still goes round and confuses the tables, but no storm builds. */
  entered: Set<number>;
  /** What a capture shows it as. The frames that only set a run up have none. */
  content?: DataContent;
  /** It is sent only to be captured, so nothing is learnt from it. */
  inert?: boolean;
  /** Called for each copy that goes no further. `near` is the last switch that it reached. */
  dropped?: (near: number | undefined, drop: Omit<Drop, 'hops' | 'entry'>, trail: Trail | undefined) => void;
}

/** The way that one copy of a frame has come, from its latest hop back. It is kept only if the frame has `dropped`. */
export interface Trail {
  hop?: Drop['hops'][number];
  entry?: PortRef;
  before?: Trail;
}

export interface Clock {
  readonly now: Time;
  after(delay: Time, action: () => void): void;
}

export class Forwarder {
  /** Off while the network is only being explored. */
  learning = true;
  /** While set, it gets each frame that crosses a link. */
  captured: SentData[] | undefined = undefined;
  /** While set, it gets each dummy multicast that crosses a link and is learnt from. */
  updates: SentData[] | undefined = undefined;
  private hops = 0;
  private readonly ends = new Map<number, number>();

  constructor(
    private readonly network: Network,
    private readonly playback: Playback,
    private readonly tables: MacTables,
    private readonly clock: Clock,
    private readonly seed: number,
  ) {}

  /** `vlan` is for a switch; a host has its own. */
  originate(frame: DataFrame, vlan: number): void {
    const station = stationOf(this.network, frame.source);
    if (station.kind === 'switch') return this.relay(station.switch, undefined, vlan, frame);
    const host = this.network.hosts[station.host];
    for (const { link, end } of attachmentsOf(this.network, station))
      this.transmit(link, end!, host.tagged ? host.vlan : 0, frame);
  }

  sendOut(sw: number, index: number, vlan: number, frame: DataFrame, trail?: Trail): void {
    const { link, vlans, native } = this.playback.switches[sw].ports[index];
    if (link === undefined) return;
    const state = hasVlan(vlans, vlan) ? this.playback.stateOf(sw, index, vlan) : undefined;
    if (state !== 'forwarding') {
      const port = { switch: sw, port: index };
      return frame.dropped?.(sw, { reason: state ? 'not-forwarding' : 'wrong-vlan', port, state }, trail);
    }
    const key = portKey(sw, index);
    if (!this.ends.has(key))
      this.ends.set(key, attachmentsOf(this.network, { kind: 'port', switch: sw, port: index })[0].end!);
    this.transmit(link, this.ends.get(key)!, vlan === native ? 0 : vlan, frame, trail);
  }

  private transmit(link: number, from: number, tag: number, frame: DataFrame, trail?: Trail): void {
    const { ends, delay } = this.playback.links[link];
    const wires = this.playback.wiresOf(link);
    const over = (to?: number): Trail | undefined =>
      frame.dropped && { hop: { link, from, to }, entry: trail?.entry, before: trail };
    const endsHere = (reason: Drop['reason']): void => {
      const sender = ends[from];
      frame.dropped?.(sender.kind === 'port' ? sender.switch : undefined, { reason }, over());
    };
    if (!wires[from].carrier) return endsHere('no-carrier');
    const lost = (share: number, to: number): boolean =>
      share > 0 && draw(this.seed, DATA_LOSS, link, from, to, frame.source, this.clock.now) < share;
    const cable = wires[from].members && this.cableOf(link, from, frame);
    const dropped = lost((cable ?? wires[from]).sendLoss, from);
    this.capture(link, from, tag, frame, dropped);
    if (dropped) return endsHere('lost');
    if ((this.hops += ends.length - 1) > MAX_HOPS)
      throw new LimitError(
        `This run's traffic crosses links more than ${MAX_HOPS.toLocaleString('en')} times. Ping less often, or shorten the run with "until".`,
      );
    this.clock.after(delay, () => {
      const carriers = this.playback.wiresOf(link);
      ends.forEach((end, to) => {
        if (to === from || (cable && to !== cable.to)) return;
        if (!carriers[to].carrier) return endsHere('no-carrier');
        if (!cable && lost(wires[to].receiveLoss, to)) return endsHere('lost');
        if (end.kind === 'port') return this.receive(end.switch, end.port, tag, frame, over(to));
        const { tagged, vlan } = this.network.hosts[end.host];
        if ((frame.destination ?? end.host) !== end.host) endsHere('dead-end');
        else if (tag === (tagged ? vlan : 0)) frame.arrived?.(end.host);
        else endsHere('wrong-vlan');
      });
    });
  }

  /** A flow keeps to one member of a channel. */
  private cableOf(
    link: number,
    from: number,
    { source, destination = -1 }: DataFrame,
  ): { to: number; sendLoss: number } {
    const wires = this.playback.wiresOf(link);
    const bundled = wires[from].members!.filter(({ status }) => status === 'bundled');
    const { member, side, sendLoss } =
      bundled[Math.floor(draw(this.seed, FLOW_HASH, source, destination) * bundled.length)];
    const to = this.playback.links[link].channel![member].ends[1 - side].end;
    return {
      to,
      sendLoss: wires[to].members!.some((far) => far.member === member && far.status === 'bundled') ? sendLoss : 1,
    };
  }

  private capture(link: number, end: number, tag: number, frame: DataFrame, lost: boolean): void {
    const { source, destination, content, inert } = frame;
    const updates = content?.kind === 'station-update' && !inert ? this.updates : undefined;
    if (!content || !(this.captured ?? updates)) return;
    const station = (address: Address): Station => stationOf(this.network, address);
    const ends = { source: station(source), ...(destination !== undefined && { destination: station(destination) }) };
    const sent = { at: this.clock.now, link, end, tag, lost, ...ends, ...content };
    if (this.captured && this.captured.push(sent) >= MAX_TRACED_FRAMES) this.captured = undefined;
    if (updates && updates.push(sent) >= MAX_TRACED_FRAMES) this.updates = undefined;
  }

  private receive(sw: number, index: number, tag: number, frame: DataFrame, trail?: Trail): void {
    const drop = (reason: Drop['reason'], state?: Drop['state']): void =>
      frame.dropped?.(sw, { reason, port: { switch: sw, port: index }, state }, trail);
    const { mode, vlans, native } = this.playback.switches[sw].ports[index];
    const vlan = tag || native;
    if ((tag && (mode === 'access' || tag === native)) || !hasVlan(vlans, vlan) || !hasVlan(this.network.vlans, vlan))
      return drop('wrong-vlan');
    const state = this.playback.stateOf(sw, index, vlan);
    if (state !== 'forwarding') drop('not-forwarding', state);
    if ((state !== 'learning' && state !== 'forwarding') || frame.entered.has(portKey(sw, index))) return;
    frame.entered.add(portKey(sw, index));
    const own = this.network.hosts.length + sw;
    if (frame.source === own) return;
    if (this.learning && !frame.inert) this.tables.learn(sw, vlan, frame.source, index, this.clock.now);
    if (state !== 'forwarding') return;
    if (frame.destination === own) frame.arrived?.(own);
    else this.relay(sw, index, vlan, frame, trail);
  }

  private relay(sw: number, ingress: number | undefined, vlan: number, frame: DataFrame, came?: Trail): void {
    const known = frame.destination === undefined ? undefined : this.lookUp(sw, vlan, frame.destination);
    const { ports } = this.playback.switches[sw];
    const fromPeer = ingress !== undefined && ports[ingress].link === pairOf(this.network, sw)?.peerLink;
    const directs = frame.dropped && known !== undefined && known !== ingress;
    const trail = directs ? { entry: { switch: sw, port: known }, before: came } : came;
    if (frame.dropped && !directs) {
      const port = ingress === undefined ? undefined : { switch: sw, port: ingress };
      frame.dropped(sw, { reason: known === undefined ? 'dead-end' : 'filtered', port }, came);
    }
    const send = (index: number): void => {
      // What comes over the peer link has been sent down the peer's own legs already.
      if (index !== ingress && !(fromPeer && this.liveTwin(sw, index))) this.sendOut(sw, index, vlan, frame, trail);
    };
    if (known !== undefined) send(known);
    else for (let index = 0; index < ports.length; index++) send(index);
  }

  /** Peers share what they learn on their legs, and what they forget. */
  private lookUp(sw: number, vlan: number, address: Address): number | undefined {
    const own = this.tables.lookUp(sw, vlan, address, this.clock.now);
    const pair = pairOf(this.network, sw);
    if (!pair || !this.playback.wiresOf(pair.peerLink)[0].carrier) return own;
    if (own !== undefined && this.playback.switches[sw].ports[own].link !== pair.peerLink) return own;
    const peer = peerOf(pair, sw);
    const theirs = this.tables.lookUp(peer, vlan, address, this.clock.now);
    if (theirs === undefined || this.playback.switches[peer].ports[theirs].link === pair.peerLink) return undefined;
    return this.liveTwin(peer, theirs)?.port ?? own;
  }

  /** The same vPC's leg on the other peer, if that is up. */
  private liveTwin(sw: number, port: number): PortRef | undefined {
    const { link, end, vpc } = this.network.switches[sw].ports[port];
    const twin = vpc && twinOf(this.network, this.network.links[link!], end!);
    const up = twin !== undefined && this.playback.wiresOf(link!)[twin].carrier;
    return up ? (this.network.links[link!].ends[twin] as PortRef) : undefined;
  }
}
