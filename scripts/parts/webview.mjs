// The timeline page: out/webview.js and out/webview.css, for the editor's panel and for `simulate --html`.
import { bundle, embedNotices } from '../bundle.mjs';

export const options = {
  entryPoints: { webview: 'extension/webview/main.tsx' },
  outdir: 'out',
  bundle: true,
  format: 'iife',
  target: ['chrome115', 'firefox120', 'safari17'],
  minify: true,
};

export default async function buildPage() {
  await bundle(options);
  embedNotices('out/webview.js');
}
