import { randomSource } from '../support/random-network.js';

/** More for a random network: channels cabled member by member, some of them wrongly, and a pair. */
export function randomPair(seed, protocol, cabledOnly) {
  const { pick, chance } = randomSource(seed + 300);
  const maybe = (share, text) => (chance(share) ? text : '');
  const kind = pick(['vpc', 'mlag']);
  const rapid = /^(rstp|mst)$/.test(protocol) ? protocol : 'rapid-pvst';
  const own = protocol === 'mixed' ? 'pvst' : protocol;
  const [near, far] = pick([
    ['active', 'passive'],
    ['on', 'on'],
    ['desirable', 'auto'],
    ['on', ''],
    ['active', ''],
    ['on', 'active'],
  ]);
  const group = (mode) => (mode ? `channel-group 3 mode ${mode}` : 'guard none');
  const ofPair =
    kind === 'vpc' ? pick(['', 'peer-switch', 'auto-recovery', 'graceful off']) : pick(['', 'auto-recovery off']);
  const byMember = chance(0.5);
  const peer = (name) => `switch ${name} {
    protocol ${rapid}  ${kind}-domain 12  ${ofPair}  ${maybe(0.3, 'role-priority 9')}  ${maybe(0.3, 'delay-restore 5s')}
    port Te1/1 { ${kind} 10 ${maybe(0.3, 'udld')} }
    ${maybe(cabledOnly ? 0 : 1, `port Te1/2 { channel-group 2 }  port Po2 { ${kind} 20  access 10  portfast }`)}
    ${byMember ? 'port Te1/8, Te1/9 { channel-group 1 }' : ''}
  }`;
  const peerLink = byMember
    ? 'link N1:Te1/8 -- N2:Te1/8 { peer-link }  link N1:Te1/9 -- N2:Te1/9'
    : 'link N1:Po4 -- N2:Po4 { peer-link  members 2 }';
  return `
    ${peer('N1')}
    ${peer('N2')}
    switch Rack { protocol ${own}  port Te0/1, Te0/2 { channel-group 7 }  port Gi0/1, "up link" { ${group(near)} } }
    switch Shelf { protocol ${own}  port Gi0/1, Gi0/2 { ${group(far)} ${maybe(0.3, 'udld aggressive')} } }
    ${peerLink}
    ${maybe(0.5, 'link Alive N1:mgmt0 -- N2:mgmt0 { keepalive }')}
    link Leg1 Rack:Te0/1 -- N1:Te1/1
    link Rack:Te0/2 -- N2:Te1/1 { ${maybe(cabledOnly ? 0 : 0.2, 'down')} }
    link Rack:Gi0/1 -- Shelf:Gi0/1
    link M2 Rack:"up link" -- Shelf:Gi0/2
    link N2:Te2/1 -- A:Gi9/9
    ${maybe(cabledOnly ? 0 : 1, 'host Teamed  link Teamed -- N1:Te1/2  link Teamed -- N2:Te1/2')}
  `;
}
