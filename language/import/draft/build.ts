// Puts the statements of the file together.
import { formatMac } from '../../network/mac.js';
import { quoteName, quoteText } from '../../network/names.js';
import { formatVlans } from '../../network/vlans.js';
import { ensure, groupBy } from '../../base/collections.js';
import { naturally, UniqueNames } from '../../device/unique-names.js';
import type { Bridge } from '../topology/switches.js';
import { mappingOf } from '../topology/stand-ins.js';
import { findVlans } from '../topology/vlans.js';
import type { Wire } from '../topology/links.js';
import type { Notes } from '../../device/notes.js';
import { methodOf } from './costs.js';
import { type Draft, type Phrase, phrases, type Statement, type SwitchDraft } from './draft.js';
import { draftExpectations } from './expectations.js';
import { draftLink, portNumbers } from './ports.js';
import { applyStoppedTrees, switchSettings } from './switch.js';
import { scopeOf } from './trees.js';

/** Above any maker's, so that a switch of unknown address never takes the root from one that reported having it. */
const FIRST_INVENTED_MAC = 0xfe00_0000_0001;

export function buildDraft(
  title: string | undefined,
  bridges: Bridge[],
  wires: Wire[],
  names: UniqueNames,
  notes: Notes,
): Draft {
  const vlans = findVlans(bridges, wires, notes);
  for (const bridge of bridges) applyStoppedTrees(bridge, vlans.own.get(bridge) ?? vlans.all, notes);
  const links = wires.map((wire) => draftLink(wire, vlans, names, notes));
  const ports = groupBy(
    links.flatMap((link) => [...link.ports]),
    ([end]) => end.bridge,
  );
  const regions = new Map<string, Statement & { label: string }>();
  const labels = new UniqueNames();
  const someMacs = bridges.some(({ mac }) => mac !== undefined);

  const switches = bridges.map((bridge, i): SwitchDraft => {
    const { at, protocol, mac } = bridge;
    const own = (ports.get(bridge) ?? []).sort(([a], [b]) => naturally(a.label, b.label));
    const numbers = portNumbers(own.map(([end]) => end));
    const region = protocol === 'mst' ? draftRegion(bridge, regions, labels) : undefined;
    const inventedMac = mac === undefined && protocol !== 'none';
    const settings = [
      ...(inventedMac && someMacs ? [{ text: `mac ${formatMac(FIRST_INVENTED_MAC + i)}`, comment: 'invented' }] : []),
      ...phrases(
        at,
        mac !== undefined && `mac ${formatMac(mac)}`,
        `protocol ${protocol}`,
        region && `region ${region}`,
      ),
      ...switchSettings(bridge, scopeOf(bridge, vlans.own.get(bridge) ?? vlans.all), methodOf(bridge), notes),
    ];
    const portSettings = own.map(([end, port]): [string, Phrase[]] => [
      quoteName(end.label),
      [...phrases(end.rows[0]?.at, numbers.has(end) && `number ${numbers.get(end)}`), ...port.settings],
    ]);
    return {
      head: `switch ${quoteName(bridge.name)}`,
      at,
      settings,
      ports: new Map(portSettings),
      inventedMac,
      comment: remarkOn(bridge),
    };
  });

  const list = formatVlans(vlans.all);
  const terminals = bridges.flatMap((bridge) => (ports.get(bridge) ?? []).map(([end]) => end));
  return {
    remarks:
      !someMacs && switches.some((sw) => sw.inventedMac)
        ? ['No input gave a MAC address, so ties go to the switch that is declared first.']
        : [],
    network: {
      head: title ? `network ${quoteText(title)}` : 'network',
      settings: hoistDefaults(switches).toSpliced(1, 0, ...phrases(undefined, list !== '1' && `vlans ${list}`)),
    },
    regions: [...regions.values()],
    switches,
    hosts: links.flatMap(({ hosts }) => hosts),
    links: links.toSorted((a, b) => Math.sign(a.hosts.length) - Math.sign(b.hosts.length)).map(({ link }) => link),
    expectations: draftExpectations(bridges, terminals, vlans.all, notes),
  };
}

function remarkOn({ devices, config, protocol }: Bridge): string | undefined {
  if (devices.length > 1) return 'a vPC pair';
  if (config || protocol === 'none') return undefined;
  return devices[0].shown.trees.size ? 'from its show output alone' : 'a stand-in: its configuration was not given';
}

/** The region's label, unless it is the default region. */
function draftRegion(
  { region, at }: Bridge,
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
    const settings = phrases(
      at,
      label !== name && `name ${quoteText(name)}`,
      revision > 0 && `revision ${revision}`,
      ...mapped,
    );
    return { head: `region ${quoteName(label)}`, label: quoteName(label), settings, at };
  }).label;
}

/** Moves the most common protocol, and whatever all switches share, to the `network` block. */
function hoistDefaults(switches: SwitchDraft[]): Phrase[] {
  const uses = [
    ...groupBy(
      switches.flatMap(({ settings }) => settings),
      ({ text }) => text,
    ).values(),
  ];
  const protocols = uses.filter(([{ text }]) => text.startsWith('protocol '));
  const weight = (all: Phrase[]): number => (all[0].text === 'protocol none' ? 0 : all.length);
  const protocol = protocols.reduce((most, next) => (weight(next) > weight(most) ? next : most))[0];
  const shared = uses
    .filter(
      (all) =>
        all.length === switches.length &&
        all.length > 1 &&
        !/^(protocol|down|(\w+ \S+ )?(priority|root))/.test(all[0].text),
    )
    .map(([first]) => first);
  const hoisted = new Set([protocol, ...shared].map(({ text }) => text));
  for (const sw of switches) sw.settings = sw.settings.filter(({ text }) => !hoisted.has(text));
  return [protocol, ...shared];
}
