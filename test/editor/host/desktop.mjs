// The desktop VS Code that @vscode/test-electron downloads.
import { downloadAndUnzipVSCode, resolveCliPathFromVSCodeExecutablePath, runTests } from '@vscode/test-electron';
import { execFileSync } from 'node:child_process';
import { _electron as electron } from 'playwright-core';
import { CACHE } from './install.mjs';
import { createProfile } from './profile.mjs';

// The release inside code-server, and the oldest that the extension supports.
const VERSION = '1.100.3';
const FLAGS = ['--no-sandbox', '--disable-gpu-sandbox', '--disable-updates', '--skip-welcome', '--skip-release-notes'];

export async function desktopHost() {
  const executablePath = await downloadAndUnzipVSCode({ version: VERSION, cachePath: CACHE });
  return {
    name: 'desktop VS Code',

    async open({ vsix, empty, trusted = true, viewport = { width: 1440, height: 900 }, ...rest }) {
      const profile = createProfile(rest);
      const install = [...profile.args, '--install-extension', vsix];
      const cli = resolveCliPathFromVSCodeExecutablePath(executablePath);
      if (process.platform !== 'win32') execFileSync(cli, install);
      else execFileSync(`"${cli}"`, install.map(quoted), { shell: true });
      const trust = trusted ? ['--disable-workspace-trust'] : [];
      const args = [...FLAGS, ...profile.args, ...trust, empty ? '--new-window' : profile.folder];
      const app = await electron.launch({ executablePath, args });
      const page = await app.firstWindow();
      await page.setViewportSize(viewport);
      return { page, folder: profile.folder, close: () => app.close().finally(profile.remove) };
    },

    async runSuite({ extension, suite, ...rest }) {
      const profile = createProfile(rest);
      await runTests({
        vscodeExecutablePath: executablePath,
        extensionDevelopmentPath: extension,
        extensionTestsPath: suite,
        launchArgs: [...profile.args, profile.folder],
      }).finally(profile.remove);
    },
  };
}

const quoted = (argument) => `"${argument}"`;
