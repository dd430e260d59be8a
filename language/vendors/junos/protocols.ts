// `protocols stp`, `rstp`, `mstp` and `vstp`.
import { interfaceIn, type Config, type Interface, type TreeAssignment } from '../../device/config.js';
import type { Notes } from '../../device/notes.js';
import { ALL_VLANS, subtractVlans, unionVlans, vlanSet, type VlanSet } from '../../network/vlans.js';
import { commands, harmless, numberIn, Refusal, type CommandContext, type Commands } from '../commands/command.js';
import { IN_CIST, leaveOutOfTree } from '../common/defaults.js';
import { REGION_COMMANDS, setTimer } from '../ios/config/switch-commands.js';
import type { Names } from './interfaces.js';
import type { Statement, Statements } from './statements.js';

type Trees = Pick<TreeAssignment, 'vlans' | 'instances'>;

const STATEMENT =
  /^protocols (stp|rstp|mstp|vstp)(?: (vlan|msti) (\S+)| vlan-group group (\S+))?(?: interface (\S+))?(?: (.*))?$/;
const MODES = { vstp: 'rapid-pvst', mstp: 'mst', rstp: 'rstp', stp: 'stp' } as const;

const BRIDGE = commands<[Config, Trees]>({
  'bridge-priority (\\d+)(k)?': ([config, trees], [number, kilo], { at }) => {
    config.priority.push({ ...trees, at, value: numberIn(`${Number(number) * (kilo ? 1024 : 1)}`, 0, 61_440, 4096) });
  },
  '(hello-time|max-age|forward-delay) NUMBER': ([config, trees], words, entered) =>
    setTimer(config, trees, words, entered),
  'max-hops NUMBER': ([config], [hops]) => void (config.maxHops = numberIn(hops, 1, 255)),
  'bpdu-block-on-edge': ([config]) => void (config.bpduGuard = true),
  'configuration-name "?([^"]*)"?': ([config], [name]) => void (config.region.name = name!),
  'revision-level NUMBER': ([config], [level]) => void (config.region.revision = numberIn(level, 0, 65_535)),
  'force-version stp': ([config]) => void (config.mode = config.mode === 'rapid-pvst' ? 'pvst' : 'stp'),
  '|disable|vlan-group|traceoptions.*|vlan .*': harmless,
});

const PORT = commands<[Interface, Trees]>({
  'cost NUMBER': ([port, trees], [cost], { at }) =>
    void port.cost.push({ ...trees, at, value: numberIn(cost, 1, 200_000_000) }),
  'priority NUMBER': ([port, trees], [word], { at }) =>
    void port.priority.push({ ...trees, at, value: numberIn(word, 0, 240, 16) }),
  'mode (shared|point-to-point)': ([port], [mode]) => void (port.linkType = mode as Interface['linkType']),
  edge: ([port]) => void (port.portFast = 'trunk'),
  'no-root-port': ([port]) => void (port.guard = 'root'),
  'bpdu-timeout-action block': ([port]) => void (port.guard = 'loop'),
  disable: ([port]) => leaveOutOfTree(port),
  '|bpdu-timeout-action(?: alarm| log)?': harmless,
});

function run<T>(table: Commands<T>, target: T, setting: string, entered: CommandContext, notes: Notes): void {
  const [form, action] = table.find(([one]) => one.test(setting)) ?? [];
  try {
    if (action) action(target, form!.exec(setting)!.slice(1), entered);
    else notes.warnOfLine('not-modelled', entered.at, 'This spanning-tree statement is not modelled.');
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    notes.warnOfLine('refused-line', entered.at, `A switch refuses this statement: ${error.message}. It is left out.`);
  }
}

