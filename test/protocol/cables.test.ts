// What watches a cable or a channel: UDLD, LACP, the EtherChannel guard, and error-disable recovery.
import { describe, expect, test } from 'vitest';
import { headline } from '../../language/analysis/wording/narrate/index.js';
import { holds, run, triangle } from '../support/topo.js';

describe('UDLD', () => {
  const shutAt = (all: string, lines: string, C = '') => {
    const { story } = run(`${triangle({ all, C })} scenario x { ${lines} }`);
    return ['B:p2', 'C:p2'].flatMap((port) =>
      story(port)
        .filter((line) => line.endsWith('udld'))
        .map((line) => [port, parseFloat(line)]),
    );
  };

  test.each([1, 2, 3, 4, 5, 6])(
    'with seed %i, shuts a one-way link at the end that still hears, in 30 to 50 s',
    (seed) => {
      const [[port, at], ...more] = shutAt('udld', `seed ${seed}  silence L3 from B`);
      expect([port, at >= 30 && at <= 50, more]).toEqual(['B:p2', true, []]);
    },
  );

  test.each([1, 2, 3])(
    'with seed %i, shuts a link that is silent both ways only in aggressive mode, in 38 to 53 s',
    (seed) => {
      expect(shutAt('udld', `seed ${seed}  silence L3`)).toEqual([]);
      const [[, at]] = shutAt('udld aggressive', `seed ${seed}  silence L3`);
      expect(at >= 38 && at <= 53).toBe(true);
    },
  );

  test('needs both ends, and forgives a short silence', () => {
    expect(shutAt('udld aggressive', 'silence L3 from B', 'udld off')).toEqual([]);
    expect(shutAt('udld aggressive', 'silence L3  at 20s restore L3')).toEqual([]);
  });

  test('comes too late for RSTP', () => {
    const { story } = run(`${triangle({ all: 'protocol rstp udld' })} scenario x { silence L3 from B }`);
    expect(story('C:p2').slice(-2)).toEqual(['9 designated forwarding', '42.5 disabled disabled']);
  });

  test('after recovery shuts a one-way link again, and leaves a silent one up', () => {
    expect(shutAt('udld recovery 30s', 'silence L3 from B  until 140s').length).toBeGreaterThan(2);
    expect(shutAt('udld aggressive recovery 30s', 'silence L3  until 300s')).toHaveLength(1);
    expect(shutAt('udld recovery 30s for bpduguard', 'silence L3 from B  until 140s')).toHaveLength(1);
  });
});

describe('an EtherChannel', () => {
  const channel = (a: string, b: string, more = '') => `network { protocol pvst ${more} }
    switch A { priority 4096  port e1, e2 { ${a} } }
    switch B { port e1, e2 { ${b} } }
    link M1 A:e1 -- B:e1 { speed 100M }
    link M2 A:e2 -- B:e2 { speed 100M }`;
  const LACP = 'channel-group 1';
  const ON = 'channel-group 1 mode on';

  test('costs what its live members do, and goes down with the last', () => {
    const cost = (lines: string) => run(`${channel(LACP, LACP)} scenario x { ${lines} }`).bridge('B').rootCost;
    expect(['', 'fail M1', 'fail B:e2', 'fail M1  at 5s restore M1'].map(cost)).toEqual([12, 19, 19, 12]);
    holds(
      `${channel(LACP, LACP)} scenario x { fail M1  at 5s fail M2  at 4s expect B:Po1 forwarding  expect B:Po1 disabled }`,
    );
  });

  test('drops a silent member under LACP, and keeps it with mode on', () => {
    const [lacp, on] = [LACP, ON].map((mode) => run(`${channel(mode, mode)} scenario x { silence M2 }`));
    expect([lacp.outage, lacp.outcome.healed, lacp.bridge('B').rootCost]).toEqual([75, true, 19]);
    expect([on.outcome.healed, on.bridge('B').rootCost]).toEqual([false, 12]);
  });

  test("names each end's own port when LACP gives up", () => {
    const { outcome } = run(`host H  link A:e9 -- H  ${channel(LACP, LACP)} scenario x { silence M1  silence M2 }`);
    const timedOut = outcome.transitions.filter(({ cause }) => cause.trigger.timer === 'lacp');
    expect(new Set(timedOut.map(({ port }) => port)).size).toBe(2);
    for (const { port, cause } of timedOut) expect(cause.trigger.port ?? port).toBe(port);
  });

  test('with no LACP partner is suspended, or runs as ordinary ports', () => {
    holds(`${channel('', LACP)} expect B:Po1 disabled  expect A cannot reach B`);
    holds(`${channel('', LACP, 'suspend-individual off')} expect B:e1 root  expect B:e2 alternate`);
  });

  test('bundled at one end loops, until the guard has heard two ports for 42 s', () => {
    const cold = 'scenario x { start cold  expect loop';
    holds(`${channel('', ON)} ${cold}  at 41s expect B:Po1 forwarding  at 45s expect B:Po1 disabled }`);
    holds(`${channel('', ON, 'channel-guard off')} ${cold}  expect B:Po1 forwarding }`);
  });

  test('bundled only at the end nearer the root loops unguarded', () => {
    holds(`${channel(ON, '')} scenario x { start cold  expect loop  expect A:Po1 forwarding }`);
  });
});

test('error-disable recovery keeps trying, and no guard that is off gets the blame', () => {
  const text = (lines: string) => `${triangle({ C: 'recovery 30s' })} scenario x { set C:p2 { bpduguard } ${lines} }`;
  const { story, network, outcome } = run(text('at 200s set C:p2 { bpduguard off }'));
  expect(story('C:p2').filter((line) => line.endsWith('bpdu-guard')).length).toBeGreaterThan(5);
  expect(story('C:p2').at(-1)).toMatch(/alternate blocking$/);
  expect(headline(network, outcome)).not.toContain('stays');
  const stuck = run(text(''));
  expect(headline(stuck.network, stuck.outcome)).toContain('C:p2 stays shut down by BPDU guard');
});
