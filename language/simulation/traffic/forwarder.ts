// Carries data frames hop by hop, by the switches' port states and MAC tables.
import { LimitError, MAX_HOPS } from '../../network/limits.js';
import type { Network } from '../../network/model.js';
import type { Time } from '../../network/time.js';
import { hasVlan } from '../../network/vlans.js';
import { attachmentsOf, portKey } from '../../network/ports.js';
import type { Playback } from '../record/playback.js';
import { DATA_LOSS, draw } from '../engine/random.js';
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
}

export interface Clock {
  readonly now: Time;
  after(delay: Time, action: () => void): void;
}

export class Forwarder {
  /** Off while the network is only being explored. */
  learning = true;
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

  sendOut(sw: number, index: number, vlan: number, frame: DataFrame): void {
    const { link, vlans, native } = this.playback.switches[sw].ports[index];
    if (link === undefined || !hasVlan(vlans, vlan) || this.playback.stateOf(sw, index, vlan) !== 'forwarding') return;
    const key = portKey(sw, index);
    if (!this.ends.has(key))
      this.ends.set(key, attachmentsOf(this.network, { kind: 'port', switch: sw, port: index })[0].end!);
    this.transmit(link, this.ends.get(key)!, vlan === native ? 0 : vlan, frame);
  }

  private transmit(link: number, from: number, tag: number, frame: DataFrame): void {
    const { ends, delay } = this.playback.links[link];
    const wires = this.playback.wiresOf(link);
    const lost = (share: number, to: number): boolean =>
      share > 0 && draw(this.seed, DATA_LOSS, link, from, to, frame.source, this.clock.now) < share;
    if (!wires[from].carrier || lost(wires[from].sendLoss, from)) return;
    if ((this.hops += ends.length - 1) > MAX_HOPS)
      throw new LimitError(
        `This run's traffic crosses links more than ${MAX_HOPS.toLocaleString('en')} times. Ping less often, or shorten the run with "until".`,
      );
    this.clock.after(delay, () => {
      const carriers = this.playback.wiresOf(link);
      ends.forEach((end, to) => {
        if (to === from || !carriers[to].carrier || lost(wires[to].receiveLoss, to)) return;
        if (end.kind === 'port') return this.receive(end.switch, end.port, tag, frame);
        const { tagged, vlan } = this.network.hosts[end.host];
        if (tag === (tagged ? vlan : 0) && (frame.destination ?? end.host) === end.host) frame.arrived?.(end.host);
      });
    });
  }

  private receive(sw: number, index: number, tag: number, frame: DataFrame): void {
    const { mode, vlans, native } = this.playback.switches[sw].ports[index];
    const vlan = tag || native;
    if ((tag && (mode === 'access' || tag === native)) || !hasVlan(vlans, vlan) || !hasVlan(this.network.vlans, vlan))
      return;
    const state = this.playback.stateOf(sw, index, vlan);
    if ((state !== 'learning' && state !== 'forwarding') || frame.entered.has(portKey(sw, index))) return;
    frame.entered.add(portKey(sw, index));
    const own = this.network.hosts.length + sw;
    if (frame.source === own) return;
    if (this.learning) this.tables.learn(sw, vlan, frame.source, index, this.clock.now);
    if (state !== 'forwarding') return;
    if (frame.destination === own) frame.arrived?.(own);
    else this.relay(sw, index, vlan, frame);
  }

  private relay(sw: number, ingress: number | undefined, vlan: number, frame: DataFrame): void {
    const known =
      frame.destination === undefined ? undefined : this.tables.lookUp(sw, vlan, frame.destination, this.clock.now);
    if (known !== undefined) {
      if (known !== ingress) this.sendOut(sw, known, vlan, frame);
      return;
    }
    const { ports } = this.playback.switches[sw];
    for (let index = 0; index < ports.length; index++) if (index !== ingress) this.sendOut(sw, index, vlan, frame);
  }
}
