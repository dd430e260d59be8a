// What the server does for the VS Code extension alone.
import { afterAll, beforeAll, expect, it } from 'vitest';
import { connect, eventually, TRIANGLE } from './session.js';

const SCENARIO = { scenario: { title: 'L1 is cut', index: 0 }, events: [] };
const seconds = (count) => count * 1_000_000;

let server;
beforeAll(async () => (server = await connect({ extension: true })));
afterAll(() => server.close());

it('sends marks for each version, and says when they are stale', async () => {
  const file = server.open(TRIANGLE);
  const blocked = () => file.view.marks.filter(({ kind }) => kind === 'blocked').map(({ range }) => range.start);
  await eventually(() => expect(blocked()).toEqual([file.at('L3 B -- ‸C')]));
  file.type('‸switch A', 'oops\n');
  await eventually(() => expect(file.view.stale).toBe('errors'));
  expect(blocked()).toEqual([file.at('L3 B -- ‸C')]);
  expect(await file.annotated()).toContain('⟨★ root⟩');
});

it('keeps a picked tree with its VLAN, and drops it when that goes', async () => {
  const file = server.open(`network { protocol pvst  vlans 1-4 }
switch A { vlan 1,3 priority 4096 }
switch B { vlan 2,4 priority 4096 }
link A -- B`);
  expect(await file.annotated()).toContain('A ⟨★ root in VLANs 1,3');
  await eventually(() => expect(file.view.trees.map(({ label }) => label)).toEqual(['VLANs 1,3', 'VLANs 2,4']));
  file.notify('pickTree', { filter: file.view.trees[1].filter });
  expect(await file.annotated()).toContain('switch B ⟨★ root⟩');
  file.replace('vlan 1,3', 'vlan 1-3');
  await eventually(() => expect(file.view.picked).toBe('VLAN 2'));
  file.change({ text: TRIANGLE });
  await eventually(() => expect(file.view).not.toHaveProperty('picked'));
});

it('annotates and explains the moment at the playhead, through edits', async () => {
  const file = server.open(TRIANGLE);
  const shows = (text) => eventually(async () => expect(await file.annotated()).toContain(text));
  for (const at of [5, 20, 50, 35]) file.notify('playhead', { playhead: { run: SCENARIO, at: seconds(at) } });
  await eventually(() => expect(file.view.at).toBe(seconds(35)));
  await shows('C ⟨p2 listening⟩');
  await shows('L1 A ⟨p1 down⟩');
  expect(await file.hover('L3 B -- ‸C')).toMatch(/At 35 s.*listening/s);

  file.type('‸switch A', 'network { backbonefast }\n');
  await shows('C ⟨p2 learning⟩');
  file.notify('playhead', {});
  expect(await file.annotated()).toContain('C ⟨p2 ✕ blocked⟩');
});

it('goes back to the settled network when the run at the playhead can no longer be made', async () => {
  const file = server.open(TRIANGLE);
  const run = { events: [{ action: 'fail', target: 'L2', at: 0 }] };
  file.notify('playhead', { playhead: { run, at: seconds(5) } });
  await eventually(() => expect(file.view.at).toBe(seconds(5)));
  file.replace('L2', 'Other');
  await eventually(async () => expect(await file.annotated()).toContain('Other A ⟨p2 forwarding⟩'));
  await expect(file.task('timeline', { run, file: 'a.topo' })).rejects.toThrow(/L2/);
});

it('offers what is under the cursor first', async () => {
  const file = server.open(TRIANGLE);
  const labels = async (context) => {
    const choices = await server.connection.sendRequest('rootward/choices', {
      uri: file.uri,
      position: file.at(context),
    });
    return choices.map(({ label }) => label).join(', ');
  };
  expect(await labels('L2 A -- ‸C')).toBe(
    'Fail L2, Silence L2, L1 is cut, Fail L1, Fail L3, Fail A, Fail B, Fail C, Silence L1, Silence L3',
  );
  expect(await labels('B, ‸C')).toMatch(/^Fail C, L1 is cut/);
  expect(await labels('40‸96')).toMatch(/^Fail A, L1 is cut/);
  expect(await labels('fail ‸L1')).toMatch(/^L1 is cut, Fail L1/);
});

