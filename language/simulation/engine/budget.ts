// Holds a run to its limits. One that is plainly going to pass a limit is refused as soon as that shows.
import { ensure } from '../../base/collections.js';
import { LimitError, MAX_CHANGES, MAX_SIMULATED_EVENTS } from '../../network/limits.js';
import type { ScenarioEvent } from '../../network/scenario.js';

/** What a run has used, or is expected to. */
export interface Work {
  bpdus: number;
  changes: number;
}

const NO_WORK: Work = { bpdus: 0, changes: 0 };

/** A forecast is believed only this far, so that a run that might fit is never refused. */
const CONFIDENCE = 0.5;

export function checkLimits(used: Work, forecast: Work = NO_WORK): void {
  if (used.bpdus + CONFIDENCE * forecast.bpdus > MAX_SIMULATED_EVENTS) throw tooLong(MAX_SIMULATED_EVENTS, 'BPDUs');
  if (used.changes + CONFIDENCE * forecast.changes > MAX_CHANGES) throw tooLong(MAX_CHANGES, 'changes');
}

function tooLong(limit: number, what: string): LimitError {
  return new LimitError(
    `This run has more than ${limit.toLocaleString('en')} ${what}. Shorten it with "until", or use fewer events, switches or distinct VLAN settings.`,
  );
}

/** Expects each event that recurs to cause as many changes as it did the time that it caused fewest. */
export class EventForecast {
  private readonly kinds = new Map<string, { left: number; seen: number; fewest: number }>();
  private latest: { key: string; changes: number } | undefined = undefined;
  private expected = 0;

  constructor(events: readonly ScenarioEvent[]) {
    for (const event of events) ensure(this.kinds, keyOf(event), () => ({ left: 0, seen: 0, fewest: Infinity })).left++;
  }

  /** Call as each event happens. */
  next(event: ScenarioEvent, { changes }: Work): Work {
    if (this.latest) {
      const kind = this.kinds.get(this.latest.key)!;
      const share = (): number => (kind.seen >= 2 ? kind.left * kind.fewest : 0);
      this.expected -= share();
      kind.left--;
      kind.seen++;
      kind.fewest = Math.min(kind.fewest, changes - this.latest.changes);
      this.expected += share();
    }
    this.latest = { key: keyOf(event), changes };
    return { bpdus: 0, changes: this.expected };
  }
}

function keyOf(event: ScenarioEvent): string {
  return JSON.stringify([event.kind, event.target, event.kind === 'set' && event.text]);
}
