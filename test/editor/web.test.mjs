import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import { eventually } from './eventually.cjs';
import { useWorkbench } from './suite.mjs';

describe('As a web extension, in Restricted Mode', () => {
  const vscode = useWorkbench({
    trusted: false,
    settings: { 'extensions.webWorker': true, 'remote.extensionKind': { 'rootward.rootward': ['web'] } },
  });

  it('annotates, simulates and sweeps in web workers', async () => {
    await vscode.status('Restricted Mode').waitFor();
    await vscode.open('lab.topo');
    await vscode.retype(/switch A.*★ root/, '4096', '61440');
    await vscode.shows(/switch B ?★ root/);
    await vscode.lens('outage 30 s').click();
    await vscode.panel.locator('.lane[data-port="A:p2"]').waitFor();
    const names = await Promise.all(vscode.page.workers().map((worker) => worker.evaluate(() => self.name)));
    assert.ok(names.includes('rootward-jobs'), `No simulator among the page's workers: ${names}`);

    await vscode.command('Rootward: Sweep All Failures');
    await eventually(async () => assert.equal(await vscode.panel.locator('.sweep-row').count(), 6));
  });

  it('opens an example as an untitled file', async () => {
    await vscode.command('Rootward: New Topology from Example');
    await vscode.pick('Three switches, one blocked port');
    await vscode.shows(/✕ blocked/);
    await vscode.lens('as expected').waitFor();
  });
});
