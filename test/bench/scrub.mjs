// How much work the timeline page does for each step of scrubbing:  node test/bench/scrub.mjs
// The figure is CPU time on the page's main thread (script, style, layout and paint); a frame at 60 Hz has 16.7 ms.
import { rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const STEPS = 100;
const outfile = resolve('out/bench-scrub.mjs');
const contents = `export * from './test/webview/browser.ts'; export * from './test/webview/networks.ts';`;
await build({
  stdin: { contents, resolveDir: '.' },
  bundle: true,
  platform: 'node',
  format: 'esm',
  packages: 'external',
  outfile,
});
const { startBrowser, timelineOf, triangle, campus, range } = await import(pathToFileURL(outfile));
rmSync(outfile);

const flaps = range(43).map((n) => `at ${120 * n - 110}s fail Core1 at ${120 * n - 50}s restore Core1`);
const runs = {
  triangle: triangle(),
  '200 switches, one failure': campus(200),
  '200 switches, a flapping root': campus(200, flaps.join('\n')),
  '2,000 switches, power-on': campus(2000, 'start cold'),
};

const browser = await startBrowser();
let baseline;
for (const [name, text] of Object.entries(runs)) {
  const timeline = timelineOf(text);
  const { page, faults } = await browser.offline(timeline, { width: 1280, height: 900 });
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const busy = async () =>
    (await session.send('Performance.getMetrics')).metrics.find((it) => it.name === 'TaskDuration').value * 1000;
  const { x, y, width } = await page.getByRole('slider').boundingBox();
  await page.mouse.move(x + 160, y + 20);
  await page.mouse.down();
  const costs = [];
  for (const step of range(STEPS)) {
    const before = await busy();
    await page.mouse.move(x + 160 + ((width - 180) * step) / STEPS, y + 20);
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
    costs.push((await busy()) - before);
  }
  if (faults.length) throw new Error(faults.join('\n'));
  const [median, slow] = [0.5, 0.95].map((share) => costs.toSorted((a, b) => a - b)[Math.floor(share * STEPS)]);
  baseline ??= median;
  console.log(
    `${name} (${timeline.events.length.toLocaleString('en')} events): median ${median.toFixed(1)} ms a step, ` +
      `95th percentile ${slow.toFixed(1)} ms, ${(median / baseline).toFixed(1)}× the triangle`,
  );
  await page.close();
}
await browser.close();
