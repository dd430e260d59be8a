// node test/release/freeze.mjs CHECKOUT: records what the release built in CHECKOUT promises, in a folder named after
// its version. Run it once for each release; a folder that exists is never recorded again.
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { captures, loadApi, namesOf, resultOf } from './observe.mjs';

const root = resolve(process.argv[2]);
const read = (path) => readFileSync(join(root, path), 'utf8');
const folder = join(import.meta.dirname, JSON.parse(read('package.json')).version);
if (existsSync(folder)) throw new Error(`${folder} exists: that release is already frozen.`);
const save = (name, lines) => writeFileSync(join(folder, name), `${lines.join('\n')}\n`);

const examples = readdirSync(join(root, 'examples'))
  .filter((name) => name.endsWith('.topo'))
  .map((name) => `examples/${name}`);
for (const path of examples) cpSync(join(root, path), join(folder, path));
save('switch.cfg', ['hostname A', 'spanning-tree mode pvst', 'interface Gi0/1', ' switchport mode trunk']);
save('broken.topo', ['switch A', 'link A -- Z']);
save('failing.topo', ['switch A, B', 'link A -- B', 'expect root B']);

const CALLS = [
  'check examples --json',
  'show examples --json',
  `simulate ${examples.filter((path) => !path.endsWith('campus.topo')).join(' ')} --json`,
  'simulate examples/campus.topo --vlan 10 --json',
  ...examples.map((path) => `sweep ${path} --kinds link,switch,silence --json`),
  'check broken.topo --json',
  'check failing.topo --json',
  'check missing.topo --json',
  'check examples/badly-placed-root.topo --strict',
  'check examples/triangle.topo --format junit',
  'check examples/triangle.topo --format sarif',
  'check --no-such-flag',
  'no-such-command',
  'show broken.topo --json',
  'show examples/triangle.topo --fail L1 --at 25s --switch C --json',
  'show examples/lost-pings.topo --view mac --fail Up1 --json',
  'show examples/mst-two-regions.topo --instance 1 --json',
  'explain examples/triangle.topo C:p2 --json',
  'explain examples/triangle.topo Nobody',
  'simulate examples/triangle.topo --fail L1 --compare --json',
  'simulate examples/triangle.topo --silence L2 --seed 3 --json',
  'simulate examples/triangle.topo --fail Nobody --json',
  'simulate examples/triangle.topo --all',
  'simulate examples/triangle.topo --brief',
  'sweep examples/triangle.topo --depth 2 --jobs 2 --json',
  'sweep examples/triangle.topo --top 1 --max-outage 5s --json',
  'sweep examples/triangle.topo --shard 1/2 --max-outage 60s --json',
  'advise examples/triangle.topo --json',
  'advise examples/badly-placed-root.topo --skip rapid --json',
  'import switch.cfg',
  'import missing',
  'export examples/triangle.topo --to ios',
  'export examples/triangle.topo --to dot',
  'export examples/triangle.topo --to containerlab',
  'export broken.topo --to ios',
  'format examples/triangle.topo --check',
  'format broken.topo --check',
];
save(
  'calls.jsonl',
  CALLS.map((call) => JSON.stringify({ call, ...resultOf(root, call, folder) })),
);
save('names.txt', await namesOf(root));

const pages = readdirSync(join(root, 'docs')).filter((name) => name.endsWith('.md'));
const { check } = await loadApi(root);
const snippets = pages.flatMap((page) => captures(read(`docs/${page}`), /^```topo.*\n([^]*?)^```/gm));
snippets.push('network { protocol rstp  uplinkfast  backbonefast }  switch A, B  link A -- B');
save(
  'snippets.jsonl',
  snippets.map((text) => {
    const diagnostics = check(text).diagnostics.map(({ severity, code }) => `${severity} ${code}`);
    return JSON.stringify({ diagnostics, text });
  }),
);

const importNotes = captures(read('docs/import.md').split('`model-differs`')[1], /^\| (`[^|]+)/gm);
save('codes.txt', [
  ...captures(read('docs/diagnostics.md') + read('docs/design-checks.md'), /^### ([a-z-]+)$/gm),
  ...captures(importNotes.join(''), /`([a-z-]+)`/g),
  ...['model-differs', 'internal-error', 'unreadable-file', 'wrong-call'],
]);
