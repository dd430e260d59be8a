// `vlan LIST` or `instance N` with no per-tree setting after it.
import type { Place } from '../../network/diagnostic.js';
import type { Block, Setting } from '../../syntax/generated/ast.js';
import { replaceWith } from '../../syntax/messages.js';
import { placeOf, placeOfPart, spanning } from '../../syntax/text/places.js';
import type { Scope } from '../../syntax/vocabulary/settings.js';
import type { Reporter } from '../reporter.js';

export function reportBarePrefix(
  item: Setting,
  following: Block['items'][number] | undefined,
  scope: Scope,
  report: Reporter,
): void {
  const prefix = item.prefix!;
  const kind = prefix.kind.toLowerCase();
  const place = placeOf(item);
  const keyword = placeOfPart(prefix, 'kind');
  const next = following?.$type === 'Setting' ? following : undefined;
  if (scope === 'host') return report.error('misplaced', 'A host is in a VLAN, not an instance: vlan 10.', place);
  if (scope === 'region') {
    const message = 'Map VLANs to an instance like this: instance 1 vlans 10,20.';
    if (kind === 'vlan') return report.error('syntax', message, keyword, replaceWith(keyword, 'vlans'));
    // IOS's `instance 1 vlan 10,20` is two bare prefixes, and the second gets the message.
    return next?.prefix && !next.key ? undefined : report.error('syntax', message, place);
  }

  const meansAccess = kind === 'vlan' && scope === 'port' && /^\d+$/.test(prefix.value);
  const word = next && !next.prefix && placeOf(next).line === place.endLine ? next.key?.toLowerCase() : undefined;
  if (word && (!meansAccess || word === 'guard'))
    return reportNeedlessPrefix(word, place, spanning(place, placeOf(next!)), report);

  const example = scope === 'switch' || scope === 'network' ? 'priority 4096' : 'cost 19';
  const message = `"${kind}" is a prefix, and a setting must follow it: ${kind} 1 ${example}.`;
  if (kind !== 'vlan') return report.error('syntax', message, place);
  const meant = meansAccess ? 'access' : 'vlans';
  report.error('syntax', `${message} Did you mean ${meant}?`, place, replaceWith(keyword, meant));
}

export function reportNeedlessPrefix(word: string, prefix: Place, whole: Place, report: Reporter): void {
  const message = `${word} holds for every tree, so it takes no vlan or instance prefix.`;
  report.error('misplaced', message, whole, report.removal(prefix, 'Remove the prefix'));
}