export function readProtocols(statements: Statements, names: Names, config: Config, notes: Notes): void {
  const all = statements.list.flatMap(({ text, at }) => {
    const [, protocol, kind, tree, group, port, setting = ''] = STATEMENT.exec(text) ?? [];
    return protocol ? [{ protocol, kind, tree, group, port, setting, at }] : [];
  });
  const runs = (name: string): boolean =>
    all.some(({ protocol }) => protocol === name) &&
    !all.some(({ protocol, kind, port, setting }) => protocol === name && !kind && !port && setting === 'disable');
  const main = (Object.keys(MODES) as (keyof typeof MODES)[]).find(runs);
  if (!main) {
    config.enabled = false;
    if (!all.length && config.switching)
      config.doubts.push({ about: 'tree', text: 'no "protocols rstp" is given, so spanning tree is taken to be off' });
    return;
  }
  config.mode = MODES[main];
  const vlansIn = (words: string): VlanSet => unionVlans(...words.split(' ').map((word) => names.vlans(word) ?? []));
  const groups = new Map<string, VlanSet>();
  for (const { group, setting } of all)
    if (group && setting.startsWith('vlan '))
      groups.set(group, unionVlans(groups.get(group) ?? [], vlansIn(setting.slice(5))));

  const used = all.filter(
    ({ protocol }) => protocol === main || (main === 'vstp' && protocol === 'rstp' && runs('rstp')),
  );
  const covered = unionVlans(
    ...groups.values(),
    ...new Set(used.flatMap(({ kind, tree }) => (kind === 'vlan' ? [names.vlans(tree) ?? []] : []))),
  );
  const listed = new Set<string>();
  // What is said of one interface beats what is said of all.
  for (const { protocol, kind, tree, group, port, setting, at } of used.toSorted(
    (a, b) => Number(b.port === 'all') - Number(a.port === 'all'),
  )) {
    const entered = { on: true, at, config, block: {}, spend() {} };
    const trees: Trees =
      kind === 'msti'
        ? { instances: vlanSet([Math.min(Number(tree) || 0, 4094)]) }
        : kind
          ? { vlans: names.vlans(tree) ?? [] }
          : group
            ? { vlans: groups.get(group) ?? [] }
            : protocol === 'mstp'
              ? IN_CIST
              : protocol === 'rstp' && main === 'vstp'
                ? { vlans: subtractVlans(ALL_VLANS, covered) }
                : {};
    const ports = port === 'all' ? [...config.interfaces.keys()] : port ? names.ports(port) : [];
    statements.spend(ports.length + covered.length / 16, at);
    for (const name of ports) {
      listed.add(name);
      run(PORT, [interfaceIn(config, name, at), trees], setting, entered, notes);
    }
    const mapped = kind === 'msti' && setting.startsWith('vlan ') && vlansIn(setting.slice(5));
    if (mapped)
      run(
        REGION_COMMANDS,
        config.region,
        `instance ${tree} vlan ${mapped.map((range) => range.join('-')).join()}`,
        entered,
        notes,
      );
    else if (!port) run(BRIDGE, [config, trees], setting, entered, notes);
  }
  if (main === 'vstp') resolveVstp(config, covered, runs('rstp'), used[0].at, notes);
  if (listed.size && !runsEverywhere(statements.list)) leaveOutUnlisted(config, listed);
}

function resolveVstp(config: Config, covered: VlanSet, besideRstp: boolean, at: Statement['at'], notes: Notes): void {
  if (!besideRstp) config.stopped = { vlans: subtractVlans(ALL_VLANS, covered), at };
  const message = besideRstp
    ? 'VSTP beside RSTP is modelled as Rapid-PVST+, with the settings of RSTP in each VLAN that VSTP lacks.'
    : 'VSTP is modelled as Rapid-PVST+. Unlike that, it sends no IEEE BPDU, so a switch with a single tree would not hear it.';
  notes.warnOfLine('not-modelled', at, message);
}

/** Releases before ELS, which say `port-mode`, run spanning tree on the interfaces that are not listed too. */
function runsEverywhere(list: Statement[]): boolean {
  return list.some(({ text }) => / port-mode |^version (9|1[0-2])\./.test(text));
}

function leaveOutUnlisted(config: Config, listed: Set<string>): void {
  const unlisted = [...config.interfaces.values()].filter(
    (port) => port.routed === false && !port.channel && !listed.has(port.name),
  );
  for (const port of unlisted) leaveOutOfTree(port);
  if (unlisted.length)
    config.doubts.push({
      about: 'tree',
      text: 'an interface that the protocol does not list is taken to run no spanning tree',
    });
}
