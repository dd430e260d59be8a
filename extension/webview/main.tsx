import { render } from 'preact';
import type { Timeline } from '../../language/report/timeline/model.js';
import { App } from './app.js';
import './styles/theme.css';
import './styles/page.css';
import './styles/diagram.css';
import './styles/lanes.css';
import './styles/words.css';
import './styles/sweep.css';

const embedded = document.getElementById('timeline')?.textContent;
render(<App embedded={embedded ? (JSON.parse(embedded) as Timeline) : undefined} />, document.getElementById('root')!);
