import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, scratch } from './run.js';

test.each(['SIGINT', 'SIGTERM'])('%s during a write ends the command once that file is whole', (sent) => {
  const hook = `require('fs').fsyncSync = () => process.kill(process.pid, '${sent}');`;
  const cwd = scratch({ 'a.topo': 'switch  A', 'b.topo': 'switch  B', 'hook.cjs': hook });
  const { signal } = spawnSync(process.execPath, ['-r', './hook.cjs', CLI, 'format', 'a.topo', 'b.topo'], { cwd });
  expect([signal, readdirSync(cwd).sort()]).toEqual([sent, ['a.topo', 'b.topo', 'hook.cjs']]);
  expect(['a.topo', 'b.topo'].map((file) => readFileSync(join(cwd, file), 'utf8'))).toEqual([
    'switch A\n',
    'switch  B',
  ]);
});
