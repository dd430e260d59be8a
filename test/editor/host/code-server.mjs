// The host for machines that cannot download VS Code: code-server on loopback, shown in the system's Chromium.
import { execFileSync, spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { installCodeServer } from './install.mjs';
import { createProfile } from './profile.mjs';

const SERVER_FLAGS = '--bind-addr 127.0.0.1:0 --auth none --disable-telemetry --disable-update-check --disable-proxy';
const BROWSER_FLAGS =
  '--disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync';
const SUITE_TIMEOUT = 20 * 60_000;

export function codeServerHost() {
  const entry = installCodeServer();
  return {
    name: 'code-server',

    async open(options) {
      const { url, ...session } = await start(entry, options);
      const query = options.empty ? { ew: 'true' } : { folder: session.folder };
      await session.page.goto(`${url}?${new URLSearchParams(query)}`);
      return session;
    },

    async runSuite({ extension, suite, ...options }) {
      const { url, page, folder, close } = await start(entry, options);
      try {
        let exit;
        const exited = new Promise((resolve) => (exit = resolve));
        await page.exposeFunction('codeAutomationExit', exit);
        await page.exposeFunction('codeAutomationLog', report);
        const remote = (path) => `vscode-remote://${new URL(url).host}${path}`;
        const payload = JSON.stringify([
          ['extensionDevelopmentPath', remote(extension)],
          ['extensionTestsPath', remote(suite)],
        ]);
        await page.goto(`${url}?${new URLSearchParams({ folder, payload })}`);
        setTimeout(exit, SUITE_TIMEOUT, 'a time-out').unref();
        const code = await exited;
        if (code !== 0) throw new Error(`The suite ended with ${code}.`);
      } finally {
        await close();
      }
    },
  };
}

/** The workbench's own log lines come by the same route as the suite's report. */
function report(level, args) {
  if (level === 'error' || /^ *suite:/.test(String(args[0]))) console.log(...args);
}

async function start(entry, { vsix, trusted = true, viewport = { width: 1440, height: 900 }, scale = 1, ...rest }) {
  const profile = createProfile(rest);
  const args = [entry, '--config', join(profile.home, 'config.yaml'), ...profile.args];
  const xdg = join(profile.home, 'xdg');
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}', XDG_DATA_HOME: xdg, XDG_CACHE_HOME: xdg };
  // In a terminal of VS Code, this would send the commands to that window instead.
  delete env.VSCODE_IPC_HOOK_CLI;
  if (vsix) execFileSync(process.execPath, [...args, '--install-extension', vsix], { env });

  const flags = [...SERVER_FLAGS.split(' '), ...(trusted ? ['--disable-workspace-trust'] : [])];
  const server = spawn(process.execPath, [...args, ...flags], { env, detached: true });
  const stop = () => {
    process.off('exit', stop);
    // The whole group, with the extension host and the language server.
    if (server.exitCode === null) process.kill(-server.pid, 'SIGKILL');
    profile.remove();
  };
  process.once('exit', stop);
  const url = await new Promise((resolve, reject) => {
    let log = '';
    const read = (data) => {
      const match = /listening on (http:\S+)\s/.exec((log += data));
      if (match) resolve(match[1]);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.on('exit', () => reject(new Error(log)));
  });

  const browser = await chromium.launch({ executablePath: findChromium(), args: BROWSER_FLAGS.split(' ') });
  const context = await browser.newContext({ viewport, deviceScaleFactor: scale, locale: 'en-US' });
  await context.route(
    ({ hostname }) => !['127.0.0.1', 'localhost'].includes(hostname),
    (route) => route.abort(),
  );
  const page = await context.newPage();
  page.setDefaultNavigationTimeout(300_000);
  const close = () => browser.close().finally(stop);
  return { url, page, folder: profile.folder, close };
}

function findChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const found = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!found) throw new Error('Chromium is not on the PATH. Install it, or set CHROMIUM to its path.');
  return found;
}
