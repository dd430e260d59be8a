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

test('access ports are equal only with the same VLAN and the same PortFast', () => {
  const ports = 'port a1 { access 1 }  port a2 { access 1  portfast }  port a3 { access 2  portfast }';
  expect(judged(rapid(ports), 'fail Drop  at 1s restore Drop').affected.accessPorts).toBe(1);
});

test('hosts have not healed while any one still waits', () => {
  const text = rapid('port g { portfast }', 'host G  link B:g -- G');
  expect(judged(text, 'fail L1  until 10s').hostsHealed).toBe(false);
});

describe('the worst outage of a host', () => {
  const text = (C, D) =>
    triangle({ all: 'portfast', C }) + `switch D { ${D} }  switch E, F  link C -- D  link A -- E  link A -- F `;

  test('is the longest', () => {
    const two = 'switch A  host G, H  link First A -- G { down }  link Second A -- H { down }';
    expect(judged(two, 'restore First  at 5s restore Second  until 20s')).toMatchObject({
      hostOutage: 20,
      worstForHosts: { host: 'G' },
    });
  });

  test("is a host's rather than an equal one of an access port, and else the first", () => {
    const port = 'port a { access 1 }';
    expect(judged(text(port, '') + 'host H  link D -- H', 'fail L2').worstForHosts).toMatchObject({ host: 'H' });
    expect(judged(text(port, port), 'fail L2').worstForHosts).toMatchObject({ port: 'C:a' });
  });

  test('is not put down to its own port if that forwarded sooner', () => {
    const late = triangle() + 'host H  link Drop C -- H { down }';
    expect(judged(late, 'restore Drop  at 10s fail L2').worstForHosts).toMatchObject({ span: '0-40', ownPort: false });
  });

  test('is none if it begins as the run ends', () => {
    expect(judged(text('', '') + 'host H  link D -- H', 'at 5s fail L2  until 5s').worstForHosts).toBeUndefined();
  });
});

test('a host that is unplugged, or has no cable, is not cut off with a switch', () => {
  expect(judged(triangle() + 'host H, Boxed  link C -- H { down }', 'fail L2').cutOffs).toEqual(['0-30 C']);
});

test('a host that the scenario turns on can still be let down', () => {
  expect(judged('switch A  host H  link Drop A -- H', 'restore H  fail Drop').isolatedHosts).toBe(1);
});

test('a host whose VLAN leaves its switch is isolated', () => {
  const text = 'network { protocol pvst }  switch A, B  host H { vlan 2 }  link A -- B  link B -- H';
  expect(judged(text, 'set B { vlans 1 }')).toMatchObject({ isolatedHosts: 1, hostOutage: 0 });
});

test("hosts on a hub below one port share that port, but not each other's cables", () => {
  const text = 'switch A  host G, H  segment Hub A:p1, G, H';
  expect(judged(text, 'fail A:p1  until 9s').isolations).toEqual({ 1: ['0-end G H'] });
  expect(judged(text, 'silence Hub from A  until 9s').isolations).toEqual({ 1: ['0-end G H'] });
  expect(judged(text, 'silence G  until 9s').isolations).toEqual({ 1: ['0-end G'] });
});

test('hosts on a hub between two switches are cut off with them', () => {
  const text = triangle() + 'switch D, E  host H  segment Hub C, D, H  link A -- E';
  expect(judged(text, 'fail L2')).toMatchObject({ cutOffs: ['0-30 C D H'], affected: { switches: 2, hosts: 1 } });
});

test('a host on a hub that does not carry its VLAN has nothing to lose', () => {
  const text = 'network { protocol pvst  vlans 1-3 }  switch A, B  host H { vlan 2 }  segment Hub A, B, H { vlans 3 }';
  expect(judged(text, 'start cold')).toMatchObject({ outage: 30, hostOutage: 0 });
});
