// Topology changes, logs and the views of channels and pairs, as the command prints them.
import { describe, expect, test } from 'vitest';
import { peers } from '../support/peers.js';
import { triangle } from '../support/topo.js';
import { json, rootward } from './run.js';

const printed = (args: string, input: string) => rootward(args, { input }).stdout;

describe('a topology change', () => {
  test('has its cause, its reach and the time of short ageing', () => {
    const [{ topologyChanges }] = json('simulate - --fail L2', triangle()).runs;
    expect(topologyChanges[0]).toMatchObject({ tree: 'cst', switches: ['A', 'B', 'C'], ageing: 15, flushed: 0 });
    expect(topologyChanges[0].causes).toContainEqual({ at: 0, switch: 'A', port: 'p2' });
    expect(printed('simulate - --fail L2', triangle())).toContain(
      'It reached 3 switches; MAC ageing was 15 s for 37 s.',
    );
  });

  test('comes from a host port only without PortFast', () => {
    const changes = (C: string) =>
      json('simulate - --fail Edge', `${triangle({ C })} host H  link Edge C -- H`).runs[0].topologyChanges;
    expect([changes('')[0].causes[0].port, changes('portfast')]).toEqual(['p3', []]);
  });

  test('is counted in the detail view', () => {
    const detail = printed('show - --view detail --switch B --fail L1 --at 10s', triangle({ all: 'protocol rstp' }));
    expect(detail).toMatch(/Number of topology changes 1 last change occurred 00:00:09 ago\n +from p2/);
  });
});

test.each([
  [
    {},
    'fail L2',
    [
      'STP: VLAN0001 new root port p2, cost 8',
      '00:00:15.000: STP: VLAN0001 p2 -> learning',
      '00:00:02.000: %LINK-3-UPDOWN: Interface p1, changed state to down',
    ],
  ],
  [{ C: 'uplinkfast' }, 'fail L2', ['%SPANTREE_FAST-7-PORT_FWD_UPLINK: VLAN0001 p2 moved to Forwarding (UplinkFast).']],
  [
    { all: 'protocol rapid-pvst' },
    'fail L2',
    ['RSTP(1): updt roles, root port p1 going down', 'RSTP(1): p2 is now root port'],
  ],
  [{ C: 'guard loop' }, 'silence L3', ['%SPANTREE-2-LOOPGUARD_BLOCK: Loop guard blocking port p2 on VLAN0001.']],
  [
    { all: 'udld' },
    'silence L3 from C',
    ['%UDLD-4-UDLD_PORT_DISABLED: UDLD disabled interface p2, unidirectional link detected'],
  ],
  [
    { C: 'recovery 30s' },
    'set C:p2 { bpduguard }',
    [
      '%PM-4-ERR_DISABLE: bpduguard error detected on p2, putting p2 in err-disable state',
      '%PM-4-ERR_RECOVER: Attempting to recover from bpduguard err-disable state on p2',
    ],
  ],
])('with %j, %s is logged as on IOS', (settings, event, lines) => {
  const log = printed('simulate - --log --switch C', `${triangle(settings)} scenario x { ${event} }`);
  for (const line of lines) expect(log).toContain(line);
  expect(log).not.toContain('B#');
});

test('the views of a pair, its channels and UDLD', () => {
  const input = peers({ network: 'udld' });
  expect(printed('show - --view vpc --switch N2 --fail Peer', input)).toMatch(
    /peer link is down[^]*secondary[^]*Po10 +down +suspended/,
  );
  expect(printed('show - --view etherchannel --switch Access --fail Leg1', input)).toMatch(
    /Po1\(SU\) +LACP +e1\(D\), e2\(P\)/,
  );
  expect(printed('show - --view udld --switch Access', input)).toMatch(/e1 +normal +up/);
  expect(printed('show - --switch N2', input)).toMatch(/Po1 +Root FWD .*\(vPC peer-link\) Network P2p/);
});

test('a result that owes its speed to switches that react in no time says so, once', () => {
  const count = (C: string) =>
    printed('simulate -', `${triangle({ C })} scenario x { fail L2 } scenario y { fail A:p2 }`).split('1 to 5 s')
      .length - 1;
  expect([count('uplinkfast'), count(''), count('uplinkfast debounce 1s')]).toEqual([1, 0, 0]);
});
