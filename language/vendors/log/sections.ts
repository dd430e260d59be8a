// Cuts a file or terminal log into what was typed at, or printed by, one device in one go.
import { type Os } from '../../device/config.js';
import type { FileLine, InputLine } from '../../device/notes.js';
import { readPrompt } from './prompts.js';

export interface LogSection {
  /** From the prompt, or from `hostname`. */
  host?: string;
  /** In lower case; missing if the file does not show it. */
  command?: string;
  /** The lines were entered at a configuration prompt. */
  typed: boolean;
  /** What its prompt says of the platform. */
  os?: Os;
  /** It was quit at the pager's prompt. */
  cut?: boolean;
  lines: InputLine[];
  at: FileLine;
}

/** What a device is called before it is given a name. */
export const FACTORY_NAME = /^(switch|router|inserthostname.here|localhost|huawei|h3c|mikrotik|console)$/i;
// A command without a prompt: bare, or as a heading in `show tech-support`, NX-OS or a script's output.
const ECHO = /^(?:!Command: |[-=*#`> ]{0,80})((?:sh(?:ow?)?|display) [a-z][\w |/.,^-]{0,120})[=*#`< ]{0,80}$/i;
const REFUSED =
  /^ *(?:% ?(?:Invalid|Incomplete|Ambiguous|Unrecognized)|Command rejected|Invalid input|Error: |syntax error)/i;
const HOSTNAME =
  /^(?: *(?:host(?:n(?:a(?:me?)?)?)?|switchname|sysn\w{0,3}|set system (?:host-)?name)| {1,4}host-name) +(?:"([\p{L}\p{N}_][^"]{0,62})"|([\p{L}\p{N}_][^\s";]{0,62}));?$/iu;

export function hostnameOf(line: InputLine): string | undefined {
  const [, quoted, name = quoted] = HOSTNAME.exec(line.text) ?? [];
  // `host 10.0.0.1` belongs to DHCP pools and object groups.
  return name && (/^ *(hostn|host-|s)/i.test(line.text) || /^host +\p{L}/iu.test(line.text)) ? name : undefined;
}

export function toSections(lines: InputLine[]): LogSection[] {
  if (!lines.length) return [];
  let current: LogSection = { typed: false, lines: [], at: lines[0] };
  const sections = [current];
  const begin = (at: FileLine, host: string | undefined, command?: string, typed = false): void => {
    sections.push((current = { host, command: command?.toLowerCase(), typed, lines: [], at }));
  };
  for (const line of lines) {
    const prompt = readPrompt(line.text, current.host);
    if (line.paged && (prompt || !line.text)) current.cut = true;
    if (prompt) {
      const { host, entered, configures } = prompt;
      // Output that was copied without its first prompt still ends with one.
      if (!entered && !configures) current.host ??= host;
      if (!configures || !current.typed || current.host !== host) {
        begin(line, host, (!configures && entered) || undefined, configures);
        current.os = prompt.os;
      }
      if (configures) type(current, { ...line, text: entered }, sections);
    } else if (!line.text) continue;
    else if (current.typed && REFUSED.test(line.text)) current.lines.pop();
    else {
      const echo = ECHO.exec(line.text)?.[1].replace(/[- ]{1,130}$/, '');
      if (echo) begin(line, current.host, echo);
      // A device's answers to configuration commands are not commands.
      else if (!current.typed || !/^ *[%^]/.test(line.text)) current.lines.push(line);
    }
  }
  return sections.filter((section) => section.lines.length).flatMap(splitConfigs);
}

function type(section: LogSection, line: InputLine, sections: LogSection[]): void {
  // Tab and `?` leave the unfinished command on a line of its own.
  const before = section.lines.at(-1)?.text;
  if (before && line.text.startsWith(before) && /^[a-z-]/i.test(line.text.slice(before.length))) section.lines.pop();
  if (line.text && !line.text.endsWith('?')) section.lines.push(line);
  const [word, ...rest] = line.text.split(' ');
  const name =
    word && 'hostname'.startsWith(word)
      ? hostnameOf({ ...line, text: `hostname ${rest.join(' ')}` })
      : hostnameOf(line);
  const old = section.host;
  for (let i = sections.length - 1; name && name !== old && i >= 0 && sections[i].host === old; i--)
    sections[i].host = name;
}

/** Splits configurations that have no prompt between them, at `end` or else at the next `hostname`. */
function splitConfigs(section: LogSection): LogSection[] {
  if (section.typed || !mayHoldConfig(section)) return [section];
  const parts: LogSection[] = [];
  let [start, end] = [0, 0];
  let host: string | undefined;
  const cut = (stop: number): void => {
    const lines = section.lines.slice(start, stop);
    // A prompt has the name in use, but may cut it at 20 characters.
    const prompted = !parts.length && section.host && !host?.startsWith(section.host);
    parts.push({ ...section, host: prompted ? section.host : host, lines, at: start ? lines[0] : section.at });
    start = stop;
  };
  section.lines.forEach((line, i) => {
    if (line.text === 'end' || line.text === 'return') end = i + 1;
    const name = hostnameOf(line);
    if (!name) return;
    if (host && (name !== host || end)) cut(end || i);
    [host, end] = [name, 0];
  });
  cut(section.lines.length);
  return parts;
}

export function mayHoldConfig({ command }: LogSection): boolean {
  return (
    !command ||
    /^(sh(ow?)? +(run|star|conf|tech)|dis\w* +(cu|sa)|.{0,60}\bexport\b|cat |more |wr\w* t|conf|!)/.test(command)
  );
}
