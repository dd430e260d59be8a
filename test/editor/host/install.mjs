// Installs code-server, which is VS Code's own workbench and extension host from the npm registry, outside git.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../../..');
export const CACHE = resolve(process.env.ROOTWARD_TEST_CACHE ?? join(ROOT, '.vscode-test'));

// These versions of argon2 and ripgrep carry their binaries, so no install script has to download one.
const MANIFEST = JSON.stringify({
  private: true,
  dependencies: { 'code-server': '4.100.3', '@vscode/ripgrep': '1.18.0' },
  overrides: { argon2: '0.44.0' },
});

/** The path of code-server's entry script. */
export function installCodeServer() {
  const home = join(CACHE, 'code-server');
  const entry = join(home, 'node_modules/code-server/out/node/entry.js');
  const stamp = join(home, 'installed');
  const wanted = createHash('sha256')
    .update(readFileSync(import.meta.filename))
    .update(process.versions.modules)
    .digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) return entry;

  console.log(`Installing code-server in ${home}, once. This needs g++, make and Python 3.`);
  rmSync(home, { recursive: true, force: true });
  mkdirSync(home, { recursive: true });
  writeFileSync(join(home, 'package.json'), MANIFEST);
  const vscode = join(home, 'node_modules/code-server/lib/vscode');
  const install = ['install', '--omit=dev', '--ignore-scripts', '--no-audit', '--no-fund'];
  npm(home, install);
  npm(vscode, install);
  npm(vscode, ['rebuild', '@vscode/spdlog', 'native-watchdog']);

  const printPath = 'console.log((await import("@vscode/ripgrep")).rgPath)';
  const ripgrep = execFileSync(process.execPath, ['--input-type=module', '-e', printPath], { cwd: home });
  const bin = join(vscode, 'node_modules/@vscode/ripgrep/bin');
  mkdirSync(bin, { recursive: true });
  copyFileSync(ripgrep.toString().trim(), join(bin, 'rg'));
  shareServiceWorker(join(vscode, 'out/vs/workbench/contrib/webview/browser/pre/index.html'));
  writeFileSync(stamp, wanted);
  return entry;
}

/**
 * Each webview registers its service worker under an address with its own ID. code-server serves them all from one
 * origin, so each replaces the last one's worker, and of two that load together one can stay blank for good.
 */
function shareServiceWorker(path) {
  const hashOf = (html) =>
    createHash('sha256')
      .update(/<script[^>]*>(.*?)<\/script>/s.exec(html)[1])
      .digest('base64');
  const before = readFileSync(path, 'utf8');
  const after = before.replace('&id=${ID}&remoteAuthority', '&remoteAuthority');
  writeFileSync(path, after.replace(hashOf(before), hashOf(after)));
}

function npm(cwd, args) {
  execFileSync('npm', [...args, '--prefix', cwd], { cwd, stdio: ['ignore', 'ignore', 'inherit'] });
}
