import { describe, expect, test } from 'vitest';
import { holds, triangle } from '../support/topo.js';
import { observe } from './observe.js';

describe.each(['stp', 'rstp'])('%s', (protocol) => {
  const all = `protocol ${protocol}  dialect cisco`;

  test("root guard does not act on the switch's own BPDUs", () => {
    const { port } = observe(
      `switch A { ${all}  port p2 { guard root } }  link A:p1 -- A:p2  scenario "on" { start cold }`,
    );
    expect(port('A:p2')).toMatchObject({ role: 'backup', state: 'blocking' });
    expect(port('A:p2').held).toBeUndefined();
  });

  test('root guard lets go when the superior information ages out, and the port waits in both states', () => {
    const { story, causes } =
      observe(`network { ${all} }  switch A { port p1 { guard root } }  switch Rogue { priority 0 }
      link L A:p1 -- Rogue  scenario "gone" { silence L }`);
    const aged = protocol === 'stp' ? 19 : 5;
    expect(causes('A:p1')[0]).toMatch(`${aged} recovered`);
    expect(story('A:p1').slice(1)).toEqual([`${aged + 15} designated learning`, `${aged + 30} designated forwarding`]);
  });

  const guarded = (lines) =>
    observe(triangle({ all, C: 'port p2 { guard loop }' }) + `scenario "test" { silence L3  ${lines} }`);

  test('loop guard lets go at the next BPDU', () => {
    const { story, causes } = guarded('at 40s restore L3');
    expect([story('C:p2').at(-1), causes('C:p2').at(-1)]).toEqual(['41 alternate blocking', '41 recovered']);
  });

  test('loop guard lets go when it is removed, and not for another setting', () => {
    expect(guarded('at 40s set C:p2 { guard none }').story('C:p2').at(-1)).toBe('70 designated forwarding');
    expect(guarded('at 40s set C:p2 { cost 7 }').port('C:p2').held).toBe('loop-guard');
  });

  test('a port that loses carrier is no longer held', () => {
    expect(guarded('at 40s fail L3').story('C:p2').at(-1)).toBe('40 disabled disabled');
  });
});

test('a rapid port under loop guard sends nothing to an 802.1D neighbour, whose BPDUs would stop', () => {
  const { sent, port } = observe(
    triangle({ C: 'protocol rstp  guard loop' }) + 'scenario "one way" { silence L3 from B  until 40s }',
  );
  expect([port('C:p2').held, sent('C:p2')]).toEqual(['loop-guard', []]);
});

test('a rapid port under loop guard is released by the agreement to its proposal', () => {
  holds(`network { protocol rstp }  switch A { priority 0 }  switch B { guard loop }  link L A -- B:p1
    scenario "swap" { silence L  at 10s set A { priority 61440 }  at 20s restore L  expect B:p1 designated forwarding }`);
});
