// One row or two of the benchmark for each name; run.mjs gives each its own process.
import { createDefaultCoreModule, createDefaultSharedCoreModule, EmptyFileSystem, inject } from 'langium';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { runScenario } from '../../language/analysis/runs/scenario.js';
import { failureScenario, listFailures, sweepFailure } from '../../language/analysis/runs/sweep.js';
import { compile, parseOnly } from '../../language/lowering/compile.js';
import { check } from '../../language/review/check.js';
import { OpenFile } from '../../language/server/documents/open-file.js';
import { simulate } from '../../language/simulation/simulate.js';
import { TopoGeneratedModule, TopoGeneratedSharedModule, TopoGrammarModule } from '../../language/syntax/services.js';
import { enterprise } from '../support/enterprise.js';
import { cpuMs, inTurns, median, ms, report } from './measure.js';
import { campus, mesh, ring } from './networks.js';

const CUT = 'scenario "A core link is cut" { at 10s fail Core1 -- Dist1a }\n';
const networkOf = (text: string) => compile(text).network!;

/** The least that a simulator could do for a BPDU: make an object, queue it by time, and read it. */
function bareQueue(count: number) {
  const queue = new Map<number, { to: number; cost: number }[]>();
  const best = new Float64Array(1000);
  for (let sent = 0; sent < count; sent++) {
    const time = Math.floor(sent / 1000);
    if (!queue.has(time)) queue.set(time, []);
    queue.get(time)!.push({ to: sent % 1000, cost: sent });
    if (sent % 1000 < 999) continue;
    for (const { to, cost } of queue.get(time)!) best[to] = Math.max(best[to], cost);
    queue.delete(time);
  }
  return best;
}

function engine() {
  const shapes = { campus: campus(1000), mesh: mesh(1000), 'campus, RSTP': campus(1000, 'rstp') };
  for (const [name, text] of Object.entries(shapes)) {
    const network = networkOf(
      `${text}scenario "ten minutes" { at 10s fail ${name === 'mesh' ? 'S1' : 'Core1 -- Dist1a'}  until 600s }`,
    );
    let bpdus = 0;
    const [time, bare] = inTurns(
      7,
      () => ({ bpdus } = simulate(network, network.scenarios[0], { plain: true })),
      () => bareQueue(bpdus),
    );
    const rate = (total: number) => `${(bpdus / total / 1000).toFixed(1)} million a second`;
    report(
      `Plain engine, 1,000 switches, ${name}`,
      rate(time).replace('million', 'million BPDUs'),
      `a bare queue: ${rate(bare)}`,
      time / bare,
    );
  }
}

function sweep(label: string, text: string) {
  const network = networkOf(text);
  const failures = listFailures(network, { kinds: ['link', 'switch'] });
  const time = cpuMs(() => failures.map((failure) => sweepFailure(network, failure)));
  // The plain engine would take minutes over all of them, and takes about the same for each.
  const sample = failures.filter((_, index) => index % Math.ceil(failures.length / 50) === 0);
  const plain =
    (cpuMs(() =>
      sample.forEach((failure) => runScenario(network, failureScenario(network, failure), { plain: true })),
    ) *
      failures.length) /
    sample.length;
  report(
    `Sweep, ${label}, ${failures.length.toLocaleString('en')} failures`,
    ms(time),
    `plain engine: ${ms(plain)}`,
    time / plain,
  );
}

function keystroke(label: string, text: string, rounds: number) {
  const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), TopoGeneratedSharedModule);
  shared.ServiceRegistry.register(inject(createDefaultCoreModule({ shared }), TopoGeneratedModule, TopoGrammarModule));
  const file = new OpenFile(TextDocument.create('file:///campus.topo', 'topo', 1, text), (document) =>
    shared.workspace.LangiumDocumentFactory.fromTextDocument(document),
  );
  const line = text.split('\n').findIndex((each) => each.includes('priority 4096'));
  const character = text.split('\n')[line].indexOf('4096');
  let version = 1;
  const type = () => {
    file.edit(
      [
        {
          range: { start: { line, character }, end: { line, character: character + 4 } },
          text: version % 2 ? '0   ' : '4096',
        },
      ],
      ++version,
    );
    if (file.overlay.stale || !file.overlay.hints.length) throw new Error('The keystroke gave no annotations.');
  };
  const [time, parse] = inTurns(rounds, type, () => parseOnly(text));
  report(`Keystroke to annotations, ${label}`, ms(time), `bare Langium parse: ${ms(parse)}`, time / parse);
}

