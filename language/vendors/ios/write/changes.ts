// The IOS commands that turn one form of a network into another. The two have the same things at the same indexes.
import { groupBy } from '../../../base/collections.js';
import { printable } from '../../../base/plain-text.js';
import { listOf } from '../../../base/text.js';
import { endOf, farEnds, membersAt } from '../../../network/channels.js';
import { stationLabel } from '../../../network/labels.js';
import type { Link, Network, Port, PortRef } from '../../../network/model.js';
import { longPortName } from '../../../network/port-names.js';
import { interfaceName } from '../values.js';
import { portChanges, udldChange } from './port-changes.js';
import { switchChanges } from './switch-changes.js';

export interface CommandOptions {
  /** Links and switches that only one of the two networks has: they get all their settings when they come up. */
  fresh?: { switches: Set<number>; links: Set<number> };
  /** Ports to shut and open again. */
  reset?: PortRef[];
}

/** For each group of switches, the lines to type in global configuration mode. */
export function iosLines(
  before: Network,
  after: Network,
  options: CommandOptions = {},
): { switches: string[]; lines: string[] }[] {
  const scripts = after.switches.flatMap((sw, index) => {
    const lines = linesFor(before, after, index, options);
    return lines.length ? [{ name: sw.name, lines }] : [];
  });
  return [...groupBy(scripts, ({ lines }) => lines.join('\n')).values()].map((group) => ({
    switches: group.map(({ name }) => name),
    lines: group[0].lines,
  }));
}

function linesFor(before: Network, after: Network, index: number, { fresh, reset = [] }: CommandOptions): string[] {
  const [old, sw] = [before.switches[index], after.switches[index]];
  if (sw.down || (sw.protocol === 'none' && (old.protocol === 'none' || old.down))) return [];
  const isNew = old.down && !!fresh?.switches.has(index);
  const blocks = sw.ports.flatMap((port, i) => {
    const ref = { switch: index, port: i };
    const [was, link] = [before, after].map(({ links }) => links[port.link ?? -1] as Link | undefined);
    const block = (lines: string[], name = port.name): string[] => interfaceBlock(after, ref, name, lines);
    const changesFrom = (from: Port | undefined): string[] =>
      portChanges(after, from && { sw: old, port: from, link: before.links[from.link ?? -1] }, { sw, port, link });
    if (reset.some((one) => one.switch === index && one.port === i)) return block([' shutdown', ' no shutdown']);
    if (isNew)
      return link && !isLive(after, link, fresh)
        ? []
        : [...block(changesFrom(undefined)), ...members(before, after, ref, true)];
    const [wasLive, live] = [isLive(before, was, fresh), isLive(after, link, fresh)];
    // A recabled port is there once for each cable, and for each time that it has none.
    const twin = old.ports.find((other, j) => j !== i && other.name === port.name);
    const isFresh = !!fresh?.links.has(port.link!);
    if (wasLive === live)
      return live || !isFresh
        ? [
            ...(old === sw && was === link ? [] : block(changesFrom(old.ports[i]))),
            ...members(before, after, ref, false),
          ]
        : [];
    if (live)
      return [
        ...block([...(isFresh ? changesFrom(twin) : []), ' no shutdown']),
        ...members(before, after, ref, isFresh),
      ];
    if (twin && twin.link === undefined) return block(portChanges(after, { sw, port, link }, { sw, port: twin }));
    return link?.channel ? members(before, after, ref, false) : block([' shutdown']);
  });
  // Edge ports must have PortFast before a new mode starts the tree afresh.
  const { first, last } =
    old === sw && !isNew ? { first: [], last: [] } : switchChanges(after, isNew ? undefined : old, sw);
  return [...first, ...blocks, ...last];
}

/** A port without a cable counts as in use. */
function isLive({ switches }: Network, link: Link | undefined, fresh: CommandOptions['fresh']): boolean {
  if (!link) return true;
  const isGone = link.ends.some(
    (end) => end.kind === 'port' && switches[end.switch].down && fresh?.switches.has(end.switch),
  );
  return !isGone && !link.down && !link.channel?.every(({ down }) => down);
}

/** The physical ports of a channel whose cables are written one by one. */
function members(before: Network, after: Network, ref: PortRef, all: boolean): string[] {
  const { link, end, name } = after.switches[ref.switch].ports[ref.port];
  if (link === undefined || !after.links[link].channel) return [];
  return membersAt(after.links[link], end!).flatMap(({ member, side }) => {
    const [old, cable] = [before, after].map(({ links }) => links[link].channel![member]);
    const { port, mode, udld = 'off' } = cable.ends[side];
    const comes = !cable.down && (old.down || all);
    const lines = [
      ...(comes && mode ? [` channel-group ${/\d{1,4}$/.exec(name)?.[0] ?? 1} mode ${mode}`] : []),
      ...(cable.down ? [] : udldChange(comes ? 'off' : (old.ends[side].udld ?? 'off'), udld)),
      ...(comes
        ? [' no shutdown']
        : cable.down && !old.down
          ? [' shutdown', ...(mode ? [' no channel-group'] : [])]
          : []),
    ];
    return interfaceBlock(after, ref, port!, lines);
  });
}

/** Where the file gives no name that IOS knows, the lines are comments, so that a paste cannot put them on another port. */
function interfaceBlock(network: Network, ref: PortRef, name: string, lines: string[]): string[] {
  if (!lines.length) return [];
  if (interfaceName(name)) return [`interface ${longPortName(name)}`, ...lines, ' exit'];
  const link = network.links[network.switches[ref.switch].ports[ref.port].link ?? -1] as Link | undefined;
  const far = link
    ? farEnds(link, endOf(link, ref)).map((end) =>
        stationLabel(network, end.kind === 'host' ? end : { kind: 'switch', switch: end.switch }),
      )
    : [];
  const which = far.length ? `the port to ${listOf(far)} (${name} in the file)` : `the port ${name}`;
  return [`! On ${printable(which)}:`, ...lines.map((line) => `! ${line}`)];
}
