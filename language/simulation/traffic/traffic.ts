// Traffic cannot change a spanning tree, so it is simulated afterwards, over the record of the run.
import { ensure } from '../../base/collections.js';
import { MinHeap } from '../../base/min-heap.js';
import { LimitError, MAX_ECHOES } from '../../network/limits.js';
import type { Network } from '../../network/model.js';
import type { Ping } from '../../network/scenario.js';
import type { Time } from '../../network/time.js';
import { Playback, type Playable } from '../record/playback.js';
import type { Run, Traffic } from '../record/run.js';
import { Forwarder, type Clock } from './forwarder.js';
import { MacTables } from './mac-tables.js';
import { Pinger } from './pinger.js';
import { isSwitchover, StationUpdates } from './station-updates.js';
import { stationOf, type Address } from './stations.js';

const BEFORE_THE_CLOCK: Time = -1;
/** A history follows every host while hosts times switches is at most this. */
const MOST_FOLLOWED = 50_000;

export interface TrafficWindow {
  end: Time;
  /** Pings that have a path at the end. The run goes on until each is answered after `settledAt`, or until `latest`. */
  awaited: ReadonlySet<Ping>;
  settledAt: Time;
  latest: Time;
}

class Agenda implements Clock {
  now: Time = BEFORE_THE_CLOCK;
  private readonly heap = new MinHeap();
  private readonly actions = new Map<Time, (() => void)[]>();

  after(delay: Time, action: () => void): void {
    // Before the clock starts, frames take no time.
    this.at(this.now < 0 ? this.now : this.now + delay, action);
  }

  at(time: Time, action: () => void): void {
    const list = this.actions.get(time);
    if (list) return void list.push(action);
    this.actions.set(time, [action]);
    this.heap.push(time);
  }

  next(): Time {
    return this.heap.peek();
  }

  runNext(): void {
    this.now = this.heap.pop();
    for (const action of this.actions.get(this.now)!) action();
    this.actions.delete(this.now);
  }

  drain(): void {
    while (this.next() < Infinity) this.runNext();
  }
}

export interface TrafficOptions {
  /** Follow every host's address, and give each switch's table at the end. */
  macTables?: boolean;
  /** Keep each ping and station update, for a capture. */
  dataFrames?: boolean;
  /** Keep each change of a MAC table, and UplinkFast's dummy multicasts. */
  history?: boolean;
}

type Recorded = Playable & Pick<Run, 'topologyChanges' | 'flushes'>;

export function runTraffic(
  network: Network,
  run: Recorded,
  span: TrafficWindow,
  { macTables = false, dataFrames = false, history = false }: TrafficOptions,
): Traffic & { end: Time } {
  const { pings, seed = 0, cold } = run.scenario;
  const switchovers = network.hosts.length || pings.length ? run.transitions.filter(isSwitchover) : [];
  const allHosts = macTables || (history && network.hosts.length * network.switches.length <= MOST_FOLLOWED);
  if (!pings.length && !switchovers.length && !macTables && !history)
    return { pings: [], stationUpdates: [], end: span.end };
  if (pings.reduce((sum, { every }) => sum + span.end / every, 0) > MAX_ECHOES)
    throw new LimitError(
      `This run would send more than ${MAX_ECHOES.toLocaleString('en')} pings. Ping less often, or shorten the run with "until".`,
    );

  const agenda = new Agenda();
  const playback = new Playback(network, run);
  const tables = new MacTables(playback, run);
  const forwarder = new Forwarder(network, playback, tables, agenda, seed);
  const pingers = pings.map((ping) => new Pinger(network, ping));
  const followed = new Map<Address, Set<number>>();
  const follow = (address: Address, vlan: number): void => void ensure(followed, address, () => new Set()).add(vlan);
  for (const { from, to, vlan } of pingers)
    for (const address of [from, to]) follow(address, network.hosts[address]?.vlan ?? vlan);
  if (history) tables.keepHistory();
  if (allHosts) network.hosts.forEach(({ vlan }, host) => follow(host, vlan));
  const updates = new StationUpdates(network, playback, tables, forwarder, agenda, followed);

  // In a settled network every station has been heard from.
  if (!cold) {
    for (const [source, vlans] of followed)
      for (const vlan of vlans) forwarder.originate({ source, entered: new Set() }, vlan);
    agenda.drain();
    forwarder.learning = false;
    for (const sw of new Set(switchovers.map((transition) => transition.switch)))
      learnHostsBelow(network, run, sw, playback, tables, forwarder);
    agenda.drain();
    forwarder.learning = true;
  }

  const captured = (forwarder.captured = dataFrames ? [] : undefined);
  const updateFrames = (forwarder.updates = history ? [] : undefined);
  let { end } = span;
  const waiting = (): boolean =>
    pingers.some(({ ping, lastAnswered }) => span.awaited.has(ping) && lastAnswered < span.settledAt);
  const echo = (pinger: Pinger): void => {
    if (agenda.now > end) {
      if (agenda.now > span.latest || !waiting()) return;
      end = agenda.now;
    }
    pinger.sendEcho(forwarder);
    agenda.after(pinger.ping.every, () => echo(pinger));
  };
  for (const pinger of pingers) agenda.at(0, () => echo(pinger));
  while (Math.min(agenda.next(), playback.nextTime()) < Infinity) {
    if (agenda.next() < playback.nextTime()) agenda.runNext();
    else {
      const step = playback.step();
      agenda.now = step.at;
      tables.follow(step);
      updates.follow(step.transitions);
    }
  }

  const traffic = {
    pings: pingers.map((pinger) => pinger.result(end)),
    stationUpdates: updates.until(end),
    end,
    ...(captured && { dataFrames: captured }),
    ...(updateFrames && {
      history: {
        allHosts,
        updateFrames,
        macChanges: tables
          .changesUntil(end)
          .map(({ address, ...change }) => ({ ...change, station: stationOf(network, address) })),
      },
    }),
  };
  if (!macTables) return traffic;
  const tableOf = (sw: number): NonNullable<Traffic['macTables']>[number] =>
    tables.entries(sw, end).map(({ vlan, address, port }) => ({ vlan, station: stationOf(network, address), port }));
  return { ...traffic, macTables: network.switches.map((_, sw) => tableOf(sw)) };
}

/** Hosts that nobody pings still count toward a switch's station updates. A probe from each downlink finds them. */
function learnHostsBelow(
  network: Network,
  run: Recorded,
  sw: number,
  playback: Playback,
  tables: MacTables,
  forwarder: Forwarder,
): void {
  for (const vlan of new Set(network.hosts.map((host) => host.vlan))) {
    const tree = playback.treeOf(sw, vlan);
    const ports = tree === undefined ? [] : (run.initial.trees[tree].bridges.get(sw)?.ports ?? []);
    ports.forEach((state, port) => {
      if (state?.role !== 'designated') return;
      const arrived = (host: Address): void =>
        void (tables.has(sw, vlan, host) || tables.learn(sw, vlan, host, port, BEFORE_THE_CLOCK));
      forwarder.sendOut(sw, port, vlan, { source: network.hosts.length + sw, arrived, entered: new Set() });
    });
  }
}
