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

const CAMPUS = execFileSync(process.execPath, ['test/support/enterprise.mjs', '100', '--topo'], { encoding: 'utf8' });

execFileSync(process.execPath, ['scripts/package.mjs'], { stdio: ['ignore', 'ignore', 'inherit'] });
const vscode = new Workbench();
await vscode.start({ settings: SETTINGS, files: { 'lab.topo': TRIANGLE, 'large.topo': CAMPUS } });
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
  await page.setViewportSize({ width: 620, height: 330 });
  await save('triangle', page.locator('.part.editor'));
  await page.setViewportSize({ width: 900, height: 440 });
  await vscode.hover(/link L3/, 'C', /Port C:p2/);
  await save('annotations', page.locator('.part.editor'));

  await page.mouse.move(400, 15);
  await page.setViewportSize({ width: 1360, height: 880 });
  await vscode.command('Rootward: Show Diagram');
  await panel.locator('.headline').waitFor();
  await page.setViewportSize({ width: 1100, height: 560 });
  await save('diagram', panel.locator('.canvas'), 2);

  await page.setViewportSize({ width: 1360, height: 1400 });
  await vscode.lens('with BackboneFast').click();
  await panel.locator('.compare-row').first().waitFor();
  await save('compare', panel.locator('.compare'), 4);

  const step = () => panel.getByRole('button', { name: 'Next change' }).click();
  const simulate = async (file, scenario) => {
    await vscode.reset();
    await vscode.open(file);
    await vscode.command('Rootward: Simulate Failure');
    await vscode.pick(scenario);
    await step();
  };
  await page.setViewportSize({ width: 1360, height: 880 });
  await simulate('triangle-backbonefast.topo', 'L1 is cut');
  await step();
  await page.mouse.move(400, 15);
  await save('timeline');

  await simulate('station-updates.topo', 'Without station updates');
  await save('lost-ping', panel.locator('.canvas'), 2);

  await vscode.reset();
  await vscode.open('large.topo');
  await vscode.command('Rootward: Show Diagram');
  await panel.locator('.tree-overview').waitFor();
  await save('campus', panel.locator('.page'), 6);

  await vscode.reset();
  await vscode.open('badly-placed-root.topo');
  await vscode.command('Rootward: Sweep All Failures');
  await panel.locator('.sweep-row').first().waitFor();
  await page.mouse.move(400, 15);
  await save('sweep');
} finally {
  await vscode.close();
}
