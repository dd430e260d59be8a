// What the server answers while its workers are held back, and so have simulated and checked nothing of the new text.
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { settlesAtOnce } from '../../language/analysis/runs/scenario.js';
import { networkOf } from '../support/topo.js';
import { connect, eventually, TRIANGLE } from './session.js';

// With an unmanaged switch, only a simulation finds the settled state.
const SIMULATED = `${TRIANGLE}switch Dumb { protocol none }\nlink B -- Dumb\nlink C -- Dumb\n`;

let server;
beforeAll(async () => (server = await connect({ extension: true })));
afterEach(() => server.probe({ release: true }));
afterAll(() => server.close());

const shows = (file, text) => eventually(async () => expect(await file.annotated()).toContain(text));

it('has a network of each kind', () => {
  expect([TRIANGLE, SIMULATED].map((text) => settlesAtOnce(networkOf(text)))).toEqual([true, false]);
});

it('answers from before the edit, and says so, until the simulation is done', async () => {
  const file = server.open(SIMULATED);
  await shows(file, 'switch A ⟨★ root⟩');
  const before = await file.hover('link ‸L3');

  await server.probe({ hold: true });
  file.replace('4096', '61440');
  file.type('‸link L1', 'link New A -- B\n');
  const hover = await file.hover('link ‸L3');
  expect(hover.replace(/\*From before the last edit.*\*\n\n/, '')).toBe(before);
  expect(hover).not.toBe(before);
  expect(await file.hover('link ‸New')).toBe('*The network is still being simulated.*');
  const { items } = await file.ask('completion', { position: file.at('fail ‸L1') });
  expect(items.map(({ label }) => label)).toContain('New');
  expect(await file.annotated()).toMatch(/A ⟨★ root⟩ .*link New A -- B\nlink L1 A ⟨p1 forwarding⟩/s);
  await eventually(() => expect(file.view.stale).toBe('simulating'));

  await server.probe({ release: true });
  await shows(file, 'switch B ⟨★ root (changed)⟩');
  expect(file.view).not.toHaveProperty('stale');
  expect(await file.hover('link ‸New')).toMatch(/^(?!.*simulated).*Link New/s);
});

it('takes back a cured error before the simulation is done', async () => {
  const file = server.open(`${SIMULATED}oops`);
  await eventually(() => expect(file.diagnostics).toHaveLength(1));
  await server.probe({ hold: true });
  file.replace('oops', '');
  await eventually(() => expect(file.diagnostics).toEqual([]));
});

it('annotates and explains an elected tree before the design is checked', async () => {
  await server.probe({ hold: true });
  const file = server.open(TRIANGLE.replace('switch B, C', 'switch B\nswitch C { backbonefast }'));
  expect(await file.annotated()).toContain('switch A ⟨★ root⟩');
  expect(await file.hover('L3 B -- ‸C')).toMatch(/^(?!.*simulated).*alternate/is);
  expect(file.diagnostics).toBeUndefined();
  await server.probe({ release: true });
  await eventually(() => expect(file.diagnostics).toMatchObject([{ code: 'backbonefast-partial' }]));
});

it('explains the settled network while the run at the playhead is simulated again', async () => {
  const file = server.open(TRIANGLE);
  file.notify('playhead', { playhead: { run: { scenario: { title: 'L1 is cut', index: 0 }, events: [] }, at: 35e6 } });
  await shows(file, 'C ⟨p2 listening⟩');
  await server.probe({ hold: true });
  file.replace('4096', '8192');
  expect(await file.hover('L3 B -- ‸C')).toMatch(/In the settled network.*alternate/is);
});
