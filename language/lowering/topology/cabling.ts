// Plugs the ends of each link and segment into ports and hosts.
import type { Place } from '../../network/diagnostic.js';
import { portNameKey } from '../../network/port-names.js';
import type * as ast from '../../syntax/generated/ast.js';
import { named } from '../../syntax/messages.js';
import { placeOf, placeOfPart } from '../../syntax/text/places.js';
import { unknownName } from '../names/resolver.js';
import { channelNameOf, formChannels } from './channels.js';
import type { Drafts, HostDraft, PortDraft, SwitchDraft } from './drafts.js';
import { findPairs } from './pairs.js';
import type { PortTable } from './ports.js';

/** Returns whether the cabling is complete and without errors. */
export function cable(drafts: Drafts, ports: PortTable): boolean {
  const { links, names, report } = drafts;
  // Ends without a port wait, so that they do not take a `p1` that a later link names.
  const waiting: { sw: SwitchDraft; link: number; slot: number; place: Place }[] = [];
  const mustWait = links.some(({ node }) => node.ends.some((end) => end.port !== undefined));
  const teamed = (link: number): boolean => facesChannel(links[link].node, drafts);
  let whole = true;
  links.forEach(({ node, ends }, link) => {
    node.ends.forEach((end, slot) => {
      const place = placeOf(end);
      const found = names.get(end.node);
      let plugged: PortDraft | HostDraft | undefined;
      if (found?.kind === 'switch') {
        const sw = drafts.switches[found.index];
        if (end.port === undefined && mustWait) return void waiting.push({ sw, link, slot, place });
        const port = end.port === undefined ? ports.automatic(sw, place) : ports.named(sw, end.port, place);
        plugged = plugPort(port, link, place, drafts);
      } else if (found?.kind === 'host') plugged = plugHost(drafts.hosts[found.index], end, link, drafts, teamed);
      else reportEnd(end, found !== undefined, drafts);
      if (plugged) ends[slot] = plugged;
      else whole = false;
    });
  });
  for (const { sw, link, slot, place } of waiting)
    links[link].ends[slot] = plugPort(ports.automatic(sw, place), link, place, drafts)!;
  if (!whole) for (const link of links) link.ends = link.ends.filter(Boolean);
  else if (!report.failed) {
    findPairs(drafts);
    if (!report.failed) formChannels(drafts, ports);
  }
  if (!ports.full) for (const sw of drafts.switches) ports.number(sw);
  return whole && !report.failed;
}

function plugPort(port: PortDraft, link: number, place: Place, { report }: Drafts): PortDraft | undefined {
  if (port.link !== undefined) {
    const name = `${named(port.owner.name)}:${named(port.name)}`;
    const cure =
      port.link === link ? 'A cable needs two different ports.' : 'Use another port, or a segment for a hub.';
    return report.error(
      'cabled-twice',
      `The port ${name} already has a cable, on line ${port.place.line}. ${cure}`,
      place,
    );
  }
  port.link = link;
  port.place = place;
  return port;
}

/** A cable that names a member of an EtherChannel at one end. */
function facesChannel(node: ast.Link | ast.Segment, { names, switches }: Drafts): boolean {
  const isMember = (end: ast.End): boolean => {
    const found = names.get(end.node);
    const port = found?.kind === 'switch' && switches[found.index].namedPorts?.get(portNameKey(end.port ?? ''));
    return !!port && channelNameOf(port) !== undefined;
  };
  return node.$type === 'Link' && node.ends.some(isMember);
}

function plugHost(
  host: HostDraft,
  end: ast.End,
  link: number,
  { report }: Drafts,
  teamed: (link: number) => boolean,
): HostDraft | undefined {
  const place = placeOf(end);
  const name = named(host.name);
  if (end.port !== undefined) {
    const fixes = [
      { title: 'Remove the port', edits: [{ place, text: report.lines.slice(placeOfPart(end, 'node')) }] },
    ];
    return report.error(
      'wrong-kind',
      `${name} is a host, and a host has no ports. Write its name alone.`,
      place,
      fixes,
    );
  }
  if (host.end && teamed(link) && teamed(host.link!)) return host;
  if (host.end) {
    const cure = `Declare a second host for the second network card, put the switches' ports in a channel-group, or make ${name} a switch with "protocol none" if it bridges them.`;
    return report.error(
      'cabled-twice',
      `The host ${name} already has a cable, on line ${host.end.line}. ${cure}`,
      place,
    );
  }
  host.link = link;
  host.end = place;
  return host;
}

function reportEnd(end: ast.End, isLink: boolean, { names, report }: Drafts): void {
  const place = placeOfPart(end, 'node');
  if (isLink) {
    const message = `${named(end.node)} is a link or segment, and an end must be a switch or host. To join a segment, add the switch to its list of ends.`;
    return report.error('wrong-kind', message, place);
  }
  const error = unknownName(end.node, ['switch', 'host'], names, (word, all) => report.nearest(word, all), place);
  const line = placeOf(end.$container).line;
  const above = { line, column: 1, endLine: line, endColumn: 1 };
  // If the link does not start its line, a statement put above it might land inside another.
  const startsLine = !report.lines.slice({ ...above, endColumn: placeOf(end.$container).column }).trim();
  const declarations = (end.port === undefined ? ['switch', 'host'] : ['switch']).map((kind) => ({
    title: `Declare ${kind} ${named(end.node)}`,
    edits: [{ place: above, text: `${kind} ${report.lines.slice(place)}\n` }],
  }));
  const fixes = [...(error.fixes ?? []), ...(startsLine ? declarations : [])];
  const cure = error.fixes ? '' : ` Declare it first: switch ${named(end.node)}.`;
  report.error('unknown-name', error.message + cure, place, fixes.length ? fixes : undefined);
}
