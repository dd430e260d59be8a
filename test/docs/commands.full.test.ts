// Runs the commands and programs of the README and the manual, page by page, in a scratch folder with a copy of examples/.
//
//   ```ANY name=FILE     saved, for the later blocks of its page
//   ```console           `$ ` commands for a shell; the lines shown must be in the output, in order, and `...` skips.
//                        Each must exit with 0 or, if output is shown, with 1; status=N allows N as well.
//   ```js                run as a module that can import 'rootward'; a ```text output block after it is what it prints
//
// One page:  npx vitest run test/docs -t sweep.md
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, ROOT, scratch } from '../cli/run.js';
import { commandsOf, firstMissing, PAGES } from './markdown.mjs';

function workspace() {
  const cwd = scratch();
  cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true });
  symlinkSync(join(ROOT, 'out'), join(cwd, 'out'));
  mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true });
  symlinkSync(ROOT, join(cwd, 'node_modules/rootward'));
  symlinkSync(CLI, join(cwd, 'node_modules/.bin/rootward'));
  const PATH = [join(cwd, 'node_modules/.bin'), dirname(process.execPath), process.env.PATH].join(delimiter);
  return { cwd, env: { ...process.env, PATH }, encoding: 'utf8', maxBuffer: 2 ** 28 };
}

function expectOutput({ status, stdout }, statuses, shown, where) {
  expect.soft(statuses, `${where}: the exit status, after\n${stdout}`).toContain(status);
  expect.soft(firstMissing(shown, stdout), `${where}: a shown line is not in\n${stdout}`).toBeUndefined();
}

function runBlock(block, next, page, options) {
  const where = `${page}:${block.line}`;
  const text = `${block.lines.join('\n')}\n`;
  const shell = (command) => spawnSync('sh', ['-c', `exec 2>&1\n${command}`], options);
  const name = block.attributes.get('name');
  if (name) {
    mkdirSync(dirname(join(options.cwd, name)), { recursive: true });
    writeFileSync(join(options.cwd, name), text);
  }
  if (block.language === 'js') {
    writeFileSync(join(options.cwd, 'snippet.mjs'), text);
    expectOutput(shell('node snippet.mjs'), [0], next?.attributes.has('output') ? next.lines : [], where);
  }
  if (block.language === 'console')
    for (const { command, shown } of commandsOf(block.lines)) {
      const statuses = [0, shown.length ? 1 : 0, Number(block.attributes.get('status') ?? 0)];
      expectOutput(shell(command), statuses, shown, `${where}: ${command}`);
    }
}

const hasCommands = ({ blocks }) => blocks.some(({ language }) => language === 'console' || language === 'js');

test.each(PAGES.filter(hasCommands))('the commands of $page work', ({ page, blocks }) => {
  const options = workspace();
  blocks.forEach((block, index) => runBlock(block, blocks[index + 1], page, options));
});
