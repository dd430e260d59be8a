// Where a port's status, the trees and the running configuration disagree, the one that was printed last wins.
import type { FileLine, Notes } from '../../device/notes.js';
import type { Device } from './device.js';

function isLater(a: FileLine, b: FileLine): boolean {
  return a.file === b.file && a.line > b.line;
}

export function preferNewer({ name, config, output }: Device, notes: Notes): void {
  const outdated = (at: FileLine, what: string): void =>
    notes.warn('output-outdated', at, `${name} ${what}. Give the output of one moment.`);
  const trees = [...output.trees.values()].filter(({ stale }) => !stale);
  const members = new Map<string, boolean>();
  for (const { channel } of output.interfaces.values())
    if (typeof channel === 'object') members.set(channel.name, channel.bundled || !!members.get(channel.name));

  let firstStale: FileLine | undefined;
  for (const [port, printed] of output.interfaces) {
    const { up, status, channel } = printed;
    const idle = typeof channel === 'object' && !members.get(channel.name) ? channel : undefined;
    const listing = up === false || idle ? trees.filter(({ ports }) => ports.has(idle?.name ?? port)) : [];
    const at = status?.at ?? printed.at;
    if (listing.length && listing.every((tree) => isLater(at, tree.at))) {
      for (const tree of listing) tree.stale = true;
      outdated(listing[0].at, 'printed this tree before some of its ports went down, so its roles are not expected');
      continue;
    }
    const shutdown = !!config?.interfaces.get(port)?.shutdown;
    const overruled = status && config?.running && isLater(config.at, at) && (shutdown ? up : status.shutdown);
    if (!listing.length && !overruled) continue;
    Object.assign(printed, { up: undefined, channel: idle ? { ...idle, bundled: true } : channel });
    firstStale ??= at;
  }
  if (firstStale)
    outdated(firstStale, 'gives ports another status in this table than in its other output, which is used');
}
