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
    expect(guarded('at 40s set C:p2 { cost 7 }').port('C:p2').held).toEqual(['loop-guard']);
  });

  test('a port that loses carrier is no longer held', () => {
    expect(guarded('at 40s fail L3').story('C:p2').at(-1)).toBe('40 disabled disabled');
  });
});

test('a rapid port under loop guard sends nothing to an 802.1D neighbour, whose BPDUs would stop', () => {
  const { sent, port } = observe(
    triangle({ C: 'protocol rstp  guard loop' }) + 'scenario "one way" { silence L3 from B  until 40s }',
  );
  expect([port('C:p2').held, sent('C:p2')]).toEqual([['loop-guard'], []]);
});

test('a rapid port under loop guard is released by the agreement to its proposal', () => {
  holds(`network { protocol rstp }  switch A { priority 0 }  switch B { guard loop }  link L A -- B:p1
    scenario "swap" { silence L  at 10s set A { priority 61440 }  at 20s restore L  expect B:p1 designated forwarding }`);
});

describe.each(['pvst', 'rapid-pvst'])('under %s', (protocol) => {
  const guarded = `network { protocol ${protocol}  vlans 1-2 }  switch A { port p1 { bpduguard } }  switch B { priority 4096 }  switch C
    link L A:p1 -- B { vlans 1 }  link A -- C `;

  test('a new setting does not release a port from BPDU guard', () => {
    expect(observe(guarded + 'scenario "set" { set A { priority 0 } }').story('A:p1')).toEqual([]);
  });

  test('a port that lacks some VLANs is restored, and shut again by the next BPDU', () => {
    const story = observe(guarded + 'scenario "retry" { restore A:p1 }').story('A:p1');
    expect([story[0], story.at(-1)]).toEqual([
      expect.stringMatching(/^0 designated/),
      expect.stringMatching(/bpdu-guard$/),
    ]);
  });

  test('a new setting does not bring back the PortFast status that a BPDU has ended', () => {
    const { port } = observe(`network { protocol ${protocol} }  switch A { priority 0  port p1 { portfast } }  switch B
      link A:p1 -- B  scenario "set" { start cold  at 50s set A:p1 { cost 7 } }`);
    expect(port('A:p1').edge).toBeFalsy();
  });
});

test('BPDU guard alone does not silence a PortFast port, and the switch-wide filter does after ten BPDUs', () => {
  const hellos = (setting) =>
    observe(
      `switch A { portfast  ${setting} }  host H  link L A:p1 -- H { down }  scenario "plug" { restore L  until 40s }`,
    ).sent('A:p1');
  expect([hellos('bpduguard').length, hellos('bpdufilter').length]).toEqual([20, 10]);
});

test('a port under root guard agrees to a proposal, as an alternate port does', () => {
  holds(`network { protocol rapid-pvst }  switch A  switch B { port p1 { guard root } }  link A:p1 -- B:p1
    scenario "on" { start cold  at 0.1s expect A:p1 forwarding  expect B:p1 blocking }`);
});
