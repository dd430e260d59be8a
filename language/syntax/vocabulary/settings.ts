// Every setting: where it may stand, what it takes, and what it does. Messages, lowering, edits, completion and
// hovers all read this table.
import { groupBy } from '../../base/collections.js';
import { MAX_MEMBERS, MAX_PORT_NUMBER, MAX_STATIONS } from '../../network/limits.js';
import type { Protocol } from '../../network/model.js';
import { SECOND, type Time } from '../../network/time.js';
import { MAX_VLAN, type VlanSet } from '../../network/vlans.js';

export type Scope = 'network' | 'switch' | 'port' | 'link' | 'segment' | 'host' | 'region';

export type ValueKind =
  | { kind: 'integer'; min: number; max: number }
  | { kind: 'time'; min: Time; max: Time; whole?: boolean }
  | { kind: 'choice'; choices: Readonly<Record<string, string>> }
  /** `choices` are words that may stand in place of `on`. */
  | { kind: 'toggle'; choices?: Readonly<Record<string, string>> }
  | { kind: 'speed' | 'mac' | 'vlans' | 'name' };

export interface SettingWord {
  word: string;
  scopes: readonly Scope[];
  value: ValueKind;
  /** Takes the prefix `vlan LIST` or `instance N`. */
  perTree?: boolean;
  /** On a switch with any other protocol it does nothing. `managed` is every protocol but `none`. */
  onlyUnder?: readonly Protocol[] | 'managed';
  /** Why a `set` event cannot change it. */
  fixed?: string;
  /** The settings that a quick fix removes when it writes this one. */
  replaces?: readonly string[];
  /** A second word with a value, as in `uplinkfast rate 50`. With `list`, it takes several with commas between. */
  option?: { word: string; value: ValueKind; list?: boolean; examples?: readonly string[]; summary: string };
  summary: string;
  default?: string;
  /** Typical values; the first serves as the example in messages. */
  examples?: readonly string[];
  ios?: string;
  /** What that command becomes, where it is not the word with one of the examples. Null if it becomes another setting. */
  fromIos?: string | null;
}

const SWITCHES: Scope[] = ['switch', 'network'];
const CABLES: Scope[] = ['link', 'segment'];
const PER_VLAN: Protocol[] = ['pvst', 'rapid-pvst'];
const RAPID: Protocol[] = ['rstp', 'rapid-pvst', 'mst'];
const TOGGLE = { kind: 'toggle' } as const;
const FIXED_DOWN = 'To take something down or bring it up in mid-run, use fail or restore.';
const FIXED_CHANNEL =
  'What is in an EtherChannel cannot change in mid-run. Let its cables start "down", and restore them.';
const FIXED_PAIR = 'What makes two switches a pair cannot change in mid-run.';
export const CHANNEL_NUMBER = integer(1, 4096);
export const VLAN_NUMBER = integer(1, MAX_VLAN);
export const INSTANCE_NUMBER = integer(0, MAX_VLAN);

function integer(min: number, max: number): Extract<ValueKind, { kind: 'integer' }> {
  return { kind: 'integer', min, max };
}

function seconds(min: number, max: number, whole = false): Extract<ValueKind, { kind: 'time' }> {
  return { kind: 'time', min: min * SECOND, max: max * SECOND, whole };
}

function choice<C extends Record<string, string>>(choices: C): { kind: 'choice'; choices: C } {
  return { kind: 'choice', choices };
}

function steps(step: number, first: number): string[] {
  return [first, ...Array.from({ length: 16 }, (_, i) => i * step).filter((value) => value !== first)].map(String);
}

const LOOP_GUARD = 'Keeps a root or alternate port blocking when BPDUs stop arriving, as on a one-way link.';

