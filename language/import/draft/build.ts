// Puts the statements of the file together.
import { ensure, groupBy } from '../../base/collections.js';
import { counted } from '../../base/text.js';
import type { Notes } from '../../device/notes.js';
import { naturally, UniqueNames } from '../../device/unique-names.js';
import { formatMac } from '../../network/mac.js';
import { quoteName, quoteText } from '../../network/names.js';
import { formatVlans } from '../../network/vlans.js';
import { settingIn } from '../../syntax/vocabulary/settings.js';
import type { AccessPort } from '../topology/access-ports.js';
import type { LogicalLink } from '../topology/links.js';
import { type LinkEnd } from '../topology/links.js';
import { mappingOf } from '../topology/stand-ins.js';
import type { LogicalSwitch } from '../topology/switches.js';
import { type KnownVlans, vlansOn } from '../topology/vlans.js';
import { accessSettings, draftStandIns } from './access-ports.js';
import { methodOf } from './costs.js';
import { type Clause, clauses, type Draft, type Statement, type SwitchStatement } from './draft.js';
import { draftExpectations } from './expectations.js';
import { assignDomains, peerSettings } from './pairs.js';
import { draftLink, portNumbers } from './ports.js';
import { applyStoppedTrees, switchSettings } from './switch.js';
import { treesOf } from './trees.js';

/** Higher than any real address, so that an invented one loses every tie with a real one. */
const FIRST_INVENTED_MAC = 0xfe00_0000_0001;

interface ImportedTopology {
  title?: string;
  switches: LogicalSwitch[];
  links: LogicalLink[];
  vlans: KnownVlans;
  accessPorts: Map<LogicalSwitch, AccessPort[]>;
  loose: LinkEnd[];
}

export function buildDraft(
  { title, switches, links, vlans, accessPorts, loose }: ImportedTopology,
  names: UniqueNames,
  notes: Notes,
): Draft {
  for (const sw of switches) applyStoppedTrees(sw, vlansOn(sw, vlans));
  assignDomains(switches);
  const cabled = links.map((link) => draftLink(link, vlans, names, notes));
  const ports = groupBy(
    cabled.flatMap((link) => link.ports),
    ({ end }) => end.sw,
  );
  const halves = loose.map((end) =>
    draftLink(
      { at: end.settings.at, ends: [end], members: end.members, down: false, guessed: false, hints: new Map() },
      vlans,
      names,
      notes,
    ),
  );
  const loosePorts = groupBy(
    halves.flatMap((half) => half.ports),
    ({ end }) => end.sw,
  );
  const members = groupBy(
    cabled.flatMap((link) => link.members).sort((a, b) => naturally(a.label, b.label)),
    ({ sw }) => sw,
  );
  const regions = new Map<string, Statement & { label: string }>();
  const labels = new UniqueNames();
  const list = formatVlans(vlans.all);
  const someMacs = switches.some(({ mac, pair }) => mac !== undefined || pair?.sharesId);

  const statements = switches.map((sw, i): SwitchStatement => {
    const { at, protocol, mac } = sw;
    const own = [
      ...[...(ports.get(sw) ?? []), ...(loosePorts.get(sw) ?? [])].sort((a, b) => naturally(a.end.label, b.end.label)),
      // Their printed numbers break no tie, and would give each port a statement of its own.
      ...accessPorts.get(sw)!.map((port) => ({ end: { ...port.end, rows: [] }, settings: accessSettings(port) })),
    ];
    const numbers = portNumbers(own.map(({ end }) => end));
    const ownList = formatVlans(vlansOn(sw, vlans));
    const region = protocol === 'mst' ? draftRegion(sw, regions, labels) : undefined;
    const inventedMac = mac === undefined && protocol !== 'none';
    const settings = [
      ...(inventedMac && someMacs ? [{ text: `mac ${formatMac(FIRST_INVENTED_MAC + i)}`, comment: 'invented' }] : []),
      ...clauses(
        at,
        mac !== undefined && `mac ${formatMac(mac)}`,
        `protocol ${protocol}`,
        region && `region ${region}`,
        ownList !== list && `vlans ${ownList || 'none'}`,
      ),
      ...switchSettings(sw, treesOf(sw, vlansOn(sw, vlans)), methodOf(sw), notes),
      ...peerSettings(sw, notes),
    ];
    const portSettings = own.map(({ end, settings }): [string, Clause[]] => [
      quoteName(end.label),
      [...clauses(end.rows[0]?.at, numbers.has(end) && `number ${numbers.get(end)}`), ...settings],
    ]);

    return {
      head: `switch ${quoteName(sw.name)}`,
      at,
      settings,
      ports: new Map([
        ...portSettings,
        ...(members.get(sw) ?? []).map(({ label, settings }) => [quoteName(label), settings] as const),
      ]),
      inventedMac,
      comment: remarkOn(sw),
    };
  });

  const standIns = switches.flatMap((sw) => draftStandIns(sw, accessPorts.get(sw)!, ports.get(sw) ?? [], names));
  if (standIns.length)
    notes.info(
      'host-assumed',
      standIns[0].host.at,
      `Access ports without PortFast get ${counted(standIns.length, 'stand-in host')}, one for each switch and VLAN.`,
    );

  return {
    remarks:
      !someMacs && statements.some((sw) => sw.inventedMac)
        ? ['No input gave a MAC address, so ties go to the switch that is declared first.']
        : [],
    network: {
      head: title ? `network ${quoteText(title)}` : 'network',
      settings: hoistDefaults(statements).toSpliced(1, 0, ...clauses(undefined, list !== '1' && `vlans ${list}`)),
    },
    regions: [...regions.values()],
    switches: statements,
    hosts: [...cabled.flatMap(({ hosts }) => hosts), ...standIns.map(({ host }) => host)],
    links: [...cabled.toSorted((a, b) => Math.sign(a.hosts.length) - Math.sign(b.hosts.length))]
      .flatMap((drafted) => drafted.links)
      .concat(standIns.map(({ link }) => link)),
    loose: halves.flatMap((half) => half.links).map((link) => ({ ...link, head: `${link.head} -- ?` })),
    // Without cabling they hold only once the ports are joined.
    expectations: loose.length
      ? draftExpectations(switches, loosePorts, vlans.all, notes).map(commentedOut)
      : draftExpectations(switches, ports, vlans.all, notes),
  };
}

