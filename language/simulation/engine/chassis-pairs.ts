// The two peers of a vPC or MLAG pair: who is primary, and whose legs are up. docs/redundancy.md has the same as a table.
import type { Pair } from '../../network/model.js';
import { peerOf, sharesBridgeId } from '../../network/pairs.js';
import { SECOND, type Time } from '../../network/time.js';
import type { Bridge } from '../../protocol/bridge.js';
import type { SwitchNode } from '../../protocol/switch-node.js';
import type { TimerName } from '../../protocol/terms.js';
import { isWorking, type Wire } from '../record/state.js';
import { BOOTING, type PeerStatus } from './physical-state.js';
import { Timeouts } from './timeouts.js';
import type { World } from './world.js';

/** On losing the peer link a secondary ignores keepalives for the first, and then listens for the second. */
const HOLD_TIMEOUT: Time = 3 * SECOND;
const KEEPALIVE_TIMEOUT: Time = 5 * SECOND;
const THREE_KEEPALIVES: Time = 3 * SECOND;
const RELOAD_DELAY: Record<Pair['kind'], Time> = { vpc: 240 * SECOND, mlag: 300 * SECOND };

type Wait = 'hold' | 'listen' | 'delay-restore' | 'auto-recovery';

const TIMER_NAMES: Record<Wait, TimerName> = {
  hold: 'keepalive-hold',
  listen: 'keepalive-hold',
  'delay-restore': 'delay-restore',
  'auto-recovery': 'auto-recovery',
};

interface Review {
  /** The peers whose status has changed. */
  changed: number[];
  /** To call once they have their new configuration, and before any loses a carrier. */
  takeOver(): void;
}

const NO_CHANGE: Review = { changed: [], takeOver() {} };

export class ChassisPairs {
  private readonly timers: Timeouts<number>;
  private readonly waits = new Map<number, Wait>();
  /** The wait that has just ended. */
  private ended: { sw: number; wait: Wait } | undefined = undefined;

  constructor(private readonly world: World) {
    this.timers = new Timeouts(world);
  }

  /** After a change to the links in `before`, to which it adds those that a pair then takes up or down. */
  review(before: Map<number, Wire[]>): Review {
    const { physical, cabling, nodes } = this.world;
    const pairs = cabling.network.pairs.filter(
      ({ peerLink, keepalive }) => before.has(peerLink) || before.has(keepalive!),
    );
    if (!pairs.length) return NO_CHANGE;
    const changed: number[] = [];
    const takeOvers: (() => void)[] = [];
    for (const pair of pairs) {
      const was = pair.switches.map((sw) => this.status(sw));
      this.decide(pair);
      for (const { link } of pair.switches.flatMap((sw) => cabling.cabled[sw])) {
        if (!before.has(link)) before.set(link, physical.wires[link]);
        physical.updateCarrier(link);
      }
      pair.switches.forEach((sw, i) => {
        const { role, suspended, adjacent } = this.status(sw);
        if (this.status(sw) === was[i] || !physical.powered[sw]) return;
        changed.push(sw);
        const dualActive = pair.switches.every((peer) => this.status(peer).role === 'primary');
        if (role !== was[i].role || suspended !== was[i].suspended)
          this.world.recorder?.peerChange({
            switch: sw,
            pair: physical.switches[sw].chassis!.pair,
            position: i,
            role,
            suspended,
            dualActive,
          });
        if (adjacent || !was[i].adjacent || was[i].role !== 'secondary') return;
        const primary = nodes[peerOf(pair, sw)]!.copy(this.world, 0);
        const legs = cabling.cabled[sw].filter((at) => at.twin && physical.hasCarrier(at));
        takeOvers.push(() =>
          nodes[sw]!.takeOver(
            legs.map(({ port, twin }) => [port, twin!.port]),
            primary,
          ),
        );
      });
    }
    return { changed, takeOver: () => takeOvers.forEach((act) => act()) };
  }

  private status(sw: number): PeerStatus {
    return this.world.physical.peers.get(sw)!;
  }

  private set(sw: number, change: Partial<PeerStatus>): void {
    const status = this.status(sw);
    const differs = Object.entries(change).some(([key, value]) => status[key as keyof PeerStatus] !== value);
    if (differs) this.world.physical.peers.set(sw, { ...status, ...change });
  }

  private wait(pair: Pair, sw: number, wait: Wait, duration: Time): void {
    this.waits.set(sw, wait);
    this.timers.start(sw, duration, () => {
      this.waits.delete(sw);
      this.ended = { sw, wait };
      this.world.carriers.change([pair.peerLink], () => {}, {
        kind: 'switch-timer',
        timer: TIMER_NAMES[wait],
        duration,
      });
      this.ended = undefined;
    });
  }

  private stopWaiting(sw: number): void {
    this.waits.delete(sw);
    this.timers.stop(sw);
  }

