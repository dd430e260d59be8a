import { h } from 'preact';
import { renderToString } from 'preact-render-to-string';
import type { Time } from '../../network/time.js';
import { Sheet } from '../timeline/drawing/sheet.js';
import type { Timeline } from '../timeline/model.js';
import { openView } from '../timeline/view.js';

export interface SvgOptions {
  /** The moment that the diagram shows. Without it there are two: before the run and after it. */
  at?: Time;
  /** A tree's id. Without it, the tree that shows best what happened. */
  tree?: string;
}

/** The diagram and the lanes as one picture that needs no style sheet, script or font of its own. */
export function toSvg(timeline: Timeline, { at, tree }: SvgOptions = {}): string {
  const view = openView(
    timeline,
    timeline.views.find(({ id }) => id === tree),
  );
  // The renderer is made for HTML, which unlike XML allows `]]>` in text.
  const svg = renderToString(h(Sheet, { timeline, view, at })).replaceAll(']]>', ']]&gt;');
  return `<?xml version="1.0" encoding="UTF-8"?>\n${svg}\n`;
}
