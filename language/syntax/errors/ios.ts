// IOS configuration lines, as the settings that mean the same. Whole devices are the importer's job.
import { quoteName } from '../../network/names.js';
import { canonicalPortName } from '../../network/port-names.js';

export interface Translation {
  hostname?: string;
  /** Of the block that the text was pasted into, or of the switch. */
  settings: string[];
  ports: { names: string[]; settings: string[] }[];
  region?: string[];
}

type Rule = [RegExp, string];

const TREES = String.raw`(?:(vlan [\d,-]+ )|mst (\d+) |mst )?`;
const MAX_RANGE = 100;

// `$P` stands for the prefix, `$V` for the last group. Each is tried on the line without "spanning-tree ".
// prettier-ignore
const RULES: readonly Rule[] = ([
  [`mode (pvst|rapid-pvst|mst)`, 'protocol $V'],
  [`${TREES}(?:port-)?priority (\\d+)`, '$Ppriority $V'],
  [`${TREES}cost (\\d+)`, '$Pcost $V'],
  [`${TREES}root ((?:primary|secondary)(?: diameter \\d+)?)`, '$Proot $V'],
  [`${TREES}hello-time (\\d+)`, '$Phello $Vs'],
  [`${TREES}forward-time (\\d+)`, '$Pforward-delay $Vs'],
  [`${TREES}max-age (\\d+)`, '$Pmax-age $Vs'],
  [`mst max-hops (\\d+)`, 'max-hops $V'],
  [`extend system-id`, 'extended-id'],
  [`pathcost method (short|long)`, 'costs $V'],
  [`(uplinkfast|backbonefast)`, '$V'],
  [`uplinkfast max-update-rate (\\d+)`, 'uplinkfast rate $V'],
  [`(?:portfast(?: edge)?|port type edge)(?: trunk| default)?`, 'portfast'],
  [`portfast disable|port type (?:normal|network)`, 'portfast off'],
  [`(?:portfast(?: edge)?|port type edge) (bpduguard|bpdufilter)(?: default)?`, '$V'],
  [`(bpduguard|bpdufilter) enable`, '$V'],
  [`(bpduguard|bpdufilter) disable`, '$V off'],
  [`guard (root|loop|none)`, 'guard $V'],
  [`loopguard default`, 'guard loop'],
] as const).map(([pattern, setting]) => [new RegExp(`^(?:${pattern})$`), setting]);

const OTHER_RULES: readonly Rule[] = [
  [/^switchport access vlan (\d+)$/, 'access $V'],
  [/^switchport trunk native vlan (\d+)$/, 'native $V'],
  [/^switchport trunk allowed vlan ([\d,-]+|all|none)$/, 'vlans $V'],
  [/^mac[ -]address-table aging-time (\d+)$/, 'ageing $Vs'],
  [/^errdisable recovery interval (\d+)$/, 'recovery $Vs'],
];

/** Lines that bear on spanning tree and have no setting here; they are kept as comments. The rest are dropped. */
const WORTH_KEEPING =
  /^(?:(?:no )?spanning-tree|switchport trunk allowed|channel-group|shutdown|speed|duplex|description|vlan \d)/;

/** One line without its "spanning-tree", if a setting says the same. */
export function translateCommand(command: string, rules = RULES): string | undefined {
  const macro = /^(.*root \w+(?: diameter \d+)?) (hello-time \d+)$/.exec(command);
  if (macro) {
    const parts = [macro[1], command.slice(0, command.indexOf('root')) + macro[2]].map((part) =>
      translateCommand(part),
    );
    return parts.includes(undefined) ? undefined : parts.join('  ');
  }
  for (const [pattern, setting] of rules) {
    const match = pattern.exec(command);
    if (!match) continue;
    const prefix = match[1] ?? (match[2] ? `instance ${match[2]} ` : '');
    return setting.replace('$P', prefix).replace('$V', match.at(-1)!);
  }
  return undefined;
}

function translateLine(line: string): string | undefined {
  const [, no, command] = /^(no )?spanning-tree (.*)$/.exec(line) ?? [];
  const setting = command === undefined ? translateCommand(line, OTHER_RULES) : translateCommand(command);
  if (!no) return setting;
  if (command === 'vlan 1-4094') return 'protocol none';
  return setting && /^[a-z-]+$/.test(setting) ? `${setting} off` : undefined;
}

/** `Gi0/1 - 3, Gi0/7` */
function portNames(text: string): string[] {
  return text.split(',').flatMap((part) => {
    const compact = part.replace(/\s+/g, '');
    const [, stem, first, last] = /^(.*\D)(\d+)-(\d+)$/.exec(compact) ?? [];
    const count = Number(last) - Number(first) + 1;
    const names =
      count > 0 && count <= MAX_RANGE ? Array.from({ length: count }, (_, i) => stem + (Number(first) + i)) : [compact];
    return names.map((name) => quoteName(canonicalPortName(name)));
  });
}

/** `inPort`: the lines were pasted into the block of a port or link. */
export function translate(lines: readonly string[], inPort: boolean): Translation {
  const result: Translation = { settings: [], ports: [] };
  let section = result.settings;
  let indented = false;
  for (const raw of lines) {
    const spaced = raw
      .trim()
      .replace(/^\S+\(config[^)]*\)#\s*/, '')
      .replace(/\s+/g, ' ');
    const line = spaced.toLowerCase();
    const depth = raw.length - raw.trimStart().length;
    const leaves =
      /^(?:!|exit$|end$)/.test(line) ||
      (indented && line !== '' && depth === 0) ||
      (section === result.region && line.startsWith('spanning-tree'));
    if (leaves) section = result.settings;
    indented = section !== result.settings && depth > 0;

    if (/^(?:\/\/|#)/.test(line)) section.push(spaced);
    else if (/^hostname /.test(line)) result.hostname = spaced.slice('hostname '.length);
    else if (/^int(?:erface)? (?:vlan|loopback)/.test(line)) section = [];
    else if (/^int(?:erface)? /.test(line))
      result.ports.push({ names: portNames(spaced.replace(/^\S+ (?:range )?/i, '')), settings: (section = []) });
    else if (line === 'spanning-tree mst configuration') section = result.region ??= [];
    else if (section === result.region && /^name /.test(line))
      section.push(`name ${quoteName(spaced.slice('name '.length))}`);
    else if (section === result.region && /^(?:revision \d+|instance \d+ vlan [\d, -]+)$/.test(line))
      section.push(line.replace(' vlan ', ' vlans '));
    else {
      const setting = translateLine(line);
      // On a switch, a trunk's allowed list would read as the VLANs that exist there.
      const isStrayList = setting?.startsWith('vlans') && section === result.settings && !inPort;
      if (setting && !isStrayList) section.push(setting);
      else if (WORTH_KEEPING.test(line)) section.push(`// ${spaced}`);
    }
  }
  return result;
}
