// Runs every snippet of the README and the manual, page by page, in a scratch folder with a copy of examples/.
//
//   ```topo              a whole file that passes `check`; with error=CODE it must give that diagnostic instead
//   ```ANY name=FILE     also saved, for the later blocks of its page
//   ```console           `$ ` commands for a shell; the lines shown must be in the output, in order, and `...` skips.
//                        Each must exit with 0 or, if output is shown, with 1; status=N allows N as well.
//   ```js                run as a module that can import 'rootward'; a ```text output block after it is what it prints
//   ```json              must parse
//
// One page:  npx vitest run test/docs -t sweep.md
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { check } from '../../language/review/check.js';
import { CLI, ROOT, scratch } from '../cli/run.js';
import { anchorsOf, commandsOf, firstMissing, readPage, relativeLinksOf } from './markdown.js';

const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith('.md') && existsSync(join(ROOT, page)),
);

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

function checkTopology(text, { attributes }, where) {
  const { diagnostics } = check(text);
  const code = attributes.get('error');
  if (code)
    expect
      .soft(
        diagnostics.map((found) => found.code),
        where,
      )
      .toContain(code);
  else
    expect
      .soft(
        diagnostics.filter(({ severity }) => severity === 'error'),
        where,
      )
      .toEqual([]);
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
  if (block.language === 'topo') checkTopology(text, block, where);
  if (block.language === 'json') expect.soft(() => JSON.parse(text), where).not.toThrow();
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

describe.each(PAGES)('%s', (page) => {
  const { blocks, prose } = readPage(readFileSync(join(ROOT, page), 'utf8'));

  if (blocks.some(({ language }) => ['topo', 'console', 'js', 'json'].includes(language)))
    test('its snippets work', () => {
      const options = workspace();
      blocks.forEach((block, index) => runBlock(block, blocks[index + 1], page, options));
    });

  test('its links lead somewhere', () => {
    const broken = relativeLinksOf(prose).filter((link) => {
      const [path, anchor] = link.split('#').map(decodeURIComponent);
      const target = path ? join(ROOT, dirname(page), path) : join(ROOT, page);
      if (!existsSync(target)) return true;
      return anchor && target.endsWith('.md') && !anchorsOf(readPage(readFileSync(target, 'utf8')).prose).has(anchor);
    });
    expect(broken).toEqual([]);
  });
});
