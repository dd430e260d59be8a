// The review of a change in words: worst first, and folded over VLANs.
import type { FailureChange, FailureResult } from '../../analysis/change/failures.js';
import type { ChangeReview, ExpectationChange } from '../../analysis/change/result.js';
import type { PortChange, RootMove } from '../../analysis/change/trees.js';
import { describeOutages } from '../../analysis/wording/outages.js';
import { roleWord, treeLabel } from '../../analysis/wording/words.js';
import { groupBy } from '../../base/collections.js';
import { counted, listOf } from '../../base/text.js';
import type { TreeKey } from '../../network/tree-keys.js';
import type { PortState } from '../../simulation/record/state.js';
import type { Item, Part, Section, Sheet } from '../sheet.js';
import { describeTotals, harmOf, rolloutSections, say } from './rollout.js';

const MOST_ITEMS = 25;

export interface SheetOptions {
  title: string;
  /** No list is cut short. */
  all?: boolean;
  /** How many of the steps have a timeline to open. */
  timelines?: number;
}

function label(changes: { trees: TreeKey[] }[]): string {
  const keys = changes.flatMap(({ trees }) => trees);
  return treeLabel(keys.map((key) => ({ ...key, id: '', vlans: [[key.number, key.number]] })));
}

function rootItems(roots: RootMove[]): Item[] {
  const isMove = ({ from, to }: RootMove): boolean => from !== undefined && to !== undefined;
  return [...groupBy(roots, ({ from, to }) => JSON.stringify([from, to])).values()]
    .sort((a, b) => Number(isMove(b[0])) - Number(isMove(a[0])))
    .map((same) => {
      const [{ from, to, why }] = same;
      if (isMove(same[0])) return { text: `${label(same)}: ${from} → ${to}`, detail: why };
      return { text: `${label(same)}: ${to === undefined ? `gone, under ${from}` : `new, under ${to}`}` };
    });
}

function statusOf(port: PortState | undefined): string {
  if (!port) return 'not in the tree';
  if (port.role === 'disabled') return port.held ? 'shut by its switch' : 'down';
  return port.held ? 'held' : port.state === 'forwarding' ? roleWord(port.role) : `${port.role}, blocked`;
}

/** A port that starts to block matters most, then one that stops. One that only joins or leaves a tree is counted. */
function weightOf({ from, to }: PortChange): number {
  const blocks = (port?: PortState): boolean =>
    !!port && port.state !== 'forwarding' && (port.role !== 'disabled' || !!port.held);
  if (blocks(to) !== blocks(from)) return blocks(to) ? 3 : to ? 2 : 0;
  return from && to ? 1 : 0;
}

function foldPorts(ports: PortChange[]): PortChange[][] {
  const keyOf = (one: PortChange): string =>
    JSON.stringify([one.switch, one.port, statusOf(one.from), statusOf(one.to)]);
  return [...groupBy(ports.filter(weightOf), keyOf).values()].sort((a, b) => weightOf(b[0]) - weightOf(a[0]));
}

function countPorts(ports: PortChange[]): number {
  return new Set(ports.map((one) => JSON.stringify([one.switch, one.port]))).size;
}

function describeResult(result: FailureResult | undefined): string {
  if (!result) return '–';
  const { loop, isolated, outage, hostOutage } = result;
  const wait = (outage + hostOutage > 0 || (!loop && !isolated.length)) && describeOutages(result);
  return [loop && 'loop', wait, isolated.length && `isolates ${listOf(isolated, 3)}`].filter(Boolean).join('; ');
}

function failureRows(failures: FailureChange[]): string[][] {
  const cellsOf = ({ from, to, verdict, newSinglePoint }: FailureChange): string[] => [
    describeResult(from),
    describeResult(to),
    newSinglePoint ? 'new single point of failure' : verdict,
  ];
  return [...groupBy(failures, (one) => cellsOf(one).join('\n')).values()].map(([first, ...more]) => [
    `${first.kind} ${first.target}${first.sender === undefined ? '' : ` from ${first.sender}`}${more.length ? ` and ${more.length} more` : ''}`,
    ...cellsOf(first),
  ]);
}

function expectationItem({ text, scenario, from, to }: ExpectationChange): Item {
  const now =
    to === undefined
      ? 'Gone'
      : from === undefined
        ? `New, and ${to ? 'holds' : 'fails'}`
        : to
          ? 'Now holds'
          : 'Now fails';
  return { text: `${now}: ${text}${scenario === undefined ? '' : `, in "${scenario}"`}` };
}

