import { join } from 'node:path';
import { it } from 'mocha';
import { FILES } from './fixtures.mjs';
import { host } from './host/index.mjs';
import { ROOT } from './host/install.mjs';

it("The suite inside VS Code's extension host passes", async () => {
  const suite = join(import.meta.dirname, 'api-suite.cjs');
  await (await host()).runSuite({ extension: join(ROOT, '.vscode-test/extension'), suite, files: FILES });
});
