// Zoom and pan. Until the user moves it, the camera keeps the whole diagram in view.
import { select } from 'd3-selection';
import { zoom, zoomIdentity, type D3ZoomEvent } from 'd3-zoom';
import type { RefObject } from 'preact';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import { overlaps, type Box } from '../../../language/report/timeline/layout/geometry.js';
import { useHandler, usePersisted } from '../hooks.js';

const CLOSEST_FIT = 1.7;
const CLOSEST = 4;

/** The point of the diagram at the middle of the canvas, and the scale. */
interface Aim {
  x: number;
  y: number;
  k: number;
}

export interface Camera {
  scale: number;
  transform: string;
  /** In the diagram's coordinates. */
  sight: Box;
  zoomBy(factor: number): void;
  panBy(dx: number, dy: number): void;
  /** Without a box, the whole diagram. */
  frame(box?: Box): void;
}

export function fitScale(box: Box, width: number, height = Infinity): number {
  return Math.min(
    CLOSEST_FIT,
    Math.max(1, width) / Math.max(1, box.width),
    Math.max(1, height) / Math.max(1, box.height),
  );
}

export function useCamera(
  slot: string,
  svg: RefObject<SVGSVGElement | null>,
  bounds: Box,
  width: number,
  height: number,
): Camera {
  const [chosen, setChosen] = usePersisted<Aim | null>(slot, null);
  const aimAt = (box: Box): Aim => ({ x: box.x, y: box.y, k: fitScale(box, width, height) });
  const sightOf = ({ x, y, k }: Aim): Box => ({ x, y, width: width / k, height: height / k });
  const whole = aimAt(bounds);
  // An edit can shrink the diagram away from where the camera was.
  const aim = chosen && overlaps(sightOf(chosen), bounds) ? chosen : whole;
  const transform = zoomIdentity.translate(width / 2 - aim.x * aim.k, height / 2 - aim.y * aim.k).scale(aim.k);
  const least = whole.k / 2;

  const moved = useHandler(({ transform, sourceEvent }: D3ZoomEvent<SVGSVGElement, unknown>) => {
    const [x, y] = transform.invert([width / 2, height / 2]);
    if (sourceEvent) setChosen({ x, y, k: transform.k });
  });
  const behaviour = useMemo(
    () =>
      zoom<SVGSVGElement, unknown>()
        // A plain wheel scrolls the page. A pinch arrives as a wheel with Ctrl.
        .filter((event: MouseEvent) => (event.type === 'wheel' ? event.ctrlKey || event.metaKey : !event.button))
        .wheelDelta(({ deltaY, deltaMode }: WheelEvent) =>
          Math.max(-0.4, Math.min(0.4, -deltaY * (deltaMode ? 0.1 : 0.02))),
        )
        .clickDistance(4),
    [],
  );
  useLayoutEffect(() => void select(svg.current!).call(behaviour.on('zoom', moved)).on('dblclick.zoom', null), []);
  useLayoutEffect(() => {
    behaviour.scaleExtent([least, CLOSEST]);
    select(svg.current!).property('__zoom', transform);
  }, [transform.x, transform.y, transform.k, least]);

  return {
    scale: aim.k,
    transform: transform.toString(),
    sight: sightOf(aim),
    zoomBy: (factor) => setChosen({ ...aim, k: Math.max(least, Math.min(CLOSEST, aim.k * factor)) }),
    panBy: (dx, dy) => setChosen({ ...aim, x: aim.x + dx / aim.k, y: aim.y + dy / aim.k }),
    frame: (box) => setChosen(box ? aimAt(box) : null),
  };
}