function headlineOf({
  changed,
  roots,
  ports,
  failures,
  rollout,
  warnings,
  expectations,
  caveats,
}: ChangeReview): string {
  if (!changed) {
    const findings = warnings.length + expectations.length > 0;
    return caveats.length || findings
      ? `No change to the network${caveats.length ? ', in what was read' : ''}.`
      : 'No change.';
  }
  const moved = roots
    .filter(({ from, to }) => from !== undefined && to !== undefined)
    .flatMap(({ trees }) => trees).length;
  const roles = countPorts(ports.filter(weightOf));
  const [worse, better] = (['worse', 'better'] as const).map(
    (wanted) => failures.filter(({ verdict }) => verdict === wanted).length,
  );
  const parts = [
    moved && `the root moves in ${counted(moved, 'tree')}`,
    roles && counted(roles, 'port changes role', 'ports change role'),
    worse && counted(worse, 'failure gets worse', 'failures get worse'),
    better &&
      (worse
        ? counted(better, 'gets better', 'get better')
        : counted(better, 'failure gets better', 'failures get better')),
  ].filter((part) => part !== 0);
  const effects = listOf(parts) || 'no root moves, no port changes role, and no link or switch failure gets worse';
  return [
    `${effects[0].toUpperCase()}${effects.slice(1)}.`,
    rollout.steps.length > 0 && `Rollout: ${describeTotals(rollout)}.`,
    rollout.notSimulated.length > 0 && 'Part of the change could not be simulated.',
  ]
    .filter(Boolean)
    .join(' ');
}

export function reviewSheet(review: ChangeReview, { title, all, timelines = 0 }: SheetOptions): Sheet {
  const { after, roots, ports, warnings, expectations, failures, rollout, caveats } = review;
  const cut = <T>(rows: T[], part: (shown: T[]) => Part): Part[] => {
    const left = all ? 0 : Math.max(0, rows.length - MOST_ITEMS);
    return rows.length ? [part(rows.slice(0, rows.length - left)), ...(left ? [say(`And ${left} more.`)] : [])] : [];
  };
  const list = (items: Item[]): Part[] => cut(items, (shown) => ({ kind: 'list', items: shown }));
  const tally = (count: number, one: string, many: string): Part[] =>
    count ? [say(`${counted(count, one, many)}.`)] : [];
  const portItems = foldPorts(ports).map((same): Item => {
    const [{ switch: sw, port, from, to, why }] = same;
    return { text: `${sw}:${port} in ${label(same)}: ${statusOf(from)} → ${statusOf(to)}`, detail: why };
  });
  const alike = failures.filter(({ verdict }) => verdict === 'alike');
  const sections: Section[] = [
    { title: 'Roots', parts: list(rootItems(roots)) },
    {
      title: 'Ports',
      parts: [
        ...list(portItems),
        ...tally(
          countPorts(ports.filter((one) => !weightOf(one))),
          'port only joins or leaves a tree',
          'ports only join or leave a tree',
        ),
      ],
    },
    {
      title: 'Warnings',
      parts: list(
        warnings.map(({ appears, message, code }) => ({ text: `${appears ? 'New' : 'Gone'}: ${message} [${code}]` })),
      ),
    },
    { title: 'Expectations', parts: list(expectations.map(expectationItem)) },
    {
      title: 'Failures',
      parts: [
        ...cut(failureRows(failures.filter(({ verdict }) => verdict !== 'alike')), (rows) => ({
          kind: 'table',
          head: ['Failure', 'Before', 'After', ''],
          rows,
        })),
        ...tally(
          alike.filter(({ from, to }) => from && to).length,
          'failure differs by only milliseconds',
          'failures differ by only milliseconds',
        ),
        ...tally(
          alike.filter(({ from }) => !from).length,
          "new link or switch fails no worse than the old network's worst",
          "new links or switches fail no worse than the old network's worst",
        ),
      ],
    },
    { title: 'Not compared', parts: caveats.map((text) => say(text)) },
  ].filter(({ parts }) => parts.length);
  const risky =
    failures.some(({ verdict }) => verdict === 'worse') ||
    rollout.notSimulated.length > 0 ||
    expectations.some(({ to }) => to === false) ||
    warnings.some(({ appears }) => appears);
  return {
    title,
    headline: headlineOf(review),
    harm: harmOf(rollout) === 'quiet' && risky ? 'disrupted' : harmOf(rollout),
    sections: [...sections, ...rolloutSections(after, rollout, timelines)],
  };
}
