// `expect X reaches Y` and `expect root X`: how far frames and BPDUs get.
import { describe, expect, test } from 'vitest';
import { settle } from '../../language/analysis/runs/scenario.js';
import { holds, networkOf, run, triangle } from '../support/topo.js';

describe('reach', () => {
  test('needs a forwarding path between the switches, and power', () => {
    holds(`${triangle()}  expect B reaches C
      scenario "cut" { fail L2  at 29s expect C cannot reach A  at 31s expect C reaches A }
      scenario "off" { fail C  expect A cannot reach C  expect A reaches B }`);
  });

  test("needs the host's own cable and port", () => {
    holds(`switch A  host G, H  link A -- G  link Drop H -- A:h  expect H reaches G  expect H reaches A  expect A reaches H
      scenario "flap" { fail Drop  at 1s restore Drop  at 30s expect H cannot reach G  at 30s expect G cannot reach H  at 32s expect H reaches G }
      scenario "mute" { silence Drop from A  expect G cannot reach H }
      scenario "off" { fail H  expect G cannot reach H }`);
  });

  test('stays within a VLAN, even where two are alike in every way', () => {
    holds(`network { vlans 1-3 }  switch A, B { port t, u { vlans 1-3 } }  link A -- B
      host A2, B2 { vlan 2 }  host A3, B3 { vlan 3 }  host A1
      link A:t -- A2  link A:u -- A3  link B:t -- B2  link B:u -- B3  link A -- A1
      expect A2 reaches B2  expect A2 reaches B  expect B reaches A3
      expect A2 cannot reach B3  expect A2 cannot reach A3  expect A1 cannot reach A2  expect A1 cannot reach B2`);
  });

  test('ends at a trunk that does not carry the VLAN', () => {
    holds(`network { vlans 1,2 }  switch A, B  link T A -- B { vlans 1 }  host G, H, K { vlan 2 }
      link A -- G  link A -- K  link B -- H  expect G reaches K  expect G cannot reach H  expect G cannot reach B
      scenario "allow" { set T { vlans 1,2 }  expect G reaches H }`);
  });

  test('crosses from one VLAN into another at a native mismatch', () => {
    holds(`network { vlans 1-3 }  switch A  switch B { port p1 { native 2 } }  link A -- B:p1
      host One  host Two, Near { vlan 2 }  link A -- One  link B -- Two  link A -- Near
      expect One reaches Two  expect Near cannot reach Two  expect One cannot reach Near
      scenario "mend" { set B:p1 { native 1 }  expect One cannot reach Two  expect Near reaches Two }`);
  });

  test('needs no switch between hosts on one cable, if they use the same tag', () => {
    holds(`network { vlans 1-3 }  switch A { port p1 { vlans 1-3 } }  host G, H  host T, U { vlan 2 }  host V { vlan 3 }
      segment Hub A:p1, G, H, T, U, V  expect G cannot reach T  expect T cannot reach G  expect T cannot reach V
      scenario "shut" { fail A:p1  expect G reaches H  expect T reaches U  expect G cannot reach A }
      scenario "off" { fail H  expect G cannot reach H  expect H cannot reach G  expect G reaches A }`);
  });

  test('from a hub, goes through whichever port forwards, and not to a hub that is cut off', () => {
    holds(`switch A { priority 0 }  switch B, C, D  host G, H  link A -- B  segment One B:hub, A, G { cost 100 }
      segment Two C, D, H  expect B:hub blocking  expect G reaches B  expect G cannot reach H`);
  });

  test('is none without a cable to a switch', () => {
    holds(`switch A, B  host G, H, Boxed  link G -- H
      expect A cannot reach B  expect G reaches H  expect G cannot reach A  expect Boxed cannot reach G`);
  });

  test('from a hub between switches, goes by the tag or by the native VLAN', () => {
    holds(`network { vlans 1-4 }  switch A, B { port hub { native 2  vlans 1-3 } }
      host Hub2, Far2 { vlan 2 }  host Hub3, Far3 { vlan 3 }  host Hub4, Far4 { vlan 4 }
      segment Hub A:hub, B:hub, Hub2, Hub3, Hub4  link B -- Far2  link B -- Far3  link B -- Far4
      expect Hub2 reaches Far2  expect Hub3 reaches Far3  expect Hub4 cannot reach Far4
      expect Hub2 cannot reach Far3  expect Hub3 cannot reach Far2`);
  });
});

