// Simulates only the trees and switches that a failure reaches. The other switches are asleep, and their settled hellos
// are replayed. One is woken at the instant a neighbour sends it anything but its settled hellos, or fails to send
// them; it then catches up from its settled state, and is simulated like any other.
import { ensure } from '../../base/collections.js';
import { pairOf, peerOf } from '../../network/pairs.js';
import type { Time } from '../../network/time.js';
import { sameBpdu, TOPOLOGY_CHANGE, type Frame } from '../../protocol/bpdu.js';
import type { Baseline } from '../engine/baseline.js';
import type { Endpoint } from '../engine/cabling.js';
import { compareArrivals, type Arrival } from '../engine/event-queue.js';
import type { World } from '../engine/world.js';
import { catchUp } from './catch-up.js';
import type { Outbox } from './outbox.js';
import { byTree, settledHellosOf, type Burst, type SettledHellos } from './settled-hellos.js';

export class SleepingSwitches {
  /** Something has happened that needs every switch awake. The run is void. */
  abandoned = false;
  /** When a rapid switch's repeat of its BPDU was first kept from a sleeper. */
  withheldAt: Time = Infinity;
  private readonly hellos: SettledHellos;
  /** The bursts that pass between a sleeper and a switch that is awake, by offset. */
  private readonly watched = new Map<Time, Burst[]>();
  private offsets: Time[] = [];
  private readonly ownBursts = new Map<number, Burst[]>();
  private readonly outbox: Outbox;

  /**
   * `origin` is the baseline's last moment on the world's clock. With `withholding`, a repeat that only spreads a rapid
   * topology change wakes nobody; `withheldAt` says from when the run might differ for that. Only the
   * `trees` that are marked take part.
   */
  constructor(
    private readonly world: World,
    private readonly baseline: Baseline,
    private readonly origin: Time,
    private readonly withholding: boolean,
    private readonly trees: Uint8Array,
    private readonly failedLinks: ReadonlySet<number>,
  ) {
    this.hellos = settledHellosOf(baseline);
    this.outbox = this.hellos.outbox;
    this.outbox.clear();
  }

  /** All of the link's switches are awake, with all of its trees. */
  covers(link: number): boolean {
    return this.failedLinks.has(link);
  }

  giveUp(): void {
    this.abandoned = true;
  }

  hold(from: Endpoint, frame: Frame): void {
    this.outbox.add(from, frame);
  }

  /** What a settled port sends in the trees that take part. */
  private burstsOf(from: Endpoint): Burst[] {
    const all = this.hellos.bursts[from.id];
    if (this.trees.length === 1) return all;
    return ensure(this.ownBursts, from.id, () =>
      all
        .map(({ offset, frames }) => ({ from, offset, frames: frames.filter(({ tree }) => this.trees[tree]) }))
        .filter(({ frames }) => frames.length),
    );
  }

  private offsetAt(time: Time): Time {
    const { period } = this.hellos;
    return period - ((((this.origin - time) % period) + period) % period);
  }

  /** The next instant at which a watched burst is due. */
  nextDue(): Time {
    const { offsets, world } = this;
    if (!offsets.length) return Infinity;
    const offset = this.offsetAt(world.now);
    for (const next of offsets) if (next > offset) return world.now + next - offset;
    return world.now + offsets[0] + this.hellos.period - offset;
  }

  /** `roused` are woken whatever they were sent. */
  endInstant(roused?: Iterable<number>): void {
    const { world, outbox } = this;
    const offset = this.offsetAt(world.now);
    const due = this.watched.get(offset);
    if (!due && !outbox.senders.length && !roused) return;

    const { nodes } = world;
    const waking = new Set(roused);
    if (due)
      for (const { from } of due) if (nodes[from.switch] && !outbox.count(from)) addSleepers(from, nodes, waking);
    for (const from of outbox.senders) if (!this.changesNothing(from, offset)) addSleepers(from, nodes, waking);
    for (const sw of waking) {
      // A secondary's legs change with the primary's.
      const pair = pairOf(world.cabling.network, sw);
      if (pair) waking.add(peerOf(pair, sw));
      this.wake(sw);
    }

    // This instant's frames: the real ones to those who have just woken, the replayed ones from those who slept through it.
    if (waking.size) {
      for (const from of outbox.senders)
        for (const to of from.attached) if (waking.has(to.switch)) this.send(from, to, outbox.framesOf(from));
    }
    outbox.clear();
    for (const { from, frames } of this.watched.get(offset) ?? []) {
      if (nodes[from.switch] && !(waking.size && waking.has(from.switch))) continue;
      for (const to of from.attached) if (nodes[to.switch]) this.send(from, to, frames);
    }
    if (waking.size) this.forgetBurstsAmongTheAwake();
  }

