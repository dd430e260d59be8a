// MST neighbours that look meant for one region, and are not in one.
import { groupBy } from '../../base/collections.js';
import { listOf } from '../../base/text.js';
import type { Diagnostic } from '../../network/diagnostic.js';
import { switchNames, vlanLabel } from '../../network/labels.js';
import { quoteName } from '../../network/names.js';
import { DEFAULT_REGION } from '../../network/region-id.js';
import { hasVlan, subtractVlans, unionVlans, type VlanSet } from '../../network/vlans.js';
import { finding, type Design } from './design.js';
import { onSwitch } from './edits.js';

type Configuration = typeof DEFAULT_REGION;

export function checkRegions(design: Design): Diagnostic[] {
  const { switches, regions } = design.network;
  if (!regions.length) return [];
  const regionOf = (sw: number): number => switches[sw].region ?? -1;
  const isMst = (sw: number): boolean => switches[sw].protocol === 'mst';
  const members = groupBy([...switches.keys()].filter(isMst), regionOf);
  if (members.size < 2) return [];
  const size = (sw: number): number => (regionOf(sw) < 0 ? 0 : members.get(regionOf(sw))!.length);
  const seen = new Set<string>();
  return design.neighbours.flatMap((others, usual) =>
    others.flatMap((odd) => {
      // The smaller region, or the later of two alike, is the one to correct.
      if (!isMst(usual) || !isMst(odd) || (size(usual) - size(odd) || regionOf(odd) - regionOf(usual)) <= 0) return [];
      const pair = `${regionOf(usual)} ${regionOf(odd)}`;
      if (seen.has(pair)) return [];
      seen.add(pair);
      return mismatch(design, usual, odd, members.get(regionOf(odd))!, size(usual));
    }),
  );
}

function mismatch(design: Design, usual: number, odd: number, strays: number[], usualSize: number): Diagnostic[] {
  const { network } = design;
  const intended = network.regions[network.switches[usual].region!];
  const { region, written, place } = network.switches[odd];
  const actual = region === undefined ? DEFAULT_REGION : network.regions[region];
  const mapping = mappingDifference(actual, intended);
  const differences = [
    actual.name !== intended.name && `the name is "${actual.name}", not "${intended.name}"`,
    actual.revision !== intended.revision && `the revision is ${actual.revision}, not ${intended.revision}`,
    mapping,
  ].filter((difference) => difference !== false);
  const meant = region === undefined || isSlip(actual.name, intended.name);
  // One switch that differs in name alone may be a region on purpose, but gains nothing by it.
  const lone = strays.length === 1 && usualSize > 1 && differences.length === 1 && intended.instances.length > 0;
  if (!differences.length || !(meant || lone)) return [];
  const why = region === undefined ? 'it has no region setting, so it is in the default region' : listOf(differences);
  const names = switchNames(network, strays);
  return [
    finding(
      'region-mismatch',
      written.region ?? place,
      `${design.name(odd)} is not in the MST region of its neighbour ${design.name(usual)}: ${why}. ` +
        'Their link is a boundary, where every instance follows the CIST.',
      [
        {
          title: `Put ${names} in region ${intended.label}`,
          edits: strays.map((sw) => onSwitch(sw, 'region', quoteName(intended.label))),
        },
      ],
      meant ? 'warning' : 'info',
    ),
  ];
}

function mappingDifference(actual: Configuration, intended: Configuration): string | false {
  const vlansOf = ({ instances }: Configuration, instance: number): VlanSet =>
    instances.find(({ number }) => number === instance)?.vlans ?? [];
  const moved = unionVlans(
    ...[...actual.instances, ...intended.instances].flatMap(({ number }) => {
      const [a, b] = [vlansOf(actual, number), vlansOf(intended, number)];
      return [subtractVlans(a, b), subtractVlans(b, a)];
    }),
  );
  if (!moved.length) return false;
  const first = moved[0][0];
  const instanceIn = ({ instances }: Configuration): number =>
    instances.find(({ vlans }) => hasVlan(vlans, first))?.number ?? 0;
  const rest = subtractVlans(moved, [[first, first]]);
  const more = rest.length ? ` (and the mapping differs for ${vlanLabel(rest)})` : '';
  return `VLAN ${first} is in instance ${instanceIn(actual)}, not ${instanceIn(intended)}${more}`;
}

/** The same but for case, punctuation, or one character added or swapped. `Site-A` and `Site-B` are two names. */
function isSlip(one: string, other: string): boolean {
  const [a, b] = [one, other]
    .map((name) => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, ''))
    .sort((x, y) => x.length - y.length);
  if (a === b) return true;
  if (a.length < 3) return false;
  let i = 0;
  while (a[i] === b[i]) i++;
  if (/\d/.test(a.slice(Math.max(0, i - 1), i + 1))) return false;
  return a.slice(i) === b.slice(i + 1) || a.slice(i) === b[i + 1] + b[i] + b.slice(i + 2);
}
