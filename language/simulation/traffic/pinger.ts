import type { Network } from '../../network/model.js';
import type { Ping } from '../../network/scenario.js';
import { SECOND, type Time } from '../../network/time.js';
import type { PingLoss, PingResult } from '../record/run.js';
import { distancesTo, Drops, type Distances, type Endings } from './drops.js';
import type { Forwarder } from './forwarder.js';
import { addressOf, vlanBetween, type Address } from './stations.js';

const LONGEST_ROUND_TRIP = 2 * SECOND;

/** One `ping` line. Both ends know each other's address from the start, so there is no ARP. */
export class Pinger {
  readonly from: Address;
  readonly to: Address;
  readonly vlan: number;
  /** When the latest answered echo was sent. */
  lastAnswered: Time = -Infinity;
  private readonly answered: boolean[] = [];
  /** By the number of each echo that has had no answer yet. */
  private readonly underWay = new Map<number, { reply: boolean; drops: Drops }>();
  private readonly lost = new Map<number, { reply: boolean } & Endings>();
  private readonly distances: [out: Distances, back: Distances];

  constructor(
    private readonly network: Network,
    readonly ping: Ping,
  ) {
    this.from = addressOf(network, ping.from);
    this.to = addressOf(network, ping.to);
    this.vlan = vlanBetween(network, ping.from, ping.to);
    this.distances = [distancesTo(network, ping.to), distancesTo(network, ping.from)];
  }

  sendEcho(forwarder: Forwarder): void {
    const number = this.answered.push(false) - 1;
    this.giveUp(number - Math.ceil(LONGEST_ROUND_TRIP / this.ping.every));
    const answer = (): void => {
      this.answered[number] = true;
      this.underWay.delete(number);
      this.lost.delete(number);
      this.lastAnswered = Math.max(this.lastAnswered, number * this.ping.every);
    };
    const send = (reply: boolean, arrived: () => void): void => {
      const drops = new Drops(this.network, this.distances[Number(reply)]);
      this.underWay.set(number, { reply, drops });
      const [source, destination] = reply ? [this.to, this.from] : [this.from, this.to];
      const content = { kind: reply ? 'echo-reply' : 'echo', number } as const;
      forwarder.originate(
        { source, destination, arrived, dropped: drops.dropped, entered: new Set(), content },
        this.vlan,
      );
    };
    let replied = false;
    if (this.from === this.to) answer();
    else
      send(false, () => {
        if (!replied) send(true, answer);
        replied = true;
      });
  }

  /** Keeps only the gist of the echoes before this one, as a flooded frame ends in many places. */
  private giveUp(before: number): void {
    for (const [number, { reply, drops }] of this.underWay) {
      if (number >= before) return;
      this.lost.set(number, { reply, ...drops.result() });
      this.underWay.delete(number);
    }
  }

  private losses(): PingLoss[] {
    this.giveUp(Infinity);
    const losses: PingLoss[] = [];
    let previous = '';
    for (const [number, how] of [...this.lost].sort(([a], [b]) => a - b)) {
      const [from, to] = [number, number + 1].map((count) => count * this.ping.every);
      const key = JSON.stringify(how);
      if (key === previous && losses.at(-1)!.to === from) losses.at(-1)!.to = to;
      else losses.push({ from, to, ...how });
      previous = key;
    }
    return losses;
  }

  result(end: Time): PingResult {
    const { ping, answered } = this;
    const gaps: PingResult['gaps'] = [];
    for (let first = answered.indexOf(false); first >= 0;) {
      const next = answered.indexOf(true, first);
      const healed = next >= 0;
      gaps.push({
        from: first * ping.every,
        to: healed ? next * ping.every : end,
        lost: (healed ? next : answered.length) - first,
        healed,
      });
      first = healed ? answered.indexOf(false, next) : -1;
    }
    const lost = gaps.reduce((sum, gap) => sum + gap.lost, 0);
    const outage = gaps.reduce((longest, { from, to }) => Math.max(longest, to - from), 0);
    return { ping, sent: answered.length, received: answered.length - lost, outage, gaps, losses: this.losses() };
  }
}
