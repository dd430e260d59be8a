// Each page's commands, in an empty folder. test/package runs the README and the lessons on a really installed copy too.
// One page:  npx vitest run test/docs -t sweep.md
import { mkdirSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { test } from 'vitest';
import { CLI, ROOT, scratch } from '../cli/run.js';
import { PAGES } from './markdown.mjs';
import { runPage } from './run-page.mjs';

const hasCommands = ({ blocks }) => blocks.some(({ language }) => language === 'console' || language === 'js');

test.each(PAGES.filter(hasCommands))('the commands of $page work', (page) => {
  const cwd = scratch();
  mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true });
  symlinkSync(ROOT, join(cwd, 'node_modules/rootward'));
  symlinkSync(CLI, join(cwd, 'node_modules/.bin/rootward'));
  const PATH = [join(cwd, 'node_modules/.bin'), dirname(process.execPath), process.env.PATH].join(delimiter);
  runPage(page, cwd, { ...process.env, PATH });
});
