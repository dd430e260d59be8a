import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { annotate } from '../../language/analysis/wording/annotations.js';
import { compare, variantOf } from '../../language/analysis/runs/compare.js';
import { settle } from '../../language/analysis/runs/scenario.js';
import { block, LOAD_SHARING, networkOf, play, triangle } from './designs.js';

function seconds(text, lines) {
  const { network } = play(text, lines);
  return Object.fromEntries(
    compare(network, network.scenarios[0]).map(({ id, outage }) => [id, Math.round(outage / 1e6)]),
  );
}

test('BackboneFast helps an indirect failure, UplinkFast a direct one, and RSTP both', () => {
  expect(seconds(triangle(), 'at 10s fail L1')).toEqual({
    'as-written': 48,
    plain: 48,
    uplinkfast: 48,
    backbonefast: 30,
    both: 30,
    rstp: 0,
  });
  expect(seconds(triangle(), 'at 10s fail L2')).toEqual({
    'as-written': 30,
    plain: 30,
    uplinkfast: 0,
    backbonefast: 30,
    both: 0,
    rstp: 0,
  });
});

test.each(['protocol rstp', 'protocol mst', 'protocol rapid-pvst', 'backbonefast'])(
  'plain is plain from %s',
  (network) => {
    expect(seconds(triangle({ network }), 'at 10s fail L1')).toMatchObject({ plain: 48, backbonefast: 30, rstp: 0 });
  },
);

test('a `set` does not bring the written protocol back', () => {
  expect(seconds(triangle(), 'at 2s set C { ageing 100s } at 10s fail L1')).toMatchObject({
    backbonefast: 30,
    rstp: 0,
  });
});

test('UplinkFast goes only on switches with a blocked uplink and nothing below', () => {
  const text = `${block({ d1: 'priority 8192', d2: 'priority 12288' })}
    switch Core { priority 0 }  link Core -- D1  link Core -- D2
    switch Stub  link A3 -- Stub`;
  const { switches } = variantOf(networkOf(text), 'uplinkfast').network;
  expect(switches.filter(({ uplinkFast }) => uplinkFast).map(({ name }) => name)).toEqual(['A1', 'A2']);
});

const blocked = (network, vlan) =>
  annotate(network, settle(network).state, { vlans: [[vlan, vlan]] })
    .filter(({ kind }) => kind === 'blocked')
    .map(({ subject }) => subject);

const ONE_REGION = `region R { instance 1 vlans 1,3  instance 2 vlans 2 }
${block({ network: 'protocol mst region R vlans 1-3', d1: 'priority 4096', d2: 'priority 8192 instance 2 priority 0' })}`;

test.each([
  ['set costs beside default ones', triangle({ l2: 'cost 19' })],
  ['a tree for each VLAN', LOAD_SHARING],
  ['MST instances', ONE_REGION],
  ['the campus', readFileSync('examples/campus.topo', 'utf8')],
])('the same ports block in every protocol: %s', (_, text) => {
  const network = networkOf(text);
  for (const id of ['plain', 'backbonefast', 'rstp']) {
    for (const [vlan] of [...network.vlans, [Math.min(2, network.vlans[0][1])]]) {
      expect(blocked(variantOf(network, id).network, vlan)).toEqual(blocked(network, vlan));
    }
  }
});
