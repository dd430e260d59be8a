// Gives each device its configuration and its `show` output, where there may be several of each.
import { groupBy } from '../../base/collections.js';
import { type Config, emptyConfig } from '../../device/config.js';
import { ConfigReader, isConfig } from '../../vendors/ios/config/read.js';
import type { Capture } from '../inputs.js';
import { Notes, type FileLine } from '../../device/notes.js';
import { mergeOutputs } from './merge-output.js';
import { emptyOutput } from '../../device/output.js';
import { hostnameOf } from '../../vendors/ios/sections.js';
import type { Device, Devices } from './device.js';

/** Of several whole configurations, the one most likely to be running wins; a part is applied on top. */
enum Rank {
  Part,
  Startup,
  Saved,
  OfLab,
  Running,
}

function rankOf({ typed, command = '', lines, at }: Capture): Rank {
  const has = (form: RegExp): boolean => lines.some(({ text }) => form.test(text));
  if (typed || command.includes('|') || !lines.some(hostnameOf)) return Rank.Part;
  if (/^sh\w* +(star|conf)/.test(command) || /startup[^/]*$/i.test(at.file)) return Rank.Startup;
  if (/^sh\w* +run/.test(command) || has(/^Current configuration/)) return Rank.Running;
  return has(/^version \d|^! rootward/) ? Rank.Saved : Rank.Part;
}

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
      .filter((capture) => capture.isConfig)
      .map((capture) => ({ capture, rank: ofLab.includes(capture) ? Rank.OfLab : rankOf(capture) }));
    const lines = device.node?.config;
    if (lines && isConfig(lines))
      ranked.unshift({ capture: { lines, at: lines[0], typed: false, isConfig: true }, rank: Rank.OfLab });
    if (ranked.length) device.config = readConfig(device, ranked, notes);
    for (const [key, value] of device.config?.hints ?? []) device.hints.set(key, value);
    const own = lastChanges(captures);
    const outputs = captures.flatMap(({ output, at }) => {
      if (!output || at.line > (own.get(at.file) ?? 0)) return output ? { output, at } : [];
      // What it printed of its own settings gives way to what it was told later.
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

function readConfig(device: Device, ranked: { capture: Capture; rank: Rank }[], notes: Notes): Config {
  const base = ranked.reduce((best, next) => (next.rank >= best.rank && next.rank ? next : best));
  const { at, lines } = base.capture;
  const config = { ...emptyConfig(lines.find(hostnameOf) ?? at), os: device.os === 'ios' ? undefined : device.os };
  config.partial =
    !device.node &&
    ranked.every(({ capture }) => (capture.typed || capture.command) && !capture.lines.some(hostnameOf));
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
    if (rank === Rank.Part && (sameFile || base.rank !== Rank.Running)) reader.read(capture.lines);
    // `show running-config | include hostname` adds nothing.
    else if (capture.lines.length > 1) noteLeftOut(device, capture, at, notes);
  }
  return config;
}

function noteLeftOut(device: Device, { at, lines }: Capture, used: FileLine, notes: Notes): void {
  const message = `This configuration of ${device.name} is left out; the one at ${used.file}:${used.line} is used.`;
  // `export` writes the same switch for IOS and for a lab.
  const exported = device.node && lines.some(({ text }) => text.startsWith('! rootward'));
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
