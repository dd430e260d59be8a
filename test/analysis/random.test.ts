import fc from 'fast-check';
import { expect, test } from 'vitest';
import { annotate } from '../../language/analysis/wording/annotations.js';
import { toPlainText } from '../../language/analysis/wording/blocks.js';
import { compare } from '../../language/analysis/runs/compare.js';
import { explainLink, explainPort, explainSwitch } from '../../language/analysis/wording/explain/index.js';
import { describeCause, describeTransition, headline } from '../../language/analysis/wording/narrate/index.js';
import { compile } from '../../language/lowering/compile.js';
import { applyEdits } from '../../language/syntax/editing/edit.js';
import { check } from '../../language/review/check.js';

const PROTOCOLS = ['stp', 'pvst', 'rstp', 'rapid-pvst', 'mst', 'mst region R', 'mst region Q'];
// prettier-ignore
const SWITCH = ['', '', '', 'priority 4096', 'priority 8192', 'root secondary', 'uplinkfast', 'backbonefast', 'costs long', 'max-age 10 forward-delay 7', 'guard loop', 'down', 'protocol none', ...PROTOCOLS.map((name) => `protocol ${name}`)];
// prettier-ignore
const PORT = ['guard root', 'portfast', 'bpduguard', 'bpdufilter', 'native 2', 'access 3', 'vlans 1,3', 'cost 1'];
const LINK = ['', '', '', 'speed 100M', 'speed 10G', 'shared', 'vlans 1,2', 'vlans 2', 'members 2', 'down'];
// prettier-ignore
const EVENTS = ['fail L0', 'fail S0', 'fail S1 at 70s restore S1', 'silence L1', 'start cold', 'set S1 { priority 0 }', 'set S0 { protocol rapid-pvst }', 'fail L1 until 20s'];

const pick = (items) => fc.constantFrom(...items);

const anyNetwork = fc
  .record({
    protocol: pick(PROTOCOLS),
    switches: fc.array(fc.tuple(pick(SWITCH), pick([...PORT, ...PORT.map(() => ''), ...PORT.map(() => '')])), {
      minLength: 3,
      maxLength: 6,
    }),
    links: fc.array(fc.tuple(fc.nat(), fc.nat(), pick(LINK)), { minLength: 3, maxLength: 9 }),
    hub: fc.boolean(),
    events: pick(EVENTS),
  })
  .map(({ protocol, switches, links, hub, events }) =>
    [
      `network { protocol ${protocol}  vlans 1-3 }`,
      'region R { instance 1 vlans 2 }  region Q { name "R"  instance 2 vlans 2-3 }',
      ...switches.map(([own, port], i) => `switch S${i} { ${own} ${port && `port p1 { ${port} }`} }`),
      ...links.map(([a, b, own], i) => `link L${i} S${a % switches.length} -- S${b % switches.length} { ${own} }`),
      hub ? 'segment Hub S0, S1, S2' : '',
      `scenario "random" { ${events} }`,
    ].join('\n'),
  );

function* everythingSaid({ network, diagnostics, outcomes: [outcome] }) {
  yield* diagnostics.map(({ message }) => message);
  yield headline(network, outcome);
  for (const transition of outcome.transitions.slice(0, 200)) {
    yield `${describeTransition(network, outcome, transition)}. ${describeCause(network, outcome, transition)}`;
  }
  for (const state of [outcome.initial, outcome.final]) {
    yield* annotate(network, state).map(({ text }) => text);
    for (const link of network.links.keys()) yield toPlainText(explainLink(network, state, link));
    for (const [sw, { ports }] of network.switches.entries()) {
      yield toPlainText(explainSwitch(network, state, sw));
      for (const port of ports.keys()) yield toPlainText(explainPort(network, state, sw, port));
    }
  }
}

test('any network can be put into words and compared, and every quick fix leaves a valid file', () => {
  fc.assert(
    fc.property(anyNetwork, (text) => {
      const checked = check(text);
      const { network } = checked;
      fc.pre(network !== undefined);
      expect(
        [...everythingSaid(checked)].filter((words) => /undefined|NaN|\[object|Infinity|false| \.|\(\)|^$/.test(words)),
      ).toEqual([]);
      expect(compare(network, network.scenarios[0])[0].outage).toBe(checked.outcomes[0].outage);
      for (const { edits } of checked.diagnostics.flatMap(({ fixes }) => fixes ?? [])) {
        const fixed = applyEdits(text, network, edits);
        expect(fixed).not.toBe(text);
        expect(
          compile(fixed).diagnostics.filter(({ severity }) => severity === 'error'),
          fixed,
        ).toEqual([]);
      }
    }),
    { seed: 1, numRuns: 40 },
  );
});
