import { type Os } from './config.js';
import type { FileLine, InputLine } from './notes.js';
import type { ShowOutput } from './output.js';

/** What was typed at, or printed by, one device in one go: configuration, `show` output or both. */
export interface Capture {
  at: FileLine;
  lines: InputLine[];
  /** The platform that its lines are of; `likelyOs` where they fit others too. */
  os?: Os;
  likelyOs?: Os;
  /** The name of a platform that is known but not read. */
  unread?: string;
  /** In lower case. */
  command?: string;
  /** It is from a Markdown text, which may quote a network at many moments. */
  quoted?: boolean;
  /** It was quit at the pager's prompt. */
  cut?: boolean;
  /** From the prompt, or else the configuration. */
  host?: string;
  /** The line of the configuration that names the device. */
  hostname?: { name: string; at: FileLine };
  /** The lines were entered at a configuration prompt. */
  typed: boolean;
  /** Typed, or printed by a known command, as opposed to a file's bare content. */
  prompted: boolean;
  /** Which of the device's configurations it holds. A `part` is applied on top of another. */
  config?: 'part' | 'startup' | 'saved' | 'running';
  /** The IP addresses that the configuration gives the device. */
  addresses: string[];
  output?: ShowOutput;
}
