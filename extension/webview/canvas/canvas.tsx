// A diagram that can be zoomed, panned and picked from, by pointer and by keyboard.
import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { Diagram } from '../../../language/report/timeline/drawing/diagram.js';
import { withFolds, type Drawn } from '../../../language/report/timeline/drawing/folds.js';
import type { Looks } from '../../../language/report/timeline/drawing/looks.js';
import { THEMED } from '../../../language/report/timeline/drawing/palette.js';
import { enclose, grow, overlaps, type Box } from '../../../language/report/timeline/layout/geometry.js';
import type { Graph } from '../../../language/report/timeline/layout/graph.js';
import { FONT } from '../../../language/report/timeline/layout/text.js';
import type { Subject } from '../../../language/report/timeline/model.js';
import { IconButton, onKeys } from '../controls.js';
import { useDebounced, useHandler, usePersisted, useSize } from '../hooks.js';
import { fitScale, useCamera } from './camera.js';
import { Find } from './find.js';
import { Landmarks } from './landmarks.js';
import { Overview } from './overview.js';
import { boxOf, idOf, keyboardOrder, parseId } from './subjects.js';
import { Targets, type Describe } from './targets.js';

/** With more strands than this, the cheaper Overview is drawn when zoomed out. */
const LARGE = 120;
/** With more strands or nodes than this in sight, the Overview is drawn at any scale, and without names. */
const MOST_IN_DETAIL = 1000;
/** Below this scale, small print cannot be read. */
const FAR = 0.55;
/** Below this, nor can names. */
const NAMELESS = 0.3;
const ZOOM_STEP = 1.5;
const PAN_STEP = 80;

interface CanvasProps {
  /** Where its camera is kept. */
  slot: string;
  label: string;
  graph: Graph;
  looks: Looks;
  /** It takes the height that the page has left. */
  fills?: boolean;
  /** It stays in sight while the page scrolls, and so does `caption`. */
  pinned?: boolean;
  /** Beside the zoom buttons. */
  controls?: ComponentChildren;
  caption?: ComponentChildren;
  countdowns?: Map<number, string>;
  /** The part of the diagram in which things happen. */
  action?: Box;
  selected?: Subject;
  describe: Describe;
  /** More for a tooltip. */
  explain?: Describe;
  /** `chosen` is true for a click or Enter, and false for an arrow key. */
  onPick(subject: Subject | undefined, chosen: boolean): void;
  /** Drawn over the diagram, in its coordinates. */
  children?: ComponentChildren;
}

