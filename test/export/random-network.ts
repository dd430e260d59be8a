// Random .topo files that use every setting which bears on a tree.
import { formatMac } from '../../language/network/mac.js';
import { quoteName } from '../../language/network/names.js';
import { randomSource } from '../support/random-network.js';

export const PROTOCOLS = ['stp', 'pvst', 'rstp', 'rapid-pvst', 'mst', 'mixed'];

const NAMES = [
  'A',
  'core-1.lab',
  '3750',
  'Zürich',
  'Switch',
  'a b',
  'a-b',
  '__proto__',
  'x"\n</script>',
  'CON',
  '../up',
  '{{ $HOME }}?',
];
const PORTS = [
  'Gi0/1',
  'Gi0/2',
  'Gi1/0/24',
  'Fa0/1',
  'Fa0/9',
  'Te1/1',
  'Et0/0',
  'Po1',
  'Po7',
  'ge-0/0/1',
  'eth0',
  '3/1',
  '7',
  'Et5',
  'up link',
];

/** `cabledOnly` leaves out what only a lab file can tell: hosts, hubs and unplugged links. */
export function randomNetwork(seed, protocol, cabledOnly = false) {
  const { below, pick, chance } = randomSource(seed);
  const maybe = (share, text) => (chance(share) ? text : '');
  const switches = NAMES.filter((_, i) => i < 2 || chance(0.35)).map((name) => {
    const own = protocol === 'mixed' ? pick([...PROTOCOLS.slice(0, -1), 'none']) : protocol;
    return {
      name: quoteName(name),
      protocol: own,
      free: [...PORTS],
      ports: [],
      numbers: new Set(),
      oldId: own.endsWith('pvst') && chance(0.15),
    };
  });
  const prefix = (sw) =>
    maybe(
      0.5,
      sw.protocol === 'mst'
        ? `instance ${below(2)}`
        : sw.protocol.endsWith('pvst')
          ? `vlan ${pick(['1', '10', '10,20'])}`
          : '',
    );
  const endAt = (sw, switching) => {
    if (!sw.free.length || chance(0.25)) return sw.name;
    const port = quoteName(sw.free.splice(below(sw.free.length), 1)[0]);
    const number = 1 + below(300);
    const tree = [
      maybe(0.25, `${prefix(sw)} cost ${pick([1, 4, 19, 3004, 20000, 2000000])}`),
      maybe(0.25, `${prefix(sw)} priority ${sw.protocol === 'stp' ? below(256) : 16 * below(16)}`),
      maybe(
        0.2,
        pick([
          'portfast',
          'portfast off',
          'guard root',
          'guard loop',
          'guard off',
          'portfast network',
          'bpduguard off',
          'bpdufilter off',
        ]),
      ),
      maybe(0.1, pick(['udld', 'udld aggressive', 'auto-edge'])),
      maybe(0.02, pick(['bpduguard', 'bpdufilter'])),
    ];
    const settings = [
      ...(sw.protocol === 'none' ? [] : tree),
      switching,
      maybe(sw.numbers.has(number) ? 0 : 0.3, `number ${number}`),
    ];
    sw.numbers.add(number);
    sw.ports.push(`port ${port} { ${settings.join(' ')} }`);
    return `${sw.name}:${port}`;
  };

  const cables = Array.from({ length: switches.length + below(6) }, (_, i) => {
    const switching = maybe(0.25, pick(['access 1', 'access 10', 'native 20', 'vlans 1,10', 'vlans 10-30']));
    const ends = [switches[i] ?? pick(switches), pick(switches)].map((sw) => endAt(sw, switching));
    const settings = [
      maybe(0.3, `speed ${pick(['10M', '100M', '1G', '2.5G', '10G', '45M'])}`),
      maybe(0.2, `members ${2 + below(3)}`),
      maybe(0.1, 'shared'),
      maybe(0.1, 'cost 7'),
      maybe(0.1, 'vlans 1,20'),
      maybe(0.1, 'delay 2.5ms'),
      maybe(cabledOnly ? 0 : 0.08, 'down'),
    ];
    return `link ${maybe(0.4, `L${i}`)} ${ends.join(' -- ')} { ${settings.join(' ')} }`;
  });
  if (!cabledOnly && chance(0.5))
    cables.push(
      `host PC { vlan 10  stations 3 }`,
      `link PC -- ${endAt(pick(switches), pick(['', 'vlans all']))} { members ${1 + below(2)} }`,
    );
  if (!cabledOnly && chance(0.4)) {
    const ends = Array.from({ length: 2 + below(2) }, () => endAt(pick(switches), ''));
    if (chance(0.5)) cables.push('host Printer { vlan 20 }');
    cables.push(
      `segment "the hub" ${ends.join(', ')}${cables.at(-1).startsWith('host') ? ', Printer' : ''} { ${maybe(0.5, 'speed 10M')} }`,
    );
  }

  const declarations = switches.map((sw, i) => {
    const priority = sw.protocol === 'stp' || sw.oldId ? pick([100, 200, 8192, 65535]) : 4096 * below(16);
    const tree = [
      maybe(0.4, `${prefix(sw)} priority ${priority}`) || maybe(0.1, 'root secondary diameter 5'),
      maybe(0.1, 'hello 1s'),
      maybe(0.3, `costs ${pick(['short', 'long', 'linear'])}`),
      maybe(sw.oldId ? 1 : 0, 'extended-id off'),
      maybe(0.15, pick(['uplinkfast', 'uplinkfast rate 0', 'backbonefast'])),
      maybe(
        0.2,
        pick([
          'portfast',
          'bpduguard',
          'bpdufilter',
          'guard loop',
          'recovery 45s',
          'recovery 30s for udld',
          'ageing 60s',
          'debounce 500ms',
        ]),
      ),
      maybe(0.2, pick(['channel-guard off', 'pvst-simulation off', 'no-tree 20', 'max-instances 2'])),
      maybe(0.2, `dialect ${pick(['ieee', 'cisco'])}`),
      maybe(sw.protocol === 'mst' ? 1 : 0, `region ${pick(['R', 'R', 'S'])} ${maybe(0.1, 'max-hops 9')}`),
    ];
    const mac = maybe(0.7, `mac ${formatMac(0x1000 * (1 + below(1000)) + i)}`);
    // The first switch has every VLAN, so that each exists somewhere.
    const vlans = maybe(i ? 0.4 : 0, `vlans ${pick(['1,10', '10,20', '10'])}`);
    // From IOS files alone, a port without PortFast would come back with a stand-in host.
    const edge = cabledOnly ? 'portfast' : pick(['', 'portfast', 'bpduguard']);
    sw.ports.push(maybe(sw.protocol === 'none' ? 0 : 0.3, `port Gi2/0/1, Gi2/0/2 { access 10 ${edge} }`));
    return `switch ${sw.name} { protocol ${sw.protocol} ${mac} ${vlans} ${sw.protocol === 'none' ? '' : tree.join(' ')} ${maybe(0.03, 'down')}\n${sw.ports.join('\n')} }`;
  });
  const regions = [
    'region R { name "Our campus?" revision 2 instance 1 vlans 10 }',
    'region S { instance 1 vlans 10 instance 2 vlans 20-30 }',
  ];
  return ['network { vlans 1,10,20 }', ...regions, ...declarations, ...cables].join('\n');
}
