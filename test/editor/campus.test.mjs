import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, it } from 'mocha';
import { ROOT } from './host/install.mjs';
import { useWorkbench } from './suite.mjs';

const generator = [join(ROOT, 'test/support/enterprise.mjs'), process.env.CAMPUS_SWITCHES ?? '100', '--topo'];
const CAMPUS = execFileSync(process.execPath, generator, { encoding: 'utf8', maxBuffer: 2 ** 28 });
const SCENARIO = 'scenario "An access switch dies" { at 10s fail B1-Acc1 }\n';

describe('A campus with pruned VLANs, hosts and guards', () => {
  const vscode = useWorkbench({ files: { 'large.topo': SCENARIO + CAMPUS } });

  it('is annotated, explained, simulated and swept', async () => {
    const { panel } = vscode;
    await vscode.open('large.topo');
    await vscode.shows(/switch Core1 ?★ root in/);
    await vscode.hover(/switch Core1/, 'Core1', /root/);

    await vscode.lens(/Simulate · .*4 hosts/).click();
    await panel.locator('.headline', { hasText: /4 hosts/ }).waitFor();

    await vscode.command('Rootward: Show Diagram');
    await panel.locator('.headline', { hasText: /roots are Core1 \(\d+ VLANs\) and Core2/ }).waitFor();
    assert.equal(await panel.locator('.tree-overview tbody tr').count(), 2);
    await panel
      .locator('.tree-overview')
      .getByRole('button', { name: /^VLANs 1,11/ })
      .click();
    await panel.locator('.tag', { hasText: '★ Core1' }).waitFor();
    await panel.getByLabel('Find a switch').fill('b2-acc3');
    await panel.getByLabel('Find a switch').press('Enter');
    await panel.locator('.console', { hasText: /B2-Acc3#show spanning-tree.*VLAN0001/s }).waitFor();
    await panel.locator('.diagram').getByText('4 hosts').first().waitFor();

    await vscode.command('Rootward: Sweep All Failures');
    await panel.locator('.sweep-row').first().waitFor();
    assert.match(await panel.locator('.headline').innerText(), /\d+ failures/);
    await vscode.hover(/switch Core1/, 'Core1', /Worst case.*Core1/s);
  });
});
