import { join } from 'node:path';
import { after, afterEach, before } from 'mocha';
import { FILES } from './fixtures.mjs';
import { CACHE } from './host/install.mjs';
import { Workbench } from './workbench.mjs';

/** One window for all the tests of a `describe`. */
export function useWorkbench(options = {}) {
  const workbench = new Workbench();
  const settings = {
    // Tests read the editor line by line.
    '[topo]': { 'editor.wordWrap': 'off' },
    // A list of completions that opened late would cover the hover, or take the next key. Tests ask for theirs.
    'editor.quickSuggestions': { other: 'off' },
    'editor.suggestOnTriggerCharacters': false,
    ...options.settings,
  };
  before(() => workbench.start({ files: FILES, viewport: { width: 1700, height: 900 }, ...options, settings }));
  afterEach(async function () {
    if (this.currentTest.isFailed()) {
      const path = join(CACHE, 'failures', `${this.currentTest.title.replace(/\W+/g, '-').slice(0, 40)}.png`);
      await workbench.page.screenshot({ path });
      console.log(`      The window then: ${path}`);
    }
    await workbench.reset();
  });
  after(() => workbench.close?.());
  return workbench;
}
