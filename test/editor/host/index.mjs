import { codeServerHost } from './code-server.mjs';
import { desktopHost } from './desktop.mjs';

let chosen;

/**
 * A real VS Code: `open(options)` gives a Playwright page on its workbench, and `runSuite(options)` runs a suite in its
 * extension host. ROOTWARD_TEST_HOST names one; without it, the desktop is tried wherever there is a display.
 */
export function host() {
  return (chosen ??= choose(process.env.ROOTWARD_TEST_HOST));
}

async function choose(wanted) {
  if (wanted === 'desktop') return desktopHost();
  if (wanted === 'code-server') return codeServerHost();
  if (wanted) throw new Error(`ROOTWARD_TEST_HOST is "${wanted}"; use "desktop" or "code-server".`);
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) return codeServerHost();
  return desktopHost().catch((error) => {
    console.log(`VS Code could not be downloaded (${error.message}), so code-server runs the tests.`);
    return codeServerHost();
  });
}