export function Canvas({
  slot,
  label,
  graph,
  looks,
  fills,
  pinned,
  controls,
  caption,
  countdowns,
  action,
  selected,
  describe,
  explain,
  onPick,
  children,
}: CanvasProps): VNode {
  const [frame, { width, height }] = useSize<HTMLDivElement>();
  const svg = useRef<SVGSVGElement>(null);
  const camera = useCamera(`${slot} camera`, svg, graph.bounds, width, height);
  const [tall, setTall] = usePersisted(`${slot} tall`, false);
  const inSight = useInSight(graph, camera.sight);
  const only = useMemo(() => withFolds(graph, looks, inSight), [graph, looks, inSight]);
  const detailed = !only || Math.max(only.nodes.length, only.strands.length) <= MOST_IN_DETAIL;
  // In steps, so that zooming does not redraw everything on each turn of the wheel.
  const far = camera.scale < FAR ? 2 ** (Math.ceil(2 * Math.log2(0.7 / camera.scale)) / 2) : undefined;
  const large = graph.strands.length - graph.folds.reduce((sum, { members }) => sum + members.length - 1, 0) > LARGE;
  // Tooltips and screen-reader labels need not keep up with a drag of the playhead.
  const rested = useDebounced(
    useMemo(() => ({ graph, describe }), [graph, describe]),
    large,
  );
  const withPorts = Boolean(looks.ports);
  const selectedId = selected && idOf(selected);

  const subjects = useMemo(() => {
    if (!detailed) return selected ? [selected] : [];
    const strands = only?.strands.map((i) => graph.strands[i]) ?? graph.strands;
    const ends =
      withPorts && !far ? strands.flatMap(({ ends }) => ends).filter((end) => graph.ends[end].port !== undefined) : [];
    const nodes = (only?.nodes ?? [...graph.nodes.keys()]).filter((node) => graph.nodes[node].kind !== 'hub');
    const all = [
      ...[...new Set(strands.map(({ link }) => link))].map((index): Subject => ({ kind: 'link', index })),
      ...nodes.map((index): Subject => ({ kind: 'node', index })),
      ...ends.map((index): Subject => ({ kind: 'end', index })),
    ];
    return !selected || all.some((subject) => idOf(subject) === selectedId) ? all : [...all, selected];
  }, [graph, only, detailed, far, selectedId]);

  useLayoutEffect(() => {
    if (!selected || !width) return;
    const box = boxOf(graph, selected);
    if (!overlaps(box, camera.sight)) camera.frame({ ...camera.sight, x: box.x, y: box.y });
  }, [selectedId]);

  const arrow = (dx: number, dy: number) => (event: KeyboardEvent) => {
    if (event.shiftKey) return camera.panBy(dx * PAN_STEP, dy * PAN_STEP);
    const order = keyboardOrder(graph, withPorts);
    const here = order.findIndex((subject) => idOf(subject) === selectedId);
    const onward = dx + dy > 0 ? order.slice(here + 1) : order.slice(0, Math.max(0, here)).reverse();
    onPick(onward.find(({ kind }) => dx || kind === 'node') ?? selected ?? order[0], false);
  };
  const [zoomIn, zoomOut] = [ZOOM_STEP, 1 / ZOOM_STEP].map((factor) => () => camera.zoomBy(factor));
  const keys = onKeys({
    ArrowLeft: arrow(-1, 0),
    ArrowRight: arrow(1, 0),
    ArrowUp: arrow(0, -1),
    ArrowDown: arrow(0, 1),
    Enter: () => onPick(selected, true),
    Escape: () => onPick(undefined, false),
    '+': zoomIn,
    '=': zoomIn,
    '-': zoomOut,
    '0': () => camera.frame(),
  });
  const click = ({ target }: MouseEvent): void => {
    if ((target as Element).closest('.frame')) return;
    const id = (target as Element).closest('.target')?.id;
    onPick(id ? parseId(id) : undefined, true);
  };

  const find = useHandler((index: number): void => {
    if (camera.scale < 1) camera.frame({ ...graph.nodes[index], width, height });
    onPick({ kind: 'node', index }, false);
  });

  const wanted = Math.ceil(graph.bounds.height * fitScale(graph.bounds, width));
  return (
    <div class={pinned && !tall ? 'stage pinned' : 'stage'}>
      <div
        class={tall ? 'canvas tall' : fills ? 'canvas fills' : 'canvas'}
        ref={frame}
        style={{ '--wanted': `${wanted}px` }}
      >
        <svg
          ref={svg}
          class="diagram"
          font-family={FONT}
          tabindex={0}
          role={subjects.length ? 'listbox' : 'img'}
          aria-label={`${label}. Arrow keys go through its parts.`}
          aria-activedescendant={selectedId}
          onKeyDown={keys}
          onClick={click}
        >
          <g transform={camera.transform}>
            <g aria-hidden="true">
              {detailed && !(far && large) ? (
                <Diagram
                  palette={THEMED}
                  graph={graph}
                  looks={looks}
                  countdowns={far ? undefined : countdowns}
                  far={far}
                  only={only}
                />
              ) : (
                <Overview graph={graph} looks={looks} only={only} far={far} bare={!detailed} />
              )}
            </g>
            {camera.scale < NAMELESS && <Landmarks graph={graph} looks={looks} size={0.9 / camera.scale} />}
            <Targets
              graph={graph}
              subjects={subjects}
              describe={rested.graph === graph ? rested.describe : describe}
              explain={explain}
              selected={selectedId}
            />
            {detailed && children}
          </g>
        </svg>
      </div>
      <div class="under">
        {controls}
        <div class="zoom" role="group" aria-label="Diagram zoom">
          <Find slot={slot} graph={graph} onFind={find} />
          {action && fitScale(graph.bounds, width, height) < 0.8 && (
            <IconButton icon="target" label="Zoom to what changes" onClick={() => camera.frame(action)} />
          )}
          <IconButton icon="minus" label="Zoom out" shortcut="-" onClick={zoomOut} />
          <IconButton icon="plus" label="Zoom in" shortcut="+, or Ctrl and the wheel" onClick={zoomIn} />
          <IconButton icon="fit" label="Show the whole diagram" shortcut="0" onClick={() => camera.frame()} />
          <IconButton icon="taller" label="Taller diagram" pressed={tall} onClick={() => setTall(!tall)} />
        </div>
      </div>
      {caption}
    </div>
  );
}

/** Of a large graph, what is in or near sight. It stays the same value while the camera moves a little. */
function useInSight(graph: Graph, sight: Box): Drawn | undefined {
  const large = Math.max(graph.strands.length, graph.nodes.length) > LARGE;
  const boxes = useMemo(() => (large ? graph.strands.map(({ points }) => enclose(points)) : []), [graph]);
  const step = 2 ** Math.ceil(Math.log2(Math.max(sight.width, sight.height, 1) / 8));
  const [x, y, width, height] = [sight.x, sight.y, sight.width, sight.height].map((n) =>
    large ? Math.round(n / step) * step : 0,
  );
  return useMemo(() => {
    if (!large) return undefined;
    const near = grow({ x, y, width, height }, step);
    const within = (all: Box[]): number[] => [...all.keys()].filter((i) => overlaps(all[i], near));
    return { nodes: within(graph.nodes), strands: within(boxes) };
  }, [graph, x, y, width, height]);
}
