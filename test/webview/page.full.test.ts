import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { compare } from '../../language/analysis/runs/compare.js';
import { listFailures, sweepFailure } from '../../language/analysis/runs/sweep.js';
import { SECOND } from '../../language/network/time.js';
import { buildSweepView } from '../../language/report/timeline/build/sweep.js';
import { startBrowser } from './browser.js';
import { campus, networkOf, OFFICE, timelineOf, triangle } from './networks.js';

let browser, host, page;
beforeAll(async () => (browser = await startBrowser()));
afterAll(() => browser?.close());
beforeEach(async () => ({ page } = host = await browser.hosted()));
afterEach(async () => {
  await page.close();
  expect(host.faults).toEqual([]);
});

const soon = (read) => expect.poll(read, { timeout: 30_000 });
const clock = () => page.inputValue('.clock');
const last = async (kind) => (await host.sent(kind)).at(-1);
const button = (name) => page.getByRole('button', { name, exact: true });
const camera = () => page.getAttribute('.diagram > g', 'transform');
async function goTo(time) {
  await page.fill('.clock', time);
  await page.keyboard.press('Enter');
}

describe('the playhead', () => {
  beforeEach(() => host.show(timelineOf(triangle())));

  test('opens on the failure, steps by keyboard, and tells the host', async () => {
    expect(await host.sent('ready')).toHaveLength(1);
    expect(await page.textContent('.headline')).toMatch(/^B was cut off for 48 s/);
    expect(await clock()).toBe('10 s');
    await page.getByRole('slider').press('ArrowRight');
    await soon(() => page.textContent('.narration')).toMatch(/An inferior BPDU goes from B:p2 to C/);
    expect(await page.locator('.tag').allTextContents()).toContain('inferior BPDU');
    await page.getByRole('slider').press('ArrowRight');
    await soon(() => page.textContent('.narration')).toMatch(
      /^28.*C:p2 becomes designated and starts listening.*max age/,
    );
    expect(await page.getByRole('option', { name: 'C:p2: designated, listening' }).count()).toBe(1);
    await page.keyboard.press('Home');
    await soon(() => last('playhead')).toEqual({ kind: 'playhead', at: 0, change: 0 });
  });

  test('can be dragged: it snaps to a change, and else lands on a round time', async () => {
    const learning = await page.locator('[data-port="C:p2"] > g', { hasText: 'learning' }).boundingBox();
    await page.mouse.move(learning.x + learning.width / 2, learning.y + 5);
    await page.mouse.down();
    await soon(clock).toMatch(/^50(\.\d)? s$/);
    await page.mouse.move(learning.x - 2, learning.y + 300);
    await page.mouse.up();
    await soon(clock).toMatch(/^43\.00\d s$/);
  });

  test('plays, with frames on the links', async () => {
    await button('Play').click();
    await page.waitForSelector('.frame');
    await soon(async () => parseFloat(await clock())).toBeGreaterThan(11);
    await page.keyboard.press('Space');
    await button('Play').waitFor();
  });

  test('plays by steps under reduced motion', async () => {
    await page.emulateMedia({ reducedMotion: 'reduce' });
    await button('Play').click();
    await soon(clock).not.toBe('10 s');
    const moments = timelineOf(triangle()).events.map(({ at }) => `${at / SECOND} s`);
    await button('Pause').click();
    expect(moments).toContain(await clock());
  });

  test('refuses what is not a time', async () => {
    await goTo('soon');
    expect(await page.getAttribute('.clock', 'aria-invalid')).toBe('true');
    await page.keyboard.press('Tab');
    expect(await clock()).toBe('10 s');
  });
});

describe('the diagram', () => {
  beforeEach(() => host.show(timelineOf(triangle())));

  test('reveals, fails and restores at the playhead', async () => {
    await goTo('70');
    await page.click('[data-target="L2"]');
    expect((await last('reveal')).place.line).toBe(4);
    await button('Silence').click();
    await page.click('[data-target="L1"]');
    expect(await page.locator('.actions button').allTextContents()).toEqual(['Restore']);
    await button('Restore').click();
    expect(await host.sent('act')).toEqual([
      { kind: 'act', action: 'silence', target: 'L2', at: 70 * SECOND },
      { kind: 'act', action: 'restore', target: 'L1', at: 70 * SECOND },
    ]);
  });

  test('says why a port blocks', async () => {
    await goTo('0');
    await page.click('[data-target="C:p2"]');
    expect(await page.textContent('.details .marked')).toMatch(/bridge ID \(decides\)/);
  });

  test('can be gone through by keyboard', async () => {
    await page.focus('.diagram');
    const visited = [];
    for (const key of ['ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowDown']) {
      await page.keyboard.press(key);
      visited.push(await page.textContent('.details strong'));
    }
    expect(visited).toEqual(['A', 'A:p1', 'L1', 'B']);
    await page.keyboard.press('Enter');
    expect((await host.sent('reveal')).map(({ place }) => place.line)).toEqual([2]);
  });

  test('keeps its place through an edit and a reload, but not for another run', async () => {
    const fitted = await camera();
    await goTo('33');
    await page.click('[data-target="L3"]');
    await button('Zoom in').click();
    const zoomed = await camera();
    expect(zoomed).not.toBe(fitted);
    const place = async () => [await clock(), await camera(), await page.textContent('.details strong')];
    const edited = timelineOf(
      triangle().replace(
        'link L1 A -- B\nlink L2 A -- C\nlink L3 B -- C',
        'link L3 B -- C\nlink L1 A -- B\nlink L2 A -- C',
      ),
    );
    await host.show(edited);
    expect((await place())[2]).toBe('L3');
    await soon(() => page.evaluate(() => sessionStorage.getItem('state'))).toContain('camera');
    const before = await place();
    await page.reload();
    await host.show(edited);
    await soon(place).toEqual(before);
    expect(before[0]).toBe('33 s');
    await host.show(timelineOf(triangle()), { key: 'another' });
    expect([await clock(), await camera()]).toEqual(['10 s', fitted]);
  });
});

