// `ip -d link`, as text or as JSON. It is both what a bridge was told and what it has worked out.
import { groupBy } from '../../base/collections.js';
import { emptyConfig, interfaceIn, type Config } from '../../device/config.js';
import type { InputLine } from '../../device/notes.js';
import { treeIn, type PrintedTree, type ShowOutput } from '../../device/output.js';
import { stateOf } from '../common/ports.js';
import { dottedId, field, listAt, textAt } from '../common/values.js';

interface NetworkDevice {
  name: string;
  at: InputLine;
  master: string;
  up: boolean;
  kind: string;
  /** Its own details, and those that it has as a bridge's port, by their names in the text. */
  own(key: string): string;
  asPort(key: string): string;
}

export function portName(text: string): string | undefined {
  return /^[a-z][\w.-]{0,14}$/i.test(text) ? text : undefined;
}

const JSON_NAMES: Record<string, string> = {
  port_no: 'no',
  designated_bridge: 'bridge_id',
  designated_root: 'root_id',
};

function fromJson(json: unknown, at: InputLine): NetworkDevice[] {
  return listAt(json).map((item) => {
    const info = field(item, 'linkinfo');
    return {
      name: textAt(item, 'ifname'),
      at,
      master: textAt(item, 'master'),
      up: listAt(item, 'flags').includes('LOWER_UP'),
      kind: textAt(info, 'info_kind'),
      own: (key) => textAt(info, 'info_data', key),
      asPort: (key) => textAt(info, 'info_slave_data', JSON_NAMES[key] ?? key).replace('true', 'on'),
    };
  });
}

function fromText(lines: InputLine[]): NetworkDevice[] {
  const devices: NetworkDevice[] = [];
  const lookUp = (text: string) => (key: string) => new RegExp(` ${key} +(\\S+)`).exec(text)?.[1] ?? '';
  for (const at of lines) {
    const name = /^\d+: ([^\s:@]+)\S*: </.exec(at.text)?.[1];
    const none = (): string => '';
    if (name)
      devices.push({
        name,
        at,
        master: lookUp(at.text)('master'),
        up: at.text.includes('LOWER_UP'),
        kind: '',
        own: none,
        asPort: none,
      });
    const kind = /^ +(bridge|bond|bridge_slave) /.exec(at.text)?.[1];
    if (kind)
      Object.assign(
        devices.at(-1) ?? {},
        kind === 'bridge_slave' ? { asPort: lookUp(at.text) } : { kind, own: lookUp(at.text) },
      );
  }
  return devices;
}

export function readLinks(lines: InputLine[], json: unknown, output: ShowOutput): void {
  const devices = (json ? fromJson(json, lines[0]) : fromText(lines)).filter(({ name }) => portName(name));
  const byMaster = groupBy(devices, ({ master }) => master);
  const weight = ({ name, own }: NetworkDevice): number =>
    (Number(own('stp_state')) ? 1e6 : 0) + (byMaster.get(name)?.length ?? 0);
  const [bridge, ...others] = devices.filter(({ kind }) => kind === 'bridge').sort((a, b) => weight(b) - weight(a));
  if (!bridge) return;
  const config = (output.config = { ...emptyConfig(bridge.at), switching: true, vlanUnaware: true } as Config);
  const doubt = (text: string): unknown => config.doubts.push({ about: 'model', text });
  if (others.some((other) => weight(other) > 1)) doubt(`only the bridge ${bridge.name} is modelled`);
  if (bridge.own('vlan_filtering') === '1')
    doubt("the ports' VLANs are not read, and are taken to be those of the ports that they face");
  const stp = bridge.own('stp_state');
  config.mode = stp === '1' ? 'stp' : stp === '2' ? 'rstp' : 'none';
  if (stp === '2')
    doubt(
      'a daemon such as mstpd runs spanning tree. Its settings are not read, and RSTP with its defaults is assumed',
    );
  config.mac = dottedId(bridge.own('bridge_id'), 16)?.mac;
  config.costs = stp === '2' ? 'long' : 'short';

  const ports = byMaster.get(bridge.name) ?? [];
  for (const { name, at, up, master, asPort } of devices.filter((device) => device !== bridge)) {
    const bond = ports.find((port) => port.name === master && port.kind === 'bond');
    Object.assign(interfaceIn(config, name, at), {
      routed: master !== bridge.name && !bond,
      shutdown: !up,
      channel: bond && { name: master, mode: bond.own('mode') === '802.3ad' ? 'active' : 'on', at },
      bpduGuard: asPort('guard') === 'on' || undefined,
      guard: asPort('root_block') === 'on' ? 'root' : undefined,
      autoEdge: stp === '2' || undefined,
    });
  }
  if (stp === '1') readTree(bridge, ports, config, treeIn(output, 'mst', 0, bridge.at));
}

/** The bridge's own `designated_root` is wrong in some releases of iproute2, and its ports' is right. */
function readTree({ own, at }: NetworkDevice, ports: NetworkDevice[], config: Config, tree: PrintedTree): void {
  const bridgeId = dottedId(own('bridge_id'), 16);
  const [hello, maxAge, forwardDelay] = ['hello_time', 'max_age', 'forward_delay'].map((key) =>
    Math.round(Number(own(key)) / 100),
  );
  Object.assign(tree, { mode: 'stp', bridgeId, rootId: bridgeId, rootCost: Number(own('root_path_cost')) || 0 });
  if (hello && maxAge && forwardDelay) tree.timers = { hello, maxAge, forwardDelay };
  if (bridgeId) config.priority.push({ at, value: bridgeId.priority });
  for (const { name, at: line, asPort } of ports.filter((port) => port.up && port.asPort('state') !== 'disabled')) {
    const number = Number(asPort('port_no'));
    const designated = { ...dottedId(asPort('designated_bridge'), 16), port: Number(asPort('designated_port')) % 1024 };
    const isOwn = designated.mac === bridgeId?.mac;
    const role =
      number === Number(own('root_port'))
        ? 'root'
        : !isOwn
          ? 'alternate'
          : designated.port === number
            ? 'designated'
            : 'backup';
    if (role === 'root') tree.rootId = dottedId(asPort('designated_root'), 16);
    // Its port priority has six bits.
    const priority = (4 * Number(asPort('priority'))) % 256 || 0;
    tree.ports.set(name, {
      name,
      at: line,
      role,
      state: stateOf(asPort('state')),
      cost: Number(asPort('cost')) || undefined,
      priority,
      number,
      designated,
    });
  }
}
