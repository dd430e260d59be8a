// npm run test:package: installs the package outside the checkout, from a tarball and from git, and uses it there.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';

const ROOT = resolve(import.meta.dirname, '../..');
const EXAMPLE = 'node_modules/rootward/examples/triangle.topo';
const scratch = mkdtempSync(join(tmpdir(), 'rootward package '));
after(() => rmSync(scratch, { recursive: true, force: true }));

// What `npm run` sets would make the npm below act on this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(?!config_)|^npm_config_local/.test(name)),
);

function run(cwd, command, ...args) {
  return execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
}

/** A repository of the working tree as it is now, committed or not. */
function snapshot() {
  const repository = mkdtempSync(join(tmpdir(), 'rootward-git-'));
  after(() => rmSync(repository, { recursive: true, force: true }));
  for (const file of run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0'))
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repository, file));
  run(repository, 'git', 'init', '-q');
  run(repository, 'git', 'add', '-A');
  run(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-qm', 'Snapshot');
  return repository;
}

function install(name, spec) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  run(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', spec);
  return project;
}

function useCommandLine(project) {
  const rootward = (...args) => run(project, join(project, 'node_modules/.bin/rootward'), ...args);
  assert.match(rootward('simulate', EXAMPLE, '--html', 'run.html'), /Outage +48 s/);
  assert.match(readFileSync(join(project, 'run.html'), 'utf8'), /<script/);
  assert.ok(existsSync(join(project, 'node_modules/rootward/out/cli-worker.cjs')));
}

async function useLanguageServer(project) {
  const server = spawn(join(project, 'node_modules/.bin/rootward'), ['lsp'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const params = { processId: null, rootUri: null, capabilities: {} };
  const request = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'initialize', params });
  server.stdin.write(`Content-Length: ${request.length}\r\n\r\n${request}`);
  let answer = '';
  server.stdout.on('data', (data) => (answer += data).includes('"capabilities"') && server.stdin.end());
  await once(server, 'close');
  assert.match(answer, /^Content-Length[^]*"inlayHintProvider"/);
}

function useApi(project) {
  const program = `import { parse, simulate, sweep, type Run } from 'rootward';
    const { topology } = parse('switch A, B  link L1 A -- B  link L2 A -- B');
    const runs: Run[] = simulate(topology!, { fail: ['L1'] });
    // @ts-expect-error Only this error shows that the declarations were found whole.
    runs[0].final[0].switches[0].colour;
    console.log(Math.round(runs[0].outage), sweep(topology!).length);`;
  writeFileSync(join(project, 'program.ts'), program);
  run(
    project,
    process.execPath,
    join(ROOT, 'node_modules/typescript/bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    'program.ts',
  );
  assert.equal(run(project, process.execPath, 'program.js'), '30 4\n');
  assert.equal(
    run(project, process.execPath, '--input-type=commonjs', '-p', "typeof require('rootward').sweep"),
    'function\n',
  );
}

test('from npm pack', async () => {
  run(ROOT, 'npm', 'pack', '--pack-destination', scratch);
  const project = install(
    'packed',
    join(
      scratch,
      readdirSync(scratch).find((file) => file.endsWith('.tgz')),
    ),
  );
  useCommandLine(project);
  await useLanguageServer(project);
  useApi(project);

  const installed = join(project, 'node_modules/rootward');
  assert.deepEqual(
    readdirSync(join(project, 'node_modules')).filter((name) => name[0] !== '.'),
    ['rootward'],
  );
  assert.deepEqual(readdirSync(installed), ['LICENSE', 'README.md', 'docs', 'examples', 'out', 'package.json']);
  const notices = readFileSync(join(installed, 'out/THIRD-PARTY-NOTICES.txt'), 'utf8');
  for (const name of ['langium', 'chevrotain', 'commander', 'preact', 'vscode-languageserver'])
    assert.match(notices, new RegExp(`^${name} \\d`, 'm'));
  assert.doesNotMatch(notices, /^(vitest|eslint|esbuild) \d/m);
  const recorded = JSON.parse(readFileSync(join(ROOT, 'out/bundled.json'), 'utf8'));
  const scripts = readdirSync(join(installed, 'out')).filter((file) => /\.c?js$/.test(file));
  assert.deepEqual(
    scripts.filter((file) => !recorded[`out/${file}`]),
    [],
    'built without scripts/bundle.mjs',
  );
});

test('from a git URL', () => {
  useCommandLine(install('cloned', `git+${pathToFileURL(snapshot())}`));
});
