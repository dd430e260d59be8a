// The physical state of a network: power, cables, shut ports and lost frames.
import { bandwidthOf, membersAt, twinOf, type MemberAt } from '../../network/channels.js';
import type { End, Link, Network, PortRef, Switch } from '../../network/model.js';
import { typeOneMismatch } from '../../network/pairs.js';
import { portKey, type Attachment } from '../../network/ports.js';
import type { Shut } from '../../protocol/holds.js';
import type { NetworkState, PeerState, Wire } from '../record/state.js';
import type { Endpoint } from './cabling.js';
import { channelWires, memberAtStart, type MemberState, type Route } from './channel-wires.js';

const UP: Wire = { carrier: true, sendLoss: 0, receiveLoss: 0 };

/** Replaced, never changed. */
export interface PeerStatus extends PeerState {
  /** It is joined to its peer by a peer link that is up. */
  adjacent: boolean;
  /** See `PairConfig`. */
  mute: boolean;
  /** It became primary on losing its peer, and so leads if both are. */
  sticky: boolean;
  /** MLAG: it is a bridge of its own beside its live peer; or it has shut its orphan ports as well as its legs. */
  split: boolean;
  orphansShut: boolean;
}

export const BOOTING: PeerStatus = {
  role: 'none',
  suspended: true,
  adjacent: false,
  mute: false,
  sticky: false,
  split: false,
  orphansShut: false,
};

export class PhysicalState {
  private constructor(
    readonly network: Network,
    readonly switches: Switch[],
    readonly links: Link[],
    readonly powered: boolean[],
    /** By link, then by end. A link's list is replaced, never changed. */
    readonly wires: Wire[][],
    /** By link: its delay if every end has carrier and nothing is lost, which spares looking at `wires`; else 0. */
    readonly clearDelays: number[],
    readonly failedLinks = new Set<number>(),
    readonly failedHosts = new Set<number>(),
    /** By `portKey`. */
    readonly shutPorts = new Set<number>(),
    readonly errorDisabled = new Map<number, Shut>(),
    /** By link, for those that are a `channel`. The lists are replaced, never changed. */
    readonly members = new Map<number, MemberState[]>(),
    readonly routes = new Map<number, Route[]>(),
    /** By switch. */
    readonly peers = new Map<number, PeerStatus>(),
  ) {}

  /** With `cold`, a peer that does not find the other is booting alone; without, it has run since before it lost it. */
  static create(network: Network, cold = false): PhysicalState {
    const { switches, links, pairs } = network;
    const physical = new PhysicalState(
      network,
      [...switches],
      [...links],
      switches.map(({ down }) => !down),
      links.map(({ ends }) => ends.map(() => UP)),
      links.map(({ delay }) => delay),
    );
    links.forEach(({ down, channel }, link) => {
      if (down) physical.failedLinks.add(link);
      if (channel) physical.members.set(link, channel.map(memberAtStart));
    });
    for (const { switches: peers, peerLink } of pairs) {
      physical.updateCarrier(peerLink);
      const adjacent = physical.wires[peerLink].every(({ carrier }) => carrier);
      const primary = peers.find((sw) => physical.powered[sw]);
      for (const sw of peers) {
        const role = sw === primary ? 'primary' : 'secondary';
        const alone = !physical.powered[sw] || (cold && !adjacent);
        physical.peers.set(
          sw,
          alone ? BOOTING : { ...BOOTING, role, adjacent, suspended: !adjacent && sw !== primary },
        );
      }
    }
    const troubled = physical.failedLinks.size > 0 || physical.powered.includes(false);
    for (const link of troubled ? links.keys() : physical.members.keys()) physical.updateCarrier(link);
    return physical;
  }

  copy(): PhysicalState {
    return new PhysicalState(
      this.network,
      this.switches.slice(),
      this.links.slice(),
      this.powered.slice(),
      this.wires.slice(),
      this.clearDelays.slice(),
      new Set(this.failedLinks),
      new Set(this.failedHosts),
      new Set(this.shutPorts),
      new Map(this.errorDisabled),
      new Map(this.members),
      new Map(this.routes),
      new Map(this.peers),
    );
  }

  peerStates(): NetworkState['peers'] {
    const stateOf = ({ role, suspended }: PeerStatus): PeerState => ({ role, suspended });
    return this.network.pairs.map(({ switches }) => switches.map((sw) => stateOf(this.peers.get(sw)!)));
  }

  /** It has power and has not been shut, whatever the far end does. */
  isLive(end: End): boolean {
    if (end.kind === 'host') return !this.failedHosts.has(end.host);
    return this.powered[end.switch] && !this.shutPorts.has(portKey(end.switch, end.port)) && !this.shutFor(end);
  }

  /** Why a switch keeps its port down of its own accord. */
  shutFor(end: End): Shut | undefined {
    if (end.kind === 'host' || !this.powered[end.switch]) return undefined;
    return (
      this.errorDisabled.get(portKey(end.switch, end.port)) ?? (this.isSuspended(end) ? 'vpc-suspended' : undefined)
    );
  }

