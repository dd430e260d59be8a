// Runs the commands and programs of one page, in order.
//
//   ```ANY name=FILE     saved, for the later blocks of its page
//   ```console           `$ ` commands for a shell; the lines shown must be in the output, in order, and `...` skips.
//                        Each must exit with 0 or, if output is shown, with 1; status=N allows N as well.
//   ```js                run as a module that can import 'rootward'; a ```text output block after it is what it prints
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { commandsOf, firstMissing } from './markdown.mjs';

export function runPage({ page, blocks }, cwd, env) {
  function run(command, statuses, shown, line) {
    const { status, stdout } = spawnSync('sh', ['-c', `exec 2>&1\n${command}`], {
      cwd,
      env,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
    const where = `${page}:${line}: ${command}`;
    assert.ok(statuses.includes(status), `${where} exits with ${status}, after\n${stdout}`);
    assert.equal(
      firstMissing(shown, stdout),
      undefined,
      `${where} lacks "${firstMissing(shown, stdout)}" in\n${stdout}`,
    );
  }
  blocks.forEach(({ language, lines, attributes, line }, index) => {
    const name = language === 'js' ? 'snippet.mjs' : attributes.get('name');
    if (name) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true });
      writeFileSync(join(cwd, name), `${lines.join('\n')}\n`);
    }
    const next = blocks[index + 1];
    if (language === 'js') run('node snippet.mjs', [0], next?.attributes.has('output') ? next.lines : [], line);
    for (const { command, shown } of language === 'console' ? commandsOf(lines) : [])
      run(command, [0, shown.length ? 1 : 0, Number(attributes.get('status') ?? 0)], shown, line);
  });
}
