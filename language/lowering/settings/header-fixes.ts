// Quick fixes that change the `network` block.
import type { Fix } from '../../network/diagnostic.js';
import { formatVlans, unionVlans, type VlanSet } from '../../network/vlans.js';
import { childrenOf, endOf, FILE_START, placeOf, placeOfCst, startOf } from '../../syntax/text/places.js';
import type { Drafts } from '../topology/drafts.js';

export function addToHeader(setting: string, { header, firstStatement, report }: Drafts): Fix[] {
  const title = `Add "${setting}" to the network block`;
  if (!header)
    return [{ title, edits: [{ place: startOf(firstStatement ?? FILE_START), text: `network { ${setting} }\n\n` }] }];
  const brace = placeOfCst(childrenOf(header.block)[0]);
  const [first] = header.block.items;
  if (!first) return [{ title, edits: [{ place: endOf(brace), text: ` ${setting} ` }] }];
  const place = startOf(placeOf(first));
  const gap = place.line > brace.line ? `\n${report.lines.indentAt(first.$cstNode!.offset)}` : '  ';
  return [{ title, edits: [{ place, text: setting + gap }] }];
}

export function addVlans(missing: VlanSet, existing: VlanSet, drafts: Drafts): Fix[] {
  const text = `vlans ${formatVlans(unionVlans(existing, missing))}`;
  const place = drafts.defaults.written.vlans;
  return place
    ? [{ title: `Add VLAN ${formatVlans(missing)} to the network`, edits: [{ place, text }] }]
    : addToHeader(text, drafts);
}