function wholeProcess(...args: string[]) {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { env: {}, encoding: 'utf8', maxBuffer: 2 ** 28 });
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed:\n${stderr}`);
  return { time: performance.now() - start, stderr };
}

/** The median of three runs of the command line on these files, in a 1 GB heap: wall time, CPU time and peak memory. */
function command(texts: string | string[], name: string, ...flags: string[]) {
  const folder = mkdtempSync(join(tmpdir(), 'rootward-bench-'));
  const [hook, page] = ['usage.cjs', 'page.html'].map((each) => join(folder, each));
  writeFileSync(hook, "process.on('exit', () => console.error(JSON.stringify(process.resourceUsage())));");
  const files = [texts].flat().map((text, i) => {
    writeFileSync(join(folder, `${i}.topo`), text);
    return join(folder, `${i}.topo`);
  });
  const args = [name, ...files, ...flags, ...(flags.at(-1) === '--html' ? [page] : [])];
  const runs = [1, 2, 3].map(() => wholeProcess('--max-old-space-size=1024', '-r', hook, 'out/cli.cjs', ...args));
  const usage = runs.map(({ stderr }) => JSON.parse(stderr.trim().split('\n').at(-1)!));
  const pageBytes = statSync(page, { throwIfNoEntry: false })?.size;
  rmSync(folder, { recursive: true });
  const time = median(runs.map((run) => run.time));
  const cpu = median(usage.map(({ userCPUTime, systemCPUTime }) => (userCPUTime + systemCPUTime) / 1000));
  return { time, cpu, pageBytes, timeAndMemory: `${ms(time)}, ${Math.round(usage[0].maxRSS / 1024)} MB` };
}

const enterpriseOf = (size: number) => enterprise(size, '--topo');

function checkEnterprise() {
  const [small, large, huge] = [100, 1000, 3000].map((size) => command(enterpriseOf(size), 'check'));
  const bare = command(campus(1000), 'check');
  report('`check`, enterprise of 1,000', large.timeAndMemory, `of 100: ${ms(small.time)}`, large.time / small.time);
  report('The same', ms(large.time), `one-VLAN campus of 1,000: ${ms(bare.time)}`, large.time / bare.time);
  report('`check`, enterprise of 3,000', huge.timeAndMemory, `of 1,000: ${ms(large.time)}`, huge.time / large.time);
}

function sweepEnterprise() {
  const [{ cpu }, bare] = [enterpriseOf(300), campus(300)].map((text) => command(text, 'sweep', '--jobs', '1'));
  report('`sweep`, enterprise of 300, CPU', ms(cpu), `one-VLAN campus of 300: ${ms(bare.cpu)}`, cpu / bare.cpu);
}

function adviseEnterprise() {
  const { cpu } = command(enterpriseOf(100), 'advise');
  const once = command(enterpriseOf(100), 'sweep', '--jobs', '1');
  report('`advise`, enterprise of 100, CPU', ms(cpu), `its \`sweep\`: ${ms(once.cpu)}`, cpu / once.cpu);
}

function diffEnterprise() {
  const old = enterpriseOf(300);
  const changed = old.replace(/(switch B1-Acc1 \{\s+port \S+ \{)/, '$1 cost 50');
  const { cpu } = command([old, changed], 'diff', '--jobs', '1');
  const once = command(old, 'sweep', '--jobs', '1');
  report(
    '`diff` of one access switch, enterprise of 300, CPU',
    ms(cpu),
    `its \`sweep\`: ${ms(once.cpu)}`,
    cpu / once.cpu,
  );
}

function pageOfEnterprise() {
  const page = command(enterpriseOf(300), 'simulate', '--fail', 'Core1', '--brief', '--html');
  const bare = command(enterpriseOf(300), 'simulate', '--fail', 'Core1', '--brief');
  report(
    '`--fail Core1 --html`, enterprise of 300',
    `${page.timeAndMemory}; a page of ${(page.pageBytes! / 1e6).toFixed(1)} MB`,
    `without the page: ${ms(bare.time)}`,
    page.time / bare.time,
  );
}

function rootDies() {
  const [small, large] = [1000, 4000].map((size) => {
    const network = networkOf(`${campus(size, 'rstp')}scenario "The root dies" { fail Core1 }`);
    let changes = 0;
    const [time] = inTurns(3, () => {
      const { transitions, rootChanges } = runScenario(network, network.scenarios[0]);
      changes = transitions.length + rootChanges.length;
    });
    return { perChange: time / changes, text: `${ms(time)} for ${changes.toLocaleString('en')} changes` };
  });
  report(
    'The root dies, RSTP campus of 4,000; the ratio is per change',
    large.text,
    `of 1,000: ${small.text}`,
    large.perChange / small.perChange,
  );
}

function scale() {
  for (const protocol of ['stp', 'rstp']) {
    const [small, large] = [1000, 10_000].map((size) => command(campus(size, protocol) + CUT, 'check'));
    report(
      `\`check\`, campus of 10,000, ${protocol}`,
      large.timeAndMemory,
      `of 1,000: ${ms(small.time)}`,
      large.time / small.time,
    );
  }
}

function vlans() {
  const text = (count: number) =>
    campus(100, `pvst vlans 1-${count}`).replace(
      'priority 8192',
      `priority 8192 vlan ${count / 2 + 1}-${count} priority 0`,
    ) + CUT;
  const [many, two] = inTurns(
    31,
    () => check(text(1000)),
    () => check(text(2)),
  );
  report('`check`, 100 switches, 1,000 VLANs in two groups', ms(many), `two VLANs: ${ms(two)}`, many / two);
}

function startUp() {
  const pairs = Array.from({ length: 21 }, () => [
    wholeProcess('out/cli.cjs', 'check', 'examples/triangle.topo').time,
    wholeProcess('-e', '0').time,
  ]);
  const [time, bare] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
  report('`check` on the triangle, whole process', ms(time), `\`node -e 0\`: ${ms(bare)}`, time / bare);
}

export const CASES = {
  check: checkEnterprise,
  keystroke: () => keystroke('enterprise of 300', enterpriseOf(300), 21),
  sweep: sweepEnterprise,
  advise: adviseEnterprise,
  diff: diffEnterprise,
  html: pageOfEnterprise,
  'root-dies': rootDies,
  engine,
  'sweep-stp': () => sweep('campus of 1,000, classic', campus(1000)),
  'sweep-rstp': () => sweep('campus of 1,000, RSTP', campus(1000, 'rstp')),
  'sweep-mesh': () => sweep('mesh of 300, classic', mesh(300)),
  'sweep-ring': () => sweep('ring of 18, RSTP', ring(18, 'rstp')),
  'keystroke-100': () => keystroke('campus of 100', campus(100) + CUT, 101),
  'keystroke-1000': () => keystroke('campus of 1,000', campus(1000) + CUT, 31),
  scale,
  vlans,
  'start-up': startUp,
};
