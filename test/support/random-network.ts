// Random networks as text, from a seed.
export function randomSource(seed: number) {
  let state = seed * 2654435761 + 1;
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let t = Math.imul(state ^ (state >>> 15), state | 1);
    t ^= t + Math.imul(t ^ (t >>> 7), t | 61);
    return ((t ^ (t >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (n: number) => Math.floor(next() * n);
  return { below, chance: (p: number) => next() < p, pick: <T>(items: readonly T[]) => items[below(items.length)] };
}

export const FAMILIES = {
  stp: ['stp'],
  pvst: ['pvst'],
  rstp: ['rstp'],
  'rapid-pvst': ['rapid-pvst'],
  mst: ['mst'],
  'stp and rstp': ['stp', 'rstp'],
  'pvst and rapid-pvst': ['pvst', 'rapid-pvst'],
  'mst and others': ['mst', 'mst', 'rstp', 'stp'],
  everything: ['stp', 'pvst', 'pvst', 'rstp', 'rapid-pvst', 'mst', 'none'],
};

/** `features` adds whatever can make a settled network differ from the textbook tree, or take long to reach it. */
export function randomNetwork(seed: number, protocols: readonly string[], features = false) {
  const { below, chance, pick } = randomSource(seed);
  const count = 2 + below(7);
  const ports = Array.from({ length: count }, () => 0);
  const end = (sw: number) => `S${sw}:p${++ports[sw]}`;
  const links: string[] = [];
  const connect = (...switches: number[]) => {
    const settings = [`speed ${pick(['100M', '1G', '1G', '10G'])}`];
    if (switches.length === 2 && chance(0.1)) settings.push('shared');
    if (chance(0.15)) settings.push(`delay ${pick(['2ms', '7ms', '0.5ms', '40ms'])}`);
    if (features && chance(0.1)) settings.push(`vlans ${pick(['1-4', '1,5-8', '2-8'])}`);
    const ends = switches.map(end).join(switches.length > 2 ? ', ' : ' -- ');
    links.push(`${switches.length > 2 ? 'segment' : 'link'} L${links.length} ${ends} { ${settings.join(' ')} }`);
  };
  for (let sw = 1; sw < count; sw++) connect(sw, below(sw));
  for (let extra = below(count + 1); extra > 0; extra--)
    connect(...Array.from({ length: chance(0.15) ? 3 : 2 }, () => below(count)));

  const backboneFast = features && chance(0.4);
  const switches = ports.map((portCount, sw) => {
    const protocol = pick(protocols);
    const settings = [
      `protocol ${protocol}`,
      `mac 0200.0000.${(below(255) * 256 + sw + 1).toString(16).padStart(4, '0')}`,
    ];
    if (protocol === 'none') return `switch S${sw} { ${settings.join(' ')} }`;
    const prefix = () =>
      protocol.endsWith('pvst')
        ? pick(['vlan 1-4', 'vlan 2,4,6,8', 'vlan 7'])
        : protocol === 'mst'
          ? `instance ${below(3)}`
          : '';
    if (chance(0.5)) settings.push(`${prefix()} priority ${4096 * below(12)}`);
    if (protocol === 'mst') settings.push(`region ${pick(['North', 'North', 'South'])}`);
    if (features) {
      if (protocol === 'pvst' && chance(0.1)) settings.push('extended-id off');
      if (protocol.endsWith('st') || protocol === 'stp')
        if (protocol !== 'mst' && chance(0.3)) settings.push('uplinkfast');
      if (backboneFast && chance(0.9) && ['stp', 'pvst'].includes(protocol)) settings.push('backbonefast');
      if (chance(0.15))
        settings.push(pick(['hello 1', 'hello 3', 'max-age 10 forward-delay 7', 'max-age 6 forward-delay 4']));
      if (chance(0.1)) settings.push(`debounce ${pick(['100ms', '3s'])}`);
      if (chance(0.1)) settings.push('guard loop');
    }
    for (let port = 1; port <= portCount; port++) {
      const own: string[] = [];
      if (chance(0.2)) own.push(`${prefix()} cost ${pick([4, 19, 100, 20000])}`);
      if (chance(0.15)) own.push(`${prefix()} priority ${16 * below(15)}`);
      if (features && chance(0.08))
        own.push(
          pick(['guard root', 'guard loop', 'portfast', 'portfast bpduguard', 'bpdufilter', 'native 5', 'access 3']),
        );
      if (own.length) settings.push(`port p${port} { ${own.join(' ')} }`);
    }
    return `switch S${sw} { ${settings.join(' ')} }`;
  });
  const regions = ['North', 'South'].map((name) => `region ${name} { instance 1 vlans 2-4  instance 2 vlans 5-7 }`);
  return {
    text: ['network { vlans 1-8 }', ...regions, ...switches, ...links, ''].join('\n'),
    switches: count,
    links: links.length,
  };
}

export function randomScenario(seed: number, { switches, links }: { switches: number; links: number }) {
  const { below, chance, pick } = randomSource(seed + 77);
  const lines = [
    chance(0.15) ? 'start cold' : '',
    chance(0.3) ? `seed ${below(1000)}` : '',
    chance(0.15) ? `until ${60 + below(300)}s` : '',
  ];
  let at = below(10);
  for (let events = 1 + below(3); events > 0; events--, at += pick([0.001, 1, 2.5, 17, 20])) {
    const target = chance(0.25) ? `S${below(switches)}` : `L${below(links)}`;
    const event = pick([
      `fail ${target}`,
      `fail ${target}`,
      `silence L${below(links)}`,
      `set S${below(switches)} { priority ${4096 * below(15)} }`,
      `lose 30% on L${below(links)}`,
    ]);
    lines.push(`at ${at.toFixed(3)}s ${event}`);
    if (!event.startsWith('set') && (event.startsWith('lose') || chance(0.5)))
      lines.push(`at ${(at + pick([0.5, 4, 9])).toFixed(3)}s restore ${event.split(' ').at(-1)}`);
  }
  if (chance(0.3)) lines.push(`ping S0 -> S${switches - 1}`);
  return `scenario "random" {\n${lines.filter(Boolean).join('\n')}\n}\n`;
}

/** Set ROUNDS in the environment for a longer search. */
export function seeds(count: number) {
  return Array.from({ length: Number(process.env.ROUNDS ?? count) }, (_, index) => index + 1);
}
