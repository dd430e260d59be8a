// Wireshark is the independent reader: each field that it decodes must be the one that the run recorded.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { runScenario } from '../../language/analysis/runs/scenario.js';
import { compile } from '../../language/lowering/compile.js';
import { toPcapng } from '../../language/report/formats/pcap.js';
import { scratch, TRIANGLE } from '../cli/run.js';

const FIELDS = `frame.interface_name frame.time_epoch frame.comment eth.src eth.dst eth.len llc.cisco_pid vlan.id
  vlan.priority stp.version stp.type stp.flags.tc stp.flags.tcack stp.flags.proposal stp.flags.agreement
  stp.flags.learning stp.flags.forwarding stp.flags.port_role stp.root.prio stp.root.ext stp.root.hw stp.root.cost
  stp.bridge.prio stp.bridge.ext stp.bridge.hw stp.port stp.msg_age stp.max_age stp.hello stp.forward stp.pvst.origvlan
  mstp.config_name mstp.config_revision_level mstp.config_digest mstp.cist_internal_root_path_cost mstp.cist_bridge.prio
  mstp.cist_bridge.hw mstp.cist_remaining_hops mstp.msti.msti_id mstp.msti.root.hw mstp.msti.root_cost
  icmp.type icmp.checksum.status mstp.msti.bridge_priority mstp.msti.port_priority mstp.msti.remaining_hops _ws.malformed _ws.expert`.split(
  /\s+/,
);
const ROLES = { master: 0, alternate: 1, backup: 1, root: 2, designated: 3 };

/** Newer versions of tshark print True and False for 1 and 0. */
function valueOf(text) {
  if (text === 'True' || text === 'False') return Number(text === 'True');
  return /^(0x[\da-f]+|\d{1,10}(\.\d+)?)$/.test(text) ? Number(text) : text;
}

function decode(text) {
  const { network, diagnostics } = compile(text);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  const outcome = runScenario(network, network.scenarios[0], { trace: true, dataFrames: true });
  const cwd = scratch({ 'run.pcapng': toPcapng(network, outcome) });
  const args = ['-n', '-r', 'run.pcapng', '-T', 'json', ...FIELDS.flatMap((field) => ['-e', field])];
  const decoded = JSON.parse(
    execFileSync('tshark', args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 28, stdio: 'pipe' }),
  );
  const packets = decoded.map(({ _source: { layers } }) =>
    Object.fromEntries(Object.entries(layers).map(([name, values]) => [name, values.map(valueOf)])),
  );
  expect(
    packets.filter(
      (packet) => '_ws.malformed' in packet || packet['_ws.expert']?.some((info) => !info.includes('(Comment/')),
    ),
  ).toEqual([]);
  return { network, frames: outcome.trace.frames, packets };
}

/** What tshark should say of a frame. A field that the MSTI records repeat has a value for each. */
function expected(network, { at, link, source, bpdu }) {
  const mac = (id) => network.switches[id.switch].mac.toString(16).padStart(12, '0').match(/../g).join(':');
  const id = (name, value) => ({
    [`${name}.prio`]: [value.priority & 0xf000],
    [`${name}.ext`]: [value.priority & 0xfff],
    [`${name}.hw`]: [mac(value)],
  });
  const port = ({ priority, number }) => ({ 'stp.port': [priority * 256 + number] });
  const wire = {
    'frame.interface_name': [network.links[link].name],
    'frame.time_epoch': [at / 1e6],
    'eth.src': [mac(source)],
  };
  if (bpdu.kind === 'tcn') return { ...wire, 'stp.type': [0x80] };
  if (bpdu.asker) return { ...wire, ...id('stp.root', bpdu.root), ...id('stp.bridge', bpdu.asker), ...port(bpdu.port) };
  const { kind, vector, timers, mst } = bpdu;
  const instances = mst?.instances ?? [];
  const flag = (name) => [bpdu, ...instances].map(({ flags }) => Number(flags[name]));
  return {
    ...wire,
    'stp.version': [{ config: 0, rst: 2, mst: 3 }[kind]],
    'stp.type': [kind === 'config' ? 0 : 2],
    'stp.flags.tc': flag('topologyChange'),
    'stp.flags.tcack': flag('topologyChangeAck'),
    ...id('stp.root', vector.root),
    'stp.root.cost': [vector.rootCost],
    ...id('stp.bridge', vector.regionalRoot ?? vector.bridge),
    ...port(vector.port),
    'stp.msg_age': [expect.closeTo(bpdu.messageAge / 1e6, 2)],
    'stp.max_age': [timers.maxAge / 1e6],
    'stp.hello': [timers.hello / 1e6],
    'stp.forward': [timers.forwardDelay / 1e6],
    ...(kind !== 'config' && {
      ...Object.fromEntries(
        ['proposal', 'agreement', 'learning', 'forwarding'].map((name) => [`stp.flags.${name}`, flag(name)]),
      ),
      'stp.flags.port_role': [bpdu, ...instances].map(({ flags }) => ROLES[flags.role]),
    }),
    ...(mst && {
      'mstp.config_name': [mst.name],
      'mstp.config_revision_level': [mst.revision],
      'mstp.config_digest': [mst.digest.toLowerCase()],
      'mstp.cist_internal_root_path_cost': [vector.internalCost],
      'mstp.cist_bridge.prio': [vector.bridge.priority],
      'mstp.cist_bridge.hw': [mac(vector.bridge)],
      'mstp.cist_remaining_hops': [mst.remainingHops],
      'mstp.msti.msti_id': instances.map(({ number }) => number),
      'mstp.msti.root.hw': instances.map(({ vector }) => mac(vector.root)),
      'mstp.msti.root_cost': instances.map(({ vector }) => vector.rootCost),
      'mstp.msti.bridge_priority': instances.map(({ vector }) => vector.bridge.priority >> 12),
      'mstp.msti.port_priority': instances.map(({ vector }) => vector.port.priority >> 4),
      'mstp.msti.remaining_hops': instances.map(({ remainingHops }) => remainingHops),
    }),
  };
}

