// The command line: a small launcher, the bundle that it loads, that bundle's code cache, and the sweep's worker.
import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { bundle } from '../bundle.mjs';

const COMMON = { bundle: true, platform: 'node', format: 'cjs', target: 'node20', logLevel: 'warning' };

// Modules that libraries load at once but the command line seldom or never calls, with the names that they use.
const DEFERRED = new Map([
  ['node:child_process', ['spawn']],
  ['vscode-languageserver-protocol', ['LSPErrorCodes', 'ResponseError']],
]);

const deferModules = {
  name: 'defer',
  setup(builder) {
    const filter = new RegExp(`^(${[...DEFERRED.keys()].join('|')})$`);
    builder.onResolve({ filter, namespace: 'file' }, ({ path, importer }) =>
      /node_modules.(commander|langium)\b/.test(importer) ? { path, namespace: 'deferred' } : undefined,
    );
    builder.onLoad({ filter, namespace: 'deferred' }, ({ path }) => {
      const getters = DEFERRED.get(path).map((name) => `get ${name}() { return require('${path}').${name}; }`);
      return { contents: `module.exports = { ${getters.join(', ')} };`, resolveDir: '.' };
    });
  },
};

// V8 caches only the functions that have run, so the usual commands run first.
const WARM_UP = `
import { resolve } from 'node:path';
import { loadBundle } from './language/cli/code-cache.ts';

const bundle = loadBundle(resolve('out/cli-main.cjs'));
(async () => {
  for (const command of ['check', 'simulate']) await bundle.exports.main([command, 'examples/triangle.topo']);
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
    minify: true,
    plugins: [deferModules],
  });
  // ASCII is read several times faster than UTF-8, and esbuild leaves regular expressions unescaped.
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const code = readFileSync('out/cli-main.cjs', 'utf8').replace(/[\x80-\uffff]/g, escape);
  writeFileSync('out/cli-main.cjs', `(function (module, require, __filename, __dirname) {${code}})`);
  chmodSync('out/cli.cjs', 0o755);
  rmSync('out/cli-main.cjs.cache', { force: true });
  const { outputFiles } = await build({ ...COMMON, stdin: { contents: WARM_UP, resolveDir: '.' }, write: false });
  const { status, stderr } = spawnSync(process.execPath, ['--input-type=commonjs'], { input: outputFiles[0].text });
  if (status !== 0) throw new Error(`The command line does not start:\n${stderr}`);
}
