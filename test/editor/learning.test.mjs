import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'mocha';
import { eventually } from './eventually.cjs';
import { useWorkbench } from './suite.mjs';

describe('Beside the panel, at 1280 × 720', () => {
  const vscode = useWorkbench({ viewport: { width: 1280, height: 720 }, settings: { '[topo]': {} } });
  const sees = (selector, hasText) => vscode.panel.locator(selector, { hasText }).first().waitFor();
  const press = (name) => vscode.panel.getByRole('button', { name }).first().click();
  const pickInDiagram = (target) => vscode.panel.locator(`[data-target="${target}"]`).click();
  const tab = (hasText) => vscode.page.locator('.tab', { hasText }).waitFor();

  async function simulate(file, scenario) {
    await vscode.open(file);
    await vscode.command('Rootward: Simulate Failure');
    await vscode.pick(scenario);
    await sees('.narration', ' s: ');
  }

  it('a link fits one row', async () => {
    await vscode.command('View: Toggle Primary Side Bar Visibility');
    await vscode.open('station-updates.topo');
    await vscode.command('Rootward: Show Diagram');
    await tab('Diagram: station-updates.topo');
    await sees('.headline', 'Dist1 is the root. 1 port is blocked: Access:Gi0/2.');
    await vscode.shows(/^link Up2 Access:Gi0\/2 ?✕ blocked -- Dist2:Gi0\/1 ?forwarding$/m);
    await vscode.shows(/^link Access:Fa0\/5 -- Printer$/m);
    await press('Costs, IDs');
    await sees('.diagram text', 'Gi0/1 (3004)');
    await sees('.diagram text', '0200.0000.0003');
    const tooltip = vscode.panel.locator('.target title', { hasText: '3008 = 3004 (Access:Gi0/2) + 4 (Dist2:Gi0/2)' });
    await tooltip.first().waitFor({ state: 'attached' });
    await vscode.command('View: Toggle Primary Side Bar Visibility');
  });

  it("Compare leads to BackboneFast's run, its frames and its edit", async () => {
    await vscode.open('lab.topo');
    await vscode.lens('with BackboneFast').click();
    await sees('.compare-row', /^UplinkFast: 48 s.*No gain/);
    await press(/^BackboneFast: 30 s/);
    await sees('.headline', 'cut off for 30 s');
    for (const label of ['inferior BPDU', 'RLQ query', 'RLQ reply: yes']) {
      await press('Next change');
      await sees('.tag', label);
    }
    await press('Apply BackboneFast');
    await vscode.shows(/backbonefast/);
    await sees('.compare-row', 'As written: 30 s');
    const { y } = await vscode.panel.locator('.diagram').evaluate((diagram) => {
      scrollTo(0, 1e6);
      return diagram.getBoundingClientRect().toJSON();
    });
    assert.ok(y >= 0, 'The diagram stays in sight.');
  });

  it("UplinkFast's dummy multicast moves an entry, and without it a ping is seen to die", async () => {
    await simulate('station-updates.topo', 'With station updates');
    await press('Next change');
    await sees('.tag', 'dummy multicast');
    await press('Next change');
    await pickInDiagram('Dist2');
    await sees('.mac-table .marked', /Printer.*Gi0\/1, moved from Gi0\/2/);
    await pickInDiagram('Access');
    await sees('.console', /Gi0\/2 +Root FWD/);

    await vscode.panel.getByLabel('Scenario').selectOption('Without station updates');
    await sees('.headline.disrupted', 'because Dist2 has Printer on Gi0/2');
    await press('Next change');
    await sees('.lost-ping', 'stale MAC entry');
  });

  it('the panel follows the active file, outlines regions, and goes back to a run', async () => {
    await simulate('lab.topo', 'L1 is cut');
    await press('Next change');
    await vscode.open('mst-two-regions.topo');
    await tab('Diagram: mst-two-regions.topo');
    await sees('.regions', 'Region West');
    await vscode.open('lab.topo');
    await sees('.headline', 'max age');
  });

  it('the panel survives a rename and a reload', async () => {
    await simulate('before.topo', 'L2 is cut');
    await vscode.command('File: Reveal Active File in Explorer View');
    await vscode.page.locator('.explorer-item', { hasText: 'before.topo' }).click();
    await vscode.page.keyboard.press('F2');
    await vscode.page.locator('.explorer-item input').fill('after.topo');
    await vscode.page.keyboard.press('Enter');
    await tab('Timeline: after.topo');
    await vscode.reload();
    await sees('.headline', 'C was cut off for 30 s');
  });

  it('a sweep is exported', async () => {
    await vscode.open('lab.topo');
    await vscode.command('Rootward: Sweep All Failures');
    await press('Export CSV');
    await vscode.answerDialog(join(vscode.folder, 'sweep.csv'));
    await eventually(async () => assert.match(readFileSync(join(vscode.folder, 'sweep.csv'), 'utf8'), /L1 fails,48/));
  });

  it('an empty file offers a start, and a copied priority a fix', async () => {
    await vscode.open('blank.topo');
    await vscode.lens('Start with a triangle').click();
    await vscode.shows(/switch A ?★ root/);
    await tab('blank.topo');
    await vscode.retype(/switch A/, '4096', '24577');
    await vscode.hover(/switch A/, '24577', /prints 24577 for priority 24576 in VLAN 1/);
  });

  it('Practice hides the answers, and explains a wrong one', async () => {
    await vscode.open('lab.topo');
    await vscode.shows(/★ root/);
    await vscode.command('Rootward: Practice');
    await vscode.pick('This file');
    await vscode.shows(/^link L3 B -- C$/m);
    await pickInDiagram('A');
    const clicks = { 'A:p1': 2, 'A:p2': 2, 'B:p1': 1, 'C:p1': 1, 'B:p2': 3, 'C:p2': 3 };
    for (const [port, count] of Object.entries(clicks)) for (let i = 0; i < count; i++) await pickInDiagram(port);
    await press('Check the roles');
    await sees('[role=status]', '6 of 7 right');
    await sees('.correction', /B:p2 is designated.*Sender bridge ID \(decides\)/s);
    await vscode.panel.getByLabel('With plain 802.1D').fill('50');
    await vscode.panel.getByLabel('With BackboneFast').fill('0');
    await press('Check the outages');
    await sees('.prediction', /Right: 48 s.*No: 30 s/s);

    await vscode.command('Rootward: Practice');
    await vscode.pick('port ID decides');
    await vscode.page.getByText('The same number').waitFor();
    await vscode.input.fill('7');
    await vscode.input.press('Enter');
    await vscode.shows(/network 7\./);
    await press('Another network');
    await vscode.shows(/network 8\./);
    await vscode.command('Rootward: Show Diagram');
    await vscode.shows(/★ root/);
  });
});
