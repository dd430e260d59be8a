// The extension and its language server, each for Node and for the browser, and the examples that it offers.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { bundle } from '../bundle.mjs';

const COMMON = {
  external: ['vscode'],
  minifyWhitespace: true,
  minifySyntax: true,
  sourcemap: Boolean(process.env.SOURCE_MAPS),
};
const NODE = { ...COMMON, platform: 'node', format: 'cjs', target: 'node20' };
const BROWSER = { ...COMMON, platform: 'browser', target: 'es2022' };

export default async function buildExtension() {
  await Promise.all([
    bundle({ ...NODE, entryPoints: ['extension/node.ts'], outfile: 'out/extension.cjs' }),
    bundle({ ...NODE, entryPoints: ['language/server/node.ts'], outfile: 'out/server.cjs' }),
    bundle({ ...BROWSER, entryPoints: ['extension/browser.ts'], outfile: 'out/extension.web.js', format: 'cjs' }),
    bundle({ ...BROWSER, entryPoints: ['language/server/browser.ts'], outfile: 'out/server.web.js', format: 'iife' }),
  ]);
  writeFileSync('out/examples.json', JSON.stringify(examples()));
}

/** The triangle first, as it is the place to start. An example's first comment says what it teaches. */
function examples() {
  return readdirSync('examples')
    .filter((file) => file.endsWith('.topo'))
    .map((file) => {
      const text = readFileSync(`examples/${file}`, 'utf8');
      return { name: basename(file, '.topo'), summary: /^\/\/ *(.*)/m.exec(text)?.[1] ?? '', text };
    })
    .sort((a, b) => (b.name === 'triangle') - (a.name === 'triangle') || a.name.localeCompare(b.name));
}
