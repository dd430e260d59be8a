import type { Network } from '../../network/model.js';
import type { Ping } from '../../network/scenario.js';
import type { Time } from '../../network/time.js';
import type { PingResult } from '../record/run.js';
import type { Forwarder } from './forwarder.js';
import { addressOf, vlanBetween, type Address } from './stations.js';

/** One `ping` line. Both ends know each other's address from the start, so there is no ARP. */
export class Pinger {
  readonly from: Address;
  readonly to: Address;
  readonly vlan: number;
  /** When the latest answered echo was sent. */
  lastAnswered: Time = -Infinity;
  private readonly answered: boolean[] = [];

  constructor(
    network: Network,
    readonly ping: Ping,
  ) {
    this.from = addressOf(network, ping.from);
    this.to = addressOf(network, ping.to);
    this.vlan = vlanBetween(network, ping.from, ping.to);
  }

  sendEcho(forwarder: Forwarder): void {
    const number = this.answered.push(false) - 1;
    const answer = (): void => {
      this.answered[number] = true;
      this.lastAnswered = Math.max(this.lastAnswered, number * this.ping.every);
    };
    let replied = false;
    const reply = (): void => {
      if (!replied)
        forwarder.originate(
          {
            source: this.to,
            destination: this.from,
            arrived: answer,
            entered: new Set(),
            content: { kind: 'echo-reply', number },
          },
          this.vlan,
        );
      replied = true;
    };
    if (this.from === this.to) answer();
    else
      forwarder.originate(
        {
          source: this.from,
          destination: this.to,
          arrived: reply,
          entered: new Set(),
          content: { kind: 'echo', number },
        },
        this.vlan,
      );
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
    return { ping, sent: answered.length, received: answered.length - lost, outage, gaps };
  }
}