test('an event leads to its BPDU and that to its fields', async () => {
  await host.show(timelineOf(triangle()));
  await page.getByRole('button', { name: /B:p2 becomes the root port/ }).click();
  await button('See the BPDU').click();
  expect(await page.textContent('.fields')).toMatch(/Root ID4096 0200.0000.0001 \(A\)Root path cost4Bridge ID.*\(C\)/);
  expect(await page.locator('.frame.chosen').count()).toBe(1);
});

test('the toolbar passes choices to the host', async () => {
  await host.show(timelineOf(OFFICE), { unsaved: true, fromSweep: true });
  await page.getByLabel('Tree', { exact: true }).selectOption('vlan20');
  await page.getByRole('option', { name: 'Core2: the root bridge' }).waitFor();
  await page.getByLabel('Scenario').selectOption('Another');
  for (const name of ['Save as scenario', 'Undo', 'Export SVG', 'Back to the sweep']) await button(name).click();
  expect(
    (await page.evaluate(() => window.sent)).filter(({ kind }) => kind !== 'playhead' && kind !== 'ready'),
  ).toEqual([
    {
      kind: 'pick-tree',
      id: 'vlan20',
      filter: {
        vlans: [
          [20, 20],
          [40, 40],
        ],
      },
    },
    { kind: 'pick-scenario', scenario: 1 },
    { kind: 'save-scenario' },
    { kind: 'undo' },
    { kind: 'export', format: 'svg', at: 10 * SECOND, tree: 'vlan20' },
    { kind: 'show-sweep' },
  ]);
  await host.post({ kind: 'tree', filter: { vlans: [[30, 30]] } });
  expect(await page.getByLabel('Tree', { exact: true }).inputValue()).toBe('vlan30');
});

test('Compare is asked for once by hand, and then after each redraw', async () => {
  const network = networkOf(triangle());
  await host.show(timelineOf(triangle()));
  await button('Compare').click();
  await host.post({ kind: 'comparison', rows: compare(network, network.scenarios[0]) });
  expect(await page.locator('.compare-row .run > span').allTextContents()).toEqual(
    expect.arrayContaining(['As written: 48 s', 'BackboneFast: 30 s']),
  );
  await host.show(timelineOf(triangle('fail L2')));
  await soon(() => host.sent('compare')).toHaveLength(2);
});

test('a comparison that was asked for elsewhere is brought into sight', async () => {
  const network = networkOf(triangle());
  await page.setViewportSize({ width: 600, height: 500 });
  await host.show(timelineOf(triangle()));
  await host.post({ kind: 'comparison', rows: compare(network, network.scenarios[0]) });
  await soon(() =>
    page
      .locator('.compare-row')
      .first()
      .evaluate((it) => it.getBoundingClientRect().top),
  ).toBeLessThan(500);
});

test('broken text leaves the last run, which cannot be acted on', async () => {
  await host.show(timelineOf(triangle()));
  await host.post({
    kind: 'broken',
    message: 'The file has errors.',
    place: { line: 3, column: 1, endLine: 3, endColumn: 2 },
  });
  await page.click('[data-target="L2"]');
  expect(await button('Fail').isDisabled()).toBe(true);
  await button('Go to line 3').click();
  expect((await last('reveal')).place.line).toBe(3);
  await host.show(timelineOf(triangle()));
  expect(await page.locator('.notice').count()).toBe(0);
});

test('a sweep can be cancelled, sorted, filtered and opened', async () => {
  await host.post({ kind: 'sweep-progress', done: 2, total: 6 });
  await button('Cancel').click();
  expect(await host.sent('cancel-sweep')).toHaveLength(1);
  await host.post({ kind: 'broken', message: 'The file has errors.' });
  expect(await button('Cancel').count()).toBe(0);
  const network = networkOf(triangle());
  const rows = listFailures(network, { kinds: ['link'], depth: 1 }).map((failure) => sweepFailure(network, failure));
  await host.post({ kind: 'sweep', view: buildSweepView(network, rows), file: 'lab.topo' });
  const names = () => page.locator('.sweep-row th').allTextContents();
  expect(await names()).toEqual(['L1 fails', 'L2 fails', 'L3 fails']);
  await button('Outage').dblclick();
  expect(await names()).toEqual(['L3 fails', 'L2 fails', 'L1 fails']);
  await page.getByRole('searchbox').fill('l2');
  await page.click('.sweep-row');
  await page.click('[data-target="L1"]');
  expect((await host.sent('open-failure')).map(({ row, failure }) => [row, failure[0].target])).toEqual([
    [1, 'L2'],
    [0, 'L1'],
  ]);
});

test('a large run puts only what is in sight on the page', async () => {
  const timeline = timelineOf(campus(600, 'start cold'));
  expect(timeline.events.length).toBeGreaterThan(5000);
  await host.show(timeline);
  await page.getByRole('slider').press('End');
  expect(await page.locator('*').count()).toBeLessThan(2000);
  const firstLane = () => page.locator('.lane').first().getAttribute('data-port');
  const top = await firstLane();
  await page.locator('.lanes .scroller').evaluate((list) => (list.scrollTop = 1e6));
  await soon(firstLane).not.toBe(top);
  await page.getByLabel('Find a switch').fill('access');
  await page.keyboard.press('Enter');
  expect(await page.locator('.diagram [data-target^="Access"]').count()).toBeGreaterThan(0);
});
