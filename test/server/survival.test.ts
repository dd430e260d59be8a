import { afterEach, beforeEach, expect, it } from 'vitest';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver';
import { connect, eventually, TRIANGLE } from './session.js';

const SCENARIO = { scenario: { title: 'L1 is cut', index: 0 }, events: [] };
const CHANGED = { code: LSPErrorCodes.ContentModified };

function campus(size) {
  const access = Array.from({ length: size }, (_, i) => `switch S${i}\nlink A -- S${i}\nlink B -- S${i}\n`);
  return `switch A { priority 4096 }\nswitch B { priority 8192 }\nlink L1 A -- B\n${access.join('')}`;
}

// Nothing in these can be skipped, so each takes far longer than any test waits.
const ENDLESS_RUN = `${campus(200)}scenario "L1 is cut" { until 1440min  lose 30% on A  lose 30% on B  expect loop }`;
const ENDLESS_SWEEP = campus(100);

let server;
beforeEach(async () => (server = await connect({ extension: true })));
afterEach(() => server.close());

const sweepStarted = (id) =>
  eventually(() => expect(server.said('rootward/progress').some((said) => said.id === id && said.done > 0)).toBe(true));
const workers = (count) => eventually(async () => expect((await server.probe()).workers).toBe(count));

it('answers during a simulation, and drops it at an edit', async () => {
  const file = server.open(ENDLESS_RUN);
  const timeline = file.task('timeline', { run: SCENARIO, file: 'a.topo' });
  await workers(3);
  expect(await file.annotated()).toContain('switch A ⟨★ root⟩');
  expect(await file.lenses()).toEqual(['▶ Simulate']);

  file.change({ text: TRIANGLE.replace('fail L1', 'fail L2') });
  await expect(timeline).rejects.toMatchObject(CHANGED);
  await eventually(async () => expect((await file.lenses())[0]).toBe('▶ Simulate · outage 30 s'));
  expect(await file.task('headline', { run: SCENARIO })).toContain('30 s');
  expect(file.diagnostics).toEqual([]);
});

it('stops a sweep, and its worker, when the file closes', async () => {
  const file = server.open(ENDLESS_SWEEP);
  const sweep = file.sweep({ depth: 2, id: 1 });
  await sweepStarted(1);
  await eventually(() => expect(file.diagnostics).toBeDefined());
  file.close();
  await expect(sweep).rejects.toMatchObject(CHANGED);
  const reports = server.said('rootward/progress').length;
  // The worker that checked the design stays.
  await workers(1);
  expect(server.said('rootward/progress')).toHaveLength(reports);
  await expect(file.hover('switch ‸A')).rejects.toMatchObject(CHANGED);
  expect(await server.open(TRIANGLE).sweep()).toMatchObject({ cancelled: false });
});

it('gives the rows so far when a sweep is cancelled, but no worst case', async () => {
  const file = server.open(ENDLESS_SWEEP);
  const source = new CancellationTokenSource();
  const sweep = file.sweep({ depth: 2, id: 1 }, source.token);
  await sweepStarted(1);
  expect(await file.task('headline', { run: { events: [{ action: 'fail', target: 'L1', at: 0 }] } })).toContain(
    'cut off',
  );
  source.cancel();
  const { view, cancelled } = await sweep;
  expect(cancelled).toBe(true);
  expect(view.rows.length).toBeGreaterThan(0);
  expect(await file.hover('link ‸L1')).not.toContain('Worst case');
});

it('starts a sweep again, without counting rows twice, if its worker dies', async () => {
  const file = server.open(ENDLESS_SWEEP);
  const source = new CancellationTokenSource();
  const sweep = file.sweep({ depth: 2, id: 1 }, source.token);
  await sweepStarted(1);
  await server.probe({ crashNow: true });
  await eventually(() => expect(server.said('rootward/progress').filter(({ done }) => done === 0)).toHaveLength(2));
  source.cancel();
  expect((await sweep).cancelled).toBe(true);
});

it('tries a job again if its worker crashes, and says so if that crashes too', async () => {
  await server.probe({ crashJobs: 1, of: 'test' });
  const file = server.open(TRIANGLE);
  await eventually(async () => expect(await file.lenses()).toHaveLength(2));

  await server.probe({ crashJobs: 2, of: 'test' });
  file.replace('fail L1', 'fail L2');
  await eventually(() =>
    expect(file.diagnostics).toMatchObject([
      { code: 'internal-error', message: expect.stringMatching(/simulator stopped/) },
    ]),
  );
  expect(await file.lenses()).toEqual(['▶ Simulate · could not be run']);

  file.replace('10s', '20s');
  await eventually(async () => expect((await file.lenses())[0]).toBe('▶ Simulate · outage 30 s'));
  expect(file.diagnostics).toEqual([]);

  await server.probe({ crashJobs: 2, of: 'inspect' });
  file.replace('20s', '30s');
  await eventually(() => expect(file.diagnostics).toMatchObject([{ code: 'internal-error' }]));
});

it('takes 1,000 quick edits with no stale result and no growing memory', async () => {
  const file = server.open(`${campus(10)}scenario "L1 is cut" { at 10s fail L1  expect root A }`);
  // In turn: B is root and the expectation fails, the text is broken, A is root.
  const texts = ['priority 4096', 'priority 61440', 'priority !'];
  const codesOf = (version) => (version % 3 === 2 ? ['expectation-failed'] : []);
  async function edit(count) {
    for (let i = 0; i < count; i++) {
      const { version } = file.document;
      file.replace(texts[(version - 1) % 3], texts[version % 3]);
      // Bursts that the server may skip through, between edits that it must answer.
      if (i % 20 >= 5 && version % 3 !== 2) {
        expect(await file.annotated()).toContain(version % 3 === 1 ? 'B ⟨★ root' : 'A ⟨★ root');
      }
    }
    await eventually(async () => expect((await file.lenses())[0]).toContain('as expected'));
    await eventually(() => expect(file.diagnostics).toBeDefined());
    return server.probe({ collect: true });
  }

  const warm = await edit(300);
  const after = await edit(1002);
  // One kept revision of this file is some 200 kB.
  expect(after.heap - warm.heap).toBeLessThan(3e6);
  expect(after.workers).toBe(2);

  const versions = file.published.map(({ version }) => version);
  expect(versions).toEqual(versions.toSorted((a, b) => a - b));
  for (const { version, diagnostics } of file.published.filter(({ version }) => version % 3 !== 0)) {
    const errors = diagnostics.filter(({ severity }) => severity === 1).map(({ code }) => code);
    expect(codesOf(version)).toEqual(expect.arrayContaining(errors));
  }
});

it('keeps nothing of files that have closed', async () => {
  async function openAndClose(count) {
    for (let i = 0; i < count; i++) {
      const file = server.open(campus(10));
      await file.annotated();
      file.close();
    }
    await server.open('').annotated();
    return (await server.probe({ collect: true })).heap;
  }
  const warm = await openAndClose(100);
  expect((await openAndClose(200)) - warm).toBeLessThan(3e6);
});
