// Tells the platform from the shape of the lines, before any of them is read.
import type { Capture } from '../../device/capture.js';
import type { Os } from '../../device/config.js';
import type { InputLine } from '../../device/notes.js';
import { PLATFORMS } from '../platforms.js';
import type { LogSection } from './sections.js';

export type Recognised = Pick<Capture, 'os' | 'likelyOs' | 'unread'>;

// prettier-ignore
const UNREAD: readonly (readonly [string, RegExp])[] = [
  ['Dell OS10', /^(?:! Version 10\.\d|interface breakout \d|interface ethernet\d\/\d+\/\d|interface mgmt1\/1\/1|vlt-domain \d)/m],
  ['Dell OS9', /^(?:! Version [89]\.\d+\(| portmode hybrid|protocol spanning-tree |stack-unit \d+ provision)/m],
  ['Dell PowerConnect or N-series', /^(?:!System Description |interface (?:range )?ethernet \d?\/?x?[eg]\d)/m],
  ['Cisco Small Business', /^config-file-header/m],
  ['Cisco IOS XR', /^!! IOS XR Configuration/m],
  ['Ruckus or Brocade FastIron', /^(?:ver \d+\.\d+\.\d+\w*T\w+|vlan \d+ (?:name \S+ )?by port| (?:un)?tagged ethe )/m],
  ['Extreme EXOS', /^(?:create vlan |configure (?:stpd|vlan) )/m],
  ['Cumulus Linux or ifupdown', /^(?:nv set |net add | +bridge[-_]ports )/m],
  ['FortiSwitch', /^(?:#config-version=|config switch )/m],
  ['Netgear or Ubiquiti FASTPATH', /^ *vlan participation /m],
  ['TP-Link', /^!(?:TL-S|T\d{4}G|SG\d{4})/m],
  ['Alcatel-Lucent AOS', /^(?:spantree (?:mode|vlan) |vlan \d+ (?:members port|802\.1q) )/m],
  ['NVIDIA Onyx', /^## (?:Running database|Active saved database)/m],
  ['Ruijie RGOS', /^version \S*_?RGOS/m],
  ['Nokia SR Linux or SR OS', /^(?:set \/ (?:interface|network-instance) |# TiMOS-)/m],
  ['an SNMP walk', /^(?:\.?1\.[03]\.(?:6\.1|8802)\.[\d.]+(?:\|\d| = )|[\w-]+-MIB::\w+)/m],
];
const MOST_SIGNS = 20;

function count(signs: RegExp | undefined, text: string): number {
  if (!signs) return 0;
  let found = (signs.lastIndex = 0);
  while (found < MOST_SIGNS && signs.test(text)) found++;
  return found;
}

export function recognise({ lines, os: ofPrompt }: LogSection): Recognised {
  const text = lines.map((line) => line.text).join('\n');
  const best = (kind: 'signs' | 'weakSigns'): Os | undefined => {
    const counts = Object.entries(PLATFORMS).map(([os, platform]) => [os as Os, count(platform[kind], text)] as const);
    const [os, most] = counts.reduce((a, b) => (b[1] > a[1] ? b : a));
    return most ? os : undefined;
  };
  if (count(PLATFORMS.ios.signs, text) && !count(PLATFORMS.asa.signs, text)) return { os: 'ios' };
  const unread = UNREAD.find(([, signs]) => signs.test(text))?.[0];
  if (unread) return { unread };
  // VRP's prompts are Comware's too.
  const os = best('signs') ?? (ofPrompt === 'vrp' ? undefined : ofPrompt);
  return os ? { os } : { likelyOs: ofPrompt ?? best('weakSigns') };
}

const IOS_WORDS = new Set(
  `aaa access-class access-list address-family alias archive arp auto authentication bandwidth banner boot building
  call-home cdp certificate channel-group channel-protocol class class-map clock configure control-plane crypto current
  default deny description diagnostic dot1x duplex enable encapsulation end errdisable event exec-timeout exit feature
  flowcontrol hostname instance interface ip ipv6 key lacp license line lldp load-interval logging login mab mac macro
  match media-type memory mls monitor mtu name negotiation neighbor network no ntp password permit platform police
  policy-map port-channel power privilege qos radius radius-server redistribute redundancy remark revision route-map
  router router-id server service service-policy set shutdown snmp snmp-server spanning-tree speed srr-queue standby
  stopbits storm-control switch switchport system tacacs tacacs-server transport udld username version vlan vrf vrrp
  vtp write`.split(/\s+/),
);
const FEWEST_LINES = 8;

/** Most of its lines begin with no word of IOS's, nor with the start of one. */
export function isUnlikeIos(lines: InputLine[]): boolean {
  const words = lines.flatMap(({ text }) => /^ *([a-z][\w-]*)/i.exec(text)?.[1].toLowerCase() ?? []);
  const known = new Map([...new Set(words)].map((word) => [word, [...IOS_WORDS].some((own) => own.startsWith(word))]));
  return words.length >= FEWEST_LINES && 2 * words.filter((word) => known.get(word)).length < words.length;
}
