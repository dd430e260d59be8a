// Gives each device its configuration and its `show` output, where there may be several of each.
import { groupBy } from '../../base/collections.js';
import { type Config, emptyConfig } from '../../device/config.js';
import { ConfigReader } from '../../vendors/index.js';
import type { Capture } from '../../device/capture.js';
import { readHint } from '../../device/hints.js';
import { Notes, type FileLine } from '../../device/notes.js';
import { mergeOutputs } from './merge-output.js';
import { emptyOutput } from '../../device/output.js';

import type { Device, Devices } from './device.js';

/** Of several whole configurations, the one most likely to be running wins; a part is applied on top. */
const RANKS = { part: 0, startup: 1, saved: 2, ofLab: 3, running: 4 };

export function configure(
  devices: Devices,
  owned: (readonly [Capture, Device])[],
  referenced: Map<Device, Capture[]>,
  notes: Notes,
): void {
  const byDevice = groupBy(owned, ([, device]) => device);
  const changes = lastChanges(owned.map(([capture]) => capture));
  for (const device of devices.all) {
    const ofLab = referenced.get(device) ?? [];
    const captures = [...new Set([...ofLab, ...(byDevice.get(device) ?? []).map(([capture]) => capture)])];
    const ranked = captures
      .filter((capture) => capture.config)
      .map((capture) => ({ capture, rank: ofLab.includes(capture) ? RANKS.ofLab : RANKS[capture.config!] }));
    if (device.node?.config) ranked.unshift({ capture: device.node.config, rank: RANKS.ofLab });
    if (ranked.length) device.config = readConfig(device, ranked, notes);
    for (const [key, value] of device.config?.hints ?? []) device.hints.set(key, value);
    const own = lastChanges(captures);
    const outputs = captures.flatMap(({ output, at }) => {
      if (!output || at.line > (own.get(at.file) ?? 0)) return output ? { output, at } : [];
      // Settings that were typed later replace those that it printed here.
      const { os, mac, trees, neighbors } = output;
      return { output: { ...emptyOutput(), os, mac, trees, neighbors }, at };
    });
    device.output = mergeOutputs(device.name, outputs, device.config?.mode, notes);
    markStale(device, changes, notes);
  }
}

/** By file, the last line at which a setting was typed. */
function lastChanges(captures: Capture[]): Map<string, number> {
  const changes = new Map<string, number>();
  for (const { typed, at, lines } of captures) {
    const change = typed && new ConfigReader(emptyConfig(at), new Notes()).read(lines);
    if (change) changes.set(at.file, change.line);
  }
  return changes;
}

function readConfig(device: Device, ranked: { capture: Capture; rank: number }[], notes: Notes): Config {
  const base = ranked.reduce((best, next) => (next.rank >= best.rank && next.rank ? next : best));
  const { at, lines, hostname } = base.capture;
  const config = { ...emptyConfig(hostname?.at ?? at), os: device.os === 'ios' ? undefined : device.os };
  config.partial = !device.node && ranked.every(({ capture }) => capture.prompted && !capture.hostname);
  if (config.partial)
    notes.warn(
      'config-missing',
      at,
      `Only some commands of ${device.name} are among the inputs. Add its "show running-config".`,
    );
  const reader = new ConfigReader(config, notes);
  reader.read(lines);
  for (const { capture, rank } of ranked) {
    const sameFile = capture.at.file === at.file;
    // A running-config already holds what was typed before it.
    if (capture === base.capture || (sameFile && base.rank && capture.at.line < at.line)) continue;
    if (rank === RANKS.part && (sameFile || base.rank !== RANKS.running)) reader.read(capture.lines);
    // `show running-config | include hostname` adds nothing.
    else if (capture.lines.length > 1) noteLeftOut(device, capture, at, notes);
  }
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
