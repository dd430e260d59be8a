// The extension and its language server, each for Node and for the browser.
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
}
