import assert from 'node:assert/strict';
import { eventually } from './eventually.cjs';
import { describe, it } from 'mocha';
import { useWorkbench } from './suite.mjs';

describe('In an empty window', () => {
  const vscode = useWorkbench({ empty: true, viewport: { width: 1920, height: 1000 } });

  it('the walkthrough leads to the BackboneFast comparison', async () => {
    const { page, panel } = vscode;
    const press = async (step, name) => {
      await page.locator('.getting-started-step', { hasText: step }).locator('.step-title').click();
      await page.locator('.getting-started-step.expanded').getByRole('button', { name, exact: true }).click();
    };
    await vscode.command('Rootward: Getting Started');
    const picture = vscode.page.frameLocator('iframe.webview.ready').frameLocator('#active-frame').locator('img');
    await eventually(async () => assert.ok(await picture.evaluate((image) => image.naturalWidth)));
    await press('Open the triangle', 'Open the Triangle');
    await vscode.shows(/✕ blocked/);
    await press('Cut a cable', 'Simulate Failure');
    await vscode.pick('L1 is cut');
    await panel.locator('.lane').first().waitFor();
    await press('Compare with BackboneFast', 'Compare');
    await panel.locator('.compare-row', { hasText: /^BackboneFast.*30/ }).waitFor();
  });

  it('Simulate Failure offers an example', async () => {
    await vscode.command('Rootward: Simulate Failure');
    await vscode.pick('Three switches, one blocked port');
    await vscode.pick('Fail L2');
    await vscode.panel.locator('.headline', { hasText: '30 s' }).waitFor();
  });
});
