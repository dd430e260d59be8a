// UniDirectional Link Detection on one physical port, after RFC 5171. Each message says whether its sender hears this port.
import { SECOND, type Time } from '../../network/time.js';

export const MESSAGE_INTERVAL: Time = 15 * SECOND;
const HOLDTIME: Time = 3 * MESSAGE_INTERVAL;
/** Messages, a second apart, that wait for an echo; and in aggressive mode, for a lost neighbour. */
const ECHOES = 5;
const PROBES = 8;

export type UdldTimer = 'message' | 'holdtime' | 'burst';

export interface UdldHost {
  readonly aggressive: boolean;
  send(echo: boolean): void;
  /** Without a duration, it stops the timer. */
  setTimer(timer: UdldTimer, duration?: Time): void;
  errorDisable(): void;
}

export class UdldPort {
  private neighbour = false;
  /** The neighbour has echoed this port. */
  private bidirectional = false;
  /** Messages left in a burst that ends in error-disabling the port. */
  private left: number | undefined = undefined;

  constructor(private readonly host: UdldHost) {}

  /** At link-up. */
  start(): void {
    this.expire('message');
  }

  /** On a cable that has worked until now, and on which each end last sent a message `age` ago. */
  resume(age: Time): void {
    this.neighbour = this.bidirectional = true;
    this.host.setTimer('message', MESSAGE_INTERVAL - age);
    this.host.setTimer('holdtime', HOLDTIME - age);
  }

  get state(): 'bidirectional' | 'undetermined' | 'detecting' {
    if (this.left !== undefined) return 'detecting';
    return this.bidirectional ? 'bidirectional' : 'undetermined';
  }

  receive(echo: boolean): void {
    const known = this.neighbour;
    this.neighbour = true;
    this.bidirectional = echo;
    this.host.setTimer('holdtime', HOLDTIME);
    if (echo) this.endBurst();
    else if (!known || this.left === undefined) this.startBurst(ECHOES);
    if (echo && !known) this.host.send(true);
  }

  expire(timer: UdldTimer): void {
    if (timer === 'burst') return this.left ? this.startBurst(this.left) : this.host.errorDisable();
    if (timer === 'message') this.host.setTimer('message', MESSAGE_INTERVAL);
    else {
      const lost = this.bidirectional;
      this.neighbour = this.bidirectional = false;
      if (lost && this.host.aggressive) return this.startBurst(PROBES);
    }
    this.host.send(this.neighbour);
  }

  private startBurst(count: number): void {
    this.left = count - 1;
    this.host.send(this.neighbour);
    this.host.setTimer('burst', SECOND);
  }

  private endBurst(): void {
    this.left = undefined;
    this.host.setTimer('burst');
  }
}
