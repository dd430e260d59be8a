import { describe, expect, test } from 'vitest';
import { triangle } from '../support/topo.js';
import { observe } from './observe.js';

/** A chain A, B, C with A as its root, and a host on B's p9. */
const chain = ({ all = '', A = '', B = '', C = '', cable = '' }, lines) =>
  observe(`network { ${all} }  switch A { priority 0 ${A} }  switch B { ${B} }  switch C { ${C} }  host H
    link Up A:p1 -- B:p1  link Down B:p2 -- C:p1  link Cable B:p9 -- H { ${cable} }  scenario "test" { ${lines} }`);

describe('802.1D', () => {
  test.each([
    ['starts to forward', '', [30]],
    ['goes down while it learns', 'at 20s fail Cable', [20]],
    ['goes down while it listens', 'at 10s fail Cable', []],
  ])('when a port %s', (_, event, tcns) => {
    expect(chain({ cable: 'down' }, `restore Cable  ${event}`).sent('B:p1', 'tcn')).toEqual(tcns);
  });

  test('a switch with no designated port reports no change when its root port starts to forward', () => {
    const { sent } = observe('switch A, B  link L A -- B:p1 { down }  scenario "plug" { restore L }');
    expect(sent('B:p1', 'tcn')).toEqual([]);
  });

  test('a TCN is repeated each hello until it is acknowledged, and a second change adds none', () => {
    const { sent } = chain({}, 'silence Up from B  fail Cable  at 0.5s fail Down  at 5.5s restore Up');
    expect([sent('B:p1', 'tcn'), sent('A:p1', 'topologyChangeAck')]).toEqual([[0, 2, 4, 6], [6]]);
  });

  test('a root that is replaced during a change tells the new root, and one that is replaced later does not', () => {
    const replaced = (at) =>
      observe(`switch A, B  host H  link A:p1 -- B  link Cable A -- H
        scenario "test" { fail Cable  at ${at}s set B { priority 0 } }`).sent('A:p1', 'tcn');
    expect([replaced(10.5), replaced(40.5)]).toEqual([[10.5], []]);
  });
});

describe('RSTP', () => {
  const all = 'protocol rstp';

  test('a port that starts to forward is announced for a hello and a second, on root ports too', () => {
    const { sent, topologyChanges, flushed } = chain({ all, cable: 'down' }, 'restore Cable');
    expect(topologyChanges()).toEqual(['B 22-25']);
    for (const label of ['B:p1', 'B:p2', 'B:p9']) expect(sent(label, 'topologyChange')).toEqual([22, 23]);
    expect(flushed()).toEqual(['B:p1', 'B:p2']);
  });

  test('a port that goes down forgets its own addresses, and that is no topology change', () => {
    const { topologyChanges, flushed } = chain({ all }, 'fail Cable');
    expect([topologyChanges(), flushed()]).toEqual([[], ['B:p9']]);
  });

  test.each([
    ['learning', 21, ['B:p9']],
    ['discarding', 10, []],
  ])('a port that goes down while %s is flushed only if it has learnt', (_, at, expected) => {
    expect(chain({ all, cable: 'down' }, `restore Cable  at ${at}s fail Cable`).flushed()).toEqual(expected);
  });

  test('a change passes edge ports and alternate ports by', () => {
    const { flushed } = observe(
      triangle({ all, B: 'port p9 { portfast }' }) +
        'host H, New  link B:p9 -- H  link L A:p9 -- New { down }  link C:p9 -- D  switch D  scenario "plug" { restore L }',
    );
    expect(flushed()).toEqual(['A:p1', 'A:p2', 'B:p2', 'C:p9']);
  });

  test('a port that becomes an edge port is left out of later changes', () => {
    expect(chain({ all }, 'fail Down  set B:p9 { portfast }  at 10s restore Down').flushed()).not.toContain('B:p9');
  });

  test("a switch's change lasts until its last port has finished announcing it", () => {
    const { topologyChanges } =
      observe(`network { ${all} }  switch A, B, C  link L1 A -- B { down }  link L2 A -- C { down }
      scenario "plug" { restore L1  at 0.5s restore L2 }`);
    expect(topologyChanges().filter((line) => line.startsWith('A'))).toEqual(['A 0-3.5']);
  });
});

