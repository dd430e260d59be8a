import type { Range } from 'vscode-languageserver';
import { type Annotation } from '../../analysis/wording/annotations.js';
import { treeLabel } from '../../analysis/wording/narrate/index.js';
import type { Network } from '../../network/model.js';
import type { TreePrefix } from '../../network/scenario.js';
import type { Time } from '../../network/time.js';
import { hasVlan } from '../../network/vlans.js';
import type { NetworkState, Tree } from '../../simulation/record/state.js';
import type { FileView, Playhead, TreeChoice } from '../protocol.js';
import { toRange } from '../ranges.js';
import { type Hint, hintsOf, namedAnnotations } from './hints.js';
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

  /** The text that was opened or last saved, and its network once that has settled. */
  private saved?: {
    text: string;
    settled?: Overlay['lastSettled'];
    annotations?: Map<string, Annotation>;
    tree?: string;
  };
  private wanted?: TreePrefix;
  private drawnFrom?: { revision: Revision; isSettling: boolean };
  /** The edits since the last drawing. They are applied only if the next one cannot be made afresh. */
  private readonly shifts: Shift[] = [];

  shift(shift: Shift): void {
    this.shifts.push(shift);
  }

  save(text: string): void {
    this.saved = { text };
    this.drawnFrom = undefined;
  }

  isSaved(text: string): boolean {
    return this.saved?.text === text;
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
    if (this.saved?.text === revision.text) this.saved.settled = this.lastSettled;
    this.trees = state.trees.map((tree) => ({ label: treeLabel([tree]), filter: filterOf(tree) }));
    this.picked = this.trees[state.trees.findIndex((tree) => isWanted(tree, this.wanted))];
    if (this.playhead) return;
    this.showMoment(
      undefined,
      hintsOf(network, state, loops, this.picked?.filter, this.savedAnnotations(revision.text)),
    );
  }

  /** Missing while the text is the saved one. */
  private savedAnnotations(text: string): Map<string, Annotation> | undefined {
    const { saved, picked } = this;
    if (!saved?.settled || saved.text === text) return undefined;
    if (saved.tree !== picked?.label) Object.assign(saved, { tree: picked?.label, annotations: undefined });
    return (saved.annotations ??= namedAnnotations(saved.settled.network, saved.settled.state, picked?.filter));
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