describe('the root', () => {
  const verdicts = (text: string) => settle(networkOf(text)).expectations.map(({ passed }) => passed);
  const pair = (A: string, B: string, link = '') =>
    `network { vlans 1,2 }  switch A { priority 0  ${A} }  switch B { ${B} }  link L A:p1 -- B:p1 { ${link} }`;

  test.each([
    ['the cable is down', pair('', '', 'down')],
    ['one end filters BPDUs', pair('port p1 { bpdufilter }', '')],
    ['root guard holds the port', pair('', 'port p1 { guard root }')],
    ['BPDU guard has shut the port', pair('', 'port p1 { bpduguard }')],
  ])('is not disputed by a switch beyond a link where %s', (_, text) => {
    expect(verdicts(`${text}  expect root A  expect root B`)).toEqual([true, true]);
  });

  test.each(['from A', 'from B', ''])('is not disputed across a link that is silent %s', (from) => {
    holds(`${pair('', '')}  scenario "mute" { silence L ${from}  expect root A }`);
  });

  test('is not disputed across a port that cannot hear', () => {
    holds(
      `switch A { priority 0 }  switch B  segment Hub A, B:p1  scenario "deaf" { silence B:p1 from A  expect root A }`,
    );
  });

  test('of a VLAN is not disputed across a trunk that has ceased to carry it', () => {
    holds(`${pair('protocol pvst', 'protocol pvst')}  switch C { protocol pvst }  link A -- C  link B:p2 -- B:p3
      scenario "prune" { set L { vlans 1 }  expect vlan 2 root A }`);
  });

  test('of a VLAN is not disputed across a switch that does not carry it', () => {
    holds(
      `${pair('protocol pvst', 'vlans 1')}  switch C { protocol pvst }  link B -- C  expect vlan 2 root A  expect vlan 2 root C`,
    );
  });

  test('of the common tree is not disputed by PVST+ where there is no VLAN 1', () => {
    holds('network { vlans 2 }  switch A  switch B { protocol pvst  priority 0 }  link A -- B  expect root A');
  });

  test('is disputed by a switch that has yet to hear of it', () => {
    const text = `switch A { priority 0 }  switch B, C  switch Hub { protocol none }  host H
      link A -- Hub  segment S Hub, H, B  link Slow B -- C { delay 2s  down }
      scenario "join" { restore Slow  at 1s expect root A  at 9s expect root A }`;
    expect(run(text).outcome.expectations.map(({ actual }) => actual)).toEqual([
      'C takes C for the root',
      'A is the root',
    ]);
  });

  /** Whether A counts as the root 1 s after a slow link brings in C, which still takes itself for the root. */
  const undisputed = (prefix: string, A: string, B: string, C: string, link = '') =>
    run(`network { vlans 1,2 }  region R { instance 1 vlans 2 }  region Same { name "R"  instance 1 vlans 2 }
      region Named { instance 1 vlans 2 }  region Revised { name "R"  revision 1  instance 1 vlans 2 }
      region Mapped { name "R"  instance 1 vlans 1-2 }
      switch A { priority 0  protocol ${A} }  switch B { protocol ${B} }  switch C { protocol ${C} }  switch D { protocol ${C} }
      link A -- B  link C -- D  link Slow B -- C { delay 2s  down  ${link} }
      scenario "join" { restore Slow  at 1s expect ${prefix} root A  until 1s }`).outcome.expectations[0].passed;

  test("of the common tree is VLAN 1's too, and no other VLAN's", () => {
    expect(undisputed('', 'stp', 'stp', 'pvst')).toBe(false);
    expect(undisputed('vlan 1', 'pvst', 'pvst', 'stp')).toBe(false);
    expect(undisputed('vlan 2', 'pvst', 'pvst', 'stp')).toBe(true);
  });

  test.each(['pvst', 'stp', 'none'])(
    'of a VLAN is heard through a switch under %s, on trunks that carry the VLAN',
    (between) => {
      expect(undisputed('vlan 2', 'pvst', between, 'pvst')).toBe(false);
      expect(undisputed('vlan 2', 'pvst', between, 'pvst', 'vlans 1')).toBe(true);
    },
  );

  test.each([
    ['R', false],
    ['Same', false],
    ['Named', true],
    ['Revised', true],
    ['Mapped', true],
  ])('of an instance matters only within its region: %s', (region, outside) => {
    expect(undisputed('instance 1', 'mst region R', 'none', `mst region ${region}`)).toBe(outside);
    expect(undisputed('instance 0', 'mst region R', 'none', `mst region ${region}`)).toBe(false);
  });

  test('of an instance is not heard through a switch outside the region', () => {
    for (const between of ['rstp', 'mst'])
      expect(undisputed('instance 1', 'mst region R', between, 'mst region R')).toBe(true);
  });
});