describe('between RSTP and 802.1D', () => {
  test('a rapid root port sends TCNs until one is acknowledged', () => {
    const { sent } = chain(
      { B: 'protocol rstp', cable: 'down' },
      'restore Cable  at 20s silence Up from B  at 24s restore Up',
    );
    expect(sent('B:p1', 'tcn')).toEqual([23, 25]);
  });

  test.each(['rstp', 'mst'])(
    'a TCN is acknowledged once by %s, and flagged back for max age plus forward delay',
    (protocol) => {
      const { sent, flushed } = observe(`switch A, B { protocol ${protocol} }  switch Old  host H
      link A:p1 -- B:p1  link B:p2 -- Old  link Cable Old -- H  scenario "test" { fail Cable }`);
      expect(sent('B:p2', 'topologyChangeAck')).toEqual([1]);
      expect([sent('B:p2', 'topologyChange').at(-1), flushed()]).toEqual([35, ['B:p1']]);
      expect(sent('B:p1', 'topologyChange')).toEqual([0, 1, 3]);
    },
  );
});

test('an 802.1D port that starts to forward leaves no change to be reported later', () => {
  const { sent } = observe(
    'switch A, B  link L A -- B:p1 { down }  scenario "plug" { restore L  at 40s set B:p1 { cost 7 } }',
  );
  expect(sent('B:p1', 'tcn')).toEqual([]);
});

describe('a rapid port', () => {
  test('is flushed once as it becomes an alternate', () => {
    const { outcome } = observe(triangle({ all: 'protocol rstp' }) + 'scenario "dearer" { set C:p1 { cost 900000 } }');
    expect(outcome.flushes.filter((flush) => flush.switch === 2 && flush.port === 0)).toHaveLength(1);
  });

  test('that a sync has blocked causes no change when it forwards again', () => {
    const { story, outcome } = observe(
      triangle({ all: 'protocol rapid-pvst' }) + 'host H  link B:p9 -- H  scenario "cut" { fail L1 }',
    );
    expect(story('B:p9').at(-1)).toBe('30 designated forwarding');
    expect(outcome.topologyChanges.filter(({ to }) => to > 10e6)).toEqual([]);
  });

  test("goes on announcing its change when it hears the neighbour's", () => {
    const { topologyChanges } = observe(
      'network { protocol rstp }  switch A, B  link A -- B  scenario "on" { start cold }',
    );
    expect(topologyChanges().sort()).toEqual(['A 0-3', 'B 0-3']);
  });

  test('does not take an acknowledgement for a change', () => {
    // The root never hears of it, so B's acknowledgement comes without the TC flag.
    const { sent, flushed } = observe(`switch A { priority 0 }  switch B  switch C { protocol rstp }  host H
      link Up A -- B  link B:p2 -- C:p1  link Cable C:p9 -- H { down }  scenario "plug" { silence Up from B  restore Cable  until 30s }`);
    expect([sent('B:p2', 'topologyChangeAck').length, flushed()]).toEqual([1, ['C:p1']]);
  });

  test('ignores a TCN until it forwards', () => {
    const { sent } = observe(`switch A { protocol rstp  priority 0 }  switch Old  host H  link L A:p1 -- Old:p1 { down }
      link Cable Old -- H  scenario "plug" { restore L  at 10s fail Cable  until 19s }`);
    expect(sent('Old:p1', 'tcn').length).toBeGreaterThan(1);
    expect(sent('A:p1', 'topologyChange')).toEqual([]);
  });
});
