// Each row of the table in docs/redundancy.md.
import { describe, expect, test } from 'vitest';
import { buildTimeline } from '../../language/report/timeline/build/run.js';
import { peers } from '../support/peers.js';
import { holds, run } from '../support/topo.js';
import { observe } from './observe.js';

const scenario = (options, lines: string) => `${peers(options)} scenario x { ${lines} }`;

describe.each(['rapid-pvst', 'mst', 'rstp'])('a vPC pair under %s', (protocol) => {
  const pair = (options, lines: string) => scenario(options, lines).replace('rapid-pvst', protocol);

  test('blocks no leg, and only the primary speaks on them', () => {
    const text = pair({ n2: 'role-priority 1' }, 'until 5s');
    holds(
      `${text} expect root N1  expect N2:Po1 root forwarding  expect N1:Po10 forwarding  expect N2:Po10 forwarding`,
    );
    const { sent } = observe(text);
    expect([sent('N1:Po10').length, sent('N2:Po10').length > 0]).toEqual([0, true]);
  });

  test.each(['Leg1', 'Leg2', 'Nic1', 'Keepalive'])('loses %s with no outage and no topology change', (link) => {
    const { outcome } = run(
      pair({}, `at 10s fail ${link}  ping PC -> Server  ping Orphan1 -> PC  ping Orphan2 -> Server`),
    );
    expect([outcome.outage, outcome.hostOutage, outcome.topologyChanges, outcome.loops]).toEqual([0, 0, [], []]);
    expect(outcome.pings.map(({ outage }) => outage)).toEqual([0, 0, 0]);
  });

  test('loses about 3 s with its primary, and nothing with peer-switch or with its secondary', () => {
    const outage = (both: string, dead: string) => run(pair({ both }, `at 10s fail ${dead}`)).outage;
    expect(outage('', 'N1')).toBeCloseTo(3, 1);
    expect([outage('peer-switch', 'N1'), outage('', 'N2')]).toEqual([0, 0]);
  });

  test("without the peer link suspends the secondary's legs, and strands its orphans", () => {
    holds(
      pair(
        {},
        `at 10s fail Peer  at 12s expect N2:Po10 forwarding  at 14s expect N2:Po10 disabled
      expect N1:Po10 forwarding  expect PC reaches Server  expect Orphan1 reaches PC  expect Orphan2 cannot reach PC  expect no loop`,
      ),
    );
  });
});

test('a keepalive that fails after the peer link brings the legs up only with auto-recovery', () => {
  const events = 'at 10s fail Peer  at 30s fail N1';
  holds(scenario({}, `${events}  expect N2:Po10 disabled  expect PC cannot reach Server`));
  holds(
    scenario({ both: 'auto-recovery' }, `${events}  at 32s expect N2:Po10 disabled  at 34s expect N2:Po10 forwarding`),
  );
});

test('a peer link that fails after the keepalive leaves two primaries, and the old secondary leads after the repair', () => {
  const events = 'at 10s fail Keepalive  at 20s fail Peer  at 60s restore Peer  at 60s restore Keepalive';
  holds(
    scenario(
      {},
      `${events}  at 50s expect N1:Po10 forwarding  at 50s expect N2:Po10 designated
    at 70s expect N1:Po10 disabled  expect N1:Po10 forwarding  expect Orphan1 reaches Orphan2`,
    ),
  );
  const { outcome } = run(scenario({}, events));
  expect(outcome.dualActive).toBe(true);
  expect(outcome.peerChanges.findLast((change) => change.switch === 0).role).toBe('secondary');
});

test.each([
  ['', 30],
  ['delay-restore 5s', 5],
])('a peer that returns is secondary, and %j holds its legs for %i s', (both, delay) => {
  const events = 'at 10s fail N1  at 40s restore N1';
  holds(
    scenario(
      { both },
      `${events}  at ${39 + delay}s expect N1:Po10 disabled  at ${41 + delay}s expect N1:Po10 forwarding
    at 45s expect N1:e9 forwarding  expect no loop`,
    ),
  );
  expect(run(scenario({ both }, events)).outcome.peerChanges.at(-1)).toMatchObject({ switch: 0, role: 'secondary' });
});

