import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { annotate } from '../../language/analysis/wording/annotations.js';
import { settle } from '../../language/analysis/runs/scenario.js';
import { targetLabel } from '../../language/network/labels.js';
import { LOAD_SHARING, networkOf, play, triangle } from './designs.js';

function labels(network, state, filter) {
  const all = annotate(network, state, filter);
  return Object.fromEntries(all.map(({ subject, kind, text }) => [targetLabel(network, subject), `${kind}: ${text}`]));
}

function settled(text, filter) {
  const network = networkOf(text);
  return labels(network, settle(network).state, filter);
}

function after(text, lines) {
  const { network, outcome } = play(text, lines);
  return labels(network, outcome.final);
}

test('the triangle', () => {
  expect(settled(triangle())).toEqual({
    A: 'root: ★ root',
    B: 'switch: cost 4 via p1',
    C: 'switch: cost 4 via p1',
    'A:p1': 'forwarding: designated, forwarding',
    'A:p2': 'forwarding: designated, forwarding',
    'B:p1': 'forwarding: root port, forwarding',
    'B:p2': 'forwarding: designated, forwarding',
    'C:p1': 'forwarding: root port, forwarding',
    'C:p2': 'blocked: ✕ alternate, blocked',
  });
});

test('equal results fold together, and a root or a block is all that is said', () => {
  expect(settled(LOAD_SHARING)).toMatchObject({
    Dist2: 'root: ★ root in VLANs 2,4,6',
    Access: 'switch: via Gi0/1 in VLANs 1,3,5 · else via Gi0/2',
    'Dist1:Te0/1': 'forwarding: root port in VLANs 2,4,6 · else designated',
    'Access:Gi0/2': 'blocked: ✕ blocked in VLANs 1,3,5',
    'Dist1:Gi0/1': 'forwarding: designated, forwarding',
  });
});

test('a filter picks trees, and part of a shared one', () => {
  expect(settled(LOAD_SHARING, { vlans: [[3, 3]] })['Access:Gi0/2']).toBe('blocked: ✕ alternate, blocked');
  expect(settled(LOAD_SHARING, { vlans: [[3, 4]] })['Access:Gi0/2']).toBe('blocked: ✕ blocked in VLAN 3');
});

test('MST speaks of instances, regional roots, masters and boundaries', () => {
  const text = readFileSync('examples/mst-two-regions.topo', 'utf8');
  expect(settled(text)['East3:Gi0/2']).toBe('blocked: ✕ discarding in MST 0-1');
  expect(settled(text, { instance: 0 }).West1).toBe('switch: regional root, cost 20000 via Gi0/3');
  expect(settled(text, { instance: 1 })['West1:Gi0/3']).toBe('forwarding: boundary, master port, forwarding');
  // VLAN 20 is instance 2 in one region and instance 1 in the other.
  expect(settled(text, { vlans: [[20, 20]] })).toMatchObject({
    East2: 'root: ★ regional root',
    West2: 'root: ★ regional root',
  });
});

test('ports that are changing, held, down or silent', () => {
  expect(after(triangle(), 'fail L2 until 5s')).toMatchObject({
    'C:p1': 'down: down',
    'C:p2': 'changing: root port, listening',
  });
  expect(after(triangle(), 'fail B').B).toBe('down: off');
  expect(after(triangle({ c: 'guard loop' }), 'silence L3 from B')).toMatchObject({
    'B:p2': 'forwarding: designated, forwarding · its frames are lost',
    'C:p2': 'blocked: ✕ blocked by loop guard',
  });
});

test('an unmanaged switch', () => {
  expect(settled(triangle({ b: 'protocol none' }))).toMatchObject({
    B: 'switch: no spanning tree',
    'B:p1': 'forwarding: forwarding',
  });
});
