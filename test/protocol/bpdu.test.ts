import { expect, test } from 'vitest';
import { DEFAULT_TIMERS } from '../../language/network/settings.js';
import { makeBpdu, PROPOSAL, sameBpdu, TOPOLOGY_CHANGE, type Bpdu } from '../../language/protocol/bpdu.js';
import { plainVector } from '../../language/protocol/vector.js';

const vector = (cost = 4) => plainVector(1, cost, 2, 3, { switch: 0, port: 0 });
const mstPart = (region = {}, message = {}) => ({
  region: { name: 'r', revision: 1, digest: 'd', instances: [1], ...region },
  messages: [{}, message].map((change) => ({ flags: 0, vector: vector(), remainingHops: 20, ...change })),
});
const bpdu = (change = {}): Bpdu => ({
  ...makeBpdu('mst', 0, vector(), 0, { ...DEFAULT_TIMERS }, mstPart()),
  ...change,
});

test('BPDUs with the same contents are the same', () => {
  expect(sameBpdu(bpdu(), bpdu())).toBe(true);
  expect(sameBpdu(bpdu({ mst: undefined }), bpdu({ mst: undefined }))).toBe(true);
});

test.each([
  ['kind', { kind: 'rst' }],
  ['flags', { flags: PROPOSAL }],
  ['vector', { vector: vector(19) }],
  ['message age', { messageAge: 1 }],
  ...['hello', 'maxAge', 'forwardDelay'].map((timer): [string, object] => [
    timer,
    { timers: { ...DEFAULT_TIMERS, [timer]: 1 } },
  ]),
  ['MST part', { mst: undefined }],
  ['region', { mst: mstPart({ revision: 2 }) }],
  ["instance's hops", { mst: mstPart({}, { remainingHops: 19 }) }],
  ["instance's vector", { mst: mstPart({}, { vector: vector(19) }) }],
])('BPDUs that differ in %s are not', (_, change) => {
  expect([sameBpdu(bpdu(), bpdu(change)), sameBpdu(bpdu(change), bpdu())]).toEqual([false, false]);
});

test('a flag can be left out of the comparison, in every tree', () => {
  const flagged = bpdu({ flags: TOPOLOGY_CHANGE, mst: mstPart({}, { flags: TOPOLOGY_CHANGE }) });
  expect([sameBpdu(bpdu(), flagged, TOPOLOGY_CHANGE), sameBpdu(bpdu(), flagged, PROPOSAL)]).toEqual([true, false]);
});