// prettier-ignore
const ROWS = [
  { word: 'protocol', scopes: SWITCHES, default: 'stp', examples: ['rapid-pvst'], ios: 'spanning-tree mode rapid-pvst',
    summary: 'Which spanning tree the switch runs.',
    value: choice({
      stp: 'Classic 802.1D: one tree for all VLANs.',
      pvst: 'Cisco PVST+: a classic tree for each VLAN.',
      rstp: 'Rapid spanning tree (802.1w): one tree for all VLANs.',
      'rapid-pvst': 'Cisco Rapid-PVST+: a rapid tree for each VLAN.',
      mst: 'Multiple spanning trees (802.1s): a rapid tree for each group of VLANs.',
      none: 'An unmanaged switch: it forwards on every port and floods BPDUs.',
    }) },
  { word: 'priority', scopes: SWITCHES, replaces: ['root'], value: integer(0, 65_535), perTree: true, default: '32768', examples: steps(4096, 4096),
    ios: 'spanning-tree vlan 10 priority 4096',
    summary: 'The first half of the bridge ID. The lowest ID becomes the root. A multiple of 4096 wherever the VLAN or instance number is added to it.' },
  { word: 'root', scopes: ['switch'], replaces: ['priority'], perTree: true, examples: ['primary'], ios: 'spanning-tree vlan 10 root primary diameter 4',
    fromIos: 'root primary diameter 4',
    summary: "Cisco's macro: it works out a priority once, and with a diameter the timers too.",
    option: { word: 'diameter', value: integer(2, 7), examples: ['2', '3', '4', '5', '6', '7'], summary: 'The most switches on a path between two hosts. Max age and forward delay follow from it and from hello.' },
    value: choice({
      primary: 'Priority 24576 if that wins, else 4096 below the best other switch.',
      secondary: 'Priority 28672, which beats switches left at the default.',
    }) },
  { word: 'hello', scopes: SWITCHES, value: seconds(1, 10, true), perTree: true, default: '2s', examples: ['1s', '2s'],
    ios: 'spanning-tree vlan 10 hello-time 2', summary: "The time between BPDUs. The root's value rules its tree." },
  { word: 'max-age', scopes: SWITCHES, value: seconds(6, 40, true), perTree: true, default: '20s', examples: ['14s', '20s'],
    ios: 'spanning-tree vlan 10 max-age 20', summary: "How long a port keeps a BPDU that is not repeated. The root's value rules its tree." },
  { word: 'forward-delay', scopes: SWITCHES, value: seconds(4, 30, true), perTree: true, default: '15s', examples: ['10s', '15s'],
    ios: 'spanning-tree vlan 10 forward-time 15', summary: "How long a port spends in listening, and again in learning. The root's value rules its tree." },
  { word: 'mac', scopes: ['switch', 'host'], fixed: 'A MAC address cannot change in mid-run.', value: { kind: 'mac' }, default: 'the next free one, in order of declaration', examples: ['0016.4748.dc80'],
    summary: "The MAC address. A switch's is the second half of its bridge ID, so the lowest wins among equal priorities." },
  { word: 'extended-id', scopes: SWITCHES, onlyUnder: PER_VLAN, value: TOGGLE, default: 'on', ios: 'spanning-tree extend system-id',
    summary: 'Under pvst and rapid-pvst, adds the VLAN number to the priority. Older switches have it off.' },
  { word: 'costs', scopes: SWITCHES, onlyUnder: 'managed', default: 'long under rstp and mst, else short', examples: ['long'], ios: 'spanning-tree pathcost method long',
    summary: "Which table turns a link's speed into a port cost.",
    value: choice({ short: '16-bit costs: 100M is 19, 1G is 4, 10G is 2.', long: '32-bit costs: 100M is 200000, 1G is 20000, 10G is 2000.',
      linear: 'The table of early Catalysts, 1000 ÷ Mb/s: 10M is 100, 100M is 10, OC-3 is 6.' }) },
  { word: 'dialect', scopes: SWITCHES, onlyUnder: RAPID, default: 'cisco under rapid-pvst, else ieee', examples: ['cisco'],
    summary: 'How long a rapid port waits in each state when it gets no agreement, and when a switch syncs.',
    value: choice({ ieee: 'One hello in each state.', cisco: 'One forward delay in each state. Under rapid-pvst, a new root port also blocks the non-edge designated ports.' }) },
  { word: 'uplinkfast', scopes: SWITCHES, onlyUnder: 'managed', value: TOGGLE, default: 'off', ios: 'spanning-tree uplinkfast max-update-rate 150', fromIos: 'uplinkfast rate 150',
    summary: 'When the root port is lost, a blocked uplink forwards at once. Raises the priority to 49152 and each port cost by 3000. For access switches.',
    option: { word: 'rate', value: integer(0, 32_000), examples: ['150', '0'], summary: 'Station updates a second after the switchover; 150 by default, and 0 sends none.' } },
  { word: 'backbonefast', scopes: SWITCHES, onlyUnder: 'managed', value: TOGGLE, default: 'off', ios: 'spanning-tree backbonefast',
    summary: 'On an inferior BPDU, asks whether the root is still there instead of waiting for max age. It needs to be on every switch.' },
  { word: 'region', scopes: SWITCHES, onlyUnder: ['mst'], value: { kind: 'name' }, default: 'an unnamed region with every VLAN in instance 0', examples: ['Campus'],
    ios: 'spanning-tree mst configuration', fromIos: 'region Campus', summary: 'The MST region of the switch, declared by a `region` statement.' },
  { word: 'max-hops', scopes: SWITCHES, onlyUnder: ['mst'], value: integer(1, 255), default: '20', examples: ['20'], ios: 'spanning-tree mst max-hops 20',
    summary: "How many switches the regional root's information may cross inside an MST region." },
  { word: 'pvst-simulation', scopes: SWITCHES, onlyUnder: ['mst'], value: TOGGLE, default: 'on',
    summary: "On, an MST switch answers PVST+ BPDUs for the CIST, as Cisco's do. Off, it floods them like any multicast, as other vendors' do." },
  { word: 'no-tree', scopes: SWITCHES, onlyUnder: PER_VLAN, value: { kind: 'vlans' }, default: 'none', examples: ['10,20'], ios: 'no spanning-tree vlan 10,20',
    summary: 'VLANs that have no tree on this switch. It forwards them on every port, and floods their BPDUs.' },
  { word: 'max-instances', scopes: SWITCHES, onlyUnder: PER_VLAN, value: integer(1, MAX_VLAN), default: 'no limit', examples: ['128', '64', '300'],
    summary: "The platform's limit on trees. Each VLAN that has a port takes one, lowest first, and the rest have no tree." },
  { word: 'ageing', scopes: SWITCHES, value: seconds(1, 1_000_000), default: '300s', examples: ['300s'], ios: 'mac address-table aging-time 300',
    summary: 'How long the MAC table keeps a silent address.' },
  { word: 'debounce', scopes: SWITCHES, value: seconds(0, 60), default: '0s', examples: ['100ms', '3s'],
    summary: 'How long the switch takes to notice that a port has lost carrier.' },
  { word: 'portfast', scopes: SWITCHES, onlyUnder: 'managed', value: TOGGLE, default: 'off', ios: 'spanning-tree portfast default',
    summary: 'Turns PortFast on for every access port of the switch.' },
  { word: 'bpduguard', scopes: SWITCHES, onlyUnder: 'managed', value: TOGGLE, default: 'off', ios: 'spanning-tree portfast bpduguard default',
    summary: 'Error-disables any PortFast port of the switch that receives a BPDU.' },
  { word: 'bpdufilter', scopes: SWITCHES, onlyUnder: 'managed', value: TOGGLE, default: 'off', ios: 'spanning-tree portfast bpdufilter default',
    summary: 'PortFast ports stop sending BPDUs soon after link-up. One that receives a BPDU loses both the filter and PortFast.' },
  { word: 'guard', scopes: SWITCHES, onlyUnder: 'managed', default: 'none', examples: ['loop'], ios: 'spanning-tree loopguard default',
    summary: 'Loop guard on every point-to-point port that has no guard of its own.', value: choice({ loop: LOOP_GUARD, none: 'No guard.' }) },
  { word: 'recovery', scopes: SWITCHES, onlyUnder: 'managed', value: seconds(30, 86_400), default: 'off', examples: ['300s', '30s'], ios: 'errdisable recovery interval 300',
    summary: 'Brings back an error-disabled port after this long, again and again.',
    option: { word: 'for', list: true, summary: 'The causes that it recovers from; all by default.',
      value: choice({ bpduguard: 'BPDU guard.', udld: 'UDLD.', 'channel-guard': 'The EtherChannel misconfiguration guard.' }) } },
  { word: 'auto-edge', scopes: [...SWITCHES, 'port'], onlyUnder: RAPID, value: TOGGLE, default: 'off',
    summary: 'A port that proposes and hears no BPDU for 3 s becomes an edge port, and forwards. Any BPDU ends that status.' },
  { word: 'udld', scopes: [...SWITCHES, 'port'], default: 'off', ios: 'udld port aggressive', fromIos: 'udld aggressive',
    summary: 'Error-disables a port whose cable has gone one-way. It needs to be at both ends. On a switch, it covers every port.',
    value: { kind: 'toggle', choices: { normal: 'Acts when the neighbour is heard but no longer echoes this port.', aggressive: 'Also acts when a known neighbour falls silent.' } } },
  { word: 'channel-guard', scopes: SWITCHES, onlyUnder: 'managed', value: TOGGLE, default: 'on', ios: 'spanning-tree etherchannel guard misconfig',
    summary: 'Error-disables an EtherChannel on which BPDUs keep coming from several ports, as they do when its far end is not bundled.' },
  { word: 'suspend-individual', scopes: [...SWITCHES, 'port'], fixed: FIXED_CHANNEL, value: TOGGLE, default: 'on', ios: 'lacp suspend-individual',
    summary: 'On, a member that finds no LACP partner is suspended. Off, it runs as an ordinary port.' },
  { word: 'vpc-domain', scopes: ['switch'], fixed: FIXED_PAIR, value: integer(1, 1000), examples: ['1'], ios: 'vpc domain 1',
    summary: 'Makes the switch a vPC peer of the one at the other end of its `peer-link`. The number gives the system MAC.' },
  { word: 'mlag-domain', scopes: ['switch'], fixed: FIXED_PAIR, value: { kind: 'name' }, examples: ['Core'], ios: 'domain-id Core',
    summary: "Makes the switch an MLAG peer of the one at the other end of its `peer-link`. The two are one bridge, with the primary's settings." },
  { word: 'role-priority', scopes: ['switch'], fixed: FIXED_PAIR, value: integer(1, 65_535), default: '32667', examples: ['100'], ios: 'role priority 100',
    summary: 'Of two peers that start together, the lower becomes primary; then the lower MAC address.' },
  { word: 'system-mac', scopes: ['switch'], fixed: FIXED_PAIR, value: { kind: 'mac' }, default: "0023.04ee.be00 plus the vPC domain; under MLAG, the primary's",
    examples: ['0023.04ee.be01'], ios: 'system-mac 0023.04ee.be01', summary: 'The address that two peers share.' },
  { word: 'peer-switch', scopes: ['switch'], value: TOGGLE, default: 'off', ios: 'peer-switch',
    summary: 'On both vPC peers, with equal priorities: they are the root together, under the system MAC, so losing one changes no BPDU.' },
  { word: 'auto-recovery', scopes: ['switch'], value: TOGGLE, default: 'off; on under MLAG', ios: 'auto-recovery',
    summary: 'A peer whose legs are suspended brings them up once keepalives stop, or 240 s after it boots alone (300 s under MLAG).' },
  { word: 'graceful', scopes: ['switch'], value: TOGGLE, default: 'on', ios: 'graceful consistency-check',
    summary: 'On a type-1 mismatch only the secondary suspends its legs. Off, both peers do.' },
  { word: 'delay-restore', scopes: ['switch'], value: seconds(0, 3600), default: '30s; 300s under MLAG', examples: ['30s', '150s'], ios: 'delay restore 30',
    summary: 'How long a peer that returns keeps its legs down.' },
  { word: 'down', scopes: ['switch'], fixed: FIXED_DOWN, value: TOGGLE, default: 'off', summary: 'The switch starts powered off, until a scenario restores it.' },
  { word: 'vlans', scopes: ['network'], value: { kind: 'vlans' }, default: 'VLAN 1 and each VLAN that a switch, host or access port names', examples: ['1,10,20'],
    ios: 'vlan 10,20', fromIos: null, summary: 'The VLANs that exist. A switch without a list of its own has them all.' },
  { word: 'vlans', scopes: ['switch'], value: { kind: 'vlans' }, default: "all of the network's", examples: ['1,10,20', 'all'],
    ios: 'vlan 10,20', fromIos: 'vlans 10,20', summary: 'The VLANs that exist on this switch. Its ports carry no others, and VLAN 1 is not implied.' },

  { word: 'cost', scopes: ['port', ...CABLES], value: integer(1, 200_000_000), perTree: true, default: "from the link's speed", examples: ['19', '4', '100'],
    ios: 'spanning-tree cost 19', summary: "What a port adds to the root path cost of the BPDUs it receives. On a link it holds for every end, and a port's own wins." },
  { word: 'priority', scopes: ['port'], value: integer(0, 255), perTree: true, default: '128', examples: steps(16, 64), ios: 'spanning-tree port-priority 64',
    summary: "The first half of the port ID. It decides which of several parallel links the switch at the other end takes. A multiple of 16, except on classic 802.1D switches." },
  { word: 'number', scopes: ['port'], fixed: "A port's number cannot change in mid-run.", onlyUnder: 'managed', value: integer(1, MAX_PORT_NUMBER), default: "from the port's name", examples: ['25'],
    summary: 'The second half of the port ID.' },
  { word: 'vlans', scopes: ['port', ...CABLES], replaces: ['access'], value: { kind: 'vlans' }, default: 'all', examples: ['1,10,20', 'all', 'none'],
    ios: 'switchport trunk allowed vlan 1,10,20', summary: "The VLANs that a trunk carries. On a link it holds for every end, and a port's own wins." },
  { word: 'native', scopes: ['port'], replaces: ['access'], value: VLAN_NUMBER, default: '1', examples: ['99'], ios: 'switchport trunk native vlan 99',
    summary: 'The VLAN of untagged frames on a trunk.' },
  { word: 'access', scopes: ['port'], replaces: ['vlans', 'native'], value: VLAN_NUMBER, default: "toward a host, the host's VLAN; else the port is a trunk", examples: ['10'],
    ios: 'switchport access vlan 10', summary: 'Makes the port an access port in this VLAN.' },
  { word: 'portfast', scopes: ['port'], onlyUnder: 'managed', default: 'off', ios: 'spanning-tree portfast',
    value: { kind: 'toggle', choices: { network: 'Not an edge port, but Bridge Assurance: it sends BPDUs in every role, and blocks when it hears none for three hellos.' } },
    summary: 'An edge port: it forwards at link-up and causes no topology change. A BPDU ends that status.' },
  { word: 'bpduguard', scopes: ['port'], onlyUnder: 'managed', value: TOGGLE, default: 'off', ios: 'spanning-tree bpduguard enable',
    summary: 'Error-disables the port when it receives a BPDU.' },
  { word: 'bpdufilter', scopes: ['port'], onlyUnder: 'managed', value: TOGGLE, default: 'off', ios: 'spanning-tree bpdufilter enable',
    summary: 'The port sends no BPDUs and ignores all it receives, so it can close a loop. It overrides BPDU guard.' },
  { word: 'guard', scopes: ['port'], onlyUnder: 'managed', default: 'none', examples: ['root'], ios: 'spanning-tree guard root', summary: 'Root guard or loop guard; a port has one at most.',
    value: choice({ root: 'Blocks the port while it hears a better root, so it never becomes the root port.', loop: LOOP_GUARD, none: "No guard, whatever the switch's default." }) },
  { word: 'channel-group', scopes: ['port'], fixed: FIXED_CHANNEL, value: { kind: 'name' }, examples: ['1'], ios: 'channel-group 1 mode active', fromIos: 'channel-group 1 mode active',
    summary: 'Makes the port a member of the EtherChannel `PoN`, which is the port that spanning tree sees. A name such as `ae0` may stand for N.',
    option: { word: 'mode', summary: 'How the two ends agree to bundle; active by default.',
      value: choice({ active: 'LACP.', passive: 'LACP, if the far end is active.', on: 'It bundles whatever the far end does.', desirable: 'PAgP.', auto: 'PAgP, if the far end is desirable.' }) } },
  { word: 'vpc', scopes: ['port'], fixed: FIXED_CHANNEL, value: integer(1, 4096), examples: ['10'], ios: 'vpc 10',
    summary: "The port's EtherChannel is this peer's leg of that vPC. On a physical port it implies a `channel-group` of the same number." },
  { word: 'mlag', scopes: ['port'], fixed: FIXED_CHANNEL, value: integer(1, 4096), examples: ['10'], ios: 'mlag 10', summary: 'As `vpc`, for an MLAG pair.' },

  { word: 'speed', scopes: CABLES, value: { kind: 'speed' }, default: 'the slower end by its name, else 1G', examples: ['100M', '10M', '1G', '10G', '25G', '40G', '100G'],
    summary: 'The speed of the cable, or of each member of a channel. Port costs follow from it.' },
  { word: 'members', scopes: ['link'], value: integer(1, MAX_MEMBERS), default: '1', examples: ['2', '4'], ios: 'channel-group 1 mode active', fromIos: null,
    summary: 'An EtherChannel of this many cables: one port to spanning tree, with the cost of their sum.' },
  { word: 'peer-link', scopes: ['link'], fixed: FIXED_PAIR, value: TOGGLE, default: 'off', ios: 'vpc peer-link',
    summary: 'The link that makes two vPC or MLAG peers a pair. It never blocks by its role.' },
  { word: 'keepalive', scopes: ['link'], fixed: FIXED_PAIR, value: TOGGLE, default: 'off',
    summary: "A routed link for a pair's keepalives, which carries no VLAN. Without one, a vPC pair's keepalives never fail." },
  { word: 'shared', scopes: CABLES, value: TOGGLE, default: 'off; a segment always is', ios: 'spanning-tree link-type shared',
    summary: 'Half duplex, so not point-to-point: rapid ports cannot use proposal and agreement on it.' },
  { word: 'delay', scopes: CABLES, value: seconds(0, 10), default: '1ms', examples: ['5ms'], summary: 'How long a frame takes to cross.' },
  { word: 'down', scopes: CABLES, fixed: FIXED_DOWN, value: TOGGLE, default: 'off', ios: 'shutdown', summary: 'It starts unplugged, until a scenario restores it.' },

  { word: 'vlan', scopes: ['host'], value: VLAN_NUMBER, default: "its port's access VLAN, else 1", examples: ['10'], summary: 'The VLAN that the host is in.' },
  { word: 'stations', scopes: ['host'], value: integer(1, MAX_STATIONS), default: '1', examples: ['40'],
    summary: 'The host stands for this many MAC addresses, which counts for UplinkFast\'s station updates.' },

  { word: 'name', scopes: ['region'], value: { kind: 'name' }, default: "the region's own name", examples: ['"campus"'], ios: 'name campus', fromIos: 'name campus',
    summary: 'The configuration name in BPDUs, up to 32 bytes. Letter case counts. Switches are in one region only if name, revision and instances all agree.' },
  { word: 'revision', scopes: ['region'], value: integer(0, 65_535), default: '0', examples: ['1'], ios: 'revision 1', summary: 'The configuration revision in BPDUs.' },
  { word: 'vlans', scopes: ['region'], value: { kind: 'vlans' }, default: 'every VLAN is in instance 0', examples: ['10,20'], ios: 'instance 1 vlan 10,20', fromIos: 'instance 1 vlans 10,20',
    summary: 'After `instance N`: the VLANs that share that tree.' },
] as const satisfies readonly SettingWord[];

