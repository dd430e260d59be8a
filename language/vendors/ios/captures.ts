// Finds the configurations and `show` output in a file.
import type { Capture } from '../../device/capture.js';
import type { InputLine } from '../../device/notes.js';
import { isConfig } from './config/read.js';
import { hostnameOf, type LogSection, mayHoldConfig, toSections } from './sections.js';
import { readOutput } from './show/read.js';

/** A Jinja or Go template. containerlab's own templates for management addresses are configurations all the same. */
export function isTemplate(text: string): boolean {
  return /^ *(hostname|interface|spanning-tree) .{0,100}\{[{%]/m.test(text) && !/Mgmt\w+ \}\}/.test(text);
}

export function readCaptures(lines: InputLine[]): Capture[] {
  return toSections(withoutBanners(lines))
    .map((section) => ({ ...captureOf(section), output: section.typed ? undefined : readOutput(section) }))
    .filter(({ config, output }) => config || output);
}

/** The configuration that a lab file holds for one node. */
export function readLabConfig(text: InputLine[]): Capture | undefined {
  const lines = withoutBanners(text);
  const capture = captureOf({ lines, at: lines[0], typed: false });
  return capture.config && capture;
}

function captureOf(section: LogSection): Capture {
  const { at, lines, host, typed, command } = section;
  const capture = { at, lines, host, typed, prompted: typed || !!command, addresses: [] };
  if (!typed && !(mayHoldConfig(section) && isConfig(lines))) return capture;
  const named = lines.find(hostnameOf);
  return {
    ...capture,
    hostname: named && { name: hostnameOf(named)!, at: named },
    config: named ? kindOfConfig(section) : 'part',
    addresses: lines.flatMap(({ text }) => /^ *ip address (\d+\.\d+\.\d+\.\d+)/.exec(text)?.[1] ?? []),
  };
}

function kindOfConfig({ typed, command = '', lines, at }: LogSection): Capture['config'] {
  const has = (form: RegExp): boolean => lines.some(({ text }) => form.test(text));
  if (typed || command.includes('|')) return 'part';
  if (/^sh\w* +(star|conf)/.test(command) || /startup[^/]*$/i.test(at.file)) return 'startup';
  if (/^sh\w* +run/.test(command) || has(/^Current configuration/)) return 'running';
  return has(/^version \d|^! rootward/) ? 'saved' : 'part';
}

const BANNER = /^(?:\S{1,80}\(config[^)]{0,30}\)# ?| *)(?:banner [a-z-]+|(macro name) \S+)(?: +(\^C|\S)(.*))?$/i;
const LONGEST_BANNER = 300;

/** A banner or a macro may hold anything, prompts and commands included. One that never ends is left in. */
function withoutBanners(lines: InputLine[]): InputLine[] {
  const kept: InputLine[] = [];
  for (let i = 0; i < lines.length; i++) {
    const last = endOfBanner(lines, i);
    if (last === undefined) kept.push(lines[i]);
    else i = last;
  }
  return kept;
}

function endOfBanner(lines: InputLine[], first: number): number | undefined {
  const match = BANNER.exec(lines[first].text);
  if (!match) return undefined;
  const [, macro, delimiter = macro ? '@' : 'EOF', rest = ''] = match;
  if (rest.includes(delimiter)) return first;
  // A letter is no delimiter unless it stands alone again: the real one may have been lost in copying.
  const isLetter = /^\w$/.test(delimiter);
  const length = lines
    .slice(first + 1, first + LONGEST_BANNER)
    .findIndex(({ text }) => (isLetter ? text.trim() === delimiter : text.includes(delimiter)));
  return length < 0 ? undefined : first + 1 + length;
}
