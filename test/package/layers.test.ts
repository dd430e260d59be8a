// The rules of eslint.config.js that keep the layers apart must be able to fail.
import { readdirSync } from 'node:fs';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint();

async function isForbidden(filePath: string, code: string) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.some(({ ruleId }) => ruleId?.startsWith('no-restricted-'));
}

test.each([
  ['extension/webview/a.tsx', 'vscode', true],
  ['extension/webview/a.tsx', 'node:fs', true],
  ['extension/webview/run/a.ts', 'fs', true],
  ['extension/webview/run/a.ts', 'vscode-languageclient', true],
  ['extension/webview/a.ts', '../files.js', true],
  ['extension/webview/run/a.ts', '../../files.js', true],
  ['extension/webview/run/a.ts', '../../../language/server/protocol.js', true],
  ['extension/webview/run/a.ts', '../../../language/report/a.js', false],
  ['extension/webview/run/a.ts', '../host.js', false],
  ['extension/commands/a.ts', 'node:fs', true],
  ['extension/commands/a.ts', 'vscode', false],
  ['language/base/a.ts', '../network/model.js', true],
  ['language/protocol/stp/a.ts', '../../simulation/simulate.js', true],
  ['language/protocol/stp/a.ts', '../../network/model.js', false],
  ['language/analysis/a.ts', 'langium', true],
  ['language/analysis/a.ts', 'node:fs/promises', true],
  ['language/analysis/a.ts', './events/a.js', false],
  ['language/server/a.ts', '../../extension/main.js', true],
])('%s importing %s: forbidden is %s', async (file, module, forbidden) => {
  expect(await isForbidden(file, `import '${module}';`)).toBe(forbidden);
});

test("the engine has none of its host's globals", async () => {
  expect(await isForbidden('language/simulation/a.ts', 'process.exit();')).toBe(true);
});

test.each(readdirSync('language'))('language/%s is a layer', async (folder) => {
  expect(await isForbidden(`language/${folder}/a.ts`, "import 'vscode';")).toBe(true);
});
