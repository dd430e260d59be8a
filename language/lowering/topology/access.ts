// Works out which ports are access ports without saying so, and which VLAN each host is in.
import { formatVlans, hasVlan } from '../../network/vlans.js';
import { named } from '../../syntax/messages.js';
import type { Drafts, HostDraft, LinkDraft, PortDraft, SwitchDraft } from './drafts.js';

export function inferAccess(drafts: Drafts): void {
  const done = new Set<LinkDraft>();
  const unmanaged = new Set(drafts.switches.filter((sw) => isTransparent(sw, drafts)));
  for (const sw of unmanaged) if (unmanaged.has(sw)) inferCluster(sw, unmanaged, done, drafts);
  for (const { link: index } of drafts.hosts) {
    const link = index === undefined ? undefined : drafts.links[index];
    if (!link || done.has(link)) continue;
    done.add(link);
    inferLink(link, drafts);
  }
}

function saysMode(port: PortDraft, { links }: Drafts): boolean {
  const { access, vlans, native } = port.settings;
  return (
    (access ?? vlans ?? native ?? (port.link === undefined ? undefined : links[port.link].settings.vlans)) !== undefined
  );
}

/** With VLANs of its own or on its ports, a switch without spanning tree is a managed switch like any other. */
function isTransparent(sw: SwitchDraft, drafts: Drafts): boolean {
  return sw.settings.protocol === 'none' && !sw.settings.vlans && !sw.ports.some((port) => saysMode(port, drafts));
}

/** Unmanaged switches that hang only from access ports pass untagged frames, as if they were one hub. */
function inferCluster(first: SwitchDraft, unmanaged: Set<SwitchDraft>, done: Set<LinkDraft>, drafts: Drafts): void {
  const members = new Set([first]);
  const links = new Set<LinkDraft>();
  const uplinks: PortDraft[] = [];
  const hosts: HostDraft[] = [];
  for (const member of members) {
    for (const port of member.ports) {
      const link = port.link === undefined ? undefined : drafts.links[port.link];
      if (!link || links.has(link)) continue;
      links.add(link);
      for (const end of link.ends) {
        if (end.kind === 'host') hosts.push(end);
        else if (unmanaged.has(end.owner)) members.add(end.owner);
        else uplinks.push(end);
      }
    }
  }
  for (const member of members) unmanaged.delete(member);
  if (!uplinks.length || uplinks.some((port) => port.settings.access === undefined)) return;
  for (const member of members) for (const port of member.ports) port.impliedAccess = uplinks[0].settings.access;
  for (const link of links) done.add(link);
  placeBehindAccess(hosts, uplinks, drafts);
}

function inferLink(link: LinkDraft, drafts: Drafts): void {
  const hosts = link.ends.filter((end) => end.kind === 'host');
  const ports = link.ends.filter((end) => end.kind === 'port');
  const access = ports.filter((port) => port.settings.access !== undefined);
  if (access.length) return placeBehindAccess(hosts, access, drafts);

  const wanted = new Set(hosts.flatMap((host) => host.settings.vlan ?? []));
  if (wanted.size <= 1 && (ports.length <= 1 || link.members) && !ports.some((port) => saysMode(port, drafts))) {
    const [vlan = 1] = wanted;
    for (const port of ports) port.impliedAccess = vlan;
    for (const host of hosts) host.vlan = vlan;
    return;
  }
  const carried = ports.map((port) => port.settings.vlans ?? link.settings.vlans);
  for (const host of hosts) {
    host.tagged = host.vlan !== (ports[0]?.settings.native ?? 1);
    if (!ports.length || carried.some((vlans) => !vlans || hasVlan(vlans, host.vlan))) continue;
    const trunk = `${portName(ports[0])} is a trunk for ${carried[0]!.length ? `VLAN ${formatVlans(carried[0]!)}` : 'no VLAN'}`;
    const message = `${named(host.name)} is in VLAN ${host.vlan}, but ${trunk}, so the host is cut off. For an access port, write "access" instead of "vlans".`;
    drafts.report.warning('host-vlan', message, host.end!);
  }
}

function placeBehindAccess(hosts: HostDraft[], ports: PortDraft[], { report }: Drafts): void {
  const vlans = new Set(ports.map((port) => port.settings.access!));
  const vlan = ports[0].settings.access!;
  for (const host of hosts) {
    host.vlan = host.settings.vlan ?? vlan;
    if (vlans.has(host.vlan)) continue;
    const place = host.settings.written.vlan!;
    const message = `${named(host.name)} is in VLAN ${host.vlan}, but it hangs from ${portName(ports[0])}, an access port in VLAN ${vlan}. Make the two agree, or give only one.`;
    report.error('host-vlan', message, place, report.removal(place, "Take the port's VLAN"));
  }
}

function portName(port: PortDraft): string {
  return `${named(port.owner.name)}:${named(port.name)}`;
}