it('saves a run as a scenario that has the same result', async () => {
  const file = server.open(`switch A { priority 4096 }
switch "B b", C
link A -- "B b"  link A -- C  link L3 "B b" -- C
scenario "x" { seed 3  until 5min  ping A -> C every 2s  at 1s set L3 { cost 5 }  lose 1% on L3  expect no loop }`);
  const added = [
    { action: 'fail', target: 'A:p1--"B b":p1', at: 10_000_250 },
    { action: 'restore', target: 'A:p1', at: seconds(90) },
  ];
  for (const run of [{ events: added }, { events: added }, { scenario: { title: 'x', index: 0 }, events: added }]) {
    const before = await file.task('headline', { run });
    const { statement, scenario } = await file.task('printScenario', { run });
    file.change({ text: `${file.text}\n${statement}` });
    expect(await file.task('headline', { run: { scenario, events: [] } })).toBe(before);
  }
  expect(file.text).toMatch(
    /seed 3\n {2}until 300s\n {2}ping A -> C every 2s\n {2}lose 1% on L3\n {2}at 1s set L3 \{ cost 5 \}/,
  );
  expect(file.text).toContain('at 10.00025s fail A:p1--"B b":p1');
});

it('reports the progress of a long run and of a comparison', async () => {
  const reports = () => server.said('rootward/progress').filter(({ done, total }) => done > 0 && done <= total).length;
  const file = server.open(TRIANGLE);
  let before = reports();
  await file.task('compare', { run: SCENARIO });
  expect(reports()).toBeGreaterThan(before);
  before = reports();
  file.replace('fail L1', 'lose 1% on L3  until 1440min');
  await file.task('timeline', { run: SCENARIO, file: 'a.topo' });
  expect(reports()).toBeGreaterThan(before);
});

it("names the first error's place when a file cannot be run", async () => {
  const file = server.open(TRIANGLE.replace('L3 B', 'L3 X'));
  await expect(file.task('timeline', { run: SCENARIO, file: 'a.topo' })).rejects.toMatchObject({
    message: expect.stringMatching(/^Line 6: /),
    data: { place: { line: 6, column: 9 } },
  });
});

it('gives nothing away about a file that is concealed', async () => {
  const file = server.open(TRIANGLE.replace(' { priority 4096 }', ''));
  await eventually(() => expect(file.diagnostics).toMatchObject([{ code: 'root-by-mac' }]));
  file.notify('conceal', { concealed: true });
  await eventually(() => expect(file.diagnostics).toEqual([]));
  expect([await file.annotated(), await file.hover('B -- ‸C'), await file.lenses()]).toEqual([
    file.text,
    undefined,
    [],
  ]);
  expect(file.view.marks).toEqual([]);
  file.notify('conceal', { concealed: false });
  expect(await file.annotated()).toContain('★ root');
});

it.each([
  ['', ['backbonefast', 'both', 'rstp']],
  ['network { protocol pvst  backbonefast }', ['rstp']],
  ['network { protocol rapid-pvst }', []],
])('offers each edit that beats %j, and that edit gives its outage', async (network, ids) => {
  const run = { scenario: { title: 'L1 is cut', index: 0 }, events: [] };
  const { rows, offers } = await server.open(TRIANGLE + network).task('compareAndOffer', { run });
  expect(Object.keys(offers)).toEqual(ids);
  for (const id of ids) {
    const file = server.open(TRIANGLE + network);
    const opened = await file.task('timeline', { run: { ...run, variant: id }, file: '' });
    file.apply({ changes: { [file.uri]: offers[id] } });
    expect((await file.task('compare', { run }))[0].outage).toBe(rows.find((row) => row.id === id).outage);
    expect((await file.task('timeline', { run, file: '' })).timeline.headline).toBe(opened.timeline.headline);
  }
});
