// Gives each device its configuration and its `show` output, where there may be several of each.
import { groupBy } from '../../base/collections.js';
import type { Capture } from '../../device/capture.js';
import { emptyConfig, type Config } from '../../device/config.js';
import { readHint } from '../../device/hints.js';
import { Notes, type FileLine } from '../../device/notes.js';
import { emptyOutput } from '../../device/output.js';
import { PLATFORMS } from '../../vendors/index.js';
import { mergeOutputs } from './merge-output.js';
import { preferNewer } from './prefer-newer.js';

import type { Device, Devices } from './device.js';

/** Of several whole configurations, the one most likely to be running wins; a part is applied on top. */
const RANKS = { part: 0, cut: 1, startup: 2, saved: 3, ofLab: 4, running: 5 };

export function configure(
  devices: Devices,
  owned: (readonly [Capture, Device])[],
  referenced: Map<Device, Capture[]>,
  notes: Notes,
): void {
  const byDevice = groupBy(owned, ([, device]) => device);
  const ownOf = (device: Device): Capture[] => (byDevice.get(device) ?? []).map(([capture]) => capture);
  for (const device of devices.all)
    choosePlatform(device, [...(device.node?.config ? [device.node.config] : []), ...ownOf(device)], notes);
  const changes = lastChanges(owned);
  for (const device of devices.all) {
    const ofLab = referenced.get(device) ?? [];
    const captures = device.unread ? [] : withoutQuotes(device, [...new Set([...ofLab, ...ownOf(device)])], notes);
    for (const { at } of captures.filter(({ cut }) => cut))
      notes.warn(
        'output-cut',
        at,
        `This output of ${device.name} stops at the pager's prompt, so the rest is missing. Turn paging off, as with "terminal length 0".`,
      );
    const ranked = captures
      .filter((capture) => capture.config)
      .map((capture) => ({
        capture,
        rank: ofLab.includes(capture) ? RANKS.ofLab : RANKS[capture.cut && !capture.typed ? 'cut' : capture.config!],
      }));
    if (device.node?.config && !device.unread) ranked.unshift({ capture: device.node.config, rank: RANKS.ofLab });
    if (ranked.length) device.config = readConfig(device, ranked, notes);
    for (const [key, value] of device.config?.hints ?? []) device.hints.set(key, value);
    const own = lastChanges(ownOf(device).map((capture) => [capture, device]));
    const outputs = captures.flatMap(({ output, at }) => {
      if (!output || at.line > (own.get(at.file) ?? 0)) return output ? { output, at } : [];
      // Settings that were typed later replace those that it printed here.
      const { mac, trees, neighbors } = output;
      return { output: { ...emptyOutput(), mac, trees, neighbors }, at };
    });
    device.output = mergeOutputs(device.name, outputs, device.config?.mode, notes);
    device.config ??= device.output.config;
    // A lab calls any container a host.
    if (device.output.config) device.kind = 'switch';
    markStale(device, changes, notes);
    preferNewer(device, notes);
  }
}

/** Its configuration's signs count first, then its output's, then the lab's word, and last the weak signs. */
function choosePlatform(device: Device, captures: Capture[], notes: Notes): void {
  const sorted = captures.toSorted((a, b) => Number(!a.config) - Number(!b.config));
  const sure = sorted.find(({ os }) => os)?.os ?? device.os;
  const likely = sorted.find(({ likelyOs }) => likelyOs);
  device.os = sure ?? likely?.likelyOs;
  if (!sure && device.os === 'vrp')
    notes.warnOf('platform-guessed', likely!.at, device.name, guessedVrp(device.name), guessedVrp);
  const unread = captures.find((capture) => capture.unread !== undefined);
  if (!unread || (!unread.unread && captures.some(({ os }) => os))) return;
  Object.assign(device, { unread: true, os: undefined });
  const what = unread.unread
    ? `${unread.unread}, which is not read`
    : 'a platform that is not known: most of its lines are not understood';
  const say = (names: string): string =>
    `The files of ${names} are of ${what}. Each such switch stands in with default settings, so write its own into the .topo.`;
  notes.warnOf('platform-not-read', unread.at, device.name, say(device.name), say);
}

