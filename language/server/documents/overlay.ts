import type { Range } from 'vscode-languageserver';
import { treeLabel } from '../../analysis/wording/narrate/index.js';
import type { Network } from '../../network/model.js';
import type { TreePrefix } from '../../network/scenario.js';
import type { Time } from '../../network/time.js';
import { hasVlan } from '../../network/vlans.js';
import type { NetworkState, Tree } from '../../simulation/record/state.js';
import { type Hint, hintsOf } from './hints.js';
import { toRange } from '../ranges.js';
import type { FileView, Playhead, TreeChoice } from '../protocol.js';
import type { Revision } from './revision.js';
import { type Shift, shifted } from './shift.js';

/** What is drawn over a file's text. While the text has errors or is being simulated, the last drawing moves with the edits. */
export class Overlay {
  hints: Hint[] = [];
  scenarios: { range: Range; title: string }[] = [];
  trees: TreeChoice[] = [];
  stale: FileView['stale'];
  /** The moment that `hints` are for, unless that is the settled network. */
  at?: Time;
  picked?: TreeChoice;
  playhead?: Playhead;
  /** Of the latest revision that has settled. */
  lastSettled?: { network: Network; state: NetworkState };

  private wanted?: TreePrefix;
  private drawnFrom?: { revision: Revision; isSettling: boolean };
  /** The edits since the last drawing. They are applied only if the next one cannot be made afresh. */
  private readonly shifts: Shift[] = [];

  shift(shift: Shift): void {
    this.shifts.push(shift);
  }

  pick(filter: TreePrefix | undefined): void {
    this.wanted = filter;
    this.drawnFrom = undefined;
  }

  follow(playhead: Playhead | undefined): void {
    this.playhead = playhead;
    if (!playhead) this.drawnFrom = undefined;
  }

  /** With a playhead, the hints come later, from a worker, through `showMoment`. */
  draw(revision: Revision): void {
    const { network, settled, isSettling } = revision;
    if (this.drawnFrom?.revision === revision && this.drawnFrom.isSettling === isSettling) return;
    this.drawnFrom = { revision, isSettling };
    this.stale = isSettling || (settled && this.playhead) ? 'simulating' : settled ? undefined : 'errors';
    const shifts = this.shifts.splice(0);
    for (const shift of this.stale ? shifts : []) {
      this.hints = shifted(this.hints, shift);
      this.scenarios = shifted(this.scenarios, shift);
    }
    if (!network) return;
    this.scenarios = network.scenarios.map(({ place, title }) => ({ range: toRange(place!), title }));
    if (!settled) return;
    const { state, loops } = settled;
    this.lastSettled = { network, state };
    this.trees = state.trees.map((tree) => ({ label: treeLabel([tree]), filter: filterOf(tree) }));
    this.picked = this.trees[state.trees.findIndex((tree) => isWanted(tree, this.wanted))];
    if (!this.playhead) this.showMoment(undefined, hintsOf(network, state, loops, this.picked?.filter));
  }

  showMoment(at: Time | undefined, hints: Hint[]): void {
    this.hints = hints;
    this.at = at;
    this.stale = undefined;
  }
}

function filterOf(tree: Tree): TreePrefix {
  return tree.kind === 'vlan' ? { vlans: tree.vlans } : { instance: tree.number };
}

/** An edit may regroup VLANs into other trees, so the pick stays with its first VLAN. */
function isWanted(tree: Tree, wanted: TreePrefix | undefined): boolean {
  if (wanted?.vlans?.length) return tree.kind === 'vlan' && hasVlan(tree.vlans, wanted.vlans[0][0]);
  return tree.kind !== 'vlan' && tree.number === wanted?.instance;
}
