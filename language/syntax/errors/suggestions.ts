// What a word that is not a keyword was probably meant to be.
import { nearest } from '../../network/names.js';
import { STATEMENTS, STEPS } from '../vocabulary/phrases.js';
import { SETTINGS, settingsOf, type Scope } from '../vocabulary/settings.js';
import type { Site } from './site.js';

// prettier-ignore
const SYNONYMS = new Map(Object.entries({
  switch: 'bridge sw switches node', link: 'cable connect connection edge trunk links wire', segment: 'hub lan',
  host: 'pc server router station hosts', scenario: 'test simulation simulate failure', network: 'topology defaults global',
  expect: 'assert check verify', port: 'ports interface int',
  fail: 'cut shut shutdown unplug disconnect break kill down fails', restore: 'repair reconnect recover up fix heal',
  silence: 'mute', lose: 'drop loss', at: 'after time', until: 'end stop run duration', set: 'change configure',
  hello: 'hello-time hellotime hello-timer', 'forward-delay': 'forward-time fwd-delay forward_delay', priority: 'port-priority prio pri bridge-priority',
  cost: 'path-cost pathcost', protocol: 'mode', ageing: 'aging aging-time', mac: 'address mac-address', speed: 'bandwidth',
  'guard loop': 'loopguard loop-guard', 'guard root': 'rootguard root-guard', portfast: 'edge', members: 'channel etherchannel lag', down: 'shutdown disabled',
  shared: 'half-duplex half', delay: 'latency', vlans: 'allowed trunk',
  blocking: 'blocked blk', forwarding: 'fwd forward', designated: 'desg', alternate: 'altn', listening: 'lis', learning: 'lrn',
  under: 'within below less', within: 'under in after', converged: 'convergence converges converge', 'no loop': 'noloop no-loop loop-free', loop: 'loops',
  cannot: 'cant not', reaches: 'reach pings', every: 'each interval', on: 'of from',
}).map(([meant, words]) => [meant, words.split(' ')]));

export function suggest(word: string, candidates: readonly string[]): string | undefined {
  const lower = word.toLowerCase();
  for (const [meant, words] of SYNONYMS)
    if (words.includes(lower) && candidates.includes(meant.split(' ')[0])) return meant;
  const near = nearest(lower, candidates);
  return near === lower ? undefined : near;
}

/** The keywords that may start an item where the fault is. */
export function startersAt(site: Site): string[] {
  const { list } = site.fault;
  if (list === 'Topology' || list === 'ScenarioBlock') return [...(list === 'Topology' ? STATEMENTS : STEPS).keys()];
  const { owner = 'set' } = site;
  const settings = owner === 'set' ? SETTINGS : settingsOf(owner as Scope);
  const prefixes = settings.some(({ perTree }) => perTree)
    ? ['vlan', 'instance']
    : owner === 'region'
      ? ['instance']
      : [];
  return [...new Set([...settings.map(({ word }) => word), ...prefixes, ...(list === 'SwitchBlock' ? ['port'] : [])])];
}
