import type { Range } from 'vscode-languageserver';
import { treeLabel } from '../../analysis/wording/narrate/index.js';
import type { TreePrefix } from '../../network/scenario.js';
import type { Time } from '../../network/time.js';
import { hasVlan } from '../../network/vlans.js';
import type { Tree } from '../../simulation/record/state.js';
import { type Hint, hintsOf } from './hints.js';
import { toRange } from '../ranges.js';
import type { FileView, Playhead, TreeChoice } from '../protocol.js';
import type { Revision } from './revision.js';
import { type Shift, shifted } from './shift.js';

/** What is drawn over a file's text. It outlasts the revision it was made from, moving with the edits, until there is better. */
export class Overlay {
  labels: Hint[] = [];
  scenarios: { range: Range; title: string }[] = [];
  trees: TreeChoice[] = [];
  stale: FileView['stale'];
  /** The moment that `labels` are for, unless that is the settled network. */
  at?: Time;
  picked?: TreeChoice;
  playhead?: Playhead;

  private wanted?: TreePrefix;
  private drawnFrom?: Revision;
  /** Since the last drawing. They are needed only if the next cannot be made afresh. */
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

  /** With a playhead, the labels come later, from a worker, through `showMoment`. */
  draw(revision: Revision): void {
    if (this.drawnFrom === revision) return;
    this.drawnFrom = revision;
    const { settled } = revision;
    const network = settled && revision.network;
    this.stale = !settled ? 'errors' : this.playhead ? 'simulating' : undefined;
    const shifts = this.shifts.splice(0);
    for (const shift of this.stale ? shifts : []) {
      this.labels = shifted(this.labels, shift);
      this.scenarios = shifted(this.scenarios, shift);
    }
    if (!network || !settled) return;
    const { trees } = settled.state;
    this.scenarios = network.scenarios.map(({ place, title }) => ({ range: toRange(place!), title }));
    this.trees = trees.map((tree) => ({ label: treeLabel([tree]), filter: filterOf(tree) }));
    this.picked = this.trees[trees.findIndex((tree) => isWanted(tree, this.wanted))];
    if (this.playhead) return;
    this.labels = hintsOf(network, settled.state, settled.loops, this.picked?.filter);
    this.at = undefined;
  }

  showMoment(at: Time, labels: Hint[]): void {
    this.labels = labels;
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
