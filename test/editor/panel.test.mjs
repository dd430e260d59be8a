import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'mocha';
import { eventually } from './eventually.cjs';
import { useWorkbench } from './suite.mjs';

describe('The panel and the commands', () => {
  const vscode = useWorkbench();
  const headline = (text) => vscode.panel.locator('.headline', { hasText: text }).waitFor();
  const button = (name) => vscode.panel.getByRole('button', { name }).first();

  async function simulateFromLens() {
    await vscode.open('lab.topo');
    await vscode.lens(/Simulate · outage 4/).click();
    await headline(/max age/);
  }

  it('is redrawn as the file changes, and waits while it is broken', async () => {
    await simulateFromLens();
    await vscode.retype(/at 10s/, 'L1', 'L9');
    await button('Go to line 9').waitFor();
    await vscode.retype(/at 10s/, 'L9', 'L2');
    await headline(/C.*cut off for 30 s/s);
  });

  it('moves the annotations and hovers with the playhead', async () => {
    await simulateFromLens();
    await vscode.panel
      .locator('.event', { hasText: /C:p2.*listening/ })
      .first()
      .click();
    await vscode.shows(/L1 A ?p1 down.*L3 B.* -- C ?p2 listening/s);
    await vscode.hover(/link L3/, 'C', /on the timeline.*listening/s);
    await vscode.status(/Annotations at 2\d/).click();
    await vscode.shows(/C ?p2 ✕ blocked/);
  });

  it('comes back after being hidden', async () => {
    await simulateFromLens();
    await vscode.page.locator('.tab', { hasText: 'Timeline' }).click();
    await vscode.command('View: Unlock Editor Group');
    await vscode.open('bare.topo');
    await vscode.page.locator('.tab', { hasText: 'Timeline' }).click();
    await headline(/max age/);
  });

  it('stays with an untitled file when that is saved', async () => {
    await vscode.command('Rootward: Simulate Failure');
    await vscode.pick('Three switches, one blocked port');
    await vscode.pick('L1 is cut');
    await headline(/max age/);
    await vscode.click(/switch A/, '4096');
    await vscode.command('File: Save');
    await vscode.answerDialog(join(vscode.folder, 'mine.topo'));
    await vscode.page.locator('.tab', { hasText: 'Timeline: mine.topo' }).waitFor();
    await headline(/max age/);
  });

  it('compares from the lens', async () => {
    await vscode.open('lab.topo');
    await vscode.lens(/with BackboneFast 30/).click();
    await vscode.panel.locator('.compare-row', { hasText: /^BackboneFast.*30/ }).waitFor();
  });

  it('offers the link under the cursor first in the context menu, and saves the failure as a scenario', async () => {
    const { page } = vscode;
    await vscode.open('bare.topo');
    await vscode.shows(/★ root/);
    await eventually(async () => {
      await vscode.click(/link L2/, 'L2', { button: 'right' });
      await page.getByRole('menuitem', { name: 'Simulate Failure' }).hover({ timeout: 5_000 });
      await page.keyboard.press('Enter');
      await vscode.rows.first().waitFor({ timeout: 10_000 });
    });
    assert.match(await vscode.rows.first().innerText(), /Fail L2/);
    await page.keyboard.press('Enter');
    await headline(/30 s/);
    assert.doesNotMatch(await vscode.text(), /scenario/);
    await button('Save as scenario').click();
    await vscode.shows(/\n\nscenario "L2 fails" \{\nat 0s fail L2\n\}/);
    await vscode.lens('outage 30 s').waitFor();
    await button('Save as scenario').waitFor({ state: 'hidden' });
  });

  it('fails a link by a click in the diagram, and reveals its line', async () => {
    await vscode.open('bare.topo');
    await vscode.command('Rootward: Show Diagram');
    await vscode.panel.locator('.diagram [data-target="L1"]').click({ force: true });
    await vscode.editor.locator('.active-line-number', { hasText: '4' }).waitFor();
    await vscode.panel.locator('.actions').getByRole('button', { name: 'Fail' }).click();
    await headline(/B.*cut off/s);
    await button('Undo').click();
    await button('Save as scenario').waitFor({ state: 'hidden' });
  });

  for (const [format, start] of [
    ['HTML', /^<!doctype html>.*max age/is],
    ['SVG', /<svg.*C:p2/s],
    ['pcapng', /^\n\r\r\n/],
  ]) {
    it(`saves the run as ${format}`, async () => {
      await simulateFromLens();
      await button(`Export ${format}`).click();
      const path = join(vscode.folder, `run.${format.toLowerCase()}`);
      await vscode.answerDialog(path);
      await vscode.toast('Saved run.').waitFor();
      assert.match(readFileSync(path, 'latin1'), start);
    });
  }

  it("sweeps, opens a failure's timeline, and puts the worst case in the hover", async () => {
    await vscode.open('bare.topo');
    await vscode.command('Rootward: Sweep All Failures');
    const rows = vscode.panel.locator('.sweep-row');
    await eventually(async () => assert.equal(await rows.count(), 6));
    await vscode.hover(/link L2/, 'L2', /Worst case.*30 s/s);
    await rows.filter({ hasText: 'L1' }).getByRole('button').first().click();
    await vscode.panel.locator('.lane[data-port="C:p2"]').waitFor();
    await button('Back to the sweep').click();
    await rows.first().waitFor();
  });

  it('gives advice with its IOS commands, and applies it', async () => {
    await vscode.open('lab.topo');
    await vscode.lens('outage 4').waitFor();
    await vscode.command('Refactor...');
    await vscode.page.locator('.action-widget .monaco-list-row', { hasText: 'Advise' }).waitFor();
    await vscode.page.keyboard.press('Enter');
    const { panel } = vscode;
    await panel.locator('pre', { hasText: 'spanning-tree backbonefast' }).first().waitFor();
    await panel.getByRole('button', { name: 'Apply' }).first().click();
    await vscode.lens(/outage [\d.]+ ms|no outage/).waitFor();
  });

  it('reviews the unsaved change, and opens a step', async () => {
    await vscode.open('lab.topo');
    await vscode.shows(/★ root/);
    await vscode.retype(/switch A/, '4096', '61440');
    await vscode.shows(/B ?★ root \(changed\)/);
    await vscode.command('Rootward: Review Changes');
    const { panel } = vscode;
    await headline(/The root moves/);
    await panel.getByRole('button', { name: 'Timeline' }).first().click();
    await panel.getByRole('slider').first().waitFor();
  });

  it('imports a folder, with its notes as problems until it is closed', async () => {
    await vscode.command('Rootward: Import Network');
    await vscode.pick('A folder');
    await vscode.answerDialog(join(vscode.folder, 'devices/'));
    await vscode.shows(/switch East ?★ root.*link East:Gi0\/1.* -- West:Gi0\/1/s);
    await vscode.toast('Imported with').getByRole('button', { name: 'Show Notes' }).click();
    await vscode.page.locator('.markers-panel .monaco-list-row', { hasText: 'West.log' }).first().waitFor();
    await vscode.reset();
    await vscode.page
      .locator('.markers-panel .monaco-list-row', { hasText: 'West.log' })
      .first()
      .waitFor({ state: 'hidden' });
    await vscode.command('View: Toggle Panel Visibility');
  });

  it('exports IOS configurations', async () => {
    await vscode.open('lab.topo');
    await vscode.command('Rootward: Export Network');
    await vscode.pick('Cisco IOS');
    await vscode.answerDialog(join(vscode.folder, 'exported/'));
    await vscode.toast('Exported 3 files').waitFor();
    assert.match(readFileSync(join(vscode.folder, 'exported/A.cfg'), 'utf8'), /priority 4096/);
  });
});
