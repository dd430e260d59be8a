// A throw-away profile and workspace. code-server saves edits by itself, so tests never open the originals.
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { ROOT } from './install.mjs';

const SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.tips.enabled': false,
  'workbench.editor.enablePreview': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'workbench.reduceMotion': 'on',
  'window.menuStyle': 'custom',
  'window.titleBarStyle': 'custom',
  'window.dialogStyle': 'custom',
  'files.simpleDialog.enable': true,
  'files.autoSave': 'off',
  'chat.commandCenter.enabled': false,
  'git.enabled': false,
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'extensions.ignoreRecommendations': true,
  'security.workspace.trust.startupPrompt': 'never',
  'remote.autoForwardPorts': false,
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
};

export function createProfile({ settings = {}, files = {} }) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'rootward-')));
  const [data, extensions, folder] = ['data', 'extensions', 'lab'].map((name) => join(home, name));
  const write = (path, content) => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  };
  write(join(data, 'User/settings.json'), JSON.stringify({ ...SETTINGS, ...settings }));
  cpSync(join(ROOT, 'examples'), folder, { recursive: true });
  for (const [name, content] of Object.entries(files)) write(join(folder, name), content);
  return {
    home,
    folder,
    args: ['--user-data-dir', data, '--extensions-dir', extensions],
    remove: () => rmSync(home, { recursive: true, force: true, maxRetries: 10 }),
  };
}
