// `show spanning-tree`: plain, `vlan N`, `mst` and `detail`.
import { squeeze } from '../../../device/lines.js';
import type { InputLine } from '../../../device/notes.js';
import type { PrintedPort, PrintedTree } from '../../../device/output.js';
import { MAX_VLAN, unionVlans } from '../../../network/vlans.js';
import { roleOf, stateOf } from '../../common/ports.js';
import { idOf, parseList } from '../../common/values.js';
import { interfaceName } from '../values.js';

const HEADING = /^(?:#{5} )?(VLAN|VL|MST)(\d{1,4})(?:$| vlans mapped: ?(.*)| is executing the (\w+))/;
const ROW =
  /^(\S+(?: \d\S*)?) (Root|Desg|Altn|Back|Mstr|Disb|Boun|None) ([A-Z]{3})\*? ?(\d{1,9}) (\d{1,3})\.(\d{1,5})\b(.*)/;
const DETAIL_PORT = /^Port (\d{1,5}) \(([^,)]+)(, vPC[^)]*)?\) of \S+ is (\w+)(?: (\w+))?/;
const MST_DETAIL_PORT = /^()(\S+)() of MST\d+ is (\w+) (\w+)/;
const MAC = '([\\da-fA-F.]{14})';

const MODES = new Map<string, PrintedTree['mode']>([
  ['ieee', 'pvst'],
  ['rstp', 'rapid-pvst'],
  ['rapid', 'rapid-pvst'],
  ['mstp', 'mst'],
]);

interface Reading {
  tree: PrintedTree;
  /** The ID that `Address` and `Hello Time` lines belong to, with its priority. */
  id?: { of: 'rootId' | 'bridgeId'; priority: number };
  port?: PrintedPort;
  isRoot?: boolean;
}

function setTimers({ tree }: Reading, hello: string, maxAge: string, forwardDelay: string): void {
  tree.timers = { hello: Number(hello), maxAge: Number(maxAge), forwardDelay: Number(forwardDelay) };
}

const FACTS: readonly (readonly [RegExp, (reading: Reading, words: string[]) => unknown])[] = [
  [
    /^Spanning tree enabled protocol (\w+)/,
    ({ tree }, [name]) => (tree.mode = tree.kind === 'mst' && name === 'rstp' ? name : MODES.get(name)),
  ],
  [
    /^(Root|Bridge) ID Priority (\d+)/,
    (r, [of, n]) => (r.id = { of: of === 'Root' ? 'rootId' : 'bridgeId', priority: +n }),
  ],
  [new RegExp(`^Address ${MAC}`), ({ tree, id }, [mac]) => id && (tree[id.of] = idOf(id.priority, mac))],
  [/^Cost (\d+)(?: \(Ext\) (\d+))?/, ({ tree }, [cost, internal = '0']) => (tree.rootCost = +cost + +internal)],
  [
    /^Hello Time ([\d.]{1,6}) sec Max Age (\d{1,2}) sec Forward Delay (\d{1,2})/,
    (r, [hello, age, delay]) => r.id?.of === 'bridgeId' && setTimers(r, hello, age, delay),
  ],

  [/^(?:This bridge is the root|We are the root|Root this switch)/, (r) => (r.isRoot = true)],
  // show spanning-tree mst
  [new RegExp(`^Bridge address ${MAC} priority (\\d+)`), ({ tree }, [mac, n]) => (tree.bridgeId = idOf(n, mac))],
  [new RegExp(`^Root address ${MAC} priority (\\d+)`), ({ tree }, [mac, n]) => (tree.rootId = idOf(n, mac))],
  [/^port \S+ (?:path )?cost (\d+)/, ({ tree }, [cost]) => (tree.rootCost = Number(cost))],
  [
    /^Configured hello time (\d{1,2}) ?, forward delay (\d{1,2}) ?, max age (\d{1,2})/,
    (r, [hello, delay, age]) => setTimers(r, hello, age, delay),
  ],
  [
    /^(\d[\d, -]*)$/,
    ({ tree }, [more]) => tree.vlans && !tree.bridgeId && (tree.vlans = unionVlans(tree.vlans, parseList(more) ?? [])),
  ],
  [
    /^Port info port id \d+\.(\d{1,5}) priority (\d{1,3}) cost (\d{1,9})/,
    ({ port }, [number, priority, cost]) =>
      port && Object.assign(port, { number: +number, priority: +priority, cost: +cost }),
  ],
  [
    new RegExp(`^Designated bridge address ${MAC} priority (\\d+) port id \\d+\\.(\\d+)`),
    ({ port }, [mac, n, number]) => port && (port.designated = { ...idOf(n, mac), port: Number(number) }),
  ],
  // show spanning-tree detail
  [
    new RegExp(`^Bridge Identifier has priority (\\d+), (?:sysid (\\d+), )?address ${MAC}`),
    ({ tree }, [n, added = '0', mac]) => (tree.bridgeId = idOf(+n + +added, mac)),
  ],
  [
    new RegExp(`^Current root has priority (\\d+), address ${MAC}`),
    ({ tree }, [n, mac]) => (tree.rootId = idOf(n, mac)),
  ],
  [/^Root port is .* cost of root path is (\d+)/, ({ tree }, [cost]) => (tree.rootCost = Number(cost))],
  [
    /^Configured hello time (\d{1,2}), max age (\d{1,2}), forward delay (\d{1,2})/,
    (r, [hello, age, delay]) => setTimers(r, hello, age, delay),
  ],
  [
    /^Port path cost (\d{1,9}), Port priority (\d{1,3})/,
    ({ port }, [cost, priority]) => port && Object.assign(port, { cost: +cost, priority: +priority }),
  ],
  [
    new RegExp(`^Designated bridge has priority (\\d+), address ${MAC}`),
    ({ port }, [n, mac]) => port && (port.designated = idOf(n, mac)),
  ],
  [/^Designated port id is \d+\.(\d+)/, ({ port }, [n]) => port?.designated && (port.designated.port = Number(n))],
  [/^Link type is (shared|point)/, ({ port }, [type]) => port && (port.shared = type === 'shared')],
  [/^The port (?:is in the portfast network|type is network)/, ({ port }) => port && (port.network = true)],
  [/^The port (?:is in the portfast(?! network)|type is edge)/, ({ port }) => port && (port.edge = true)],
];

