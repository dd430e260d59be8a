import { describe, expect, test } from 'vitest';
import { diff } from '../../language/api/index.js';
import { reviewSheet } from '../../language/report/change/review.js';
import { block, triangle } from '../analysis/designs.js';
import { review } from './helpers.js';

const titles = ({ steps }) => steps.map(({ title }) => title);
const headline = (before, after) => reviewSheet(review(before, after), { title: '' }).headline;
const RAPID = 'protocol rapid-pvst';

describe('what moves', () => {
  test('a root, with the ports that follow it', () => {
    const { roots, ports } = diff(triangle(), triangle({ c: 'priority 0' }));
    expect(roots).toEqual([{ tree: 'cst', from: 'A', to: 'C' }]);
    expect(ports).toContainEqual({
      tree: 'cst',
      switch: 'B',
      port: 'p1',
      from: { role: 'root', state: 'forwarding' },
      to: { role: 'alternate', state: 'blocking' },
    });
  });

  test('VLANs that move alike are one line, with the deciding comparison', () => {
    const network = 'protocol pvst  vlans 1-200';
    const changes = review(triangle({ network }), triangle({ network, c: 'port p1 { vlan 11-200 cost 50 }' }));
    const [{ items }] = reviewSheet(changes, { title: '' }).sections.find(({ title }) => title === 'Ports').parts;
    expect(items).toHaveLength(2);
    expect(items[0]).toEqual({
      text: 'C:p1 in VLANs 11-200: root port → alternate, blocked',
      detail: expect.stringContaining('(8 against 50)'),
    });
  });

  test('warnings and expectations that appear or go', () => {
    const text = (own) => `${triangle(own)}\nexpect root A`;
    const { warnings, expectations } = diff(text({ b: 'backbonefast' }), text({ c: 'priority 0' }));
    expect(warnings).toContainEqual(expect.objectContaining({ appears: false, code: 'backbonefast-partial' }));
    expect(expectations).toEqual([{ text: 'expect root A', scenario: null, from: true, to: false }]);
  });

  test('a cable that goes makes single points of failure', () => {
    const { failures, ports } = diff(triangle(), triangle().replace(/link L3.*/, ''));
    expect(failures.filter(({ newSinglePoint }) => newSinglePoint).flatMap(({ targets }) => targets)).toEqual(
      expect.arrayContaining(['L1', 'L2']),
    );
    expect(ports.find((port) => port.switch === 'C')).toMatchObject({ port: 'p2', to: null });
  });

  test('loop guard is judged on one-way links', () => {
    const [bare, guarded] = [triangle(), triangle({ c: 'port p2 { guard loop }' })];
    const silences = (...sides) => diff(...sides).failures.filter(({ kind }) => kind === 'silence');
    expect(silences(guarded, bare)).toMatchObject([
      { targets: ['L3'], sender: 'B', verdict: 'worse', before: { loop: false }, after: { loop: true } },
    ]);
    expect(silences(bare, guarded)).toMatchObject([{ targets: ['L3'], sender: 'B', verdict: 'better' }]);
    const reordered = bare.replace('B:p2 -- C:p2', 'C:p2 -- B:p2').replace(/(switch A.*)\n(.*\n.*)/, '$2\n$1');
    expect(silences(guarded, reordered)).toMatchObject([{ sender: 'B', verdict: 'worse' }]);
  });

  test('so is UDLD', () => {
    const { failures } = diff(triangle({ network: 'udld aggressive' }), triangle());
    expect(failures).toContainEqual(
      expect.objectContaining({ kind: 'silence', targets: ['L3'], sender: 'B', verdict: 'worse' }),
    );
  });

  test('the failures that are left out are named', () => {
    const { failures, caveats } = diff(triangle(), triangle({ c: 'priority 0' }));
    expect(failures.map(({ kind }) => kind)).not.toContain('silence');
    expect(caveats).toEqual([expect.stringMatching(/Pairs of failures, and silent links/)]);
  });

  test('failures that get better have both outages', () => {
    const { failures } = diff(triangle(), triangle({ network: 'backbonefast' }));
    expect(failures[0]).toMatchObject({ kind: 'link', targets: ['L1'], verdict: 'better' });
    expect([failures[0].from, failures[0].to].map(Math.round)).toEqual([48, 30]);
  });

  test.each([
    ['a default written out', triangle({ b: 'priority 32768', c: 'max-age 20' })],
    ['a link renamed', triangle().replace('L3', 'Spare')],
    ['comments', `// Tonight\n${triangle()}`],
  ])('%s is no change', (_, text) => expect(headline(triangle(), text)).toBe('No change.'));

  test('nor is the order of links on automatic ports', () => {
    const lines = block().split('\n');
    expect(headline(block(), [...lines.slice(0, 5), ...lines.slice(5).reverse()].join('\n'))).toBe('No change.');
  });

  test('but an order of switches that moves the root is, and no step makes it', () => {
    const { roots, rollout } = diff('switch A, B  link A -- B', 'switch B, A  link A -- B');
    expect(roots).toEqual([{ tree: 'cst', from: 'A', to: 'B' }]);
    expect(rollout.notSimulated).toEqual([expect.stringContaining('follow the order of its statements')]);
  });
});

