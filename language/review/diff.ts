// The review of a change: what moves, which failures go otherwise, and what carrying it out will cost.
import { failureChanges, sweepOf, type Sweeps, sweepsFor } from '../analysis/change/failures.js';
import { oneWayFailures } from '../analysis/change/protection.js';
import type { ChangeReview } from '../analysis/change/result.js';
import type { TakenStep } from '../analysis/change/rollout.js';
import { portChanges, rootMoves } from '../analysis/change/trees.js';
import type { SweepRow } from '../analysis/runs/outcome.js';
import type { Network } from '../network/model.js';
import { expectationChanges, type Finding, findingChanges, warningsIn } from './change/findings.js';
import { type Change, changeBetween, planRollout, rolloutOf } from './change/plan.js';
import type { Checked } from './check.js';

/** One of the two files, checked. Its network has settled. */
export interface Side {
  checked: Checked;
  /** The importer's warnings, if it was imported. */
  imported?: Finding[];
}

export type OnProgress = (done: number, total: number, title: string) => void;

const UNSWEPT = 'Pairs of failures, and silent links, except one-way ones whose protection changes.';
const UNREAD = 'Only VLANs, ports, cabling and spanning tree were read from the configurations and compared.';

/** In two halves, so that a caller with threads can do the sweeps in between. */
export class Diff {
  /** Missing if the networks are the same. */
  readonly sweeps: Sweeps | undefined;
  private readonly change: Change;
  private readonly trees: Pick<ChangeReview, 'roots' | 'ports'>;

  constructor(
    private readonly before: Side,
    private readonly after: Side,
  ) {
    const { match, union, steps } = (this.change = changeBetween(before.checked.network!, after.checked.network!));
    const [old, now] = [before, after].map(({ checked }) => checked.settled!.state);
    this.trees = { roots: rootMoves(match, old, now), ports: portChanges(match, old, now) };
    const rewired = match.after.switches.some(({ mac, written, ports }, sw) => {
      const was = match.before.switches[match.switches[sw] ?? -1];
      const renumbered = ports.some(
        (port, i) => port.written.number && was?.ports[match.ports[sw][i] ?? -1]?.number !== port.number,
      );
      return renumbered || ((written.mac ?? was?.written.mac) && was?.mac !== mac);
    });
    const changed = steps.length || union.pairsDiffer || rewired || this.trees.roots.length || this.trees.ports.length;
    this.sweeps = !changed
      ? undefined
      : steps.length
        ? sweepsFor(match, union, steps)
        : { sides: [match.before, match.after] };
  }

  /** `rows` are the sweeps' results, if the caller has them. */
  review(onProgress?: OnProgress, rows?: SweepRow[][]): ChangeReview {
    const { before, after, change, sweeps } = this;
    const titled = (title: string) => (done: number, total: number) => onProgress?.(done, total, title);
    const oneWay = oneWayFailures(change.match);
    const swept = sweeps?.sides.map((network, side) => {
      const name = side ? 'new' : 'old';
      return [
        ...(rows?.[side] ?? sweepOf(network, titled(`Sweeping the ${name} network`))),
        ...sweepOf(network, titled(`One-way links in the ${name} network`), oneWay[side]),
      ];
    });
    const [old, now] = [before, after].map(({ checked, imported = [] }) => [
      ...(sweeps ? warningsIn(checked) : []),
      ...imported,
    ]);
    const doubts = (before.imported?.length ?? 0) + (after.imported?.length ?? 0);
    return {
      after: change.match.after,
      changed: !!sweeps,
      ...this.trees,
      warnings: findingChanges(old, now),
      expectations: expectationChanges(before.checked, after.checked),
      failures: sweeps ? failureChanges(change.match, sweeps, swept!) : [],
      rollout: planRollout(change, undefined, titled('Rolling it out')),
      caveats: [
        ...(sweeps ? [UNSWEPT] : []),
        ...((before.imported ?? after.imported)
          ? [UNREAD + (doubts ? " The import's warnings name what else may differ." : '')]
          : []),
      ],
    };
  }
}

/** A reviewed rollout's steps once more, each with its whole run. */
export function replaySteps(before: Network, after: Network, order: number[]): Iterable<TakenStep> {
  return order.length ? rolloutOf(changeBetween(before, after)).follow(order) : [];
}
