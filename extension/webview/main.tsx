import { render } from 'preact';
import type { Timeline } from '../../language/report/timeline/model.js';
import { App } from './app.js';
import './styles/theme.css';
import './styles/page.css';
import './styles/parts.css';

const embedded = document.getElementById('timeline')?.textContent;
render(<App embedded={embedded ? (JSON.parse(embedded) as Timeline) : undefined} />, document.getElementById('root')!);
