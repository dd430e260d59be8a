// Builds rootward.vsix. The extension is staged in a folder of its own, because package.json's `files` is npm's list.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createVSIX } from '@vscode/vsce';

const STAGE = '.vscode-test/extension';
const BUILT = [
  'extension.cjs',
  'extension.web.js',
  'server.cjs',
  'server.web.js',
  'webview.js',
  'webview.css',
  'examples.json',
  'THIRD-PARTY-NOTICES.txt',
];
const FILES = [...BUILT.map((name) => `out/${name}`), 'docs/images', 'media', 'syntaxes', 'LICENSE'];
// With `type: module`, the web extension host would take the CommonJS bundle for an ES module and refuse it.
const NPM_ONLY = ['type', 'bin', 'exports', 'types', 'scripts', 'devDependencies'];

execFileSync(process.execPath, ['scripts/build.mjs', 'data', 'extension', 'webview'], { stdio: 'inherit' });
rmSync(STAGE, { recursive: true, force: true });
mkdirSync(STAGE, { recursive: true });
for (const path of FILES)
  cpSync(path, join(STAGE, path), { recursive: true, filter: (from) => from !== join('media', 'README.md') });
cpSync('media/README.md', join(STAGE, 'README.md'));

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
for (const key of NPM_ONLY) delete manifest[key];
writeFileSync(join(STAGE, 'package.json'), JSON.stringify({ ...manifest, files: [...FILES, 'README.md'] }, null, 2));

await createVSIX({
  cwd: resolve(STAGE),
  packagePath: resolve('rootward.vsix'),
  dependencies: false,
  allowMissingRepository: true,
});