const CUT = `${TRIANGLE}scenario "x" { at 3s fail L1  at 60s restore L1  at 99s silence L3 }`;
const REGION = 'region R { name "Campus" revision 7  instance 1 vlans 10  instance 2 vlans 20 }';

test.each([
  ['config tcn', `network { hello 1s  max-age 12s  forward-delay 9s } ${CUT}`],
  ['config rlq-request rlq-response tcn', `network { backbonefast } ${CUT}`],
  ['rst', `network { protocol rstp } ${CUT}`],
  [
    'mst',
    `network { protocol mst  region R  vlans 10,20 } ${REGION} ${CUT.replace('B, C', 'B { instance 2 priority 8192 } switch C')}`,
  ],
  ['config rst tcn', `network { protocol rapid-pvst } ${CUT.replace('B, C', 'B switch C { protocol pvst }')}`],
])('tshark reads back every field of %s BPDUs', (kinds, text) => {
  const { network, frames, packets } = decode(text);
  expect([...new Set(frames.map(({ bpdu }) => bpdu.kind))].sort().join(' ')).toBe(kinds);
  expect(packets).toMatchObject(frames.map((frame) => expected(network, frame)));
  expect(packets.map((packet) => /never received/.test(packet['frame.comment']))).toEqual(
    frames.map(({ lost }) => lost),
  );
  const pids = { 'rlq-request': 0x108, 'rlq-response': 0x109 };
  expect(packets.map((packet) => packet['llc.cisco_pid']?.[0])).toEqual(
    frames.map(({ bpdu, pvst }) => pids[bpdu.kind] ?? (pvst && 0x10b)),
  );
});

test.each(['pvst', 'rapid-pvst'])(
  'under %s a trunk carries a BPDU for each VLAN, and an IEEE one for VLAN 1',
  (protocol) => {
    const { packets } = decode(`network { protocol ${protocol}  vlans 1,5-8 }
    switch A { priority 4096  port 1 { native 6 } }  switch B { port 1 { native 6 } }  host H { vlan 8 }
    link Trunk A:1 -- B:1  link Access A:2 -- H  scenario "x" { until 2s }`);
    const summary = (packet) =>
      [
        'frame.interface_name',
        'eth.dst',
        'vlan.id',
        'vlan.priority',
        'stp.pvst.origvlan',
        'stp.root.prio',
        'stp.root.ext',
      ]
        .map((field) => packet[field] ?? '-')
        .join(' ');
    expect([...new Set(packets.map(summary))].sort()).toEqual([
      'Access 01:80:c2:00:00:00 - - - 4096 8',
      'Trunk 01:00:0c:cc:cc:cd - - 6 4096 6',
      'Trunk 01:00:0c:cc:cc:cd 1 7 1 4096 1',
      'Trunk 01:00:0c:cc:cc:cd 5 7 5 4096 5',
      'Trunk 01:00:0c:cc:cc:cd 7 7 7 4096 7',
      'Trunk 01:00:0c:cc:cc:cd 8 7 8 4096 8',
      'Trunk 01:80:c2:00:00:00 - - - 4096 1',
    ]);
    expect(packets.find((packet) => packet['stp.pvst.origvlan']?.[0] === 6)['eth.len']).toEqual([50]);
  },
);

test("pings and UplinkFast's dummy multicasts are in the capture", () => {
  const { packets } =
    decode(`${TRIANGLE.replace('B, C', 'B switch C { uplinkfast }')} host PC { stations 3 }  link C -- PC
    scenario "x" { ping PC -> A  at 2s fail L2  until 4s }`);
  const dummies = packets.filter(
    (packet) => packet['eth.dst'][0] === '01:00:0c:cd:cd:cd' && packet['frame.interface_name'][0] === 'L3',
  );
  expect(dummies.map((packet) => packet['eth.src'][0])).toEqual(
    expect.arrayContaining([1, 2, 3].map((n) => `02:00:01:00:00:0${n}`)),
  );
  const pings = packets.filter((packet) => packet['icmp.type']);
  expect(new Set(pings.map((packet) => `${packet['icmp.type']} ${packet['icmp.checksum.status']}`))).toEqual(
    new Set(['8 1', '0 1']),
  );
});
