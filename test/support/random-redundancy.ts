// Random networks with a pair, channels cabled member by member, and each of the guards that watch a cable.
import { randomSource } from './random-network.js';

export function randomRedundancy(seed: number, protocols: readonly string[], faults = false) {
  const { below, chance, pick } = randomSource(seed + 7000);
  const maybe = (share: number, text: string) => (chance(share) ? text : '');
  const count = 3 + below(4);
  const rapid = protocols.filter((protocol) => /^(rstp|rapid-pvst|mst)$/.test(protocol));
  const kind = rapid.length && chance(0.6) ? pick(['vpc', 'vpc', 'mlag']) : undefined;
  const ofPeers = pick(rapid);
  const chosen = Array.from({ length: count }, (_, sw) => (kind && sw < 2 ? ofPeers : pick(protocols)));
  const ports = chosen.map((): string[] => []);
  const end = (sw: number, settings = '') => `S${sw}:p${ports[sw].push(settings)}`;
  const links: string[] = [];
  const hosts: string[] = [];
  const link = (a: string, b: string, settings = '') =>
    links.push(`link L${links.length} ${a} -- ${b} { ${settings} }`);
  const host = () => `H${hosts.push(`host H${hosts.length} { vlan ${1 + below(4)} }`) - 1}`;
  const watch = () => pick(['', '', 'udld', 'udld aggressive', 'portfast network']);

  if (kind) {
    link(end(0), end(1), 'peer-link members 2');
    if (chance(0.6)) link(end(0), end(1), 'keepalive');
  } else link(end(0), end(1));
  for (let sw = 2; sw < count; sw++) {
    const both = watch();
    const far = () => (faults && chance(0.15) ? watch() : both);
    const group = (mode = 'active') => `channel-group ${sw} mode ${mode}`;
    if (kind && chance(0.6)) {
      for (const peer of [0, 1]) link(end(sw, `${group()} ${both}`), end(peer, `${kind} ${sw} ${far()}`));
    } else if (chance(0.5)) {
      const [mode, upper] = [pick(['active', 'on']), below(sw)];
      const odd = faults && chance(0.3);
      for (const member of [0, 1])
        link(
          end(sw, `${group(mode)} ${both}`),
          end(upper, `${odd ? '' : group(mode)} ${far()}`),
          maybe(member * 0.1, 'down'),
        );
    } else link(end(sw, both), end(below(sw), far()));
    if (chance(0.5)) link(end(sw, both), end(below(sw), far()));
    if (chance(0.5)) link(end(sw, pick(['', 'portfast', 'auto-edge'])), host());
  }
  if (kind && chance(0.5)) {
    const server = host();
    for (const peer of [0, 1]) link(end(peer, `${kind} 20 portfast`), server);
  }
  const desk = faults && chance(0.2);
  if (desk) {
    link(end(count - 1, `access 1 ${pick(['', 'portfast bpduguard'])}`), 'Desk');
    link('Desk', 'Desk');
  }

  const ofPair = pick(['', 'peer-switch', 'peer-switch auto-recovery', 'delay-restore 5s']);
  const switches = chosen.map((protocol, sw) => {
    const settings = [
      `protocol ${protocol}`,
      sw < 2 && chance(0.8) ? `priority ${ofPair.includes('peer-switch') ? 4096 : pick([4096, 8192])}` : '',
      kind && sw < 2 ? `${kind}-domain 1 ${ofPair}` : '',
      maybe(0.2, 'auto-edge'),
      maybe(0.2, 'recovery 30s'),
      maybe(0.1, 'costs linear'),
      maybe(0.1, 'suspend-individual off'),
      maybe(0.1, 'channel-guard off'),
      protocol === 'mst' ? `region North ${maybe(0.4, 'pvst-simulation off')}` : '',
      faults && protocol.endsWith('pvst') ? maybe(0.15, pick(['no-tree 2', 'max-instances 3'])) : '',
      ...ports[sw].map((own, port) => own.trim() && `port p${port + 1} { ${own} }`),
    ];
    return `switch S${sw} { ${settings.filter(Boolean).join('  ')} }`;
  });
  const heading = ['network { vlans 1-4 }', 'region North { instance 1 vlans 2,4 }'];
  return {
    text: [...heading, ...switches, desk ? 'switch Desk { protocol none }' : '', ...hosts, ...links, ''].join('\n'),
    switches: count,
    links: links.length,
  };
}
