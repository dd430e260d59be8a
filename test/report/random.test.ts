// Every face of a run, on random networks with channels and pairs.
import { expect, test } from 'vitest';
import { runScenario } from '../../language/analysis/runs/scenario.js';
import { annotate } from '../../language/analysis/wording/annotations.js';
import { toPlainText } from '../../language/analysis/wording/blocks.js';
import { explainLink, explainPort, explainSwitch } from '../../language/analysis/wording/explain/index.js';
import { describeCause, describeTransition, headline } from '../../language/analysis/wording/narrate/index.js';
import { EXPORT_FORMATS, exportNetwork } from '../../language/export/index.js';
import { compile } from '../../language/lowering/compile.js';
import { toPcapng } from '../../language/report/formats/pcap.js';
import { toSvg } from '../../language/report/formats/svg.js';
import { logLines } from '../../language/report/log/index.js';
import { showLines, VIEWS } from '../../language/report/show/index.js';
import { buildTimeline } from '../../language/report/timeline/build/run.js';
import { inspect } from '../../language/review/check.js';
import { applyEdits } from '../../language/syntax/editing/edit.js';
import { FAMILIES, randomScenario, seeds } from '../support/random-network.js';
import { randomRedundancy } from '../support/random-redundancy.js';

function* faces(network, outcome) {
  const state = outcome.final;
  yield headline(network, outcome);
  for (const step of outcome.transitions.slice(0, 200))
    yield `${describeTransition(network, outcome, step)}. ${describeCause(network, outcome, step)}`;
  yield* annotate(network, state).map(({ text }) => text);
  for (const link of network.links.keys()) yield toPlainText(explainLink(network, state, link));
  for (const [sw, { ports }] of network.switches.entries()) {
    yield toPlainText(explainSwitch(network, state, sw));
    for (const port of ports.keys()) yield toPlainText(explainPort(network, state, sw, port));
  }
  for (const view of Object.keys(VIEWS)) yield JSON.stringify([...showLines({ network, state, outcome }, view)]);
  yield JSON.stringify([...logLines(network, outcome, {})]);
  yield toSvg(buildTimeline(network, outcome));
  for (const format of EXPORT_FORMATS) yield* exportNetwork(network, format).map(({ text }) => text);
}

test.each(['pvst', 'rapid-pvst', 'mst', 'everything'])('under %s', (family) => {
  let tried = 0;
  for (const seed of seeds(2)) {
    const drawn = randomRedundancy(seed, FAMILIES[family], seed % 2 === 0);
    const text = drawn.text + randomScenario(seed, drawn);
    const { network, diagnostics } = inspect(compile(text));
    if (!network) continue;
    tried++;
    const outcome = runScenario(network, network.scenarios[0], { trace: true });
    const said = [...diagnostics.map(({ message }) => message), ...faces(network, outcome)];
    expect(
      said.flatMap((words) => /.{0,80}(undefined|NaN|\[object|Infinity).{0,40}/.exec(words)?.[0] ?? []),
      text,
    ).toEqual([]);
    expect(toPcapng(network, outcome).length).toBeGreaterThan(0);
    for (const { edits } of diagnostics.flatMap(({ fixes }) => fixes ?? []))
      expect(compile(applyEdits(text, network, edits)).network, text).toBeDefined();
  }
  expect(tried).toBeGreaterThan(seeds(2).length * 0.4);
});
