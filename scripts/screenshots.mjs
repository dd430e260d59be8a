// Makes docs/images/*.png from the packaged extension in a real VS Code.
import { execFileSync } from 'node:child_process';
import { Workbench } from '../test/editor/workbench.mjs';

const SETTINGS = {
  'breadcrumbs.enabled': false,
  'workbench.activityBar.location': 'hidden',
  'window.commandCenter': false,
  'workbench.layoutControl.enabled': false,
  'editor.renderLineHighlight': 'none',
  'editor.lightbulb.enabled': 'off',
  'editor.occurrencesHighlight': 'off',
  'testing.gutterEnabled': false,
};

const TRIANGLE = `switch A { priority 4096 }
switch B, C

link L1 A -- B
link L2 A -- C
link L3 B -- C

scenario "L1 is cut" {
  at 10s fail L1
}
`;

execFileSync(process.execPath, ['scripts/package.mjs'], { stdio: ['ignore', 'ignore', 'inherit'] });
const vscode = new Workbench();
await vscode.start({ settings: SETTINGS, files: { 'lab.topo': TRIANGLE } });
const { page, panel } = vscode;

async function save(name, part = page.locator('.monaco-workbench'), margin = 0) {
  // Fonts, icons and scroll bars settle a moment after what they belong to.
  await page.waitForTimeout(2_000);
  const { x, y, width, height } = await part.boundingBox();
  const clip = { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
  await page.screenshot({ path: `docs/images/${name}.png`, clip });
}

try {
  await vscode.command('View: Toggle Primary Side Bar Visibility');
  await vscode.open('lab.topo');
  await vscode.lens('with BackboneFast').waitFor();
  await page.setViewportSize({ width: 900, height: 440 });
  await vscode.hover(/link L3/, 'C', /Port C:p2/);
  await save('annotations', page.locator('.part.editor'));

  await page.mouse.move(400, 15);
  await page.setViewportSize({ width: 1360, height: 880 });
  await vscode.lens('Simulate').click();
  await panel
    .locator('.event', { hasText: /C:p2.*listening/ })
    .first()
    .click();
  await vscode.shows(/listening/);
  await panel.locator('.headline').evaluate(() => scrollTo(0, 0));
  await page.mouse.move(400, 15);
  await save('timeline');

  await vscode.lens('with BackboneFast').click();
  await panel.locator('.compare-row').first().waitFor();
  await panel.locator('.compare').evaluate((section) => section.scrollIntoView({ block: 'center' }));
  await save('compare', panel.locator('.compare'), 6);

  await vscode.reset();
  await vscode.open('badly-placed-root.topo');
  await vscode.command('Rootward: Sweep All Failures');
  await panel.locator('.sweep-row').first().waitFor();
  await page.mouse.move(400, 15);
  await save('sweep');
} finally {
  await vscode.close();
}
