// Random networks as real ones are: pruned VLANs, switches that lack some, hosts, access ports, guards and several parts.
import { randomSource } from './random-network.js';

const LISTS = ['1-6', '1-3', '1,4-6', '2-5', '1,2', '3,6', '1,3,5'];

/** With `faults`, some links and ports are also misconfigured. */
export function randomCampus(seed: number, protocols: readonly string[], faults = false) {
  const { below, chance, pick } = randomSource(seed + 5000);
  const count = 3 + below(6);
  const ports = Array.from({ length: count }, (): string[] => []);
  const end = (sw: number, settings = '') => `S${sw}:p${ports[sw].push(settings)}`;
  const guard = (usual: string) => (chance(0.25) ? `guard ${faults ? pick(['root', 'loop']) : usual}` : '');
  const slip = () =>
    faults && chance(0.08) ? pick(['native 2', 'access 3', 'portfast', 'bpdufilter', 'vlans 1,4']) : '';

  const links: string[] = [];
  const hosts: string[] = [];
  const link = (...ends: string[]) =>
    ends.length > 2 ? `segment L${links.length} ${ends.join(', ')}` : `link L${links.length} ${ends.join(' -- ')}`;
  const host = (vlan: number) => `H${hosts.push(`host H${hosts.length} { vlan ${vlan} }`) - 1}`;
  const connect = (upper: number, lower: number) => {
    const settings = [`${guard('root')} ${slip()}`, `${guard('loop')} ${slip()}`];
    const ends = [end(upper, settings[0]), end(lower, settings[1])];
    if (chance(0.1)) {
      const vlan = 1 + below(2);
      ends.push(host(settings.join().includes('access 3') ? 3 : vlan));
    }
    links.push(`${link(...ends)} { ${chance(0.5) ? `vlans ${pick(LISTS)}` : ''} ${chance(0.05) ? 'down' : ''} }`);
  };
  const firstOfSecondPart = chance(0.4) ? 2 + below(count - 2) : count;
  const earlier = (sw: number) =>
    sw > firstOfSecondPart ? firstOfSecondPart + below(sw - firstOfSecondPart) : below(sw);
  for (let sw = 1; sw < count; sw++)
    for (let uplinks = sw === firstOfSecondPart ? 0 : 1 + below(2); uplinks > 0; uplinks--) connect(earlier(sw), sw);

  for (let sw = 0; sw < count; sw++) {
    for (let access = below(3); access > 0; access--) {
      const vlan = 1 + below(6);
      const edge = pick(['portfast bpduguard', 'portfast', '']);
      if (chance(0.7))
        links.push(link(end(sw, `${chance(0.15) ? 'vlans 1-6' : `access ${vlan}`} ${edge}`), host(vlan)));
      if (chance(0.5)) end(sw, `access ${vlan} ${edge}`);
    }
  }

  const switches = ports.map((own, sw) => {
    const protocol = pick(protocols);
    const settings = [`protocol ${protocol}`];
    if (protocol === 'mst') settings.push(`region ${faults && chance(0.3) ? 'South' : 'North'}`);
    if (protocol !== 'none' && sw < 2) settings.push(`priority ${4096 * (sw + 1)}`);
    if (protocol.endsWith('pvst') && sw === 1 && chance(0.5)) settings.push('vlan 2,4,6 priority 0');
    if (protocol === 'mst' && sw === 1 && chance(0.5)) settings.push('instance 1 priority 0');
    if (chance(0.15)) settings.push(`vlans ${pick(LISTS)}`);
    own.forEach((text, port) => {
      const allowed = protocol === 'none' ? text.replace(/guard \w+|portfast|bpdu\w*/g, '') : text;
      if (allowed.trim()) settings.push(`port p${port + 1} { ${allowed} }`);
    });
    return `switch S${sw} { ${settings.join('  ')} }`;
  });
  const regions = ['North', 'South'].map((name) => `region ${name} { instance 1 vlans 2,4,6 }`);
  return {
    text: ['network { vlans 1-6 }', ...regions, ...switches, ...hosts, ...links, ''].join('\n'),
    switches: count,
    links: links.length,
  };
}

/** A scenario in which a `set` changes what a switch or a port carries. */
export function randomVlanChange(seed: number, { switches, links }: { switches: number; links: number }) {
  const { below, pick } = randomSource(seed + 9000);
  const change = () =>
    pick([`set S${below(switches)} { vlans ${pick(LISTS)} }`, `set L${below(links)} { vlans ${pick(LISTS)} }`]);
  return `scenario "vlans" { at 5s ${change()}  at 9s fail L${below(links)}  at ${pick([10, 60])}s ${change()} }\n`;
}
