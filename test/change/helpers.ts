import { check } from '../../language/review/check.js';
import { Diff } from '../../language/review/diff.js';
import { randomSource } from '../support/random-network.js';

export function diffOf(before, after) {
  const sides = [before, after].map((text) => ({ checked: check(text) }));
  for (const { checked } of sides)
    if (!checked.settled) throw new Error(checked.diagnostics.find(({ severity }) => severity === 'error').message);
  return new Diff(...sides);
}

export const review = (before, after) => diffOf(before, after).review();

/** Two forms of a random network, which differ in settings and, with `cabling`, in switches, cables and hosts. */
export function randomChange(
  seed,
  { protocols = ['pvst', 'rapid-pvst', 'mst', 'stp', 'rstp'], cabling = true, guards = true } = {},
) {
  const { below, chance, pick } = randomSource(seed);
  const count = 3 + below(3);
  const usual = pick(protocols);
  const later = chance(0.25) ? pick(protocols) : usual;
  const either = (make, odds) => {
    const first = make();
    return [first, chance(odds) ? make() : first];
  };
  const present = Array.from({ length: count }, (_, sw) =>
    cabling && sw === count - 1
      ? pick([
          [1, 1],
          [1, 1],
          [0, 1],
          [1, 0],
        ])
      : [1, 1],
  );
  const ports = present.map(() => 0);
  const port = (sw) => ({ sw, name: `Gi0/${++ports[sw]}` });
  const cables = [];
  const connect = (a, b, sides) =>
    cables.push({
      a,
      b,
      sides,
      settings: either(
        () =>
          pick([
            '',
            '',
            '',
            'vlans 1-3',
            'shared',
            cabling ? 'speed 100M' : '',
            cabling && sides[0] + sides[1] > 1 && cables.length >= count ? 'down' : '',
          ]),
        0.15,
      ),
    });
  for (let sw = 1; sw < count; sw++) connect(port(sw), port(below(sw)), [1, 1]);
  for (let extra = 1 + below(3); extra--;) {
    const a = port(below(count));
    const other = () => port((a.sw + 1 + below(count - 1)) % count);
    const fate = cabling ? pick(['stays', 'stays', 'comes', 'goes', 'moves']) : 'stays';
    connect(a, other(), { stays: [1, 1], comes: [0, 1] }[fate] ?? [1, 0]);
    if (fate === 'moves') connect(a, other(), [0, 1]);
  }
  const hosts = present.map((_, sw) => ({
    at: port(sw),
    vlan: either(() => 1 + below(3), 0.1),
    fast: either(() => chance(0.6), 0.2),
    sides:
      cabling && chance(0.15)
        ? pick([
            [0, 1],
            [1, 0],
          ])
        : [1, 1],
  }));
  const switches = present.map((_, sw) => ({
    priority: either(() => (chance(0.5) ? 4096 * below(10) : undefined), 0.25),
    scoped: either(() => chance(0.4), 0.1),
    extra: either(
      () => pick(['', '', '', 'max-age 12 forward-delay 9', 'costs long', guards ? 'guard loop' : '', 'backbonefast']),
      0.15,
    ),
    region: either(() => pick(['North', 'North', 'South']), 0.15),
    ports: Array.from({ length: ports[sw] - 1 }, () =>
      either(
        () =>
          pick([
            '',
            '',
            '',
            '',
            'cost 7',
            'cost 50',
            'priority 64',
            ...(guards && chance(0.3) ? ['guard root', 'bpduguard', 'guard loop'] : []),
          ]),
        0.12,
      ),
    ),
  }));
  return [usual, later].map((protocol, side) => {
    const has = (sides, ...ends) => sides[side] && ends.every(({ sw }) => present[sw][side]);
    const declared = switches.flatMap((own, sw) => {
      if (!present[sw][side]) return [];
      const prefix = !own.scoped[side]
        ? ''
        : protocol === 'mst'
          ? 'instance 1'
          : protocol.endsWith('pvst')
            ? 'vlan 2-3'
            : '';
      const { at, vlan, fast, sides } = hosts[sw];
      const cabled = (name) =>
        cables.some(({ a, b, sides }) => has(sides, a, b) && [a, b].some((end) => end.sw === sw && end.name === name));
      const settings = [
        `mac 0200.0000.${(0x1000 + ((seed * 7 + sw * 37) % 97) * 16 + sw).toString(16)}`,
        own.priority[side] === undefined ? '' : `${prefix} priority ${own.priority[side]}`,
        own.extra[side],
        protocol === 'mst' ? `region ${own.region[side]}` : '',
        ...own.ports.map((both, i) =>
          both[side] && cabled(`Gi0/${i + 1}`) ? `port Gi0/${i + 1} { ${both[side]} }` : '',
        ),
        sides[side] ? `port ${at.name} { access ${vlan[side]} ${fast[side] ? 'portfast' : ''} }` : '',
      ];
      return [
        `switch S${sw} { ${settings.join(' ')} }`,
        ...(sides[side] ? [`host H${sw}`, `link S${sw}:${at.name} -- H${sw}`] : []),
      ];
    });
    const links = cables
      .filter(({ a, b, sides }) => has(sides, a, b))
      .map(({ a, b, settings }) => `link S${a.sw}:${a.name} -- S${b.sw}:${b.name} { ${settings[side]} }`);
    const regions = ['North', 'South'].map((name, i) => `region ${name} { instance 1 vlans 2-${3 + i} }`);
    return [`network { protocol ${protocol}  dialect cisco  vlans 1-4 }`, ...regions, ...declared, ...links].join('\n');
  });
}
