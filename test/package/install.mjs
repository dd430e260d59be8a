// npm run test:package: installs the package outside the checkout, from a tarball and from git, and uses it there.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { PAGES, relativeLinksOf } from '../docs/markdown.mjs';
import { runPage } from '../docs/run-page.mjs';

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

/** The environment of a user who has installed nothing globally. Only npm's own folder for that is added to the PATH. */
function withEmptyPrefix() {
  const prefix = mkdtempSync(join(scratch, 'global-'));
  const usual = env.PATH.split(delimiter).filter((folder) => !folder.startsWith(ROOT));
  const others = Object.entries(env).filter(([name]) => !/^npm_config_(global_)?prefix$/i.test(name));
  const PATH = [join(prefix, 'bin'), ...usual].join(delimiter);
  return { ...Object.fromEntries(others), npm_config_prefix: prefix, npm_config_prefer_offline: 'true', PATH };
}

function followLessons(own) {
  for (const name of ['README.md', 'docs/tutorial.md', 'docs/uplinkfast-and-backbonefast.md'])
    runPage(
      PAGES.find(({ page }) => page === name),
      mkdtempSync(join(scratch, 'lesson-')),
      own,
    );
}

function useCommandLine(project) {
  const rootward = (...args) => run(project, join(project, 'node_modules/.bin/rootward'), ...args);
  assert.match(rootward('simulate', EXAMPLE, '--html', 'run.html'), /Outage +48 s/);
  assert.match(
    readFileSync(join(project, 'run.html'), 'utf8'),
    /<script>[^]*^preact \d[^]*Permission is hereby granted/m,
  );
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
  const tarball = join(
    scratch,
    readdirSync(scratch).find((file) => file.endsWith('.tgz')),
  );
  const own = withEmptyPrefix();
  execFileSync('npm', ['install', '-g', tarball], { cwd: scratch, env: own, stdio: 'pipe' });
  followLessons(own);

  const project = install('packed', tarball);
  useCommandLine(project);
  await useLanguageServer(project);
  useApi(project);

  const installed = join(project, 'node_modules/rootward');
  assert.deepEqual(
    readdirSync(join(project, 'node_modules')).filter((name) => name[0] !== '.'),
    ['rootward'],
  );
  assert.deepEqual(readdirSync(installed), [
    'LICENSE',
    'README.md',
    'docs',
    'examples',
    'out',
    'package.json',
    'scripts',
  ]);
  run(installed, 'npm', 'run', 'prepare');
  const files = readdirSync(installed, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const holding = files.filter(({ parentPath, name }) => readFileSync(join(parentPath, name)).includes(`${ROOT}/`));
  assert.deepEqual(holding, [], "A file holds the packer's path.");
  for (const { page, prose } of PAGES)
    for (const link of relativeLinksOf(prose))
      assert.ok(existsSync(join(installed, dirname(page), link.split('#')[0])), link);
  const notices = readFileSync(join(installed, 'out/THIRD-PARTY-NOTICES.txt'), 'utf8');
  for (const name of ['langium', 'chevrotain', 'commander', 'preact', 'vscode-languageserver'])
    assert.match(notices, new RegExp(`^${name} \\d`, 'm'));
  assert.match(notices, /^@nodable\/entities.*\n\nMIT License/m);
  assert.doesNotMatch(notices, /^(vitest|eslint|esbuild) \d/m);
  const recorded = JSON.parse(readFileSync(join(ROOT, 'out/bundled.json'), 'utf8'));
  const scripts = readdirSync(join(installed, 'out')).filter((file) => /\.c?js$/.test(file));
  assert.deepEqual(
    scripts.filter((file) => !recorded[`out/${file}`]),
    [],
    'built without scripts/bundle.mjs',
  );
});

test('globally, from a git URL', () => {
  const own = withEmptyPrefix();
  execFileSync('npm', ['install', '-g', `git+${pathToFileURL(snapshot())}`], { cwd: scratch, env: own, stdio: 'pipe' });
  followLessons(own);
});

test("by the README's first command, in a fresh clone", () => {
  const own = withEmptyPrefix();
  const [command] = PAGES[0].blocks.find(({ language }) => language === 'sh').lines;
  assert.match(
    execFileSync('sh', ['-c', command], { cwd: snapshot(), env: own, encoding: 'utf8', stdio: 'pipe' }),
    /Outage +48 s/,
  );
  followLessons(own);
});