  private decide(pair: Pair): void {
    const { powered, wires } = this.world.physical;
    for (const sw of pair.switches) {
      if (powered[sw]) continue;
      this.set(sw, BOOTING);
      this.stopWaiting(sw);
    }
    if (this.ended?.wait === 'delay-restore') this.set(this.ended.sw, { suspended: false });
    if (wires[pair.peerLink].every(({ carrier }) => carrier)) {
      if (!pair.switches.every((sw) => this.status(sw).adjacent)) this.meet(pair);
    } else for (const sw of pair.switches) if (powered[sw]) this.actAlone(pair, sw);
  }

  /** Nobody pre-empts: one that has been running stays or becomes primary, and of two primaries the old secondary does. */
  private meet(pair: Pair): void {
    const claim = (sw: number): number => {
      const { role, sticky } = this.status(sw);
      return role === 'primary' ? 2 + Number(sticky) : Number(role === 'secondary');
    };
    const primary = pair.switches.reduce((a, b) => (claim(b) > claim(a) ? b : a));
    for (const sw of pair.switches) {
      const was = this.status(sw);
      const suspended = was.suspended || (was.role === 'primary' && sw !== primary);
      const role = sw === primary ? 'primary' : 'secondary';
      this.set(sw, { role, suspended, adjacent: true, mute: false, sticky: false, split: false, orphansShut: false });
      if (!suspended) this.stopWaiting(sw);
      else if (this.waits.get(sw) !== 'delay-restore')
        this.wait(pair, sw, 'delay-restore', this.world.physical.switches[sw].chassis!.delayRestore);
    }
  }

  private actAlone(pair: Pair, sw: number): void {
    const { powered, wires, switches } = this.world.physical;
    const { role, adjacent, suspended, sticky } = this.status(sw);
    const peer = peerOf(pair, sw);
    const keepalives =
      powered[peer] && (pair.keepalive === undefined ? pair.kind === 'vpc' : wires[pair.keepalive].every(isWorking));
    const hearsPrimary = keepalives && this.status(peer).role === 'primary';
    const ended = this.ended?.sw === sw ? this.ended.wait : undefined;
    const waiting = this.waits.get(sw);
    const suspend = (): void => {
      this.set(sw, {
        role: 'secondary',
        suspended: true,
        sticky: false,
        split: false,
        orphansShut: pair.kind === 'mlag',
      });
      this.stopWaiting(sw);
    };
    const takeOver = (): void => {
      const split = pair.kind === 'mlag' && powered[peer];
      this.set(sw, { role: 'primary', suspended: false, mute: false, sticky: true, split, orphansShut: false });
      this.stopWaiting(sw);
    };

    this.set(sw, { adjacent: false });
    if (role === 'primary') {
      // Keepalives have come back between two primaries.
      if (hearsPrimary && !sticky) suspend();
    } else if (adjacent && pair.kind === 'mlag') {
      if (hearsPrimary) suspend();
      else takeOver();
    } else if (adjacent) {
      // Only half of a root pair with peer-switch has the same to say as its peer, which may still be alive.
      const isRoot = this.world.nodes[sw]!.bridges.every(({ trees }) => trees.every(({ root, id }) => root === id));
      this.set(sw, { mute: !(isRoot && sharesBridgeId(pair, switches)) });
      this.wait(pair, sw, 'hold', HOLD_TIMEOUT);
    } else if (waiting === 'hold') return;
    else if (hearsPrimary) suspend();
    else if (ended === 'hold') {
      this.set(sw, { mute: false });
      this.wait(pair, sw, 'listen', KEEPALIVE_TIMEOUT);
    } else if (ended === 'listen' || ended === 'auto-recovery') takeOver();
    else if (!waiting && suspended && switches[sw].chassis!.autoRecovery)
      this.wait(pair, sw, 'auto-recovery', role === 'none' ? RELOAD_DELAY[pair.kind] : THREE_KEEPALIVES);
  }

  /**
   * Adds to a peer's touched ports those that are shown by what has changed, and touches the secondary's legs that
   * follow them. Returns the secondary's bridge if that must be recorded too.
   */
  touchDependents(node: SwitchNode, bridge: Bridge): { node: SwitchNode; bridge: Bridge } | undefined {
    const { cabling, physical, nodes } = this.world;
    const { pair, ports } = bridge.config;
    const { secondary, peerLink } = pair!;
    if (secondary) {
      const peerLinkChanged = bridge.touched.some(({ index }) => index === peerLink);
      const follows = (index: number): boolean =>
        physical.follows(cabling.endpoints[node.index][ports[index].ref.port]!);
      for (const port of peerLinkChanged || bridge.rootTouched ? bridge.trees.flatMap((tree) => tree.ports) : [])
        if (port.index === peerLink || (peerLinkChanged && follows(port.index))) bridge.touch(port);
      return undefined;
    }
    let found: { node: SwitchNode; bridge: Bridge } | undefined;
    for (const { index, slot, rule } of bridge.touched) {
      const { twin } = cabling.endpoints[node.index][ports[index].ref.port]!;
      const follower = twin && physical.follows(twin) ? nodes[twin.switch]!.twinOf(bridge) : undefined;
      const port = follower?.trees[slot].ports[follower.config.indexOfPort[twin!.port]];
      if (!port) continue;
      follower!.touch(port, rule);
      found = { node: nodes[twin!.switch]!, bridge: follower! };
    }
    return found;
  }
}
