// Finds the configurations and `show` output in a file, and has each read by its own platform.
import type { Capture } from '../../device/capture.js';
import type { Os } from '../../device/config.js';
import type { InputLine } from '../../device/notes.js';
import { emptyOutput, type ShowOutput } from '../../device/output.js';
import { PLATFORMS } from '../platforms.js';
import { identityOf } from '../routeros/config.js';
import { withoutBanners } from './banners.js';
import { isUnlikeIos, recognise, type Recognised } from './recognise.js';
import { hostnameOf, mayHoldConfig, toSections, type LogSection } from './sections.js';

/** A Jinja or Go template. containerlab's own templates for management addresses are configurations all the same. */
export function isTemplate(text: string): boolean {
  return /^ *(hostname|interface|spanning-tree) .{0,100}\{[{%]/m.test(text) && !/Mgmt\w+ \}\}/.test(text);
}

export function readCaptures(lines: InputLine[]): Capture[] {
  const sections = toSections(withoutBanners(lines));
  const found = sections.map(recognise);
  // A device's other commands tell the platform of those that show no sign.
  const byHost = new Map<string | undefined, Recognised>();
  sections.forEach(({ host }, i) => (found[i].os ?? found[i].unread) && byHost.set(host, found[i]));
  return sections
    .map((section, i) =>
      captureOf(section, (found[i].os ?? found[i].unread) ? found[i] : (byHost.get(section.host) ?? found[i])),
    )
    .filter(({ config, output, unread }) => config || output || unread !== undefined);
}

/** The configuration that a lab file holds for one node, which it says is of this platform. */
export function readLabConfig(text: InputLine[], likelyOs?: Os): Capture | undefined {
  const lines = withoutBanners(text);
  if (!lines.length) return undefined;
  const section = { lines, at: lines[0], typed: false };
  const capture = captureOf(section, { ...recognise(section), ...(likelyOs && { likelyOs }) });
  return capture.config || capture.unread ? { ...capture, output: undefined } : undefined;
}

function captureOf(section: LogSection, recognised: Recognised): Capture {
  const { at, lines, typed, command, cut } = section;
  const os = recognised.os ?? recognised.likelyOs ?? 'ios';
  const named = lines.find(hostnameOf);
  const hostname = os === 'routeros' ? identityOf(lines) : named && { name: hostnameOf(named)!, at: named };
  const host = section.host ?? (os === 'routeros' ? hostname?.name : undefined);
  const capture = { ...recognised, at, lines, host, command, cut, typed, prompted: typed || !!command, addresses: [] };
  if (recognised.unread) return capture;
  const output = typed ? undefined : readOutput(section, os);
  if (!typed && !(mayHoldConfig(section) && PLATFORMS[os].isConfig(lines))) return { ...capture, output };
  if (!typed && !output && !recognised.os && os === 'ios' && isUnlikeIos(lines)) return { ...capture, unread: '' };
  return {
    ...capture,
    output,
    hostname,
    config: hostname ? kindOfConfig(section) : 'part',
    addresses: lines.flatMap(({ text }) => /^ *ip address (\d+\.\d+\.\d+\.\d+)/.exec(text)?.[1] ?? []),
  };
}

/** Undefined if nothing in it is of use. */
function readOutput({ lines, command = '', cut }: LogSection, os: Os): ShowOutput | undefined {
  const output = emptyOutput();
  PLATFORMS[os].readOutput(lines, output, command);
  const { trees, neighbors, interfaces, region, vlans, mac, summary, vpc, config } = output;
  if (cut) {
    // What was not printed must not be taken to be absent.
    Object.assign(output, { allTrees: false, vlans: undefined, region: undefined });
    for (const tree of [...trees.values()].slice(-1)) tree.partial = true;
    for (const port of [...interfaces.values()].filter(({ allowed }) => allowed).slice(-1)) port.allowed = undefined;
  }
  const tables = trees.size + neighbors.length + interfaces.size;
  return tables || (region ?? vlans ?? mac ?? summary.mode ?? vpc ?? config) !== undefined ? output : undefined;
}

function kindOfConfig({ typed, command = '', lines, at }: LogSection): Capture['config'] {
  const has = (form: RegExp): boolean => lines.some(({ text }) => form.test(text));
  if (typed || (command.includes('|') && !/\| *(display|no-more)/.test(command))) return 'part';
  const isRunning = /^(sh\w* +(run|configuration( *\||$))|dis\w* +cu|\/?export)/.test(command);
  if ((!isRunning && /^(sh\w* +(star|conf)|dis\w* +sa)/.test(command)) || /startup[^/]*$/i.test(at.file))
    return 'startup';
  if (isRunning || has(/^(Current|Running) configuration/)) return 'running';
  return has(/^(?:set | ?)version \d|^! rootward|^return$|^; \S+ Configuration Editor|by RouterOS/) ? 'saved' : 'part';
}
