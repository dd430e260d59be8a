import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import { eventually } from './eventually.cjs';
import { useWorkbench } from './suite.mjs';

describe('While typing', () => {
  const vscode = useWorkbench();

  it('annotates an example, follows a change of priority, says why, and simulates from the palette', async () => {
    const { page, panel } = vscode;
    await vscode.open('triangle.topo');
    await vscode.shows(/switch A ?★ root/);
    await vscode.shows(/link L3 B ?p2 forwarding -- C ?p2 ✕ blocked/);

    await vscode.retype(/switch A/, '4096', '61440');
    await vscode.shows(/switch B ?★ root/);
    await vscode.shows(/link L2 A ?p2 ✕ blocked \(changed\) -- C ?p1 forwarding/);
    await page.locator('.squiggly-error').first().waitFor();

    const hover = await vscode.hover(/link L2/, 'A', /alternate/i);
    assert.match(await hover.locator('table').first().innerText(), /61440.*32768|32768.*61440/s);
    await vscode.retype(/switch A/, '61440', '4096');

    await vscode.command('Rootward: Simulate Failure');
    await vscode.pick('L1 is cut');
    await panel.locator('.lane[data-port="C:p2"]').waitFor();
    assert.match(await panel.locator('.headline').innerText(), /B.*cut off.*max age/s);
  });

  it('colours roots and blocked ports, with icons in the gutter', async () => {
    await vscode.open('lab.topo');
    await eventually(async () => {
      const hints = [
        [/switch A/, 'root'],
        [/link L3/, 'blocked'],
        [/link L3/, 'forwarding'],
      ];
      const colors = await Promise.all(hints.map(async (hint) => (await vscode.pointAt(...hint)).color));
      assert.equal(new Set(colors).size, 3);
      const icons = await vscode.editor
        .locator('.glyph-margin-widgets .cgmr')
        .evaluateAll((all) => all.map((icon) => /([a-z]+)\.svg/.exec(getComputedStyle(icon).backgroundImage)?.[1]));
      assert.deepEqual(icons.filter(Boolean).sort(), ['blocked', 'root']);
    });
  });

  it('explains an annotation itself on hover', async () => {
    await vscode.open('lab.topo');
    await vscode.hover(/link L3/, 'blocked', /Port C:p2.*Alternate/s);
  });

  it('keeps the last good annotations, moved and dimmed, while the text is broken', async () => {
    await vscode.open('lab.topo');
    await vscode.shows(/✕ blocked/);
    await vscode.page.keyboard.insertText('swich\n\n');
    await vscode.status('Annotations out of date').waitFor();
    await vscode.shows(/^swich\n\nswitch A ?★ root/);
    await eventually(async () => assert.ok((await vscode.pointAt(/link L3/, 'blocked')).opacity < 0.7));
    await vscode.command('File: Revert File');
    await eventually(async () => assert.equal((await vscode.pointAt(/link L3/, 'blocked')).opacity, 1));
  });

  it('explains a slip in words, and fixes it', async () => {
    const { page } = vscode;
    await vscode.open('lab.topo');
    await vscode.retype(/switch A/, 'priority', 'priorty');
    await vscode.hover(/switch A/, 'priorty', /Did you mean.*priority/i);
    await vscode.click(/switch A/, 'priorty');
    await vscode.command('Quick Fix...');
    await page.locator('.action-widget .monaco-list-row', { hasText: 'priority' }).first().waitFor();
    await page.keyboard.press('Enter');
    await vscode.shows(/\{ priority 4096 \}/);
  });

  it('completes names, renames and formats', async () => {
    const { page } = vscode;
    await vscode.open('lab.topo');
    await vscode.shows(/★ root/);
    await vscode.click(/link L1/, 'L1');
    await page.keyboard.press('F2');
    await page.locator('.rename-box input').fill('Uplink');
    await page.keyboard.press('Enter');
    await vscode.shows(/link Uplink A.*fail Uplink/s);

    await vscode.click(/at 10s/, 'Uplink');
    await page.keyboard.press('End');
    await page.keyboard.type('\nat   60s   restore Upl');
    await vscode.command('Trigger Suggest');
    await page.locator('.suggest-widget .monaco-list-row', { hasText: 'Uplink' }).first().click();
    await vscode.command('Format Document');
    await eventually(async () => {
      const line = await vscode.editor.locator('.view-line', { hasText: 'restore' }).textContent();
      assert.equal(line.replaceAll('\u00a0', ' '), '  at 60s restore Uplink');
    });
  });

  it('picks one tree from the status bar', async () => {
    await vscode.open('vlans.topo');
    await vscode.shows(/switch A ?★ root in VLANs 1,3/);
    await vscode.status('All trees').click();
    await vscode.pick('VLANs 2,4');
    await vscode.shows(/switch A ?cost 4 via p1 \{.*\nswitch B ?★ root \{/);
    await vscode.status('VLANs 2,4').waitFor();
  });

  it('runs scenarios as tests, with expected and actual at the line', async () => {
    const { page } = vscode;
    await vscode.open('claims.topo');
    await vscode.editor.locator('.testing-run-glyph').nth(1).waitFor();
    await vscode.command('Test: Run Tests in Current File');
    await vscode.editor.locator('.codicon-testing-passed-icon').first().waitFor();
    await vscode.editor.locator('.codicon-testing-failed-icon').first().waitFor();
    await vscode.editor.locator('.test-error-content-widget', { hasText: 'under 5s' }).click();
    const peek = page.locator('.test-output-peek');
    await peek
      .locator('.original', { hasText: /under\s5s/ })
      .first()
      .waitFor();
    await peek
      .locator('.modified', { hasText: /4[789](\.\d)?\ss/ })
      .first()
      .waitFor();
    await vscode.command('Testing: Focus on Test Explorer View');
    await page
      .getByRole('treeitem', { name: /campus\.topo/ })
      .first()
      .waitFor();
  });
});
