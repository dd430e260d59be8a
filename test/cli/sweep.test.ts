import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { sweepInThreads } from '../../language/cli/sweep-pool.js';
import { compile } from '../../language/lowering/compile.js';
import { json, ROOT, rootward, scratch, TRIANGLE } from './run.js';

const WITH_LEAF = `${TRIANGLE}switch D\nlink C -- D\n`;

function ladder(rungs) {
  const rung = (i) => `switch a${i}, b${i}  link a${i} -- b${i}  link a${i} -- a${i >> 2}  link b${i} -- b${i >> 2}`;
  return `switch a0, b0  link a0 -- b0\n${Array.from({ length: rungs }, (_, i) => rung(i + 1)).join('\n')}`;
}

test('each row is what simulate gives for that failure, worst first', () => {
  const { failures, status } = json('sweep - --kinds link,switch,silence', WITH_LEAF);
  expect(status).toBe(0);
  expect(failures).toHaveLength(12);
  expect(failures.map(({ outage }) => outage)).toEqual(failures.map(({ outage }) => outage).sort((a, b) => b - a));
  for (const { kind, targets, kinds, loop, ...figures } of failures) {
    const [run] = json(`simulate - ${kind === 'silence' ? '--silence' : '--fail'} ${targets[0]}`, WITH_LEAF).runs;
    expect(run).toMatchObject(figures);
    expect([kinds, loop]).toEqual([[kind], run.loops.length > 0]);
  }
});

test('single points of failure and moved roots are called out', () => {
  const { stdout } = rootward('sweep -', { input: WITH_LEAF });
  expect(stdout).toMatch(/^link C:p3--D:p1 +0 s +0 s {2}isolates D$/m);
  expect(stdout).toMatch(/^ {2}Single points of failure: +(?=.*link C:p3--D:p1)(?=.*switch C)/m);
  expect(stdout).toMatch(/^ {2}Root moves: +switch A$/m);
});

test('no failure is blamed for a switch that has no cable', () => {
  const { stdout } = rootward('sweep -', { input: `${TRIANGLE}switch Spare` });
  expect(stdout).toMatch(/^ {2}Separate parts: +2, each judged alone$/m);
  expect(stdout).not.toMatch(/isolates|Single points/);
});

test('--depth 2 adds the pairs', () => {
  const { failures } = json('sweep - --depth 2 --kinds link', TRIANGLE);
  expect(failures.map(({ targets }) => targets.join()).sort()).toEqual(['L1', 'L1,L2', 'L1,L3', 'L2', 'L2,L3', 'L3']);
  expect(failures.find(({ targets }) => targets.join() === 'L1,L3').isolated).toEqual(['B']);
});

test('too many pairs are refused', () => {
  const { status, diagnostics } = json('sweep - --depth 2', ladder(300));
  expect({ status, diagnostics }).toMatchObject({ status: 1, diagnostics: [{ code: 'simulation-limit' }] });
});

describe('--max-outage', () => {
  test('is exceeded only by a longer outage, listed or not', () => {
    const [{ outage }] = json('sweep -', TRIANGLE).failures;
    expect(json(`sweep - --max-outage ${outage}`, TRIANGLE)).toMatchObject({ status: 0, passed: true });
    expect(json(`sweep - --top 0 --max-outage ${(outage - 0.001).toFixed(3)}`, TRIANGLE)).toMatchObject({
      status: 1,
      passed: false,
    });
  });

  test.each([
    ['loops', 'network { protocol none }  switch A, B  link A -- B  link A -- B  link A -- B'],
    [
      'never heals',
      `${TRIANGLE.replace('B, C', 'B  switch C { guard loop }')}`.replace(
        'switch B',
        'switch B { port p2 { guard root } }',
      ),
    ],
  ])('is exceeded by a failure that %s', (reason, input) => {
    const { status, stdout } = rootward('sweep - --max-outage 1000', { input });
    expect(stdout).toContain(`(${reason})`);
    expect(status).toBe(1);
  });
});

test('the shards together are the whole sweep', () => {
  const rows = (options) => json(`sweep - ${options}`, WITH_LEAF).failures.map((row) => JSON.stringify(row));
  const shards = [1, 2, 3].map((i) => rows(`--shard ${i}/3`));
  expect(shards.map(({ length }) => length)).toEqual([3, 3, 2]);
  expect(shards.flat().sort()).toEqual(rows('').sort());
});

describe('threads', () => {
  const worker = join(ROOT, 'out/cli-worker.cjs');
  const planOf = (text) => ({ network: compile(text).network, kinds: ['link', 'switch'], depth: 1 });

  /** Sweeps with a worker that runs `source`, and holds this thread back until that worker has left its mark. */
  async function sweepWith(source, plan) {
    const cwd = scratch({ 'worker.cjs': `${source}; require('node:fs').writeFileSync(__dirname + '/mark', '');` });
    const onProgress = (done) => {
      while (done === 2 && !existsSync(join(cwd, 'mark')))
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    };
    return sweepInThreads(plan, { jobs: 2, script: join(cwd, 'worker.cjs'), worthwhile: 0, onProgress });
  }

  test("a worker's rows are those of one thread", async () => {
    const plan = planOf(ladder(6));
    const rows = await sweepWith(`require(${JSON.stringify(worker)})`, plan);
    expect(rows).toEqual(await sweepInThreads(plan, { jobs: 1, script: worker }));
  });

  test('what a crashed worker had taken is still done', async () => {
    const plan = planOf(TRIANGLE);
    const crash = `Atomics.add(require('node:worker_threads').workerData.next, 0, 2); setTimeout(() => { throw new Error(); })`;
    expect(await sweepWith(crash, plan)).toEqual(await sweepInThreads(plan, { jobs: 1, script: worker }));
  });
});
