// What is picked in the diagram: its state at the playhead, why, and what can be done to it.
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Block } from '../../../language/analysis/wording/blocks.js';
import { printable } from '../../../language/base/plain-text.js';
import { listOf } from '../../../language/base/text.js';
import type { Time } from '../../../language/network/time.js';
import { formatMoment } from '../../../language/report/timeline/axis.js';
import { describeStatus } from '../../../language/report/timeline/drawing/looks.js';
import { strandsOf } from '../../../language/report/timeline/layout/graph.js';
import type { Subject, Timeline } from '../../../language/report/timeline/model.js';
import type { Scene } from '../../../language/report/timeline/scene.js';
import type { TreeView } from '../../../language/report/timeline/view.js';
import { named } from '../canvas/subjects.js';
import { IconButton } from '../controls.js';
import { Explanation } from '../explanation.js';
import type { Action } from '../messages.js';
import { Console, MacTable } from './switch-tables.js';

/** In pixels. */
const LEAST_IN_SIGHT = 200;

const ACTIONS: Record<Action, [label: string, meaning: string]> = {
  fail: ['Fail', 'Pull the cable, cut the power or shut the port'],
  silence: ['Silence', 'Lose every frame while the carrier stays up'],
  restore: ['Restore', 'Undo a failure or a silence'],
};

/** The subject's state in words, to follow its name. */
export function statusText({ graph }: Timeline, scene: Scene, { kind, index }: Subject): string {
  if (kind === 'end') return describeStatus(scene.ports[index]);
  if (kind === 'link') {
    const trouble = new Set(
      strandsOf(graph, index).map((i) => scene.strands[i].note ?? (scene.cables[i].state === 'down' && 'down')),
    );
    const ports = graph.links[index].ends.filter((end) => graph.ends[end].port !== undefined).slice(0, 6);
    return [...trouble, ...ports.map((end) => `${graph.ends[end].name} ${describeStatus(scene.ports[end])}`)]
      .filter(Boolean)
      .join('; ');
  }
  const { tone, note } = scene.nodes[index];
  const belief = scene.roots[index];
  if (tone === 'off' || !belief) return note ?? graph.nodes[index].kind;
  if (belief.root === index) return tone === 'cut' ? `${note}; takes itself for the root` : `the ${note}`;
  return `${tone === 'cut' ? `${note}; ` : ''}${tone === 'cut' ? `cost ${belief.cost}` : note} to the root, ${graph.nodes[belief.root].name}`;
}

function actionsFor({ graph }: Timeline, scene: Scene, { kind, index }: Subject): Action[] {
  const ends =
    kind === 'end'
      ? [index]
      : kind === 'link'
        ? graph.links[index].ends
        : [...graph.ends.keys()].filter((end) => graph.ends[end].node === index);
  const cables = ends.map((end) => scene.cables[graph.ends[end].strand]);
  const quiet = cables.map(({ state }) => state === 'silent' || state === 'lossy');
  if (kind === 'node')
    return !scene.powered[index]
      ? ['restore']
      : quiet.length && quiet.every(Boolean)
        ? ['fail', 'restore']
        : ['fail', 'silence'];
  const shut = ends.some((end) => scene.ports[end].heldBy && scene.ports[end].state === 'disabled');
  if (shut || cables.every(({ failed }) => failed)) return ['restore'];
  return quiet.some(Boolean) || cables.some(({ failed }) => failed) ? ['fail', 'restore'] : ['fail', 'silence'];
}

interface DetailsProps {
  timeline: Timeline;
  view: TreeView;
  scene: Scene;
  subject: Subject;
  at: Time;
  /** Whether the ports are as they began or as they ended, if either. */
  phase?: 'before' | 'after';
  stale: boolean;
  /** Missing where nothing can be added to the run. */
  onAct?(action: Action): void;
  onClose(): void;
}

export function Details({ timeline, view, scene, subject, at, phase, stale, onAct, onClose }: DetailsProps): VNode {
  const { name, place } = named(timeline.graph, subject);
  const frame = useRef<HTMLElement>(null);
  useEffect(() => {
    const { top } = frame.current!.getBoundingClientRect();
    if (top > innerHeight - LEAST_IN_SIGHT) scrollBy({ top: top - innerHeight + LEAST_IN_SIGHT });
  }, [name]);
  return (
    <section class="details" ref={frame} aria-label={`Details of ${name}`}>
      <header>
        <p>
          <strong>{name}</strong> {statusText(timeline, scene, subject)}
        </p>
        <IconButton icon="close" label="Close the details" shortcut="Esc" onClick={onClose} />
      </header>
      {onAct ? (
        <div class="actions">
          {actionsFor(timeline, scene, subject).map((action, i) => (
            <button key={i} disabled={stale} title={ACTIONS[action][1]} onClick={() => onAct(action)}>
              {ACTIONS[action][0]}
            </button>
          ))}
          <span class="hint">at {formatMoment(Math.max(0, at))}</span>
        </div>
      ) : (
        <p class="hint">
          Line {place.line} of {printable(timeline.file ?? 'the file')}
        </p>
      )}
      {blocksOf(timeline, view, scene, subject, at, phase).map((block) => (
        <Explanation block={block} />
      ))}
      {subject.kind === 'node' && subject.index < timeline.switchCount && (
        <>
          <MacTable timeline={timeline} view={view} sw={subject.index} at={at} />
          <Console timeline={timeline} view={view} sw={subject.index} at={at} asks={Boolean(onAct) && !stale} />
        </>
      )}
    </section>
  );
}

function blocksOf(
  timeline: Timeline,
  view: TreeView,
  scene: Scene,
  { kind, index }: Subject,
  at: Time,
  phase: DetailsProps['phase'],
): Block[] {
  const say = (text: string): Block[] => [{ kind: 'paragraph', text }];
  if (kind === 'link') return say(`Declared as ${timeline.graph.links[index].detail}.`);
  if (kind === 'node') {
    const [mac, belief] = [timeline.macs[index], scene.roots[index]];
    if (index >= timeline.switchCount) {
      const fold = timeline.graph.folds.find(({ members }) => members.some(({ node }) => node === index));
      const names = fold?.members.map(({ node }) => timeline.graph.nodes[node].name);
      return names
        ? say(`The hosts of ${timeline.graph.nodes[fold!.switch].name} share a box: ${listOf(names, 48)}.`)
        : [];
    }
    if (!scene.modes[index].name)
      return say('It runs no spanning tree, so it forwards on every port and passes BPDUs on.');
    const where = view.filter.vlans ? ` in VLAN ${view.filter.vlans[0][0]}` : '';
    const id = belief
      ? ` Its bridge ID${where} is priority ${belief.priority}, then MAC address ${mac}; the lowest ID is the root.`
      : '';
    return say(`It runs ${scene.modes[index].name}.${id}`);
  }
  if (phase && view.reasons) return view.reasons[phase][index];
  const last = timeline.events.findLast(
    (event) =>
      event.at <= at &&
      event.kind === 'port' &&
      event.subject?.kind === 'end' &&
      event.subject.index === index &&
      view.treesOf[timeline.graph.ends[index].node].includes(event.tree!),
  );
  if (last) return say(`${formatMoment(last.at)}: ${last.text}. ${last.cause}`);
  return view.reasons
    ? [...say('It has not changed since before the run, when this held:'), ...view.reasons.before[index]]
    : [];
}
