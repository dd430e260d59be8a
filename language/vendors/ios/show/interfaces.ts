// `show etherchannel summary`, `show port-channel summary`, `show interfaces trunk` and `status`, and `show vlan`.
import { squeeze } from '../../../device/lines.js';
import type { InputLine } from '../../../device/notes.js';
import type { PrintedInterface, ShowOutput } from '../../../device/output.js';
import { printedInterface } from '../../../device/output.js';
import { hasVlan, MAX_VLAN, unionVlans, vlanSet } from '../../../network/vlans.js';
import { parseList } from '../../common/values.js';
import { interfaceName } from '../values.js';

/** Takes one line below a table's heading. */
type RowReader = (text: string, at: InputLine) => void;
type TableReader = (
  output: ShowOutput,
  port: (name: string | undefined, at: InputLine) => PrintedInterface | undefined,
) => RowReader;

function vlanOf(word: string): number | undefined {
  return /^\d+$/.test(word) && +word >= 1 && +word <= MAX_VLAN ? +word : undefined;
}

const channels: TableReader = (_, port) => {
  let channel: string | undefined;
  let mode: 'on' | undefined;
  return (text, at) => {
    const words = [...text.matchAll(/(?<![\w/-])([A-Za-z][\w/-]{1,40})\((\w{1,4})\)/g)];
    if (/^\d+ /.test(text) && words.length) {
      const [, name, flags] = words.shift()!;
      channel = interfaceName(name);
      mode = / (-|NONE) /.test(text) ? 'on' : undefined;
      Object.assign(port(name, at) ?? {}, { routed: flags.includes('R') });
    }
    for (const [, name, flags] of channel ? words : []) {
      const member = port(name, at);
      if (member)
        member.channel = flags.includes('I') ? 'alone' : { name: channel!, bundled: /^[Pp]/.test(flags), mode };
    }
  };
};

const trunks: TableReader = (_, port) => (text, at) => {
  const ios = /^(\S+) \S+ \S+ (trunking|not-trunking|other|trunk-inbndl) (\d+)/.exec(text);
  const nxos = /^(\S+) (\d+) (trunking|not-trunking|trnk-bndl) /.exec(text);
  const [name, status, native] = ios ? ios.slice(1) : nxos ? [nxos[1], nxos[3], nxos[2]] : [];
  if (name && status === 'trunking') Object.assign(port(name, at) ?? {}, { mode: 'trunk', native: vlanOf(native) });
};

const allowedLists: TableReader = (_, port) => {
  let last: PrintedInterface | undefined;
  return (text, at) => {
    const [, name, list] = /^(?:([A-Za-z]\S*\d) )?(none|\d[\d, -]*)$/.exec(text) ?? [];
    const vlans = list ? parseList(list) : undefined;
    if (name) last = port(name, at);
    if (last && vlans) last.allowed = name ? vlans : unionVlans(last.allowed ?? [], vlans);
  };
};

// Read from the right, because the description before it may hold any of these words.
const STATUS =
  /^(\S+) (?:.* )?(connected|notconnect?|disabled|err-disab\w*|suspended|inactive|monitoring|sfpAbsent|xcvrAbsen\w*|noOperMem\w*|down)(?::(?: TDR?)?)? (\d+|trunk|routed|unassigned) (?:a-)?(full|half|auto) (?:a-)?(auto|[\d.]+G?)(?: |$)/;

const statuses: TableReader = (_, port) => (text, at) => {
  const [, name, status, vlan, duplex, speed] = (text.length < 200 && STATUS.exec(text)) || [];
  const output = port(name, at);
  if (!output) return;
  output.up = status === 'connected';
  output.status = { at, shutdown: status === 'disabled' };
  output.routed = vlan === 'routed';
  if (!output.up) return;
  const medium = text.slice(text.lastIndexOf(duplex));
  if (/base-?t|10\/100|rj45|-cu/i.test(medium)) output.fibre = false;
  else if (/(?:base|g)-?(?:[selzfb]x|[selz]r)/i.test(medium)) output.fibre = true;
  output.halfDuplex = duplex === 'half';
  output.speed = parseFloat(speed) * (speed.endsWith('G') ? 1000 : 1) || undefined;
  if (vlan === 'trunk') output.mode = 'trunk';
  else if (vlanOf(vlan)) Object.assign(output, { mode: 'access', access: vlanOf(vlan) });
};

const vlans: TableReader = (output) => (text) => {
  const vlan = vlanOf(/^(\d+) (?:\S+ ){0,8}active(?: |$)/.exec(text)?.[1] ?? '');
  if (vlan && !hasVlan(output.vlans ?? [], vlan)) output.vlans = unionVlans(output.vlans ?? [], vlanSet([vlan]));
};

const TABLES: readonly (readonly [RegExp, TableReader | undefined])[] = [
  [/^Group Port-(channel Protocol| Type Protocol)/, channels],
  [/^Port (Mode Encapsulation|Native Status)/, trunks],
  [/^Port Vlans [Aa]llowed on [Tt]runk/, allowedLists],
  [/^Port Name Status Vlan/, statuses],
  [/^VLAN Name Status/, vlans],
  [/^(Port (Vlans|STP) |VLAN Type |Interface Role |Device[ -]ID )/, undefined],
];

export function readInterfaceTables(lines: InputLine[], output: ShowOutput): void {
  const port = (word: string | undefined, at: InputLine): PrintedInterface | undefined => {
    const name = word && interfaceName(word);
    return name ? printedInterface(output, name, at) : undefined;
  };
  let row: RowReader | undefined;
  for (const at of lines) {
    if (!row && !/^ *(Group|Port|VLAN) /.test(at.text)) continue;
    const text = squeeze(at.text);
    const table = TABLES.find(([heading]) => heading.test(text));
    if (table) row = table[1]?.(output, port);
    else row?.(text, at);
  }
}
