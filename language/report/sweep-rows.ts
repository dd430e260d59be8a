// What the sweep's text and its panel share: the folding of equal rows, and the words for a row.
import type { SweepRow } from '../analysis/runs/outcome.js';
import { convergenceText, outageText } from '../analysis/wording/outages.js';
import { describeAffected } from '../analysis/wording/words.js';
import { groupBy } from '../base/collections.js';
import { counted } from '../base/text.js';
import { switchNames, vlanLabel } from '../network/labels.js';
import type { Network } from '../network/model.js';
import { joinsSwitches } from '../network/ports.js';
import { countVlans } from '../network/vlans.js';

/** Fewer equal rows than this are listed one by one. */
const SMALLEST_FOLD = 3;
/** A fold cannot name what each of its rows isolates, so that takes more. */
const SMALLEST_FOLD_OF_ISOLATIONS = 8;

export interface Fold {
  /** Worst first. They read the same, but for names and VLAN numbers. */
  rows: SweepRow[];
  /** Each is the failure of one host's cable, which nobody else notices. */
  hostCables: boolean;
}

/** `rows` are worst first, and so are the folds, except that the host cables come last. */
export function foldRows(network: Network, rows: SweepRow[]): Fold[] {
  const keys = new Map(rows.map((row) => [row, isHostCable(network, row) ? '' : foldKey(row)]));
  const groups = groupBy(rows, (row) => keys.get(row));
  const folds = rows.flatMap((row): Fold[] => {
    const group = groups.get(keys.get(row))!;
    if (!keys.get(row)) return [];
    const isolates = row.isolated.length + row.isolatedHosts > 0;
    if (group.length < (isolates ? SMALLEST_FOLD_OF_ISOLATIONS : SMALLEST_FOLD))
      return [{ rows: [row], hostCables: false }];
    return group[0] === row ? [{ rows: group, hostCables: false }] : [];
  });
  return groups.has('') ? [...folds, { rows: groups.get('')!, hostCables: true }] : folds;
}

function isHostCable({ links }: Network, row: SweepRow): boolean {
  const { failure, affected, outage, hostOutage } = row;
  const [{ target }] = failure;
  if (failure.length > 1 || target.kind !== 'link' || joinsSwitches(links[target.link])) return false;
  return (
    !links[target.link].serves &&
    target.member === undefined &&
    !isBroken(row) &&
    !outage &&
    !hostOutage &&
    affected.hosts <= 1 &&
    !affected.accessPorts
  );
}

function foldKey(row: SweepRow): string {
  const { switches, hosts, accessPorts, vlans } = row.affected;
  return [
    row.failure.map(({ kind }) => kind),
    [outageText(row.outage, row.healed), outageText(row.hostOutage, row.hostsHealed), convergenceText(row)],
    [row.loop, row.dualActive, row.rootMoved, row.isolated.length, countVlans(row.isolatedVlans), row.isolatedHosts],
    [switches, hosts, accessPorts, countVlans(vlans)],
  ].join();
}

/** Waiting does not put it right. */
export function isBroken({ loop, healed, hostsHealed, convergence, isolated }: SweepRow): boolean {
  return loop || !healed || !hostsHealed || convergence === null || isolated.length > 0;
}

/** What happens besides the outages, and to whom. A fold gives counts where its rows have different names. */
export function notesOn(network: Network, { rows, hostCables }: Fold): string[] {
  const [row] = rows;
  const { loop, isolated, isolatedVlans, isolatedHosts, rootMoved, affected } = row;
  if (hostCables) return [rows.length > 1 ? 'each isolates only its own host' : 'isolates only its own host'];
  const shared = (read: (one: SweepRow) => unknown): boolean => rows.every((one) => `${read(one)}` === `${read(row)}`);
  const scope = (read: (one: SweepRow) => SweepRow['isolatedVlans']): string =>
    ` in ${shared(read) ? vlanLabel(read(row)) : counted(countVlans(read(row)), 'VLAN')}`;

  const names = shared((one) => one.isolated)
    ? switchNames(network, isolated)
    : counted(isolated.length, 'switch', 'switches');
  const who = shared((one) => one.affected.vlans)
    ? describeAffected(network, affected)
    : describeAffected(network, { ...affected, vlans: [] }) + scope((one) => one.affected.vlans);
  const waits = row.outage > 0 || row.hostOutage > 0;
  const onlyIsolatedHosts = !waits && !isolated.length;
  const others = affected.switches > isolated.length || affected.hosts + affected.accessPorts > 0;
  return [
    loop && 'LOOP',
    row.dualActive && 'both peers primary',
    isolated.length > 0 && `isolates ${names}${isolatedVlans.length ? scope((one) => one.isolatedVlans) : ''}`,
    waits && !isolated.length && isolatedHosts > 0 && `isolates ${counted(isolatedHosts, 'host')}`,
    rootMoved && 'root moves',
    others && `${onlyIsolatedHosts ? 'isolates' : 'affects'} ${who}`,
  ].filter((note) => note !== false);
}

/** The first row with the longest outage of switches, and of hosts. One that never heals is the longest. */
export function longestOutages(rows: SweepRow[]): { ofSwitches?: SweepRow; ofHosts?: SweepRow } {
  const longest = (length: (row: SweepRow) => number): SweepRow | undefined =>
    rows.reduce<SweepRow | undefined>((most, row) => (length(row) > (most ? length(most) : 0) ? row : most), undefined);
  return {
    ofSwitches: longest(({ outage, healed }) => (healed ? outage : Infinity)),
    ofHosts: longest(({ hostOutage, hostsHealed }) => (hostsHealed ? hostOutage : Infinity)),
  };
}
