// The new network's diagram, with what the change moves.
import type { ChangeReview } from '../../analysis/change/result.js';
import { settle } from '../../analysis/runs/scenario.js';
import { groupBy } from '../../base/collections.js';
import { portOf } from '../../network/ports.js';
import type { PortState } from '../../simulation/record/state.js';
import type { Sheet } from '../sheet.js';
import { placeNotes } from '../timeline/build/label-sizes.js';
import type { Looks, NodeLook, StrandLook } from '../timeline/drawing/looks.js';
import { layOut } from '../timeline/layout/index.js';

export function drawChange({ after, roots, ports, rollout }: ChangeReview): NonNullable<Sheet['drawing']> {
  const graph = layOut(after, settle(after).state);
  const newRoots = new Set(roots.map(({ from, to }) => from && to));
  const formerRoots = new Set(roots.map(({ from, to }) => to && from));
  const typedOn = new Set(rollout.steps.flatMap(({ ios }) => ios.flatMap(({ switches }) => switches)));
  const nodeLook = (name: string | undefined): NodeLook => {
    if (name === undefined) return { tone: 'plain' };
    if (newRoots.has(name)) return { tone: 'root', note: 'now root' };
    if (formerRoots.has(name)) return { tone: 'heat3', note: 'was root' };
    return typedOn.has(name) ? { tone: 'heat3', note: 'changed' } : { tone: 'plain' };
  };
  const byLink = groupBy(ports, ({ ref }) => ref && portOf(after, ref).link);
  const blocks = (port?: PortState): boolean => port?.state === 'blocking';
  const strandLook = (link: number): StrandLook => {
    const own = byLink.get(link) ?? [];
    const [closes, opens] = [
      own.some(({ from, to }) => blocks(to) && !blocks(from)),
      own.some(({ from, to }) => blocks(from) && to?.state === 'forwarding'),
    ];
    if (closes && opens) return { tone: 'heat3', note: 'blocks otherwise' };
    if (closes) return { tone: 'heat4', note: 'now blocks' };
    if (opens) return { tone: 'heat1', note: 'now forwards' };
    return own.some(({ from, to }) => from && to) ? { tone: 'heat3', note: 'new roles' } : { tone: 'heat0' };
  };
  const looks: Looks = {
    nodes: graph.nodes.map((_, i) => nodeLook(after.switches[i]?.name)),
    strands: graph.strands.map(({ link }) => strandLook(link)),
  };
  placeNotes(graph, looks);
  return { graph, looks };
}