function guessedVrp(names: string): string {
  return `The lines of ${names} fit both VRP and Comware, whose default costs differ, and are read as VRP. Add "display current-configuration".`;
}

/** A Markdown guide quotes its lab at every step, so it gives only what no other file does. */
function withoutQuotes(device: Device, captures: Capture[], notes: Notes): Capture[] {
  const own = captures.filter(({ quoted }) => !quoted);
  const hasConfig = !!device.node?.config || own.some(({ config }) => config);
  const hasTrees = own.some(({ output }) => output?.trees.size);
  return captures.filter(({ quoted, config, output, at }) => {
    if (!quoted || !(config ? hasConfig : hasTrees && output?.trees.size)) return true;
    const message = `What this text quotes of ${device.name} is left out, since another file has its ${config ? 'configuration' : 'trees'}.`;
    notes.warn(
      'input-left-out',
      { file: at.file, line: captures.find((one) => one.at.file === at.file)!.at.line },
      message,
    );
    return false;
  });
}

/** By file, the last line at which a setting was typed. */
function lastChanges(owned: (readonly [Capture, Device])[]): Map<string, number> {
  const changes = new Map<string, number>();
  for (const [capture, { os = 'ios' }] of owned) {
    const { typed, at } = capture;
    const change = typed && PLATFORMS[os].reader(emptyConfig(at), new Notes()).read(capture);
    if (change) changes.set(at.file, change.line);
  }
  return changes;
}

function readConfig(device: Device, ranked: { capture: Capture; rank: number }[], notes: Notes): Config {
  const base = ranked.reduce((best, next) => (next.rank >= best.rank && next.rank ? next : best));
  const { at, hostname, cut } = base.capture;
  const config = emptyConfig(hostname?.at ?? at);
  config.partial = !device.node && ranked.every(({ capture }) => capture.prompted && !capture.hostname);
  if (config.partial)
    notes.warn(
      'config-missing',
      at,
      `Only some commands of ${device.name} are among the inputs. Add its "show running-config".`,
    );
  config.partial ||= cut;
  config.running = base.rank === RANKS.running;
  const reader = PLATFORMS[device.os ?? 'ios'].reader(config, notes);
  reader.read(base.capture);
  for (const { capture, rank } of ranked) {
    const sameFile = capture.at.file === at.file;
    // A running-config already holds what was typed before it.
    if (capture === base.capture || (sameFile && base.rank && capture.at.line < at.line)) continue;
    if (rank === RANKS.part && (sameFile || base.rank !== RANKS.running)) reader.read(capture);
    // `show running-config | include hostname` adds nothing.
    else if (capture.lines.length > 1 && !capture.cut) noteLeftOut(device, capture, at, notes);
  }
  reader.finish();
  return config;
}

function noteLeftOut(device: Device, { at, lines }: Capture, used: FileLine, notes: Notes): void {
  const message = `This configuration of ${device.name} is left out; the one at ${used.file}:${used.line} is used.`;
  // An exported folder may hold each switch twice: in the lab, and as an IOS file.
  const exported = device.node && lines.some(({ text }) => readHint(text));
  notes[exported ? 'info' : 'warn']('input-left-out', at, message);
}

function markStale(device: Device, changes: Map<string, number>, notes: Notes): void {
  const stale = [...device.output.trees.values()].filter(({ at }) => at.line < (changes.get(at.file) ?? 0));
  for (const tree of stale) tree.stale = true;
  if (!stale.length) return;
  const { at } = stale[0];
  notes.warn(
    'output-outdated',
    at,
    `${device.name} printed this before the change at line ${changes.get(at.file)}, so its roles are not expected. Run "show spanning-tree" again.`,
  );
}
