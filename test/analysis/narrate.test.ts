import { describe, expect, test } from 'vitest';
import {
  describeCause,
  describeEvent,
  describeTransition,
  headline,
  outageParts,
} from '../../language/analysis/wording/narrate/index.js';
import { block, chain, LOAD_SHARING, play, triangle } from './designs.js';

const HOSTS = 'host PC, Server  link C -- PC  link A -- Server';

// prettier-ignore
const HEADLINES = [
  [triangle(), 'at 10s fail L1', 'B was cut off for 48 s: 18 s waiting for max age, 15 s listening, 15 s learning.'],
  [triangle(), 'at 10s fail L2', 'C was cut off for 30 s: 15 s listening, 15 s learning.'],
  [triangle({ a: 'max-age 6 forward-delay 4' }), 'at 10s fail L1', 'B was cut off for 12 s: 4 s waiting for max age, 4 s listening, 4 s learning.'],
  [triangle({ network: 'backbonefast' }), 'at 10s fail L1', 'B was cut off for 30 s: 15 s listening, 15 s learning.'],
  [triangle({ c: 'debounce 3s' }), 'at 10s fail L2', 'C was cut off for 33 s: 3 s noticing the lost carrier, 15 s listening, 15 s learning.'],
  [triangle({ c: 'debounce 3s uplinkfast' }), 'at 10s fail L2', 'C was cut off for 3 s, all of it noticing the lost carrier.'],
  [triangle({ network: 'protocol rstp' }), 'at 10s fail L1', /^B was cut off for \d ms.*proposal and agreement/],
  [triangle({ network: 'protocol rstp' }), 'at 10s silence L2', /^C was cut off for [\d.]+ s, all of it waiting for three missed hellos/],
  [triangle({ network: 'protocol rapid-pvst', l3: 'shared' }), 'at 10s fail L1', /15 s discarding, 15 s learning/],
  [triangle(), 'start cold', 'The network took 30 s from power-on to forward: 15 s listening, 15 s learning.'],
  [LOAD_SHARING, 'fail Up1', /^Access was cut off in VLANs 1,3,5 for 30 s/],
  [triangle(), 'fail L3', /^No switch was cut off/],
  [triangle(), '', 'No switch was cut off, and no port changed.'],
  [triangle(), 'fail L1 fail L3', /^B is isolated/],
  [triangle({ c: 'port p2 { guard root }' }), 'at 10s fail L2', 'C is cut off from 10 s on and never recovers.'],
  [triangle(), 'at 10s fail L1 until 20s', 'B was cut off from 10 s until the run ended at 20 s.'],
  [triangle(), 'at 10s silence L3 from B', /^A loop forms over L1, L2 and L3 at 58 s and never clears/],
  [triangle(), 'at 10s silence L3 from B at 100s restore L3', /^A loop formed over L1, L2 and L3 at 58 s and lasted 4\d/],
  [triangle(), 'silence L3 from B until 60s', 'A loop forms over L1, L2 and L3 at 48 s and still stands when the run ends at 60 s.'],
  [triangle(), 'silence L2 at 10s restore L2', 'C was cut off for 10 s, until L2 is restored.'],
  [triangle(), 'fail L2 at 10s restore L2', 'C was cut off for 40 s: 10 s before L2 is restored, 15 s listening, 15 s learning.'],
  [triangle({ c: 'uplinkfast' }), 'fail L2', 'No switch was cut off: C:p2 took over at once by UplinkFast.'],
  [`${block({ network: 'protocol rstp' })} switch R { priority 0 } link R -- D1`, 'fail R', /count to infinity/],
  [chain(24), '', /never settles: S\d+:p\d.* keeps? changing/],
  [`${triangle()} ${HOSTS}`, 'ping PC -> Server at 9.5s fail L2', /PC lost 30 of \d+ pings to Server\.$/],
  [`${triangle()} ${HOSTS}`, 'ping PC -> Server at 10s fail L3', /No ping was lost\.$/],
];

test.each(HEADLINES)('headline %#', (text, lines, expected) => {
  const { network, outcome } = play(text, lines);
  if (typeof expected === 'string') expect(headline(network, outcome)).toBe(expected);
  else expect(headline(network, outcome)).toMatch(expected);
});

describe.each(['stp', 'pvst', 'rstp', 'rapid-pvst', 'mst'])('under %s', (protocol) => {
  test.each(['silence D1', 'fail Trunk', 'silence A1 -- D1', 'fail Trunk at 90s restore Trunk', 'start cold'])(
    'the parts of the outage cover it exactly: %s',
    (lines) => {
      const { network, outcome } = play(block({ network: `protocol ${protocol}` }), lines);
      const parts = outageParts(network, outcome);
      expect([...parts.map(({ from }) => from), outcome.worst.to]).toEqual([
        outcome.worst.from,
        ...parts.map(({ to }) => to),
      ]);
      for (const transition of outcome.transitions) expect(describeCause(network, outcome, transition)).toMatch(/\.$/);
    },
  );
});

function story(text, lines) {
  const { network, outcome } = play(text, lines);
  return outcome.transitions.map(
    (transition) =>
      `${describeTransition(network, outcome, transition)}. ${describeCause(network, outcome, transition)}`,
  );
}

// prettier-ignore
test.each([
  [triangle(), 'fail L1', 'B:p1 goes down. B:p1 lost carrier.'],
  [triangle(), 'fail L1', 'C:p2 becomes designated and starts listening. The BPDU stored on C:p2 reached max age'],
  [triangle(), 'fail L1', 'C:p2 starts forwarding. The forward delay (15 s) ran out.'],
  [triangle({ c: 'uplinkfast' }), 'fail L2', 'C:p2 becomes the root port and starts forwarding. C:p1 lost carrier. UplinkFast'],
  [triangle({ network: 'backbonefast' }), 'fail L1', 'root link query from A:p2. BackboneFast'],
  [triangle({ network: 'protocol rstp' }), 'fail L1', 'agreed to its proposal'],
  [triangle({ c: 'guard loop' }), 'silence L3', 'C:p2 is blocked by loop guard (loop-inconsistent)'],
  [triangle(), 'set C { priority 0 }', 'The settings of C changed.'],
  [triangle(), 'set C { protocol rstp }', 'discarding'],
])('a change and its cause %#', (text, lines, words) => {
  expect(story(text, lines).join('\n')).toContain(words);
});

test('events', () => {
  const lines =
    'fail L1 at 1s fail B at 2s fail C:p2 at 3s restore L1 at 4s silence L2 from A at 5s lose 30% on L1 at 6s set C { priority 0 } until 7s';
  const { network } = play(triangle(), lines);
  expect(network.scenarios[0].events.map((event) => describeEvent(network, event))).toEqual([
    'L1 fails',
    'B loses power',
    'C:p2 is shut down',
    'L1 is restored',
    'L2 goes silent from A',
    'L1 starts to lose 30% of its frames',
    'C is set to priority 0',
  ]);
});
