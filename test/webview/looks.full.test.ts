// How the page and its exports come out in a browser: accessible, legible, and with users' text left as text.
import axe from 'axe-core';
import { XMLValidator } from 'fast-xml-parser';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { compare } from '../../language/analysis/runs/compare.js';
import { listFailures, sweepFailure } from '../../language/analysis/runs/sweep.js';
import { toSvg } from '../../language/report/formats/svg.js';
import { quizOf } from '../../language/report/quiz.js';
import { buildSweepView } from '../../language/report/timeline/build/sweep.js';
import { PAPER } from '../../language/report/timeline/drawing/palette.js';
import { practiceNetwork } from '../../language/review/practice/generate.js';
import { startBrowser, THEMES } from './browser.js';
import { networkOf, ODDITIES, OFFICE, timelineOf, triangle } from './networks.js';

let browser;
beforeAll(async () => (browser = await startBrowser()));
afterAll(() => browser?.close());

/** Small, yet with every part of the page. */
const LAB = triangle(
  'ping B -> A  at 10s fail L1  expect no loop  expect outage under 5s',
  'protocol pvst  vlans 1-2  vlan 2 hello 1s',
);

async function violations(page) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const results = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
  const serious = results.violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  return serious.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
}

/** axe-core does not judge text in SVG, so the drawings' colours are checked here. */
function faintColours(page) {
  const names = Object.keys(PAPER).filter((name) => !['paper', 'box', 'rule'].includes(name));
  return page.evaluate((wanted) => {
    const colour = (name) =>
      new window.axe.commons.color.Color().parseString(getComputedStyle(document.body).getPropertyValue(`--${name}`));
    return wanted.filter(
      (name) => name !== 'muted' && !(window.axe.commons.color.getContrast(colour('paper'), colour(name)) >= 4.5),
    );
  }, names);
}

const overflow = (page) =>
  page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);

test.each(Object.keys(THEMES).map((theme, i) => [theme, i % 2 ? 400 : 1200]))(
  'nothing serious in the %s theme at %i px',
  async (theme, width) => {
    const host = await browser.hosted({ width });
    const { page } = host;
    const network = networkOf(LAB);
    await host.setTheme(theme);
    await host.show(timelineOf(LAB, { comparison: compare(network, network.scenarios[0]) }), { unsaved: true });
    await page.locator('.event > button').nth(3).click();
    await page.locator('.diagram').press('ArrowDown');
    await host.post({ kind: 'broken', message: 'The file has errors.' });
    expect(await violations(page)).toEqual([]);
    expect(await faintColours(page)).toEqual([]);
    expect(await overflow(page)).toBe(0);

    const rows = listFailures(network, { kinds: ['switch'], depth: 1 }).map((failure) =>
      sweepFailure(network, failure),
    );
    await host.post({ kind: 'sweep', view: buildSweepView(network, rows), file: 'office.topo' });
    await host.post({ kind: 'sweep-progress', done: 1, total: 9 });
    expect(await violations(page)).toEqual([]);
    expect(await overflow(page)).toBe(0);

    await host.post({ kind: 'quiz', quiz: quizOf(networkOf(practiceNetwork('cost', 1)), 1), key: '', more: true });
    await page.getByRole('button', { name: 'Check the roles' }).click();
    expect(await violations(page)).toEqual([]);
    expect(await overflow(page)).toBe(0);
    expect(host.faults).toEqual([]);
    await page.close();
  },
);

test.each(['light', 'dark'])('the offline file works alone when the system is %s', async (colorScheme) => {
  const { page, faults } = await browser.offline(timelineOf(LAB, { file: 'lab.topo' }), { colorScheme });
  expect(await page.evaluate(() => getComputedStyle(document.body).colorScheme)).toBe(colorScheme);
  await page.click('[data-target="A"]');
  expect(await page.textContent('.details')).toContain('Line 1 of lab.topo');
  expect(await page.locator('.actions').count()).toBe(0);
  expect(await violations(page)).toEqual([]);
  expect(await faintColours(page)).toEqual([]);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Export SVG' }).click(),
  ]);
  expect(download.suggestedFilename()).toBe('timeline.svg');
  expect(faults).toEqual([]);
  await page.close();
});

test("users' text stays text", async () => {
  const [markup, comment] = ['</script><b>x</b>', "<!--<script>&amp;']]>"];
  const text = `switch "${markup}", __proto__, constructor
    link "${comment}" "${markup}" -- __proto__ link __proto__ -- constructor link constructor -- "${markup}"
    scenario "</title>${markup}" { fail "${comment}" }`;
  const timeline = timelineOf(text, { file: 'a\u0000\u001b[1m\ud800\uffff.topo' });
  const { page, faults } = await browser.offline(timeline);
  expect(await page.textContent('h1')).toBe(`</title>${markup}`);
  expect(await page.textContent('.narration')).toContain(`${comment} fails`);
  expect(await page.locator('b').count()).toBe(0);
  const parse = (svg) => {
    const picture = new DOMParser().parseFromString(svg, 'image/svg+xml');
    return [picture.querySelector('parsererror, b, script')?.textContent, picture.querySelector('title').textContent];
  };
  expect(await page.evaluate(parse, toSvg(timeline))).toEqual([undefined, `</title>${markup}`]);
  expect(faults).toEqual([]);
  await page.close();
});

test.each([
  ['the triangle', triangle()],
  ['a rapid triangle', triangle('at 10s fail L1 at 40s restore L1', 'protocol rstp')],
  ['a campus', OFFICE],
  ['hubs and parallel links', ODDITIES],
])('the SVG of %s needs no CSS, and no text in it is clipped or lies on other text', async (_, text) => {
  const network = networkOf(text);
  const svg = toSvg(timelineOf(text, { comparison: compare(network, network.scenarios[0]) }));
  expect(XMLValidator.validate(svg)).toBe(true);
  expect(svg).not.toMatch(/<style|style=|var\(|NaN|undefined|href/);
  const { page } = await browser.load(svg.slice(svg.indexOf('<svg')), {});
  const faults = await page.evaluate(() => {
    const sheet = document.querySelector('svg').getBoundingClientRect();
    const texts = [...document.querySelectorAll('text')].map((node) => [
      node.textContent,
      node.getBoundingClientRect(),
    ]);
    const meet = (a, b) => a.left < b.right && b.left < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom;
    return texts.flatMap(([words, box], i) => [
      ...(box.left < sheet.left || box.right > sheet.right || box.bottom > sheet.bottom ? [`${words} is clipped`] : []),
      ...texts.slice(i + 1).flatMap(([other, its]) => (meet(box, its) ? [`${words} on ${other}`] : [])),
    ]);
  });
  expect(faults).toEqual([]);
  await page.close();
});