/** Every tree in these lines, in order. */
export function readTrees(lines: InputLine[], portRow = ROW): PrintedTree[] {
  const readings: Reading[] = [];
  for (const at of lines) {
    const reading = readings.at(-1);
    if (!reading && !/VL|MST/.test(at.text)) continue;
    const text = squeeze(at.text);
    const heading = HEADING.exec(text);
    if (heading) readings.push({ tree: newTree(heading, at) });
    else if (reading && !readPort(reading, text, at, portRow)) {
      for (const [form, take] of FACTS) {
        const match = form.exec(text);
        if (match) take(reading, match.slice(1));
      }
    }
  }
  return readings
    .map(({ tree, isRoot }) => (isRoot ? { ...tree, rootId: tree.bridgeId ?? tree.rootId, rootCost: 0 } : tree))
    .filter(({ kind, number, bridgeId }) => bridgeId && number <= MAX_VLAN && (number > 0 || kind === 'mst'));
}

function newTree([, kind, number, mapped, protocol]: string[], at: InputLine): PrintedTree {
  const tree = { number: Number(number), at, ports: new Map() };
  if (kind !== 'MST') return { ...tree, kind: 'vlan', mode: MODES.get(protocol) };
  return { ...tree, kind: 'mst', mode: 'mst', vlans: mapped === undefined ? undefined : parseList(mapped) };
}

function readPort(reading: Reading, text: string, at: InputLine, portRow: RegExp): boolean {
  const row = portRow.exec(text);
  const detail = row ? undefined : (DETAIL_PORT.exec(text) ?? MST_DETAIL_PORT.exec(text));
  let port: Omit<PrintedPort, 'name' | 'at'>;
  if (row) {
    const [, , role, state, cost, priority, number, type] = row;
    port = {
      // The role of a port that a guard blocks (BKN) is not the elected one.
      role: state === 'BKN' ? undefined : roleOf(role),
      state: stateOf(state),
      cost: Number(cost),
      priority: Number(priority),
      number: Number(number),
      shared: /\bShr\b/.test(type),
      edge: /\bEdge\b/.test(type),
      network: /\bNetwork\b/.test(type),
      boundary: /\bBound/.test(type),
      vpc: /peer-link/i.test(type) ? 'peer-link' : type.includes('(vPC)') ? 'member' : undefined,
    };
  } else if (detail) {
    const [, number, , vpc, first, second] = detail;
    const role = second ? roleOf(first) : undefined;
    port = { number: Number(number) || undefined, role, state: stateOf(role ? second : first) };
    if (vpc) port.vpc = /peer-link/i.test(vpc) ? 'peer-link' : 'member';
  } else return false;
  // In a rapid protocol a designated port blocks for a moment on its way to forwarding.
  if (port.state === 'blocking' && (port.role === 'designated' || port.role === 'root')) port.state = undefined;
  const name = interfaceName(row ? row[1] : detail![2]);
  reading.port = name ? { ...port, name, at } : undefined;
  if (reading.port) reading.tree.ports.set(reading.port.name, reading.port);
  return true;
}