export const SETTINGS: readonly SettingWord[] = ROWS;

// prettier-ignore
type ValueOf<Kind> =
  Kind extends { kind: 'toggle'; choices: infer Choices } ? boolean | keyof Choices
  : Kind extends { choices: infer Choices } ? keyof Choices
  : Kind extends { kind: 'toggle' } ? boolean
  : Kind extends { kind: 'vlans' } ? VlanSet
  : Kind extends { kind: 'name' } ? string
  : number;

/** The type of each setting's value, by its keyword. */
export type SettingValues = { [Row in (typeof ROWS)[number] as Row['word']]: ValueOf<Row['value']> };

const BY_WORD = groupBy(SETTINGS, ({ word }) => word);

export function settingIn(scope: Scope, word: string): SettingWord | undefined {
  return BY_WORD.get(word)?.find((setting) => setting.scopes.includes(scope));
}

/** Each meaning that a word has as a setting. */
export function settingsCalled(word: string): readonly SettingWord[] {
  return BY_WORD.get(word) ?? [];
}

export function settingsOf(scope: Scope): SettingWord[] {
  return SETTINGS.filter((setting) => setting.scopes.includes(scope));
}

/** `priority 4096` */
export function exampleOf(setting: SettingWord): string {
  return setting.examples ? `${setting.word} ${setting.examples[0]}` : setting.word;
}
