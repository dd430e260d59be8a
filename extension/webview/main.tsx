import { render } from 'preact';
import { unpack, type Column } from '../../language/report/formats/columns.js';
import type { Booklet } from '../../language/report/formats/html.js';
import type { Timeline } from '../../language/report/timeline/model.js';
import { App } from './app.js';
import './styles/diagram.css';
import './styles/lanes.css';
import './styles/page.css';
import './styles/practice.css';
import './styles/sheet.css';
import './styles/sweep.css';
import './styles/theme.css';
import './styles/words.css';

/** The offline file's timeline, which `toHtml` has packed and perhaps compressed. */
async function readTimeline(json: string): Promise<Timeline | Booklet> {
  let data: Column | string = JSON.parse(json);
  if (typeof data === 'string') {
    const bytes = Uint8Array.from(atob(data), (character) => character.charCodeAt(0));
    data = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))).json();
  }
  return unpack(data as Column)[0] as Timeline | Booklet;
}

const root = document.getElementById('root')!;
const embedded = document.getElementById('timeline')?.textContent;
if (embedded) void readTimeline(embedded).then((timeline) => render(<App embedded={timeline} />, root));
else render(<App />, root);
