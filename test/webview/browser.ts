// The page in a real browser, on its own or under a host that records what the page says.
import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { toHtml } from '../../language/report/formats/html.js';
import { options } from '../../scripts/parts/webview.mjs';

function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  for (const path of ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  )) {
    try {
      accessSync(path, constants.X_OK);
      return path;
    } catch {
      continue;
    }
  }
  throw new Error('These tests need chromium on the PATH.');
}

const theme = (classes, paper, text, link, button, border) => ({
  classes,
  variables: {
    'editor-background': paper,
    'editor-foreground': text,
    'textLink-foreground': link,
    'button-background': button,
    'button-foreground': '#ffffff',
    focusBorder: border ? '#f38518' : button,
    ...(border && { contrastBorder: border }),
  },
});

/** What VS Code's own themes give a webview. */
export const THEMES = {
  light: theme('vscode-light', '#ffffff', '#3b3b3b', '#005fb8', '#005fb8'),
  dark: theme('vscode-dark', '#1f1f1f', '#cccccc', '#4daafc', '#0078d4'),
  'high contrast': theme('vscode-high-contrast', '#000000', '#ffffff', '#21a6ff', '#000000', '#6fc3df'),
  'high contrast light': theme(
    'vscode-high-contrast vscode-high-contrast-light',
    '#ffffff',
    '#292929',
    '#0f4a85',
    '#0f4a85',
    '#0f4a85',
  ),
};

export const CONTEXT = {
  file: 'lab.topo',
  key: 'lab.topo 0',
  scenarios: ['L1 is cut', 'Another'],
  scenario: 0,
  unsaved: false,
};

export async function startBrowser() {
  const { outputFiles } = await build({ ...options, write: false });
  const [script, style] = ['.js', '.css'].map((ending) => outputFiles.find(({ path }) => path.endsWith(ending)).text);
  const args = [
    '--disable-gpu',
    '--disable-quic',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
  ];
  const browser = await chromium.launch({ executablePath: findChromium(), args });

  /** Serves `html` from memory. `faults` gathers errors, breaches of the policy and requests for anything else. */
  async function load(html, { width = 900, height = 900, ...settings }, prepare) {
    const page = await browser.newPage({ viewport: { width, height }, ...settings });
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    await page.route('**/*', (route) => {
      if (route.request().isNavigationRequest()) return route.fulfill({ contentType: 'text/html', body: html });
      faults.push(`request for ${route.request().url()}`);
      return route.abort();
    });
    await prepare?.(page);
    await page.goto('http://localhost/');
    return { page, faults };
  }

  const settle = (page) =>
    page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(done)))),
    );

  return {
    close: () => browser.close(),
    load,

    async offline(timeline, settings = {}) {
      const opened = await load(toHtml(timeline, { script, style }), settings);
      await settle(opened.page);
      return opened;
    },

    async hosted(settings = {}) {
      const html = toHtml({ title: 'Panel', headline: '' }, { script, style }).replace(
        /<script type="application\/json".*\n/,
        '',
      );
      const { page, faults } = await load(html, settings, (fresh) =>
        fresh.addInitScript(() => {
          window.sent = [];
          window.acquireVsCodeApi = () => ({
            postMessage: (message) => window.sent.push(message),
            getState: () => JSON.parse(sessionStorage.getItem('state')),
            setState: (state) => sessionStorage.setItem('state', JSON.stringify(state)),
          });
        }),
      );
      const post = async (message) => {
        await page.evaluate((json) => window.postMessage(JSON.parse(json), '*'), JSON.stringify(message));
        await settle(page);
      };
      return {
        page,
        faults,
        post,
        show: (timeline, context = {}) => post({ kind: 'timeline', timeline, context: { ...CONTEXT, ...context } }),
        sent: (kind) => page.evaluate((wanted) => window.sent.filter((message) => message.kind === wanted), kind),
        setTheme: (name) =>
          page.evaluate(({ classes, variables }) => {
            document.body.className = classes;
            document.documentElement.removeAttribute('style');
            for (const [key, value] of Object.entries(variables))
              document.documentElement.style.setProperty(`--vscode-${key}`, value);
          }, THEMES[name]),
      };
    },
  };
}