test('a peer that boots alone needs auto-recovery, and 240 s', () => {
  const events = 'fail N1  fail N2  at 10s restore N2';
  holds(scenario({}, `${events}  at 300s expect N2:Po10 disabled`));
  holds(
    scenario(
      { both: 'auto-recovery' },
      `${events}  at 249s expect N2:Po10 disabled  at 251s expect N2:Po10 forwarding`,
    ),
  );
});

test.each(['N2:Po10 { guard root }', 'N1:Po10 { native 2 }', 'N2 { protocol mst }'])(
  'set %s is a type-1 mismatch',
  (change) => {
    holds(scenario({ network: 'vlans 1,2' }, `set ${change}  expect N2:Po10 disabled  expect N1:Po10 designated`));
    holds(
      scenario(
        { network: 'vlans 1,2', both: 'graceful off' },
        `set ${change}  expect N2:Po10 disabled  expect N1:Po10 disabled`,
      ),
    );
  },
);

test('a pair that runs no spanning tree passes BPDUs on like one switch, and not over its keepalive link', () => {
  holds(`
    switch N1, N2 { protocol none  vpc-domain 1  port Eth1/1 { vpc 10 }  port Eth1/2 { vpc 11 } }
    switch A, B { protocol rstp  port Gi0/1, Gi0/2 { channel-group 1 } }
    link N1:Po1 -- N2:Po1 { peer-link }  link N1:k -- N2:k { keepalive }
    link A:Gi0/1 -- N1:Eth1/1  link A:Gi0/2 -- N2:Eth1/1  link B:Gi0/1 -- N1:Eth1/2  link B:Gi0/2 -- N2:Eth1/2
    expect A:Po1 designated forwarding  expect B:Po1 root forwarding`);
});

test('a priority is no type-1 parameter, and each peer has its own', () => {
  const text = peers({ network: 'vlans 1,2', n2: 'vlan 2 priority 0' });
  holds(`${text} expect vlan 1 root N1  expect vlan 2 root N2  expect vlan 2 N1:Po1 root  expect N2:Po10 forwarding`);
});

test("the secondary's peer link stays a root port beside a better way to the root", () => {
  holds(`${peers()} switch Top { priority 0 }  link Top -- N1:u1  link Top -- N2:u1
    expect N2:Po1 root forwarding  expect N1:Po1 designated forwarding  expect Access:Po1 root forwarding`);
});

describe('an MLAG pair', () => {
  const domain = 'mlag-domain M';

  test("is one bridge with the primary's priority", () => {
    const { bridge } = run(scenario({ domain, priorities: [8192, 0] }, ''));
    expect([bridge('Access').root.priority, bridge('N2').rootCost]).toEqual([8193, 0]);
  });

  test('without the peer link is two bridges, unless keepalives shut the secondary', () => {
    holds(
      scenario(
        { domain, keepalive: false },
        'fail Peer  expect N2:e9 forwarding  expect PC reaches Orphan1  expect no loop',
      ),
    );
    holds(scenario({ domain }, 'fail Peer  expect N2:e9 disabled  expect N2:Po10 disabled  expect PC reaches Server'));
  });

  test('holds the legs of a rebooted peer for 300 s', () => {
    holds(
      scenario(
        { domain },
        'fail N2  at 10s restore N2  at 309s expect N2:Po10 disabled  at 311s expect N2:Po10 forwarding',
      ),
    );
  });
});

test.each([
  ['unequal priorities', { priorities: [0, 4096] }, ''],
  ['the root elsewhere', {}, 'switch Top { priority 0 }  link Top -- N1:u1'],
])('with peer-switch and %s, a lost peer link sends the access switch no second opinion', (_, options, more) => {
  const { outcome } = run(`${more} ${scenario({ ...options, both: 'peer-switch' }, 'fail Peer')}`);
  expect(outcome.rootChanges.filter(({ at }) => at > 0 && at < 3e6)).toEqual([]);
});

test('the timeline does not say that a stranded peer has come back', () => {
  const { network, outcome } = run(scenario({}, 'fail Peer'));
  const said = buildTimeline(network, outcome).events.filter(({ kind }) => kind === 'outage');
  expect(said.map(({ text }) => text)).toEqual([
    'N2 and Orphan2 are cut off',
    'N2 and Orphan2 are left with no working link',
  ]);
});