  private send(from: Endpoint, to: Endpoint, frames: Frame[]): void {
    const { queue, now, physical } = this.world;
    if (physical.reaches(from, to))
      for (const frame of frames) queue.addFrame(now + physical.links[from.link].delay, from, to, frame);
  }

  private changesNothing(from: Endpoint, offset: Time): boolean {
    const bursts = this.burstsOf(from);
    // Classic switches only pass the TC flag on and age addresses by it; neither can move a port.
    const ignored = this.hellos.classic ? TOPOLOGY_CHANGE : 0;
    let settled = NOTHING;
    for (const burst of bursts) if (burst.offset === offset) settled = burst.frames;
    if (
      settled.length === 1 &&
      this.outbox.count(from) === 1 &&
      sameFrame(this.outbox.first(from), settled[0], ignored)
    )
      return true;
    return this.matches(this.outbox.framesOf(from).sort(byTree), settled, bursts, ignored);
  }

  private matches(frames: Frame[], settled: Frame[], bursts: Burst[], ignored: number): boolean {
    if (frames.length === settled.length && frames.every((frame, i) => sameFrame(frame, settled[i], ignored)))
      return true;
    const among = (others: Frame[], frame: Frame): boolean =>
      others.some((other) => sameFrame(frame, other, TOPOLOGY_CHANGE));
    const repeats = (frame: Frame): boolean =>
      frame.bpdu.kind !== 'config' && bursts.some((burst) => among(burst.frames, frame));
    if (!this.withholding || !frames.every(repeats) || !settled.every((frame) => among(frames, frame))) return false;
    this.withheldAt = Math.min(this.withheldAt, this.world.now);
    return true;
  }

  private wake(sw: number): void {
    const { world, baseline, hellos, origin } = this;
    const { now } = world;
    const since = origin + Math.floor((now - origin) / hellos.period) * hellos.period;
    const missed: Arrival[] = [];
    for (const to of world.cabling.cabled[sw]) {
      if (to.attached.length < 2) continue;
      const { delay } = world.physical.links[to.link];
      for (const from of to.attached) {
        for (const burst of this.burstsOf(from)) {
          this.watch(burst);
          if (!world.physical.reaches(from, to)) continue;
          const rounds = Math.floor((since - delay - origin - burst.offset) / hellos.period) + 1;
          for (let sent = origin + burst.offset + rounds * hellos.period; sent < now; sent += hellos.period) {
            for (const frame of burst.frames) {
              if (sent + delay <= now) missed.push({ at: sent + delay, from, to, frame });
              else world.queue.addFrame(sent + delay, from, to, frame);
            }
          }
        }
      }
    }
    const node = baseline.world.nodes[sw]!.copy(
      world,
      since - baseline.world.now,
      ({ config }) => this.trees[config.trees[0].tree] === 1,
    );
    catchUp(node, missed.sort(compareArrivals), now);
    world.adopt(node);
    world.disturb();
  }

  private watch(burst: Burst): void {
    // It is watched already if another of the link's switches is awake.
    const { attached, peer, switch: sender } = burst.from;
    for (const at of attached) if (this.world.nodes[at.switch]) return;
    const bursts = this.watched.get(burst.offset);
    if (!bursts) this.watched.set(burst.offset, [burst]);
    else if ((peer && peer.switch !== sender) || !bursts.includes(burst)) bursts.push(burst);
  }

  private forgetBurstsAmongTheAwake(): void {
    const { nodes } = this.world;
    for (const [offset, bursts] of this.watched) {
      const left = bursts.filter(
        ({ from }) =>
          !nodes[from.switch] || (from.peer ? !nodes[from.peer.switch] : from.attached.some((at) => !nodes[at.switch])),
      );
      if (left.length) this.watched.set(offset, left);
      else this.watched.delete(offset);
    }
    this.offsets = [...this.watched.keys()].sort((a, b) => a - b);
  }
}

const NOTHING: Frame[] = [];

function addSleepers({ attached }: Endpoint, nodes: World['nodes'], to: Set<number>): void {
  for (const at of attached) if (!nodes[at.switch]) to.add(at.switch);
}

function sameFrame(a: Frame, b: Frame, ignoredFlags: number): boolean {
  return (
    a === b || (a.tree === b.tree && a.vlan === b.vlan && a.tag === b.tag && sameBpdu(a.bpdu, b.bpdu, ignoredFlags))
  );
}