describe('the rollout', () => {
  test('to Rapid-PVST+ leaves the root for last', () => {
    const { rollout } = diff(block({ network: 'protocol pvst' }), block({ network: RAPID }));
    expect(titles(rollout).at(-1)).toBe('Configure D1');
    expect(rollout.outage).toBeLessThan(3);
    expect(Math.round(rollout.inFileOrder.outage)).toBeGreaterThanOrEqual(30);
    expect(titles(rollout.back)).toEqual(titles(rollout).toReversed());
    expect(rollout.back.steps[0].ios).toEqual([{ switches: ['D1'], lines: ['spanning-tree mode pvst'] }]);
  });

  test.each([
    ['pvst', 'cost 7', 'mst', '', ['no spanning-tree cost']],
    ['mst', 'priority 64', 'pvst', '', ['no spanning-tree port-priority']],
    [
      'pvst',
      'cost 7',
      'pvst',
      'vlan 2 cost 7',
      ['no spanning-tree cost', 'no spanning-tree vlan 1 cost', 'spanning-tree vlan 2 cost 7'],
    ],
  ])("takes a port's own value away, from %s with %s to %s with %j", (was, old, is, now, lines) => {
    const text = (protocol, setting) =>
      `network { vlans 1-2 } switch A { protocol ${protocol}  port Gi0/1 { ${setting} } } switch B  link A:Gi0/1 -- B:Gi0/1`;
    const [step] = diff(text(was, old), text(is, now)).rollout.steps;
    expect(step.ios[0].lines.filter((line) => line.startsWith(' ')).map((line) => line.trim())).toEqual([
      ...lines,
      'exit',
    ]);
  });

  test('counts hosts that wait for want of PortFast', () => {
    const text = (protocol) => `${triangle({ network: protocol })} host H, G  link C:Fa0/5 -- H  link B:Fa0/5 -- G`;
    expect(Math.round(diff(text('protocol pvst'), text(RAPID)).rollout.hostOutage)).toBe(30);
  });

  test('connects the new uplink before it pulls the old one', () => {
    const text = (uplink) => `${triangle({ network: RAPID })} switch D  link D:${uplink}`;
    const { rollout } = diff(text('Gi0/1 -- B:Gi0/1'), text('Gi0/2 -- C:Gi0/1'));
    expect(titles(rollout)).toEqual(['Connect D:Gi0/2--C:Gi0/1', 'Disconnect D:Gi0/1--B:Gi0/1']);
    expect(rollout).toMatchObject({ healed: true, loop: false });
  });

  test('frees a port before it is used again, and says who waits', () => {
    const text = (to) => `${triangle({ network: RAPID })} switch D  link D:Gi0/1 -- ${to}:Gi0/1`;
    const { rollout } = diff(text('B'), text('C'));
    expect(titles(rollout)).toEqual(['Disconnect D:Gi0/1--B:Gi0/1', 'Connect D:Gi0/1--C:Gi0/1']);
    expect(rollout.healed).toBe(false);
  });

  test('a switch that comes or goes is not let down by that', () => {
    const more = `${triangle()} switch D  link D -- B:Gi0/1`;
    expect(diff(triangle(), more).rollout).toMatchObject({ outage: 0, steps: [{ title: 'Add D' }] });
    expect(diff(more, triangle()).rollout).toMatchObject({ outage: 0, healed: true, steps: [{ title: 'Remove D' }] });
  });

  test('finds the step that opens a loop', () => {
    const { rollout } = diff(triangle(), triangle({ c: 'port p2 { bpdufilter }' }));
    expect(rollout).toMatchObject({ loop: true, steps: [{ loop: true }] });
  });

  test('pruning a VLAN from a switch that does not use it cuts nobody off', () => {
    const text = (own) =>
      `${triangle({ network: `${RAPID} vlans 1,10` })} switch D  link D:Gi0/1 -- B:Gi0/1 { ${own} }`;
    expect(diff(text(''), text('vlans 1')).rollout).toMatchObject({ outage: 0, hostOutage: 0, healed: true });
  });

  test('pruning one that a host needs does', () => {
    const text = (own) => `${triangle({ network: `${RAPID} vlans 1,10 portfast` })} switch D  host H, G { vlan 10 }
      link D:Gi0/1 -- B:Gi0/1 { ${own} }  link D:Gi0/2 -- H  link A:Gi0/2 -- G`;
    expect(diff(text(''), text('vlans 1')).rollout.hostsHealed).toBe(false);
  });

  test('shows a BPDU guard that would trip later', () => {
    const text = (own) => `switch A { priority 0  port Gi0/1 { ${own} } }  switch B  link A:Gi0/1 -- B:Gi0/1`;
    const { rollout } = diff(text(''), text('bpduguard'));
    expect(titles(rollout)).toEqual(['Configure A', 'Reset A:Gi0/1']);
    expect(rollout.healed).toBe(false);
  });

  test('names a switch that is replaced', () => {
    const { rollout } = diff(triangle({ b: 'mac 0200.0000.0a01' }), triangle({ b: 'mac 0200.0000.0b01' }));
    expect(rollout.notSimulated[0]).toContain('The MAC address of B changes');
  });

  test('names a pair that is made', () => {
    const apart = `network { ${RAPID} }  switch A, B  link A:Po1 -- B:Po1`;
    const { rollout } = diff(apart, `${apart.replace('A, B', 'A, B { vpc-domain 1 }')} { peer-link }`);
    expect(rollout).toMatchObject({ steps: [], notSimulated: [expect.stringContaining('pair is made')] });
  });
});
