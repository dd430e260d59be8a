// vPC and MLAG pairs: two switches of one domain, with a peer link between them.
import { MAX_PAIRS } from '../../network/limits.js';
import type { Chassis, Link, Pair, Switch } from '../../network/model.js';
import { DEFAULT_ROLE_PRIORITY, mayBePeer, VPC_SYSTEM_MAC } from '../../network/pairs.js';
import { SECOND } from '../../network/time.js';
import { named, pastLimit } from '../../syntax/messages.js';
import type { Reporter } from '../reporter.js';
import type { Settings } from '../settings/settings.js';
import type { Drafts, LinkDraft, SwitchDraft } from './drafts.js';

const PEER_SETTINGS = ['role-priority', 'system-mac', 'peer-switch', 'auto-recovery', 'graceful', 'delay-restore'];

function domainOf({ settings }: SwitchDraft): number | string | undefined {
  return settings['vpc-domain'] ?? settings['mlag-domain'];
}

function switchesOn({ ends }: LinkDraft): SwitchDraft[] {
  return [...new Set(ends.flatMap((end) => (end.kind === 'port' ? end.owner : [])))];
}

export function findPairs({ switches, links, pairs, report }: Drafts): void {
  for (const link of links.filter(({ settings }) => settings['peer-link'])) {
    const [a, b] = switchesOn(link);
    const refuse = (message: string): void => report.error('bad-pair', message, link.settings.written['peer-link']!);
    if (!b || domainOf(a) === undefined || domainOf(a) !== domainOf(b))
      refuse('A peer link joins two switches of one domain. Give both the same vpc-domain, or the same mlag-domain.');
    else if (a.pair !== b.pair) refuse('A switch has one peer, and one of these has another.');
    else if (pairs.length === MAX_PAIRS) report.add(pastLimit('A file', MAX_PAIRS, 'pairs', link.place));
    else a.pair = b.pair ??= pairs.push({ peers: [a, b], peerLink: link }) - 1;
  }
  for (const link of links.filter(({ settings }) => settings.keepalive)) {
    const [a, b] = switchesOn(link);
    const pair = b && a.pair === b.pair ? pairs[a.pair ?? -1] : undefined;
    if (pair && !link.settings['peer-link']) pair.keepalive = link;
    else if (!report.failed) {
      const message = 'A keepalive link joins the two peers of a pair, beside their peer link.';
      report.error('bad-pair', message, link.settings.written.keepalive!);
    }
  }
  for (const { name, pair, settings } of report.failed ? [] : switches) {
    const { written } = settings;
    const domain = written['vpc-domain'] ?? written['mlag-domain'];
    if (written['vpc-domain'] && written['mlag-domain'])
      report.error('conflicting-settings', 'A switch is in a vPC domain or an MLAG domain, not both.', domain!);
    if (pair !== undefined) continue;
    for (const place of [domain, ...PEER_SETTINGS.map((word) => written[word])]) {
      const cure = `${domain ? 'Mark' : 'Give it a vpc-domain, and mark'} the link to its peer: { peer-link }.`;
      if (place) report.warning('no-effect', `This does nothing, since ${named(name)} has no peer. ${cure}`, place);
    }
  }
}

export function buildChassis({ pair }: SwitchDraft, settings: Settings): Chassis | undefined {
  if (pair === undefined) return undefined;
  const mlag = settings['mlag-domain'] !== undefined;
  return {
    pair,
    rolePriority: settings['role-priority'] ?? DEFAULT_ROLE_PRIORITY,
    peerSwitch: settings['peer-switch'] ?? false,
    autoRecovery: settings['auto-recovery'] ?? mlag,
    graceful: settings.graceful ?? true,
    delayRestore: settings['delay-restore'] ?? (mlag ? 300 : 30) * SECOND,
  };
}

export function buildPairs({ pairs, links: drafts, report }: Drafts, switches: Switch[], links: Link[]): Pair[] {
  if (!pairs.length) return [];
  const indexes = new Map(drafts.map((link, index) => [link, index]));
  const built = pairs.map(({ peers, peerLink, keepalive }): Pair => {
    const order = ({ index }: SwitchDraft): [number, number] => [
      switches[index].chassis!.rolePriority,
      switches[index].mac,
    ];
    const [primary, secondary] = peers.toSorted((a, b) => order(a)[0] - order(b)[0] || order(a)[1] - order(b)[1]);
    const vpcDomain = primary.settings['vpc-domain'];
    const given = primary.settings['system-mac'] ?? secondary.settings['system-mac'];
    if (given !== (secondary.settings['system-mac'] ?? given))
      report.error(
        'bad-pair',
        'Two peers have one system MAC. Make them agree.',
        secondary.settings.written['system-mac']!,
      );
    return {
      kind: vpcDomain ? 'vpc' : 'mlag',
      domain: `${domainOf(primary)}`,
      switches: [primary.index, secondary.index],
      peerLink: indexes.get(peerLink)!,
      keepalive: keepalive && indexes.get(keepalive),
      systemMac: given ?? (vpcDomain ? VPC_SYSTEM_MAC + vpcDomain : switches[primary.index].mac),
    };
  });
  const own = new Set(built.flatMap(({ peerLink, keepalive }) => [peerLink, keepalive]));
  links.forEach(({ serves, ends, written }, index) => {
    if (!serves || (own.has(index) && ends.length === 2)) return;
    const cure = 'For several cables, write "members 2", or put their ports in one channel-group at each end.';
    report.error('bad-pair', `A pair has one ${serves}. ${cure}`, written[serves]!);
  });
  return built;
}

export function checkPeerProtocol(sw: Switch, report: Reporter): void {
  if (!sw.chassis || mayBePeer(sw.protocol)) return;
  const message = `${named(sw.name)} is one of a pair, so it must run rapid-pvst, mst, rstp or none, not ${sw.protocol}.`;
  report.error('bad-pair', message, sw.written.protocol ?? sw.place);
}