  private isSuspended(ref: PortRef): boolean {
    const status = this.peers.get(ref.switch);
    if (!status) return false;
    const { ports, chassis } = this.switches[ref.switch];
    const { vpc, link, end } = ports[ref.port];
    if (!vpc) return status.orphansShut && !this.links[link!].serves;
    if (status.suspended) return true;
    if (!status.adjacent || this.network.pairs[chassis!.pair].kind !== 'vpc') return false;
    const twin = this.links[link!].ends[twinOf(this.network, this.links[link!], end!) ?? -1] as PortRef | undefined;
    const other = this.network.pairs[chassis!.pair].switches.find((sw) => sw !== ref.switch)!;
    const legs = [ref, twin ?? ref].map((leg) => this.switches[leg.switch].ports[leg.port]);
    const differs =
      typeOneMismatch(this.network, [this.switches[ref.switch], this.switches[other]], legs) !== undefined;
    return differs && (status.role === 'secondary' || !chassis!.graceful);
  }

  /** A secondary's leg, which the primary runs for both. */
  follows({ twin, switch: sw }: Pick<Endpoint, 'switch'> & { twin: unknown }): boolean {
    const status = twin === undefined ? undefined : this.peers.get(sw)!;
    return !!status?.adjacent && status.role === 'secondary';
  }

  /** As spanning tree sees it: the primary runs a vPC while either leg is up. */
  hasCarrier(at: Endpoint): boolean {
    const wires = this.wires[at.link];
    if (!at.twin || !this.peers.get(at.switch)!.adjacent) return wires[at.end].carrier;
    return !this.follows(at) && (wires[at.end].carrier || wires[at.twin.end].carrier);
  }

  /** In Mb/s, with the members that are bundled now. */
  bandwidthAt(ref: PortRef): number {
    const { link, end } = this.switches[ref.switch].ports[ref.port];
    const isBundled = ({ member }: MemberAt): boolean =>
      this.wires[link!][end!].members!.some((own) => own.member === member && own.status === 'bundled');
    return bandwidthOf(this.network, ref, this.links[link!], isBundled);
  }

  /** Whether a BPDU goes from one port of a link to another, losses aside. */
  reaches(from: Endpoint, to: Endpoint): boolean {
    return to !== from && (this.routes.get(from.link)?.[from.end].to ?? to.end) === to.end;
  }

  /** After any change to a link. A cable needs both its ends; a hub gives carrier to each end on its own. */
  updateCarrier(link: number): void {
    const { kind, ends, delay, channel } = this.links[link];
    let wires: Wire[];
    if (channel) {
      const found = channelWires(this, link);
      wires = found.wires;
      this.routes.set(link, found.routes);
    } else {
      const whole = !this.failedLinks.has(link) && (kind === 'segment' || ends.every((end) => this.isLive(end)));
      wires = this.wires[link].map(({ sendLoss, receiveLoss }, end) => {
        const wire: Wire = { carrier: whole && this.isLive(ends[end]), sendLoss, receiveLoss };
        const shut = wire.carrier ? undefined : this.shutFor(ends[end]);
        return shut ? { ...wire, shut } : wire;
      });
    }
    this.wires[link] = wires;
    const clear = wires.every((wire) => wire.carrier && !wire.sendLoss && !wire.receiveLoss);
    const direct = !channel || (ends.length === 2 && this.routes.get(link)!.every(({ loss }) => !loss));
    this.clearDelays[link] = clear && direct ? delay : 0;
  }

  /** `change` gets each of the attachment's cables, if its link is a `channel`. */
  changeMembers(
    { link, end, member }: Attachment,
    change: (state: MemberState, member: number) => Partial<MemberState>,
  ): void {
    const states = this.members.get(link);
    if (!states) return;
    const own = end === undefined ? undefined : membersAt(this.links[link], end).map((at) => at.member);
    const applies = (index: number): boolean => (member ?? index) === index && (own?.includes(index) ?? true);
    this.members.set(
      link,
      states.map((state, index) => (applies(index) ? { ...state, ...change(state, index) } : state)),
    );
  }

  /** Sets the share of frames lost at an attachment: in both directions, or only of those that a switch sends. */
  setLoss(attachment: Attachment, share: number, from?: number): void {
    const { link, end } = attachment;
    const { kind, ends, channel } = this.links[link];
    const sentBy = (at: End): boolean => from === undefined || (at.kind === 'port' && at.switch === from);
    if (channel)
      return this.changeMembers(attachment, ({ loss }, member) => ({
        loss: channel[member].ends.map((at, side) => (sentBy(ends[at.end]) ? share : loss[side])),
      }));
    this.wires[link] = this.wires[link].map((wire, index) => {
      if (kind === 'segment' && end !== undefined) {
        if (index !== end) return wire;
        const sends = sentBy(ends[index]);
        return {
          ...wire,
          sendLoss: sends ? share : wire.sendLoss,
          receiveLoss: from === undefined || !sends ? share : wire.receiveLoss,
        };
      }
      return sentBy(ends[index]) ? { ...wire, sendLoss: share, receiveLoss: share ? wire.receiveLoss : 0 } : wire;
    });
  }

  /** Some frames are lost at random. */
  get isLossy(): boolean {
    const partly = (share: number): boolean => share % 1 !== 0;
    return (
      this.wires.some((wires) => wires.some(({ sendLoss, receiveLoss }) => partly(sendLoss) || partly(receiveLoss))) ||
      [...this.members.values()].flat().some(({ loss }) => loss.some(partly))
    );
  }
}
