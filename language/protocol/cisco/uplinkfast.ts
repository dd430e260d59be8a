// UplinkFast: when a classic bridge loses its root port, a blocked uplink forwards at once. Its priority and costs are
// in network/settings.ts, and its station updates in simulation/traffic/.
import { SECOND, type Time } from '../../network/time.js';
import type { TimerExpiry } from '../bridge.js';
import { setPortState } from '../stp/selection.js';
import type { StpBridge } from '../stp/stp-bridge.js';
import {
  DAMPING_MARK,
  MESSAGE_AGE_TIMER,
  portMark,
  portTimer,
  UPLINK_HOLD_TIMER,
  type StpPort,
} from '../stp/stp-port.js';
import type { Rule } from '../terms.js';

const NONE = -1;

export class UplinkFast {
  transitions = 0;
  /** A better uplink that is kept blocking until the port at its far end has had time to forward. */
  private holding = NONE;
  private holdTime: Time = 0;
  /** Ports that have come up, or were lost as the root port, and have not been the forwarding root port since. */
  private returning = new Set<number>();
  /** Noted at root selection, and carried out once states are selected. */
  private switchover: { to: StpPort; from: StpPort; rule: Rule } | undefined = undefined;

  constructor(private readonly bridge: StpBridge) {}

  copy(bridge: StpBridge): UplinkFast {
    const copy = new UplinkFast(bridge);
    copy.holding = this.holding;
    copy.holdTime = this.holdTime;
    copy.returning = new Set(this.returning);
    return copy;
  }

  holds(port: number): boolean {
    return this.holding === port;
  }

  portEnabled(port: StpPort): void {
    this.returning.add(port.index);
  }

  /** The root port to use, given the best by 802.1D. */
  chooseRootPort(best: StpPort | undefined): StpPort | undefined {
    const current = this.bridge.rootPort();
    const wasHolding = this.holding;
    this.holding = NONE;
    if (current && best && best !== current) {
      if (!current.heard) {
        this.returning.add(current.index);
        if (best.role === 'alternate' && !this.isStale(best))
          this.switchover = { to: best, from: current, rule: 'uplinkfast' };
      } else if (wasHolding === best.index && !this.bridge.bank.running(UPLINK_HOLD_TIMER)) {
        this.switchover = { to: best, from: current, rule: 'uplinkfast-swap' };
      } else if (this.mustWait(best, current)) {
        if (wasHolding !== best.index) this.startHold(best);
        this.holding = best.index;
        return current;
      }
    }
    this.bridge.bank.stop(UPLINK_HOLD_TIMER);
    return best;
  }

  /** The port's information expires at this instant too, or BackboneFast is querying it. */
  private isStale(port: StpPort): boolean {
    const { bank, now, backboneFast } = this.bridge;
    return bank.slots[portTimer(port, MESSAGE_AGE_TIMER)] <= now || (backboneFast?.isQuerying(port) ?? false);
  }

  /** Whether to keep a working root port for now. A new root is followed at once, unless a returning port brings it. */
  private mustWait(best: StpPort, current: StpPort): boolean {
    if (best.state === 'forwarding' || current.state !== 'forwarding') return false;
    if (this.bridge.config.ports[current.index].guard === 'root' || current.heard!.root >= this.bridge.tree.id)
      return false;
    return best.heard!.root === current.heard!.root || this.returning.has(best.index);
  }

  private startHold(port: StpPort): void {
    this.holdTime = 2 * this.bridge.timers.forwardDelay + 5 * SECOND;
    this.bridge.startTimer(UPLINK_HOLD_TIMER, this.holdTime);
    this.bridge.touch(port, 'uplinkfast-hold');
  }

  holdExpiry(): void {
    this.bridge.configurationUpdate();
  }

  describeHold(): TimerExpiry {
    return { timer: 'uplinkfast-hold', port: this.holding, duration: this.holdTime };
  }

  /** Carries out the switchover, if there is one. Returns the port that has gone straight to forwarding. */
  statesSelected(): StpPort | undefined {
    const { bridge, switchover } = this;
    for (const index of this.returning)
      if (bridge.tree.ports[index].state === 'forwarding' && bridge.tree.ports[index].heard)
        this.returning.delete(index);
    if (!switchover) return undefined;
    this.switchover = undefined;
    const { to, from, rule } = switchover;
    const damping = portMark(to, DAMPING_MARK);
    if (rule === 'uplinkfast-swap') {
      // If the old root port goes on forwarding, as a designated port, opening the new one at once could close a loop.
      if (from.state !== 'blocking') return undefined;
      from.rule = rule;
      bridge.bank.setMark(damping, bridge.now + this.holdTime);
    } else if (bridge.now < bridge.bank.mark(damping)) return undefined;

    // One member of the uplink group forwards at a time, so a root port that has only lost its information starts over.
    if (from.state === 'learning' || from.state === 'forwarding') {
      from.rule = rule;
      setPortState(bridge, from, from.held ? 'blocking' : 'listening');
    }
    to.rule = rule;
    setPortState(bridge, to, 'forwarding');
    this.transitions++;
    return to;
  }
}