function commentedOut(clause: Clause): Clause {
  return { ...clause, text: clause.text.replace(/^(?!\/\/)/, '// ') };
}

function remarkOn({ device, protocol }: LogicalSwitch): string | undefined {
  if (device.config || protocol === 'none') return undefined;
  return device.output.trees.size ? 'from its show output alone' : 'a stand-in: its configuration was not given';
}

/** The region's label, unless it is the default region. */
function draftRegion(
  { region, at }: LogicalSwitch,
  regions: Map<string, Statement & { label: string }>,
  labels: UniqueNames,
): string | undefined {
  if (!region || (!region.name && !region.revision && !region.instances.size)) return undefined;
  const { revision, instances } = region;
  // BPDUs have room for 32 bytes of it.
  const name = region.name.slice(0, new TextEncoder().encodeInto(region.name, new Uint8Array(32)).read);
  return ensure(regions, `${revision} ${mappingOf(instances)};${name}`, () => {
    const label = labels.take(name || 'Unnamed');
    const mapped = [...instances]
      .sort(([a], [b]) => a - b)
      .map(([number, vlans]) => `instance ${number} vlans ${formatVlans(vlans)}`);
    const settings = clauses(
      at,
      label !== name && `name ${quoteText(name)}`,
      revision > 0 && `revision ${revision}`,
      ...mapped,
    );
    return { head: `region ${quoteName(label)}`, label: quoteName(label), settings, at };
  }).label;
}

function mayBeDefault(setting: string): boolean {
  const [word] = setting.replace(/^(vlan|instance) \S+ /, '').split(' ');
  return !['protocol', 'priority', 'vlans'].includes(word) && !!settingIn('network', word);
}

/** Moves the most common protocol, and whatever all switches share, to the `network` block. */
function hoistDefaults(switches: SwitchStatement[]): Clause[] {
  const uses = [
    ...groupBy(
      switches.flatMap(({ settings }) => settings),
      ({ text }) => text,
    ).values(),
  ];
  const protocols = uses.filter(([{ text }]) => text.startsWith('protocol '));
  const weight = (all: Clause[]): number => (all[0].text === 'protocol none' ? 0 : all.length);
  const protocol = protocols.reduce((most, next) => (weight(next) > weight(most) ? next : most))[0];
  const shared = uses
    .filter((all) => all.length === switches.length && all.length > 1 && mayBeDefault(all[0].text))
    .map(([first]) => first);
  const hoisted = new Set([protocol, ...shared].map(({ text }) => text));
  for (const sw of switches) sw.settings = sw.settings.filter(({ text }) => !hoisted.has(text));
  return [protocol, ...shared];
}
