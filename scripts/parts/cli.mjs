// The command line: a small launcher, the bundle that it loads, that bundle's code cache, and the sweep's worker.
import { spawnSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { build } from 'esbuild';
import { bundle } from '../bundle.mjs';

const COMMON = { bundle: true, platform: 'node', format: 'cjs', target: 'node20', logLevel: 'warning' };

// V8 caches only the functions that have run, so the usual commands run first.
const WARM_UP = `
import { resolve } from 'node:path';
import { loadBundle } from './language/cli/code-cache.ts';

const bundle = loadBundle(resolve('out/cli-main.cjs'));
(async () => {
  for (const command of ['check', 'show', 'simulate', 'sweep']) await bundle.exports.main([command, 'examples/triangle.topo']);
  bundle.saveCache();
  process.exitCode = 0;
})();`;

export default async function buildCli() {
  await bundle({
    ...COMMON,
    entryPoints: {
      cli: 'language/cli/launch.ts',
      'cli-main': 'language/cli/main.ts',
      'cli-worker': 'language/cli/sweep-worker.ts',
    },
    outdir: 'out',
    outExtension: { '.js': '.cjs' },
    minifyWhitespace: true,
    minifySyntax: true,
  });
  chmodSync('out/cli.cjs', 0o755);
  rmSync('out/cli-main.cjs.cache', { force: true });
  const { outputFiles } = await build({ ...COMMON, stdin: { contents: WARM_UP, resolveDir: '.' }, write: false });
  const { status, stderr } = spawnSync(process.execPath, ['--input-type=commonjs'], { input: outputFiles[0].text });
  if (status !== 0) throw new Error(`The command line does not start:\n${stderr}`);
}
