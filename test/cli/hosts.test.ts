// What the command line says of parts, VLANs and the people on them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { enterprise } from '../support/enterprise.js';
import { json, rootward, scratch } from './run.js';

describe('a failover of milliseconds that blocks a host port', () => {
  const text = `network { protocol rapid-pvst }
switch A { priority 4096 }
switch B { port e1 { PORT } }
switch C
host PC
link L1 A -- B  link L2 A -- C  link L3 B -- C
link B:e1 -- PC`;
  const [slow, fast] = ['access 1', 'portfast'].map((port) => text.replace('PORT', port));

  test('has a host outage beside its outage, and PortFast ends it', () => {
    const [run] = json('simulate - --fail L1', slow).runs;
    expect(run.outage).toBeLessThan(0.01);
    expect(run.hostOutage).toBeCloseTo(30, 1);
    expect(run.affected).toEqual({ switches: 1, hosts: 1, accessPorts: 0, vlans: [1] });
    expect(run.headline).toContain('PC was cut off for 30 s: its port B:e1 has no PortFast');
    expect(json('simulate - --fail L1', fast).runs[0].hostOutage).toBeLessThan(0.01);
  });

  test('leads the sweep, and does not pass a gate in silence', () => {
    expect(json('sweep -', slow).failures[0].hostOutage).toBeCloseTo(30, 1);
    const gated = rootward('sweep - --max-outage 1s', { input: slow });
    expect([gated.status, gated.stdout]).toEqual([0, expect.stringContaining('cuts hosts off for 30 s')]);
    expect(json('sweep - --max-host-outage 1s', slow)).toMatchObject({ status: 1, passed: false, maxHostOutage: 1 });
    expect(json('sweep - --max-host-outage 1s', fast)).toMatchObject({ status: 0, passed: true });
  });

  test('says so where the port has no host to simulate', () => {
    const [run] = json('simulate - --fail L1', slow.replace('host PC', '').replace('link B:e1 -- PC', '')).runs;
    expect(run.headline).toContain('Not simulated: B has access ports with no PortFast');
  });
});

test('each part is judged alone', () => {
  const input = 'switch Oak, Elm, Ash, Fir, Yew  link Oak -- Elm  link Oak -- Ash  link Fir -- Yew';
  expect(rootward('sweep -', { input }).stdout).toMatch(/^link Fir:p1--Yew:p1 .* isolates Yew$/m);
});

test.each(['switch Edge  switch Core { priority 4096 }', 'switch Core { priority 4096 }  switch Edge'])(
  'an outage in the headline has a lane in the SVG: %s',
  (switches) => {
    const svg = join(scratch(), 'run.svg');
    const input = `network { protocol pvst  vlans 1,2 }  ${switches}
      link L1 Edge -- Core  link L2 Edge -- Core { vlan 2 cost 10 }  scenario "cut" { at 10s fail L1 }`;
    expect(rootward(['simulate', '-', '--svg', svg], { input }).stdout).toContain('Edge was cut off for 30 s');
    expect(readFileSync(svg, 'utf8')).toContain('>Outage<');
  },
);

describe('the campus of 30', () => {
  const input = enterprise(30, '--topo');

  test('has one root in each VLAN, and no tree where a switch has no port in it', () => {
    const { trees } = json('show -', input);
    const rootsOf = ({ switches }) => switches.filter(({ rootPort }) => rootPort === null).map(({ name }) => name);
    expect(new Set(trees.map((tree) => `${rootsOf(tree)}`))).toEqual(new Set(['Core1', 'Core2']));
    expect(rootward('show - --switch B1-Acc1 --vlan 20', { input }).stdout).toContain('vlan 20 does not exist');
  });

  test("the causes of the root's death add up, and no timer is charged with more than its length", () => {
    const [{ headline, outage }] = json('simulate - --fail Core2', input).runs;
    expect(outage).toBeCloseTo(6.9, 1);
    expect(headline).toContain(
      '209 ms on proposal and agreement, 6.7 s while stale BPDUs circled (count to infinity).',
    );
  });

  test('its sweep folds in the text, and keeps every row in JSON', () => {
    const { failures } = json('sweep -', input);
    const hostCables = input.match(/^host /gm)!.length;
    const { stdout } = rootward('sweep -', { input });
    expect(failures).toHaveLength(input.match(/^(link|switch) /gm)!.length);
    expect(stdout).toMatch(new RegExp(`^${hostCables} host cables `, 'm'));
    expect(stdout.split('\n').length).toBeLessThan(failures.length / 3);
    expect(rootward('sweep - --all', { input }).stdout.match(/^(link|switch) /gm)).toHaveLength(failures.length);
  });
});
