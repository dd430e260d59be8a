// One row or two of the benchmark for each name; run.mjs gives each its own process.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createDefaultCoreModule, createDefaultSharedCoreModule, EmptyFileSystem, inject } from 'langium';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { runScenario } from '../../language/analysis/runs/scenario.js';
import { failureScenario, listFailures, sweepFailure } from '../../language/analysis/runs/sweep.js';
import { compile, parseOnly } from '../../language/lowering/compile.js';
import { TopoGeneratedModule, TopoGeneratedSharedModule, TopoGrammarModule } from '../../language/syntax/services.js';
import { OpenFile } from '../../language/server/documents/open-file.js';
import { simulate } from '../../language/simulation/simulate.js';
import { check } from '../../language/review/check.js';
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

function keystroke(size: number) {
  const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), TopoGeneratedSharedModule);
  shared.ServiceRegistry.register(inject(createDefaultCoreModule({ shared }), TopoGeneratedModule, TopoGrammarModule));
  const text = campus(size) + CUT;
  const file = new OpenFile(TextDocument.create('file:///campus.topo', 'topo', 1, text), (document) =>
    shared.workspace.LangiumDocumentFactory.fromTextDocument(document),
  );
  const character = text.split('\n')[1].indexOf('4096');
  let version = 1;
  const type = () => {
    file.edit(
      [
        {
          range: { start: { line: 1, character }, end: { line: 1, character: character + 1 } },
          text: version % 2 ? '9' : '4',
        },
      ],
      ++version,
    );
    if (file.overlay.stale || file.overlay.hints.length < size) throw new Error('The keystroke gave no annotations.');
  };
  const [time, parse] = inTurns(size > 100 ? 31 : 101, type, () => parseOnly(text));
  report(
    `Keystroke to annotations, ${size.toLocaleString('en')} switches`,
    ms(time),
    `bare Langium parse: ${ms(parse)}`,
    time / parse,
  );
}

function wholeProcess(...args: string[]) {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { env: {}, encoding: 'utf8', maxBuffer: 2 ** 28 });
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed:\n${stderr}`);
  return { time: performance.now() - start, stderr };
}

function scale() {
  const folder = mkdtempSync(join(tmpdir(), 'rootward-bench-'));
  const hook = join(folder, 'peak.cjs');
  writeFileSync(hook, "process.on('exit', () => console.error(process.resourceUsage().maxRSS));");
  for (const protocol of ['stp', 'rstp']) {
    const [small, large] = [1000, 10_000].map((size) => {
      writeFileSync(join(folder, 'campus.topo'), campus(size, protocol) + CUT);
      const runs = [1, 2, 3].map(() => wholeProcess('-r', hook, 'out/cli.cjs', 'check', join(folder, 'campus.topo')));
      return {
        time: median(runs.map(({ time }) => time)),
        megabytes: Math.round(Number(runs[0].stderr.trim().split('\n').at(-1)) / 1024),
      };
    });
    report(
      `\`check\`, 10,000 switches, ${protocol}`,
      `${ms(large.time)}, ${large.megabytes} MB`,
      `1,000 switches: ${ms(small.time)}`,
      large.time / small.time,
    );
  }
  rmSync(folder, { recursive: true });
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
  engine,
  'sweep-stp': () => sweep('campus of 1,000, classic', campus(1000)),
  'sweep-rstp': () => sweep('campus of 1,000, RSTP', campus(1000, 'rstp')),
  'sweep-mesh': () => sweep('mesh of 300, classic', mesh(300)),
  'sweep-ring': () => sweep('ring of 18, RSTP', ring(18, 'rstp')),
  'keystroke-100': () => keystroke(100),
  'keystroke-1000': () => keystroke(1000),
  scale,
  vlans,
  'start-up': startUp,
};
