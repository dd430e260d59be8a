// What a failure does to hosts, and to access ports that have no cable drawn.
import { describe, expect, test } from 'vitest';
import { triangle } from '../support/topo.js';
import { judged } from './judged.js';

// When L1 is cut, C answers B's worse BPDU with a proposal. B syncs, which blocks its ports that are not edges, and a
// host never agrees, so under Rapid-PVST+ such a port waits out two forward delays.
const rapid = (B: string, rest = '') =>
  triangle({ all: 'protocol rapid-pvst', B }) + `host H  link Drop B:h -- H  ${rest}`;

describe('a failover that heals in milliseconds', () => {
  test('leaves a host without PortFast waiting for its own port', () => {
    expect(judged(rapid(''), 'fail L1')).toMatchObject({
      outage: 0,
      hostOutage: 30,
      hostsHealed: true,
      worstForHosts: { host: 'H', port: 'B:h', ownPort: true },
      affected: { hosts: 1, accessPorts: 0, hostVlans: [[1, 1]] },
    });
  });

  test('is as short for a host with PortFast', () => {
    expect(judged(rapid('port h { portfast }'), 'fail L1')).toMatchObject({
      hostOutage: 0,
      worstForHosts: { host: 'H', ownPort: false },
    });
  });

  test('has not healed for the host if the run ends first', () => {
    expect(judged(rapid(''), 'fail L1  until 10s')).toMatchObject({ healed: true, hostsHealed: false, hostOutage: 10 });
  });
});

describe('access ports with no cable drawn', () => {
  const spare = 'port a1, a2 { access 1 }';

  test('block when an equal port with a host does, and the host is the example', () => {
    expect(judged(rapid(spare), 'at 5s fail Drop  at 6s restore Drop')).toMatchObject({
      affected: { hosts: 1, accessPorts: 2 },
      worstForHosts: { span: '6-36', host: 'H' },
    });
  });

  test('are not hurt when that host is unplugged', () => {
    expect(judged(rapid(spare), 'fail Drop')).toMatchObject({
      isolatedHosts: 1,
      hostOutage: 0,
      affected: { hosts: 1, accessPorts: 0 },
    });
  });

  test.each([
    ['have PortFast', 'port a1, a2 { access 1  portfast }'],
    ['are in another VLAN', 'port a1, a2 { access 2 }'],
    ['are trunks', 'port a1, a2 { vlans 1 }'],
  ])('do not follow it if they %s', (_, ports) => {
    expect(judged(rapid(ports), 'fail Drop  at 1s restore Drop').affected).toMatchObject({ hosts: 1, accessPorts: 0 });
  });

  test('follow neither a port that starts unplugged nor one that leads to a switch', () => {
    const others = 'host G  link B:b -- G { down }  switch D { port p1 { access 1 } }  link Side B:c -- D:p1';
    const text = rapid(`${spare}  port c { access 1 }`, others);
    expect(judged(text, 'fail Side  at 1s restore Side').affected.accessPorts).toBe(0);
    expect(judged(text, 'fail Drop  at 1s restore Drop').affected.accessPorts).toBe(2);
  });

  const classic = triangle({ C: 'port a1, a2, a3 { access 2 }' });

  test('are cut off with their switch, and the first stands for all', () => {
    expect(judged(classic, 'fail L2')).toMatchObject({
      worstForHosts: { span: '0-30', host: undefined, port: 'C:a1', ownPort: false },
      affected: { hosts: 0, accessPorts: 3, hostVlans: [[2, 2]] },
      cutOffs: ['0-30 C'],
    });
  });

  test.each(['fail C', 'set C { vlans 1 }'])('are affected by `%s`, but are not isolated hosts', (event) => {
    expect(judged(classic, event)).toMatchObject({ isolatedHosts: 0, hostOutage: 0, affected: { accessPorts: 3 } });
  });
});

describe('hosts', () => {
  const text = triangle({ all: 'portfast' }) + 'host G, H, K  link C -- G  link Drop C -- H  link A -- K';

  test('are cut off with their switch', () => {
    expect(judged(text, 'fail L2')).toMatchObject({
      cutOffs: ['0-30 C G H'],
      worstForHosts: { host: 'G' },
      isolatedHosts: 0,
    });
  });

  test.each([
    ['fail Drop', ['0-end H'], 1],
    ['silence Drop', ['0-end H'], 1],
    ['fail C', ['0-end G H'], 2],
    ['fail L2  fail L3', ['0-end C G H'], 2],
  ])('are isolated by `%s`, which is no outage', (events, isolations, count) => {
    expect(judged(text, events)).toMatchObject({
      isolations: { 1: isolations },
      isolatedHosts: count,
      hostOutage: 0,
      affected: { hosts: count },
    });
  });

  test('are not affected by an isolation that ends with no wait', () => {
    expect(judged(text, 'fail Drop  at 5s restore Drop  until 9s')).toMatchObject({
      isolations: { 1: ['0-5 H'] },
      isolatedHosts: 0,
      affected: { hosts: 0 },
    });
  });

  test.each(['G', 'H'])('are not let down by the network when the scenario turns %s off', (host) => {
    expect(judged(text, `fail ${host}`)).toMatchObject({ isolatedHosts: 0, vlans: [], affected: { hosts: 0 } });
  });

  test('are not isolated before they were ever plugged in', () => {
    const late = triangle() + 'host H  link Drop C -- H { down }';
    expect(judged(late, 'at 5s restore Drop')).toMatchObject({ vlans: ['1'], cutOffs: ['5-35 H'] });
    expect(judged(late, 'at 5s restore Drop').isolations).toEqual({});
    expect(judged(late, 'at 5s restore Drop  at 50s fail Drop').isolations).toEqual({ 1: ['50-end H'] });
  });
});

describe('hosts on a hub between switches', () => {
  const text = `network { vlans 1,2 }  switch A { priority 0 }  switch B  host G  host H { vlan 2 }
    link A -- B  segment Hub A:hub, B:hub, G, H { cost 100 }`;

  test('wait for the blocked port when the designated one is shut', () => {
    // B keeps its carrier, so A's last hello, 1 s old, must age out first.
    expect(judged(text, 'fail A:hub')).toMatchObject({
      outage: 0,
      healed: true,
      cutOffs: ['0-49 G H'],
      worstForHosts: { host: 'G', ownPort: false },
      affected: { switches: 0, hosts: 2, hostVlans: [[1, 2]] },
    });
  });

  test('are isolated when both are', () => {
    expect(judged(text, 'fail A:hub  fail B:hub')).toMatchObject({ isolated: [], isolatedHosts: 2, hostOutage: 0 });
  });

  test("do not suffer from the blocked port's failure, or from each other's", () => {
    expect(judged(text, 'fail B:hub  fail G')).toMatchObject({ vlans: [], affected: { hosts: 0 } });
  });
});
