// The figures of a run, a sweep's row or a comparison, in words.
import { formatTime, type Time } from '../../network/time.js';
import type { Measures } from '../runs/outcome.js';

export type Outages = Pick<Measures, 'outage' | 'healed' | 'hostOutage' | 'hostsHealed'>;

/** `48 s`, or `never heals` where the figure would only be the length of the run. */
export function outageText(outage: Time, healed: boolean): string {
  return healed ? formatTime(outage) : 'never heals';
}

export function convergenceText({ convergence }: Pick<Measures, 'convergence'>): string {
  return convergence === null ? 'never' : formatTime(convergence);
}

/** The longer of the switches' outage and the hosts'; infinite if either never heals. */
export function longerOutage({ outage, healed, hostOutage, hostsHealed }: Outages): Time {
  return healed && hostsHealed ? Math.max(outage, hostOutage) : Infinity;
}

/** The switches' outage alone would understate it. */
export function hostsWaitLonger({ outage, healed, hostOutage, hostsHealed }: Outages): boolean {
  return healed && (!hostsHealed || (hostOutage > outage && formatTime(hostOutage) !== formatTime(outage)));
}

/** `48 s`, `3 ms, hosts 30 s` */
export function describeOutages(result: Outages): string {
  const hosts = result.hostsHealed ? formatTime(result.hostOutage) : 'never heal';
  if (!hostsWaitLonger(result)) return outageText(result.outage, result.healed);
  return result.outage ? `${formatTime(result.outage)}, hosts ${hosts}` : `hosts ${hosts}`;
}
